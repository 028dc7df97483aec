import { Modal, TextComponent } from "obsidian";
import type { PluginContext } from "../context";
import { addButton, onEnter } from "./controls";

/** A modal with a scrolling body and a row of buttons. It does not outlive the plugin. */
export class Dialog extends Modal {
  protected readonly footerEl: HTMLElement;
  private cleanUps: (() => void)[] = [];

  constructor(
    protected readonly context: PluginContext,
    title: string,
  ) {
    super(context.plugin.app);
    this.setTitle(title);
    this.modalEl.addClass("live-replace-sheet");
    this.modalEl.setAttr("role", "dialog");
    this.footerEl = this.modalEl.createDiv("modal-button-container");
  }

  override open(): void {
    openDialogs.add(this);
    this.modalEl.inert = false;
    super.open();
    // The settings may have a window of their own, which closes without asking.
    const { win } = this.modalEl;
    const dismiss = (): void => this.dismiss();
    win.addEventListener("pagehide", dismiss);
    this.whenClosed(() => win.removeEventListener("pagehide", dismiss));
  }

  override close(): void {
    this.dismiss();
  }

  /** Closes without asking anything. */
  dismiss(): void {
    // On a phone it slides out first, and a second tap must not act again.
    this.modalEl.inert = true;
    super.close();
  }

  override onClose(): void {
    openDialogs.delete(this);
    for (const cleanUp of this.cleanUps.splice(0)) cleanUp();
  }

  protected whenClosed(...cleanUps: (() => void)[]): void {
    this.cleanUps.push(...cleanUps);
  }
}

const openDialogs = new Set<Dialog>();

export function dismissDialogs(): void {
  for (const dialog of [...openDialogs].reverse()) dialog.dismiss();
}

export interface Answer {
  title: string;
  style?: "mod-cta" | "mod-warning";
  run?: () => unknown;
}

/** Asks before something that cannot be undone. The first answer has the focus, so make it the safe one. */
export class Question extends Dialog {
  constructor(
    context: PluginContext,
    title: string,
    private readonly text: string,
    private readonly answers: Answer[],
  ) {
    super(context, title);
  }

  override onOpen(): void {
    this.contentEl.setText(this.text);
    for (const { title, style, run } of this.answers) {
      const button = addButton(this.footerEl, title, () => {
        this.close();
        run?.();
      });
      if (style) button.setClass(style);
    }
    this.footerEl.querySelector("button")?.focus();
  }
}

export class RenameDialog extends Dialog {
  constructor(
    context: PluginContext,
    title: string,
    private readonly name: string,
    private readonly onRename: (name: string) => void,
  ) {
    super(context, title);
  }

  override onOpen(): void {
    const { inputEl } = new TextComponent(this.contentEl).setValue(this.name);
    const finish = (): void => {
      const name = inputEl.value.trim();
      this.close();
      if (name && name !== this.name) this.onRename(name);
    };
    inputEl.addClass("live-replace-box");
    inputEl.setAttr("aria-label", "Name");
    onEnter(inputEl, finish);
    addButton(this.footerEl, "Cancel", () => this.close());
    addButton(this.footerEl, "Rename", finish).setCta();
    inputEl.focus();
    inputEl.select();
  }
}
