import {
  EditorSelection,
  type SelectionRange,
  type StateCommand,
  type Text,
} from "@codemirror/state";
import type { Replacement } from "../../engine/later-keys";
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

/** Whether a mark at an offset opens a quotation. German closes one with `“`, so its place counts too. */
function opensQuotation(mark: string, at: number, doc: Text): boolean {
  const before = doc.sliceString(Math.max(0, at - 1), at);
  return /^[“‘„‚«‹「『]$/.test(mark) && !/[.,;!?…)\]]/.test(before);
}

/**
 * A patch's old and new text, with a curly opener as the key that typed it. Such an opener still
 * needs its closer, until it is turned into something else, as in `’80s`.
 */
function asKeys(patch: Patch, doc: Text, recent: readonly Replacement[]): [string, string] {
  const { from, to, insert } = patch;
  const old = doc.sliceString(from, to);
  const key = recent.find((item) => item.from === from && item.to === to)?.typed ?? old;
  if (key !== '"' && key !== "'") return [old, insert];
  const straight = (mark: string): string => (opensQuotation(mark, from, doc) ? key : mark);
  return [straight(old), old !== key && insert === key ? "" : straight(insert)];
}

/** The deletion of each auto-paired closer whose opener a patch takes away, as `:(` → `☹` does. */
export function orphanedClosers(
  patches: readonly Patch[],
  doc: Text,
  ahead: readonly Range[],
  recent: readonly Replacement[],
  hasStops: boolean,
): readonly Patch[] {
  if (ahead.length === 0) return [];
  return patches.flatMap((patch, index) => {
    const next = ahead.find((closers) => closers.to > patch.to);
    const from = Math.max(next?.from ?? Infinity, patch.to);
    if (!next || from >= (patches[index + 1]?.from ?? Infinity)) return [];
    const between = doc.sliceString(patch.to, from);
    const [old, now] = asKeys(patch, doc, recent);
    const closers = doc.sliceString(from, Math.min(next.to, patches[index + 1]?.from ?? Infinity));
    const count = orphans(closers, old + between, now + between, hasStops);
    return count > 0 ? { from, to: from + count, insert: "", final: true } : [];
  });
}

/** Deletes a curled opener with its auto-paired closer, which auto-pairing no longer knows for a pair. */
export const deleteCurledPair: StateCommand = ({ state, dispatch }) => {
  const isInPair = ({ empty, head }: SelectionRange): boolean =>
    empty &&
    opensQuotation(state.sliceDoc(Math.max(0, head - 1), head), head - 1, state.doc) &&
    /^["'](?![\p{L}\d])/u.test(state.sliceDoc(head, head + 2));
  if (state.readOnly || !state.selection.ranges.every(isInPair)) return false;
  const deletion = state.changeByRange(({ head }) => ({
    changes: { from: head - 1, to: head + 1 },
    range: EditorSelection.cursor(head - 1),
  }));
  dispatch(state.update(deletion, { userEvent: "delete.backward", scrollIntoView: true }));
  return true;
};
