import { DropdownComponent, Platform } from "obsidian";
import { fieldNames } from "../../../rules/labels";
import type { Rule } from "../../../rules/rule";
import { parseTemplate, quoteTemplate } from "../../../rules/template";
import { onEnter, showMenu } from "../controls";
import { addGrowingBox, asText, asTrimmed, type Form, label } from "../form";
import type { CodeBox } from "./code-box";
import { addFunctionField, addWordsField } from "./code-fields";
import type { RuleDraft } from "../../../runtime/rule-draft";
import { findInsertions, type Insertions, replaceInsertions } from "../../../rules/insertions";

const findKinds: Record<Rule["findAs"], string> = {
  text: "Text",
  regex: "Pattern (regex)",
  list: "Word list",
};

const replaceKinds: Record<Rule["replaceAs"], string> = {
  text: "Plain text",
  template: "Template",
  function: "Function",
};

const listHints: Partial<Record<Rule["replaceAs"], string>> = {
  text: "What follows each = is written as it is.",
  template: "After each =, $& and placeholders such as <<date>> are filled in.",
};

function starterFunction(output: string): string {
  const value = output ? JSON.stringify(output) : "occurrence.original.toUpperCase()";
  return `(occurrence, editor, file) => {\n  return ${value};\n}`;
}

/** White space at either end cannot be seen in a box, and is seldom meant. */
function edgeHint(text: string): string | undefined {
  if (text.endsWith("\n")) return "It ends with a line break.";
  if (/\s$/.test(text)) return "It ends with a space.";
  return /^\s/.test(text) ? "It starts with a space or a line break." : undefined;
}

function replaceHint({ findAs, find, replaceAs, replace }: Rule): string | undefined {
  if (replace === "") return find ? "Left empty, the rule deletes what it finds." : undefined;
  const fillsIn = parseTemplate(replace, 9).some(
    (part) => typeof part !== "string" && (findAs === "regex" || !("group" in part) || !part.group),
  );
  if (replaceAs !== "text" || !fillsIn) return edgeHint(replace);
  return "Plain text is written as it is. Choose “Template” to have $1, $& and <<…>> filled in.";
}

/** The two boxes of a first rule, find and replace, in each of their forms. */
export class Essentials {
  /** What the replacement was before it turned from text to code or back. */
  private otherReplacement: string | undefined;
  private readonly findBox: HTMLTextAreaElement;
  private readonly replaceBox: HTMLTextAreaElement;
  private readonly wordsBox: CodeBox;
  private readonly functionBox: CodeBox;

  constructor(
    parent: HTMLElement,
    private readonly form: Form<Rule>,
    private readonly draft: RuleDraft,
    save: () => void,
  ) {
    const find = this.addField(parent, fieldNames.find, "findAs", findKinds, (to) =>
      this.findAs(to),
    );
    this.findBox = this.addFind(find.el, find.name, find.head);
    this.wordsBox = addWordsField(find.el, find.name, form, draft);
    const replace = this.addField(parent, fieldNames.replace, "replaceAs", replaceKinds, (to) =>
      this.replaceAs(to),
    );
    this.replaceBox = this.addReplace(replace.el, replace.name, replace.head);
    onEnter(this.replaceBox, save);
    this.functionBox = addFunctionField(replace.el, replace.name, form, draft);
  }

  /** Puts the caret in the first box that waits to be filled. */
  focus(): void {
    const { findAs, find, replace } = this.draft.read();
    if (findAs === "list") this.wordsBox.view.focus();
    else (find && !replace ? this.replaceBox : this.findBox).focus();
  }

  destroy(): void {
    for (const { view } of [this.wordsBox, this.functionBox]) view.destroy();
  }

  private findAs(findAs: Rule["findAs"]): void {
    const rule = this.draft.read();
    if (findAs === "list" && rule.replaceAs === "function") this.replaceAs("text");
    const fields: Partial<Rule> = { findAs };
    // What was left at one kind's default takes the other's.
    if (rule.wholeWord === (rule.findAs !== "regex")) fields.wholeWord = findAs !== "regex";
    if (this.draft.isNew && rule.exactAccents === (rule.findAs !== "regex"))
      fields.exactAccents = findAs !== "regex";
    if (findAs === "regex" && rule.replace === "" && rule.replaceAs === "text")
      fields.replaceAs = "template";
    if (findAs === "list" && rule.find && rule.words.length === 0)
      fields.words = [[rule.find, this.draft.read().replace]];
    this.draft.write(fields);
  }

  private replaceAs(replaceAs: Rule["replaceAs"]): void {
    const rule = this.draft.read();
    const toCode = replaceAs === "function";
    if (toCode === (rule.replaceAs === "function")) return this.draft.write({ replaceAs });
    const starter = starterFunction(rule.replaceAs === "text" ? rule.replace : "");
    const replace = this.otherReplacement ?? (toCode ? starter : "");
    this.otherReplacement = rule.replace;
    this.draft.write({ replaceAs, replace });
  }

