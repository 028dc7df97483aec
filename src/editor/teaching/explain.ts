import type { EditorView } from "@codemirror/view";
import type { Exception } from "../../rules/exceptions";
import { type Explanation, explainExcerpt } from "../../runtime/explain";
import type { Runner } from "../../worker/runner";
import type { EditorRuntime } from "../host";
import { textAtCaret } from "./caret-text";
import { correctionsAt } from "./corrections";

/** A replacement that has been made. */
export interface PastChange {
  before: string;
  after: string;
  /** The ids of the rules that made it. */
  rules: string[];
  exception: Exception;
}

export interface CaretExplanation extends Explanation {
  text: string;
  /** The replacements that this editor made in the text. */
  changes: PastChange[];
  /** Without those: replacements in this note, of which the place is not known, that wrote such text. */
  likely: PastChange[];
}

/** What the rules did to the text at the caret, and why they do not do more. */
export async function explainAtCaret(
  view: EditorView,
  runtime: EditorRuntime,
  runner: Runner,
): Promise<CaretExplanation | undefined> {
  const { state } = view;
  const range = textAtCaret(state);
  if (!range) return undefined;
  const text = state.sliceDoc(range.from, range.to);
  const { file, parseMode, yaml } = runtime.host.noteInfo(view);
  const made = [...correctionsAt(state, state.selection.main), ...correctionsAt(state, range)];
  const changes = [...new Set(made)].map(({ typed, written, rules, exception }) => ({
    before: typed,
    after: written,
    rules,
    exception,
  }));
  const logged = changes.length > 0 ? [] : runtime.activity.entries.reverse();
  const likely = logged.flatMap((entry) => {
    if (!("after" in entry) || entry.path !== (file?.path ?? null)) return [];
    const start = Math.max(0, range.from - entry.after.length + 1);
    const near = state.sliceDoc(start, range.to + entry.after.length - 1);
    const isHere = entry.after !== "" && near.includes(entry.exception.replacement);
    return isHere ? { ...entry, rules: [entry.rule] } : [];
  });
  const note = { text: state.doc.toString(), parseMode };
  const { findings, untried } = await explainExcerpt(runtime, runner, { note, range, file, yaml });
  // A rule that wrote the text may well find it again, and leave it.
  const authors = new Set([...changes, ...likely].flatMap(({ rules }) => rules));
  const others = findings.filter(({ rule, edit }) => edit || !authors.has(rule.id));
  return { text, changes, likely, findings: others, untried };
}
