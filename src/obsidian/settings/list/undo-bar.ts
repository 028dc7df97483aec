import type { Rule } from "../../../rules/rule";
import type { Settings } from "../../../rules/settings";
import type { Store } from "../../../runtime/storage/store";
import { deleteRules, idsOf, restoreRules } from "../../../rules/list-operations";
import { addButton, addIconButton } from "../controls";

export interface Deletion {
  /** What was deleted, in words. */
  what: string;
  rules: Rule[];
  before: Settings;
}

/** Deletes rules, and offers them back, latest first, until the user says that they are not wanted. */
export class UndoBar {
  private readonly el: HTMLElement;

  constructor(
    parent: HTMLElement,
    private readonly store: Store,
    private readonly deletions: Deletion[],
    private readonly onRestore: (rules: Rule[]) => void,
    private readonly onDismiss: () => void,
  ) {
    this.el = parent.createDiv({ cls: "live-replace-undo", attr: { role: "status" } });
    this.show();
  }

  delete(rules: Rule[], what: string): void {
    this.deletions.push({ what, rules, before: this.store.settings });
    this.store.update(deleteRules(idsOf(rules)));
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
      this.store.update(restoreRules(idsOf(latest.rules), latest.before));
      this.show();
      this.onRestore(latest.rules);
    });
    addIconButton(this.el, "x", "Dismiss").addEventListener("click", () => {
      this.deletions.length = 0;
      this.show();
      this.onDismiss();
    });
  }
}
