import type { EditorSelection, Text } from "@codemirror/state";
import { outputs } from "../../text/edits";
import type { Stop } from "../../engine/pass";
import type { Edit } from "../../text/edits";
import type { Range } from "../../text/ranges";
import type { Patch } from "../typing/rebase";

/** A patch with the stops that lie in its text, counted from that text's start. */
export interface Expansion extends Patch {
  stops?: Stop[];
}

/**
 * Turns a pass's edits into patches. An output that places the caret is split at its first stop: the
 * head replaces everything up to the caret, and the tail trails it. So the caret ends up at the stop
 * without being moved, and so does whatever is typed before the patches are applied.
 *
 * `overtyped` drops the first stop's default text, as typing over it would have.
 */
export function expand(
  edits: readonly Edit[],
  stops: readonly Stop[][],
  doc: Text,
  selection: EditorSelection,
  overtyped: boolean,
): Expansion[] {
  const written = outputs(edits);
  let taken: number | undefined;
  return edits.flatMap((edit, index): Expansion[] => {
    const { from: start = 0, to: end = 0 } = written[index] ?? {};
    const caret = caretOf(edit, edits[index + 1], selection, taken);
    taken = caret;
    const own = stops
      .filter((set) => set.every(({ from, to }) => start <= from && to <= end))
      .at(-1)
      ?.map((stop) => ({ ...stop, from: stop.from - start, to: stop.to - start }));
    const first = own?.reduce((best, stop) => (stop.order < best.order ? stop : best));
    if (!own || !first || caret === undefined) return [edit];

    const split = overtyped ? first.to : first.from;
    const inHead = own.filter((stop) => stop !== first && stop.from < first.from);
    const inTail = own
      .filter((stop) => !inHead.includes(stop))
      .map((stop) => ({
        ...stop,
        from: Math.max(0, stop.from - split),
        to: Math.max(0, stop.to - split),
      }));
    const to = Math.max(caret, edit.to);
    const tail = edit.insert.slice(split) + doc.sliceString(edit.to, to);
    return [
      {
        from: edit.from,
        to: caret,
        insert: edit.insert.slice(0, first.from),
        partOf: edit,
        stops: inHead,
      },
      { from: caret, to, insert: tail, partOf: edit, stops: inTail, trails: true },
    ];
  });
}

/**
 * Cuts edits down to what they change, as far as the carets and their stops allow. A snippet often
 * writes back some of what it found, and other snippets' stops may lie in that text.
 */
export function narrowed(
  edits: readonly Edit[],
  stops: readonly Stop[][],
  doc: Text,
  { ranges }: EditorSelection,
): Edit[] {
  const written = outputs(edits);
  return edits.map(({ from, to, insert }, index) => {
    const { from: start = 0, to: end = 0 } = written[index] ?? {};
    const old = doc.sliceString(from, to);
    const own = stops.flat().filter((stop) => start <= stop.from && stop.to <= end);
    const carets = ranges.filter((range) => from <= range.to && range.from <= to);
    const mostBefore = Math.min(
      old.length,
      insert.length,
      ...own.map((stop) => stop.from - start),
      // The character before a caret stays in the edit, so that the caret ends up after the output.
      ...carets.map((caret) => caret.from - from - 1),
    );
    let before = 0;
    while (before < mostBefore && old[before] === insert[before]) before++;
    if (/[\ud800-\udbff]/.test(old.charAt(before - 1))) before--;
    const mostAfter = Math.min(
      old.length - before,
      insert.length - before,
      ...own.map((stop) => end - stop.to),
      ...(carets.length > 0 ? carets.map((caret) => to - caret.to) : [0]),
    );
    let after = 0;
    while (after < mostAfter && old.at(-1 - after) === insert.at(-1 - after)) after++;
    if (/[\udc00-\udfff]/.test(old.charAt(old.length - after))) after--;
    return {
      from: from + before,
      to: to - after,
      insert: insert.slice(before, insert.length - after),
    };
  });
}

/** The caret in an edit, or after it with no other edit between. No two edits get the same one. */
function caretOf(
  edit: Range,
  next: Range | undefined,
  { ranges }: EditorSelection,
  taken: number | undefined,
): number | undefined {
  const caret = ranges.find(({ head }) => head >= edit.from && head !== taken)?.head;
  if (caret === undefined) return undefined;
  return !next || (caret <= next.from && caret < next.to) ? caret : undefined;
}

/** The stops of patches that have been made, in the text after them. */
export function stopsAfter(patches: readonly Expansion[]): Stop[] {
  if (!patches.some(({ stops }) => stops)) return [];
  const written = outputs(patches);
  return patches.flatMap(({ stops = [], trails }, index) => {
    const start = written[index]?.from ?? 0;
    const first = Math.min(...stops.map(({ order }) => order));
    // The first stop takes in what was typed between the head and the tail.
    const headEnd = written[index - 1]?.to ?? start;
    return stops.map(({ order, from, to }) => ({
      order,
      from: trails && order === first && from === 0 ? headEnd : start + from,
      to: start + to,
    }));
  });
}
