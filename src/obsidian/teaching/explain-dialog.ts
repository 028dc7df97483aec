import type { EditorView } from "@codemirror/view";
import { Setting } from "obsidian";
import {
  type CaretExplanation,
  explainAtCaret,
  type PastChange,
} from "../../editor/teaching/explain";
import { rewrite } from "../../editor/teaching/teaching";
import { exceptionsTo, removeExceptionsTo } from "../../rules/exceptions";
import { ruleLabel } from "../../rules/rule";
import type { Finding } from "../../runtime/explain";
import { messageOf } from "../../text/error-message";
import { quoted } from "../../text/quoted";
import type { Runner } from "../../worker/runner";
import { addChange } from "../activity/change";
import { Rows } from "../activity/rows";
import type { PluginContext } from "../context";
import { NoteDialog } from "../note-dialog";
import { addButton } from "../settings/controls";
import { RuleEditor } from "../settings/rule/editor";
import { CorrectDialog } from "./correct-dialog";

const notFresh =
  "Nothing holds it back. While you type, rules act only on text that you have just typed.";

/** Says which rule changed the text at the caret, or which rules find it and what holds each back. */
export class ExplainDialog extends NoteDialog {
  /** Its own, so that a bulk run does not keep the answer waiting. */
  private readonly runner: Runner;
  private closed = false;

  constructor(
    context: PluginContext,
    private readonly view: EditorView,
  ) {
    super(context);
    this.returnFocusTo(view);
    this.runner = context.runtime.newRunner();
  }

  override onOpen(): void {
    this.setTitle("What the rules do here");
    this.modalEl.setAttr("role", "dialog");
    this.contentEl.addClass("live-replace-activity", "live-replace-explain");
    this.contentEl.setAttrs({ tabindex: -1, "aria-live": "polite" });
    this.say("Trying the rules…");
    this.context.editing.afterPasses(this.view, () => void this.explain());
  }

  override onClose(): void {
    this.closed = true;
    this.runner.stop();
  }

  private async explain(): Promise<void> {
    const { runtime } = this.context;
    if (this.closed) return;
    const result = await explainAtCaret(this.view, runtime, this.runner).catch(messageOf);
    if (this.closed) return;
    this.contentEl.empty();
    if (typeof result === "string") this.say(`The rules could not be tried. ${result}`);
    else if (result) this.draw(result);
    else this.say("There is no text at the caret. Put it in a word, or just after one.");
    this.contentEl.focus({ preventScroll: true });
  }

  private say(text: string, parent = this.contentEl): void {
    parent.createEl("p", { cls: "live-replace-explain-remark", text });
  }

  private draw({ text, changes, likely, findings, untried }: CaretExplanation): void {
    const { runtime, teaching } = this.context;
    this.setTitle(`What the rules do with ${quoted(text)}`);
    if (runtime.paused) this.say("Live Replace is paused, so no rule runs as you type.");
    const drawChange = (row: HTMLElement, change: PastChange): void => this.drawChange(row, change);
    this.addSection("Changed by", changes, drawChange);
    this.addSection("Probably changed by", likely, drawChange);
    this.addSection("Found by", findings, (row, finding) => this.drawFinding(row, finding));
    if (untried.length > 0) {
      const names = untried.slice(0, 5).map((rule) => quoted(ruleLabel(rule)));
      const more = untried.length > names.length ? " and others" : "";
      this.say(`Not tried, because of a fault: ${names.join(", ")}${more}.`);
    }
    if (changes.length + likely.length + findings.length > 0) return;
    const el = this.contentEl.createDiv();
    this.say("No rule finds this text, and none has changed it lately.", el);
    const word = teaching.wordFor(this.view);
    if (!word) return;
    this.addAction(el.createDiv("live-replace-buttons"), "Always correct it…", () =>
      new CorrectDialog(this.context, word.typed, this.view).open(),
    );
  }

  private addSection<Item>(
    title: string,
    items: readonly Item[],
    draw: (row: HTMLElement, item: Item) => void,
  ): void {
    if (items.length === 0) return;
    const el = this.contentEl.createDiv();
    new Setting(el).setName(title).setHeading();
    new Rows(el, 5, draw).show(items);
  }

  private drawChange(row: HTMLElement, { before, after, rules, exception }: PastChange): void {
    const { store, runtime, teaching } = this.context;
    const names = rules.map((id) => {
      const rule = runtime.settings.rules.find((other) => other.id === id);
      return rule ? ruleLabel(rule) : id;
    });
    const main = row.createDiv("live-replace-activity-main");
    main.createDiv({ cls: "live-replace-field-name", text: names.join(", then ") });
    addChange(main.createDiv(), before, after);
    const buttons = main.createDiv("live-replace-buttons");
    if (exceptionsTo(exception, store.settings.exceptions).length === 0)
      this.addAction(buttons, "Stop correcting", () => teaching.stop(exception));
    this.addEdit(buttons, exception.rule);
  }

  private drawFinding(row: HTMLElement, { rule, found, edit, reasons, stopped }: Finding): void {
    const { view } = this;
    const { doc } = view.state;
    const main = row.createDiv("live-replace-activity-main");
    main.createDiv({ cls: "live-replace-field-name", text: ruleLabel(rule) });
    if (edit) addChange(main.createDiv(), found, edit.insert);
    for (const text of reasons.length > 0 ? reasons : [notFresh]) this.say(text, main);
    const buttons = main.createDiv("live-replace-buttons");
    if (edit) {
      this.addAction(buttons, "Replace it here", () => {
        if (view.state.doc === doc && view.state.sliceDoc(edit.from, edit.to) === found)
          rewrite(view, [edit]);
        else
          this.context.runtime.host.notify("Nothing was replaced, because the note has changed.");
      });
    }
    if (stopped) {
      this.addAction(buttons, "Remove the exception", () =>
        this.context.store.update(removeExceptionsTo(stopped)),
      );
    }
    this.addEdit(buttons, rule.id);
  }

  /** A rule from a linked file is not in the store, and is edited in its file. */
  private addEdit(parent: HTMLElement, id: string): void {
    const rule = this.context.store.settings.rules.find((other) => other.id === id);
    if (rule) this.addAction(parent, "Edit rule", () => new RuleEditor(this.context, rule).open());
  }

  private addAction(parent: HTMLElement, title: string, run: () => void): void {
    addButton(parent, title, () => {
      this.close();
      run();
    });
  }
}
