import type { Settings } from "../../../rules/settings";
import type { Store } from "../../../runtime/storage/store";
import { addButton, addIconButton } from "../controls";

export interface Deletion {
  /** What was deleted, in words. */
  what: string;
  restore: (settings: Settings) => Settings;
  /** The id of the rule to show once it is restored. */
  rule: string;
}

/** Offers deleted rules and entries back, latest first, until the user says that they are not wanted. */
export class UndoBar {
  private readonly el: HTMLElement;

  constructor(
    parent: HTMLElement,
    private readonly store: Store,
    private readonly deletions: Deletion[],
    private readonly onRestore: (rule: string) => void,
    private readonly onDismiss: () => void,
  ) {
    this.el = parent.createDiv({ cls: "live-replace-undo", attr: { role: "status" } });
    this.show();
  }

  delete(change: (settings: Settings) => Settings, deletion: Deletion): void {
    this.deletions.push(deletion);
    this.store.update(change);
    this.show();
    // The focus was in the row that has gone.
    this.el.querySelector("button")?.focus({ preventScroll: true });
  }

  private show(): void {
    const latest = this.deletions.at(-1);
    this.el.empty();
    if (!latest) return;
    this.el.createSpan({ text: `Deleted ${latest.what}.` });
    addButton(this.el, "Undo", () => {
      this.deletions.pop();
      this.store.update(latest.restore);
      this.show();
      this.onRestore(latest.rule);
    });
    addIconButton(this.el, "x", "Close").addEventListener("click", () => {
      this.deletions.length = 0;
      this.show();
      this.onDismiss();
    });
  }
}
