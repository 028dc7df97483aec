import { applyEdits, outputs } from "../../../text/edits";
import type { Explained } from "../../../engine/pass";
import type { Range } from "../../../text/ranges";
import { counted } from "../../../text/counted";
import type { Rule } from "../../../rules/rule";
import { skipKinds, skipWords } from "../../../markdown/skip-kinds";
import { brief, placeLimitsOf } from "../../../rules/labels";
import type { Trial } from "../../../runtime/rule-trial";

/** Marks past this many would slow the page, and tell nobody more. */
const mostMarks = 500;
const mostReasons = 5;
const longestShown = 50_000;

interface MatchMark extends Range {
  cls: string;
}

/** Writes `text` into an element, with ranges that are in order marked. */
function showMarked(el: HTMLElement, text: string, marks: MatchMark[]): void {
  let done = 0;
  el.empty();
  for (const { from, to, cls } of marks.slice(0, mostMarks)) {
    if (from < done || to > longestShown) continue;
    el.appendText(text.slice(done, from));
    el.createEl("mark", { cls, text: text.slice(from, to) });
    done = to;
  }
  el.appendText(text.slice(done, longestShown) + (text.length > longestShown ? "…" : ""));
}

/** Marks each match in a copy of the sample. */
export function showMatches(el: HTMLElement, { text, outcome }: Trial): void {
  const marks = outcome.explained.map((match) => ({
    ...match,
    cls: match.outcome === "replaced" ? "live-replace-found" : "live-replace-skipped",
  }));
  showMarked(
    el,
    text,
    marks.sort((a, b) => a.from - b.from),
  );
}

function reasonFor(outcome: Exclude<Explained["outcome"], "replaced">, rule: Rule): string {
  if (outcome === "unchanged") return "the rule gives the same text";
  if (outcome === "elsewhere") return `the rule runs ${placeLimitsOf(rule)}`;
  if (outcome === "exception") return "you have stopped this correction, under Exceptions";
  if (outcome !== "declined") return `it is ${skipWords[outcome].place}`;
  return rule.replaceAs === "function"
    ? "the function returned no text"
    : "a placeholder has no value in this sample";
}

/** Shows the sample as the rule leaves it, why any match was left, and what the rule logged. */
export function showResults(
  parent: HTMLElement,
  { rule, text, outcome, milliseconds }: Trial,
): void {
  const { edits, explained, faults, logs } = outcome;
  const written = outputs(edits).map((range) => ({ ...range, cls: "live-replace-written" }));
  const result = parent.createDiv({ cls: "live-replace-result", attr: { dir: "auto" } });
  showMarked(result, applyEdits(text, edits), written);

  for (const { cause, pause } of faults) {
    const sequel = pause ? " In a note, the rule would be paused." : "";
    parent.createDiv({ cls: "live-replace-problem", text: cause + sequel });
  }
  const left = explained.flatMap(({ from, to, outcome }) =>
    outcome === "replaced" ? [] : { from, to, reason: reasonFor(outcome, rule) },
  );
  if (faults.length === 0) {
    const replaced = counted(explained.length - left.length, "replacement");
    const tally =
      left.length > 0 ? `${replaced}, ${left.length.toLocaleString()} left alone` : replaced;
    const time = milliseconds.toFixed(milliseconds < 10 ? 1 : 0);
    const line = parent.createDiv("live-replace-tally");
    line.createSpan({ text: explained.length > 0 ? tally : "No match" });
    line.createSpan({ text: `${time} ms` });
  }

  const reasons = parent.createEl("ul", "live-replace-reasons");
  for (const { from, to, reason } of left.slice(0, mostReasons)) {
    const item = reasons.createEl("li");
    item.createEl("mark", { cls: "live-replace-skipped", text: brief(text.slice(from, to), 30) });
    item.appendText(` on line ${text.slice(0, from).split("\n").length}: ${reason}.`);
  }
  const skip = skipKinds.find((kind) => kind === explained[0]?.outcome);
  if (skip && edits.length === 0) {
    const { name } = skipWords[skip];
    const text = `To replace it there too, switch off “${name}” under What it leaves alone.`;
    parent.createDiv({ cls: "live-replace-hint", text });
  }
  if (logs.length === 0) return;
  parent.createDiv({ cls: "live-replace-bench-label", text: "Console" });
  const lines = logs.map(({ line }) => line).join("\n");
  parent.createEl("pre", { cls: "live-replace-console", text: lines.slice(0, longestShown) });
}
