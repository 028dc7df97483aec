import type { EditorView } from "@codemirror/view";
import { entryProblem } from "../../runtime/personal-list";
import { quoted } from "../../text/quoted";
import type { PluginContext } from "../context";
import { NoteDialog } from "../note-dialog";
import { addButton, onEnter } from "../settings/controls";
import { label } from "../settings/form";

/** The one box of “Always correct”. With a `view`, the word at its caret is mended too. */
export class CorrectDialog extends NoteDialog {
  private readonly box: HTMLInputElement;
  private readonly problemEl: HTMLElement;

  constructor(
    context: PluginContext,
    private readonly typed: string,
    private readonly view?: EditorView,
    /** Off when it opens over another dialog, which must get the focus back. */
    returnsToNote = true,
  ) {
    super(context);
    if (view && returnsToNote) this.returnFocusTo(view);
    this.setTitle(`Always correct ${quoted(typed)} to`);
    this.modalEl.addClass("live-replace-sheet", "live-replace-correct");
    this.modalEl.setAttr("role", "dialog");
    const line = this.contentEl.createDiv("live-replace-correct-line");
    this.box = line.createEl("input", {
      cls: "live-replace-box",
      type: "text",
      value: typed,
      attr: { dir: "auto", autocapitalize: "off", enterkeyhint: "done" },
    });
    label(this.box, this.titleEl);
    addButton(line, "Correct", () => this.submit()).setCta();
    this.problemEl = this.contentEl.createDiv({
      cls: "live-replace-problem",
      attr: { "aria-live": "polite" },
    });
    this.contentEl.createDiv({
      cls: "live-replace-hint",
      text: "It is corrected in every note from now on, and keeps its capitals.",
    });
    onEnter(this.box, () => this.submit());
    this.box.addEventListener("input", () => this.problemEl.empty());
  }

  /** The host places the focus after `onOpen`, and on a phone not at all. */
  override open(): void {
    super.open();
    this.box.focus();
    this.box.select();
  }

  private submit(): void {
    const replacement = this.box.value.trim();
    const problem = entryProblem(this.typed, replacement);
    if (problem) return this.problemEl.setText(problem);
    // On a phone the dialog slides out first, and a second Enter must not act again.
    this.modalEl.inert = true;
    this.context.teaching.alwaysCorrect(this.typed, replacement, this.view);
    this.close();
  }
}
