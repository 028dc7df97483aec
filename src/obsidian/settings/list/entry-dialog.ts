import type { Rule } from "../../../rules/rule";
import type { PluginContext } from "../../context";
import { addButton, onEnter } from "../controls";
import { Dialog } from "../dialog";
import { asText, Form } from "../form";

type Pair = Rule["words"][number];

/** Changes one entry of a word list. */
export class EntryDialog extends Dialog {
  private entry: { find: string; replace: string };

  /** `isTaken` says whether another entry of the list finds a text. */
  constructor(
    context: PluginContext,
    [find, replace]: Pair,
    private readonly isTaken: (find: string) => boolean,
    private readonly onSave: (entry: Pair) => void,
  ) {
    super(context, "Change this entry");
    this.entry = { find, replace };
  }

  /** The host places the focus after `onOpen`. */
  override open(): void {
    super.open();
    const [, replaceBox] = this.contentEl.querySelectorAll("textarea");
    replaceBox?.focus();
    replaceBox?.select();
  }

  override onOpen(): void {
    const form: Form<EntryDialog["entry"]> = new Form({
      read: () => this.entry,
      write: (fields) => {
        this.entry = { ...this.entry, ...fields };
        form.refresh();
      },
      problemOf: (field) => (field === "find" ? this.problem() : undefined),
    });
    form.text(this.contentEl, "find", "Find", "", asText, { tall: true });
    form.text(this.contentEl, "replace", "Replace with", "", asText, { tall: true });
    for (const box of this.contentEl.findAll("textarea")) onEnter(box, () => this.save());
    addButton(this.footerEl, "Cancel", () => this.close());
    addButton(this.footerEl, "Save", () => this.save()).setCta();
  }

  private problem(): string | undefined {
    const { find } = this.entry;
    if (find === "") return "Say what to find.";
    return this.isTaken(find) ? "Another entry of this list finds the same." : undefined;
  }

  private save(): void {
    if (this.problem()) return this.contentEl.querySelector("textarea")?.focus();
    this.close();
    this.onSave([this.entry.find, this.entry.replace]);
  }
}
