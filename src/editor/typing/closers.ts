import type { Text } from "@codemirror/state";
import type { Range } from "../../text/ranges";
import type { Patch } from "./rebase";

function leftOpen(text: string): number {
  return text.split(/\p{Ps}/u).length - text.split(/\p{Pe}/u).length;
}

/** Adds the deletion of each auto-paired closer whose opener a patch takes away, as `:(` → `☹` does. */
export function withoutOrphans(
  patches: readonly Patch[],
  doc: Text,
  ahead: readonly Range[],
): readonly Patch[] {
  if (ahead.length === 0) return patches;
  return patches.flatMap((patch, index) => {
    const from = ahead.find((closers) => closers.from >= patch.to)?.from;
    if (from === undefined || from >= (patches[index + 1]?.from ?? Infinity)) return patch;
    const closes = leftOpen(doc.sliceString(from, from + 1)) < 0;
    const orphaned =
      leftOpen(doc.sliceString(patch.from, from)) > 0 &&
      leftOpen(patch.insert + doc.sliceString(patch.to, from)) <= 0;
    if (!closes || !orphaned) return patch;
    return [patch, { from, to: from + 1, insert: "" }];
  });
}
