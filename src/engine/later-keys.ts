import type { Note } from "../markdown/note";
import type { Region } from "../markdown/region";
import type { Rule } from "../rules/rule";
import { type Edit, outputs } from "../text/edits";
import { overlaps, type Range } from "../text/ranges";
import { skippedRegion } from "./skips";

/** A replacement that was made while the caret's line was typed. The range is its output's. */
export interface Replacement extends Range {
  typed: string;
  /** The ids of the rules that may have had a part in it. */
  rules: readonly string[];
}

/**
 * Whether a rule replaced the region's first or last mark, as one for `<<` does in `<<bonjour>>`.
 * Markdown that the user's own rule takes apart was never meant as Markdown.
 */
function lostItsMarks(region: Region, asTyped: Note, replaced: readonly Range[]): boolean {
  const isLostMark = (from: number): boolean =>
    overlaps(replaced, { from, to: from + 1 }) &&
    /[\p{P}\p{S}]/u.test(asTyped.text.slice(from, from + 1));
  return !region.informal && [region.from, region.to - 1].some(isLostMark);
}

/**
 * The edits that put back what was typed, where later keys have shown it to be something that its
 * rule skips: the `'` of `$0=g'(t)$` once the second `$` is there. No rule is run to find them.
 */
export function restorations(
  note: Note,
  replacements: readonly Replacement[],
  ruleOf: (id: string) => Rule | undefined,
): Edit[] {
  if (replacements.length === 0) return [];
  const edits = replacements.map(({ from, to, typed }) => ({ from, to, insert: typed }));
  const asTyped = note.apply(edits);
  const typedRanges = outputs(edits);
  return edits.filter((_, index) =>
    replacements[index]?.rules.some((id) => {
      const rule = ruleOf(id);
      const region = rule && skippedRegion(asTyped, typedRanges[index] as Range, rule);
      return region && !lostItsMarks(region, asTyped, typedRanges);
    }),
  );
}
