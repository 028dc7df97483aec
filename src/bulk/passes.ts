import type { Firing, Outcome, Pass } from "../engine/pass";
import type { Edit, Edits } from "../text/edits";
import type { Range } from "../text/ranges";
import { isText } from "../rules/fields";
import { movesCaret, splitPlaceholders } from "../rules/placeholders";
import { needsCaret, type Rule } from "../rules/rule";
import { triggers } from "../rules/triggers";

/** Whether a rule can be chosen for existing text. One that runs only on pasted HTML cannot. */
export function isOffered(rule: Rule): boolean {
  return !needsCaret(rule) && rule.runsOn.join() !== "html";
}

/** Whether a rule would have fired unasked, had the text been typed today. */
export function isUsual(rule: Rule): boolean {
  const { runsOn, trigger, snippet, onlyIn } = rule;
  // A shorthand for math or code would be found inside its own finished output, as `sq` in `\sqrt`.
  if (needsCaret(rule) || (snippet && onlyIn.length > 0)) return false;
  if (snippet && mayPlaceCaret(rule)) return false;
  return runsOn.includes("typing") && triggers[trigger].automatic;
}

/** Such a snippet opens something to type in, as `（` does with `（‸）`, and existing text has that already. */
function mayPlaceCaret({ replaceAs, replace, findAs, words }: Rule): boolean {
  if (replaceAs !== "template") return replaceAs === "function";
  const outputs = findAs === "list" ? words.map(([, output]) => output) : [replace];
  return outputs.some((output) => !splitPlaceholders(output, movesCaret).every(isText));
}

/** A pass of all the rules that it is given, over existing text. */
export function passOver(ranges: Range[], file: Pass["file"]): Pass {
  return { target: { kind: "stretch", ranges, alone: false }, phase: null, file };
}

/** The edits that change something: a later rule may have undone an earlier one's. */
export function realEdits({ edits, firings }: Outcome, text: string): Edits {
  if (firings.length < 2) return edits;
  return [...edits].filter(
    ({ from, to, insert }) => to - from !== insert.length || !text.startsWith(insert, from),
  );
}

export function replacementsIn({ firings }: Pick<Outcome, "firings">): number {
  return firings.reduce((sum, { count }) => sum + count, 0);
}

/**
 * An outcome without some of its edits. Edits do not name their rules, so each is counted off the
 * rule that has it as a sample, or else off the rule that did most.
 */
export function withoutEdits(
  outcome: Pick<Outcome, "edits" | "firings">,
  isDropped: (edit: Edit) => boolean,
): { edits: Edit[]; firings: Firing[] } {
  const firings = outcome.firings.map((firing) => ({ ...firing }));
  const edits: Edit[] = [];
  for (const edit of outcome.edits) {
    if (!isDropped(edit)) {
      edits.push(edit);
      continue;
    }
    const left = firings.filter(({ count }) => count > 0).sort((a, b) => b.count - a.count);
    const [firing = left[0]] = left.filter(({ samples }) =>
      samples.some(({ after }) => after === edit.insert),
    );
    if (firing) firing.count--;
  }
  return { edits, firings: edits.length > 0 ? firings.filter(({ count }) => count > 0) : [] };
}