  private addField<Key extends "findAs" | "replaceAs">(
    parent: HTMLElement,
    title: string,
    field: Key,
    kinds: Record<Rule[Key], string>,
    choose: (kind: Rule[Key]) => void,
  ): Record<"el" | "head" | "name", HTMLElement> {
    const el = parent.createDiv("live-replace-field");
    const head = el.createDiv("live-replace-field-head");
    const name = head.createSpan({ cls: "live-replace-field-name", text: title });
    const dropdown = new DropdownComponent(head).addOptions(kinds);
    dropdown.onChange((kind) => choose(kind as Rule[Key]));
    dropdown.selectEl.setAttr(
      "aria-label",
      field === "findAs" ? "Kind of search" : "Kind of output",
    );
    this.form.problem(el, dropdown.selectEl, field);
    this.form.watch((rule) => {
      dropdown.setValue(rule[field]);
      for (const option of dropdown.selectEl.options)
        option.disabled = option.value === "function" && rule.findAs === "list";
    });
    return { el, head, name };
  }

  private addFind(parent: HTMLElement, name: HTMLElement, head: HTMLElement): HTMLTextAreaElement {
    const { form } = this;
    const el = parent.createDiv();
    const line = el.createDiv("live-replace-find");
    const box = addGrowingBox(line);
    const flags = line.createEl("input", {
      cls: "live-replace-flags",
      type: "text",
      placeholder: fieldNames.flags,
      attr: { "aria-label": "Regex flags", spellcheck: "false", autocapitalize: "off" },
    });
    label(box, name);
    form.bind(box, "find", asText);
    form.bind(flags, "flags", asTrimmed);
    form.problem(el, box, "find");
    form.problem(el, flags, "flags");
    form.hint(el, ({ find, findAs }) =>
      findAs === "regex" && /^\/.+\/[a-z]*$/.test(find)
        ? "Slashes are searched for like any other sign. Write the pattern without them."
        : edgeHint(find),
    );
    onEnter(box, () =>
      (this.replaceBox.isShown() ? this.replaceBox : this.functionBox.view).focus(),
    );
    const insert = this.addInsert(head, box, findInsertions, (before, text, after) => {
      this.draft.write({ find: before + text + after });
      return before.length + text.length;
    });
    form.watch(({ findAs }) => {
      for (const part of [el, insert]) part.toggle(findAs !== "list");
      flags.toggle(findAs === "regex");
      box.toggleClass("live-replace-mono", findAs === "regex");
      box.placeholder = findAs === "regex" ? "For example: (\\d+) ?km" : "For example: brb";
    });
    return box;
  }

  private addReplace(
    parent: HTMLElement,
    name: HTMLElement,
    head: HTMLElement,
  ): HTMLTextAreaElement {
    const { form, draft } = this;
    const el = parent.createDiv();
    const box = addGrowingBox(el);
    label(box, name);
    form.bind(box, "replace", asText);
    form.problem(el, box, "replace");
    form.hint(el, replaceHint);
    const keys = Platform.isMobile ? "“Insert…” has" : "Shift+Enter adds";
    el.createDiv({ cls: "live-replace-hint", text: `Enter saves. ${keys} a line break.` });
    form.hint(parent, ({ findAs, replaceAs }) => findAs === "list" && listHints[replaceAs]);
    const insert = this.addInsert(head, box, replaceInsertions, (before, text, after) => {
      if (text === "\n") {
        draft.write({ replace: before + text + after });
        return before.length + 1;
      }
      // Plain text becomes a template that still writes the same.
      const quote = draft.read().replaceAs === "text" ? quoteTemplate : String;
      draft.write({ replaceAs: "template", replace: quote(before) + text + quote(after) });
      return quote(before).length + text.length;
    });
    form.watch(({ findAs, replaceAs }) => {
      for (const part of [el, insert]) part.toggle(findAs !== "list" && replaceAs !== "function");
      box.placeholder = `For example: ${findAs === "regex" ? "$1 kilometres" : "be right back"}`;
    });
    return box;
  }

  /** `insert` changes the draft, and gives the place for the caret. */
  private addInsert(
    head: HTMLElement,
    box: HTMLTextAreaElement,
    offer: (rule: Rule) => Insertions,
    insert: (before: string, text: string, after: string) => number,
  ): HTMLElement {
    const button = head.createEl("button", { cls: "live-replace-link", text: "Insert…" });
    head.insertAfter(button, head.firstChild);
    const put = (text: string): void => {
      const { value, selectionStart, selectionEnd } = box;
      const caret = insert(value.slice(0, selectionStart), text, value.slice(selectionEnd));
      box.focus();
      box.setSelectionRange(caret, caret);
    };
    button.addEventListener("click", () => {
      const sets = offer(this.draft.read());
      showMenu(
        button,
        sets.map((set) => set.map(([title, text]) => ({ title, run: () => put(text) }))),
      );
    });
    return button;
  }
}
