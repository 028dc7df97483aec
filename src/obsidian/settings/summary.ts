import { counted } from "../../text/counted";
import { isBuiltIn } from "../../rules/packs/catalog";
import type { Rule } from "../../rules/rule";
import { brief, occasionOf, placesOf } from "../../rules/labels";

/** What sets a rule apart from a first one, which runs on typing in every note. */
function tagsOf(rule: Rule): string[] {
  const { findAs, words, runsOn, trigger, where, include, exclude } = rule;
  const usual = runsOn.join() === "typing" && trigger === "word-end";
  const limited = where === "opt-in" || include.length + exclude.length > 0;
  return [
    findAs === "list" && counted(words.length, "entry", "entries"),
    !usual && occasionOf(rule),
    placesOf(rule) !== "" && placesOf(rule),
    limited && "in some notes",
  ].filter((tag) => tag !== false);
}

/** A word list shows its first few pairs. */
function addPairs(el: HTMLElement, { findAs, find, replaceAs, replace, words }: Rule): void {
  const pairs: Rule["words"] = findAs === "list" ? words.slice(0, 3) : [[find, replace]];
  for (const pair of pairs) addPair(el, pair, replaceAs === "function");
}

export function addPair(el: HTMLElement, [from, to]: Rule["words"][number], isCode = false): void {
  const pair = el.createSpan("live-replace-pair");
  pair.createEl("bdi", { text: brief(from, 48) });
  pair.createSpan({ cls: "live-replace-arrow", text: " → " });
  if (isCode) pair.appendText("a function");
  else if (to === "") pair.appendText("nothing");
  else pair.createEl("bdi", { text: brief(to, 60) });
}

/** Shows on one line what a rule does. With `plainly`, a description is shown in place of code. */
export function addSummary(parent: HTMLElement, rule: Rule, { plainly = false } = {}): void {
  if (rule.damage) return;
  const el = parent.createSpan("live-replace-summary");
  const isCode = rule.findAs === "regex" || rule.replaceAs === "function";
  if (isBuiltIn(rule)) el.setText(brief(rule.description || "Built in", 160));
  else if (plainly && isCode && rule.description) el.setText(brief(rule.description, 160));
  else addPairs(el, rule);
  for (const text of tagsOf(rule)) parent.createSpan({ cls: "live-replace-tag", text });
}
