import { firstIndex } from "./binary-search";

/** A stretch of text, in UTF-16 units. */
export interface Range {
  from: number;
  to: number;
}

/** Sorts ranges, joins those that touch, and drops empty ones. The other functions expect this form. */
export function union(ranges: readonly Range[]): Range[] {
  const joined: Range[] = [];
  for (const { from, to } of [...ranges].sort((a, b) => a.from - b.from)) {
    const last = joined.at(-1);
    if (last && from <= last.to) last.to = Math.max(last.to, to);
    else if (from < to) joined.push({ from, to });
  }
  return joined;
}

export function subtract(ranges: readonly Range[], holes: readonly Range[]): Range[] {
  const left: Range[] = [];
  for (const range of ranges) {
    let { from } = range;
    let index = firstIndex(holes, (hole) => hole.to > from);
    for (let hole = holes[index]; hole && hole.from < range.to; hole = holes[++index]) {
      if (hole.from > from) left.push({ from, to: hole.from });
      from = hole.to;
    }
    if (from < range.to) left.push({ from, to: range.to });
  }
  return left;
}

export function overlaps(ranges: readonly Range[], { from, to }: Range): boolean {
  const next = ranges[firstIndex(ranges, (range) => range.to > from)];
  return next !== undefined && next.from < to;
}

/** The text that a match stands on. An empty one stands on the characters at either side. */
export function touchedRange({ from, to }: Range): Range {
  return from < to ? { from, to } : { from: Math.max(0, from - 1), to: to + 1 };
}
