import type { Range } from "./ranges";
import { TextBuilder } from "./text-builder";

/** Edits come in lists that are sorted, do not overlap, and all count from the text before them. */
export interface Edit extends Range {
  insert: string;
}

/** Such a list, where it is only read through and may be too long to keep as objects. */
export interface Edits extends Iterable<Edit> {
  readonly length: number;
}

export function growth({ from, to, insert }: Edit): number {
  return insert.length - (to - from);
}

/**
 * Where `offset` is after `edits`. Inside an edit, or at a pure insertion, `side` chooses between
 * the start of the new text and its end.
 */
export function mapOffset(edits: Edits, offset: number, side: -1 | 1): number {
  let shift = 0;
  for (const edit of edits) {
    const before = edit.to < offset || (edit.to === offset && (edit.from < offset || side > 0));
    if (before) shift += growth(edit);
    else if (edit.from < offset) return edit.from + shift + (side > 0 ? edit.insert.length : 0);
    else break;
  }
  return offset + shift;
}

/** A range after `edits`, grown to hold all the new text of each edit that cuts it. */
export function mapRange(edits: Edits, { from, to }: Range): Range {
  return { from: mapOffset(edits, from, -1), to: mapOffset(edits, to, 1) };
}

/** Where the new text of each edit stands once all are made. */
export function outputs(edits: Edits): Range[] {
  let shift = 0;
  return Array.from(edits, (edit) => {
    const from = edit.from + shift;
    shift += growth(edit);
    return { from, to: from + edit.insert.length };
  });
}

/** One list of edits that does what `first` and then `second` do. `result` is the text after both. */
export function compose(
  first: Edits,
  second: Edits,
  result: { slice(from: number, to: number): string },
): Edits {
  if (first.length === 0) return second;
  // Both lists, placed in the text that lies between them.
  const written = outputs(first);
  const all = [
    ...Array.from(first, (edit, at) => ({
      range: written[at] as Range,
      back: growth(edit),
      on: 0,
    })),
    ...Array.from(second, (edit) => ({ range: edit, back: 0, on: growth(edit) })),
  ].sort((a, b) => a.range.from - b.range.from);

  const edits: Edit[] = [];
  let back = 0;
  let on = 0;
  for (let index = 0, next = all[0]; next;) {
    const start = next.range.from;
    const from = start - back;
    const resultFrom = start + on;
    let end = start;
    for (; next && next.range.from <= end; next = all[++index]) {
      end = Math.max(end, next.range.to);
      back += next.back;
      on += next.on;
    }
    edits.push({ from, to: end - back, insert: result.slice(resultFrom, end + on) });
  }
  return edits;
}

export function applyEdits(text: string, edits: Edits): string {
  const result = new TextBuilder();
  let done = 0;
  for (const { from, to, insert } of edits) {
    result.add(text.slice(done, from) + insert);
    done = to;
  }
  return result.text() + text.slice(done);
}
