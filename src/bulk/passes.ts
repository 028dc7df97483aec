import type { Outcome, Pass } from "../engine/pass";
import type { Edits } from "../text/edits";
import type { Range } from "../text/ranges";
import type { Rule } from "../rules/rule";
import { triggers } from "../rules/triggers";

/** Whether a rule can be chosen for existing text. One that runs only on pasted HTML cannot. */
export function isOffered({ runsOn }: Rule): boolean {
  return runsOn.some((phase) => phase !== "html");
}

/** Whether a rule would have fired unasked, had the text been typed today. */
export function isUsual({ runsOn, trigger }: Rule): boolean {
  return runsOn.includes("typing") && triggers[trigger].automatic;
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

export function replacementsIn({ firings }: Outcome): number {
  return firings.reduce((sum, { count }) => sum + count, 0);
}
