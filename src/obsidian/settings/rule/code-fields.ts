import { SearchComponent } from "obsidian";
import { counted } from "../../../text/counted";
import { readWordLines, strayLines, writeWordLines } from "../../../rules/formats/word-lines";
import type { Rule } from "../../../rules/rule";
import { same } from "../../../rules/same";
import { type Form, label } from "../form";
import { CodeBox } from "./code-box";
import type { RuleDraft } from "../../../runtime/rule-draft";

/** A list longer than this gets a search box. */
const longList = 20;

/** A word list, edited as text. */
export function addWordsField(
  parent: HTMLElement,
  name: HTMLElement,
  form: Form<Rule>,
  draft: RuleDraft,
): CodeBox {
  const el = parent.createDiv();
  const finder = el.createDiv("live-replace-word-search");
  let shown: Rule["words"] = [];
  let repeat: string | undefined;
  const read = (text: string): void => {
    const reading = readWordLines(text);
    ({ words: shown, repeat } = reading);
    draft.write({ words: reading.words });
    draft.setProblem("words", reading.problem);
  };
  const box = new CodeBox(el, { placeholder: "teh = the\nbrb = be right back" }, read);
  label(box.view.contentDOM, name);
  addSearch(finder, box);
  form.watch(({ findAs, words }) => {
    el.toggle(findAs === "list");
    finder.toggle(words.length > longList);
    if (same(words, shown)) return;
    // Sync may come in the middle of a line.
    const unfinished = draft.problemOf("words") ? strayLines(box.text) : [];
    box.text = [writeWordLines((shown = words)), ...unfinished].join("\n");
    repeat = undefined;
    if (unfinished.length > 0) read(box.text);
  });
  form.problem(el, box.view.contentDOM, "words");
  form.hint(el, () => repeat).addClass("live-replace-caution");
  form.hint(el, ({ words }) => {
    const size = words.length > 0 ? `${counted(words.length, "entry", "entries")}. ` : "";
    return `${size}Write one “find = replace” on each line, or paste two columns from a spreadsheet.`;
  });
  return box;
}

function addSearch(parent: HTMLElement, box: CodeBox): void {
  const search = new SearchComponent(parent).setPlaceholder("Go to an entry");
  const find = (side: "from" | "to"): void => {
    const found = box.find(search.getValue(), box.view.state.selection.main[side]);
    search.inputEl.toggleClass("mod-warning", !found);
  };
  search.onChange(() => find("from"));
  search.inputEl.addEventListener("keydown", ({ key }) => {
    if (key === "Enter") find("to");
  });
}

export function addFunctionField(
  parent: HTMLElement,
  name: HTMLElement,
  form: Form<Rule>,
  draft: RuleDraft,
): CodeBox {
  const el = parent.createDiv();
  const box = new CodeBox(el, { javascript: true }, (replace) => draft.write({ replace }));
  label(box.view.contentDOM, name);
  form.watch(({ findAs, replaceAs, replace }) => {
    el.toggle(findAs !== "list" && replaceAs === "function");
    if (replaceAs === "function") box.text = replace;
  });
  form.problem(el, box.view.contentDOM, "replace");
  el.createDiv({
    cls: "live-replace-hint",
    text: "JavaScript. The text found is occurrence.original, and its groups are in occurrence.match. Return the new text, or null to leave it.",
  });
  return box;
}
