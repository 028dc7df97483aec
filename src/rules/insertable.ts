import { movesCaret } from "./placeholders";
import { isSnippet, type Rule } from "./rule";
import { parseTemplate } from "./template";

/** A snippet that can be chosen from a list, in place of typing its trigger. */
export interface Insertable {
  rule: Rule;
  /** For a word list, which of its entries. */
  entry?: number;
  trigger: string;
  /** What it writes, as a person would read it. Empty for a function. */
  output: string;
}

/** A regex stands for no one text, so its output must not depend on what it found. */
function needsMatch({ findAs, replaceAs, replace }: Rule): boolean {
  if (findAs !== "regex" || replaceAs === "text") return false;
  return (
    replaceAs === "function" ||
    parseTemplate(replace, 99).some((part) => typeof part === "object" && "group" in part)
  );
}

/** A template with its stops shown by their default text, or by an ellipsis. */
function readable({ replaceAs }: Rule, output: string): string {
  if (replaceAs !== "template") return replaceAs === "text" ? output : "";
  const shown = parseTemplate(output, 0).map((part) => {
    if (typeof part === "string") return part;
    if ("group" in part) return "…";
    return movesCaret(part.name) ? part.argument || "…" : `<<${part.name}>>`;
  });
  return shown.join("");
}

/** The snippets and the rules that run on Tab, with each entry of a word list by itself. */
export function insertables(rules: readonly Rule[], hasSelection: boolean): Insertable[] {
  return rules.flatMap((rule): Insertable[] => {
    const { trigger, find, replace } = rule;
    const typed =
      trigger === "on-demand" ||
      (isSnippet(rule) && (trigger === "instant" || trigger === "word-end"));
    const offered = typed || (trigger === "selection" && hasSelection);
    if (!offered || !rule.runsOn.includes("typing")) return [];
    if (rule.findAs === "list")
      return rule.words.map(([trigger, output], entry) => ({
        rule,
        entry,
        trigger,
        output: readable(rule, output),
      }));
    // A pack's logic that does its own finding, and a rule that writes its trigger back, insert nothing.
    if (find === "" || replace === find || needsMatch(rule)) return [];
    return [{ rule, trigger: find, output: readable(rule, replace) }];
  });
}
