import type { Text } from "@codemirror/state";
import type { Range } from "../../text/ranges";
import type { Patch } from "./rebase";

function leftOpen(text: string): number {
  return text.split(/\p{Ps}/u).length - text.split(/\p{Pe}/u).length;
}

/**
 * How many of `closers`, from the first, had their openers in `old` and have none in `now`. A mark
 * that closes itself, such as a quote, can also be doubled: `**` is paired with `**`.
 */
function orphans(closers: string, old: string, now: string, hasStops: boolean): number {
  let brackets = leftOpen(old) - Math.max(0, leftOpen(now));
  let count = 0;
  for (const closer of closers) {
    const marks = (text: string): number => text.split(closer).length - 1;
    const opened = marks(old) % 2 === 1 || (closers.startsWith(closer + closer) && marks(old) > 0);
    const stillOpen = !hasStops && (marks(now) % 2 === 1 || marks(now) === marks(old));
    const passed = marks(closers.slice(0, count));
    const orphaned =
      leftOpen(closer) < 0 ? brackets-- > 0 : opened && !stillOpen && passed < marks(old);
    if (!orphaned) break;
    count += closer.length;
  }
  return count;
}

/** The deletion of each auto-paired closer whose opener a patch takes away, as `:(` → `☹` does. */
export function orphanedClosers(
  patches: readonly Patch[],
  doc: Text,
  ahead: readonly Range[],
  hasStops: boolean,
): readonly Patch[] {
  if (ahead.length === 0) return [];
  return patches.flatMap((patch, index) => {
    const next = ahead.find((closers) => closers.to > patch.to);
    const from = Math.max(next?.from ?? Infinity, patch.to);
    if (!next || from >= (patches[index + 1]?.from ?? Infinity)) return [];
    const between = doc.sliceString(patch.to, from);
    const old = doc.sliceString(patch.from, patch.to) + between;
    const closers = doc.sliceString(from, Math.min(next.to, patches[index + 1]?.from ?? Infinity));
    const count = orphans(closers, old, patch.insert + between, hasStops);
    return count > 0 ? { from, to: from + count, insert: "" } : [];
  });
}
