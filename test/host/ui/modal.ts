import type { App } from "../app/app";
import { setIcon } from "./icons";
import { Scope } from "./keymap";

/** In the order they were opened. */
export const openModals: Modal[] = [];

const focusable =
  "a[href], button, input, select, textarea, summary, [contenteditable=true], [tabindex]";

/** Escape, the cross and a click outside all go through `close`, which a subclass may override. */
export class Modal {
  readonly scope = new Scope();
  readonly containerEl = activeDocument.createElement("div");
  readonly modalEl: HTMLElement;
  readonly titleEl: HTMLElement;
  readonly contentEl: HTMLElement;
  shouldRestoreSelection = true;
  #focusedBefore: HTMLElement | null = null;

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
    openModals.push(this);
    this.#focusedBefore = activeDocument.activeElement as HTMLElement | null;
    this.#focusedBefore?.blur();
    this.app.keymap.pushScope(this.scope);
    activeDocument.body.append(this.containerEl);
    void this.onOpen();
    if (!this.containerEl.contains(this.containerEl.doc.activeElement)) this.#stops()[0]?.focus();
  }

  close(): void {
    if (!openModals.includes(this)) return;
    openModals.remove(this);
    this.app.keymap.popScope(this.scope);
    this.containerEl.detach();
    if (this.shouldRestoreSelection) this.#focusedBefore?.focus({ preventScroll: true });
    this.onClose();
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
