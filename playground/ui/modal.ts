import type { App } from "../app/app";
import { Platform } from "../app/platform";
import { setIcon } from "./icons";
import { Scope } from "./keymap";

/** In the order they were opened. */
export const openModals: Modal[] = [];

const focusable =
  "a[href], button, input, select, textarea, summary, [contenteditable=true], [tabindex]";

/** The real class has these too, though the typings leave them out. A subclass's own would break it. */
const privateMembers =
  `animateClose animateOpen bgEl bgOpacity canAnimate canDismiss dimBackground doc
  getRootEl hasInitialInputFocus headerEl isAnimated isOpen onClickOutside onCloseCallback onEscapeKey
  onHistoryBack onWindowClose selection shouldAnimate shouldAnimateOpen win`.split(/\s+/);

/** How long a phone takes to slide a dialog away. */
const slideOut = 200;

/**
 * Takes the focus away, and gives a function that puts it back with the page's selection. By focus
 * alone, the browser would put an editor's caret at its start.
 */
function takeSelection(doc: Document): () => void {
  const focused = doc.activeElement as HTMLElement | null;
  const selection = doc.getSelection();
  // A text field keeps a selection of its own.
  const inText = focused?.isContentEditable && selection?.rangeCount;
  const range = inText ? selection.getRangeAt(0).cloneRange() : undefined;
  focused?.blur();
  if (range) selection?.removeAllRanges();
  return () => {
    focused?.focus({ preventScroll: true });
    if (!range) return;
    selection?.removeAllRanges();
    selection?.addRange(range);
  };
}

/** Escape, the cross and a click outside all go through `close`, which a subclass may override. */
export class Modal {
  readonly scope = new Scope();
  readonly containerEl = document.createElement("div");
  readonly modalEl: HTMLElement;
  readonly titleEl: HTMLElement;
  readonly contentEl: HTMLElement;
  shouldRestoreSelection = true;
  #restoreSelection: (() => void) | undefined;

  constructor(public app: App) {
    this.containerEl.addClass("modal-container", "mod-dim");
    this.containerEl.createDiv("modal-bg").addEventListener("click", () => this.close());
    this.modalEl = this.containerEl.createDiv("modal");
    const cross = this.modalEl.createDiv("modal-close-button");
    setIcon(cross, "x");
    cross.addEventListener("click", () => this.close());
    this.titleEl = this.modalEl.createDiv("modal-header").createDiv("modal-title");
    this.contentEl = this.modalEl.createDiv("modal-content");
    this.scope.register([], "Escape", () => {
      this.close();
      return false;
    });
    this.containerEl.addEventListener("keydown", (event) => this.#trapTab(event));
  }

  open(): void {
    if (openModals.includes(this)) return;
    const taken = privateMembers.find((name) => name in this);
    if (taken) throw new Error(`“${taken}” is a private member of Obsidian's Modal.`);
    openModals.push(this);
    this.#restoreSelection = takeSelection(activeDocument);
    this.app.keymap.pushScope(this.scope);
    activeDocument.body.append(this.containerEl);
    void this.onOpen();
    // With a keyboard, wherever `onOpen` has put the focus.
    if (!Platform.isMobile) this.#stops()[0]?.focus();
  }

  close(): void {
    if (!openModals.includes(this)) return;
    openModals.remove(this);
    this.app.keymap.popScope(this.scope);
    const finish = () => {
      this.containerEl.detach();
      this.onClose();
    };
    if (Platform.isPhone) setTimeout(finish, slideOut);
    else finish();
    if (this.shouldRestoreSelection) this.#restoreSelection?.();
  }

  onOpen(): void | Promise<void> {}

  onClose(): void {}

  setTitle(title: string): this {
    this.titleEl.setText(title);
    return this;
  }

  setContent(content: string | DocumentFragment): this {
    this.contentEl.setText(content);
    return this;
  }

  #stops(): HTMLElement[] {
    return this.modalEl
      .findAll(focusable)
      .filter((el) => !el.matches(":disabled, [tabindex='-1']") && el.checkVisibility());
  }

  #trapTab(event: KeyboardEvent): void {
    if (event.key !== "Tab" || event.defaultPrevented) return;
    const stops = event.shiftKey ? this.#stops().reverse() : this.#stops();
    if (event.target !== stops.at(-1)) return;
    event.preventDefault();
    stops[0]?.focus();
  }
}
