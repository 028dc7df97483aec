import { overlaps } from "../text/ranges";
import { lineMarks } from "./line";
import type { Region } from "./region";
import { lineEnd } from "./span-reader";

const longestKey = 80;
const bracketedKey = /([[(])([^[\]()\n:]+)$/;
const taskBox = /^\[.\] +/;
/** A key has no sentence punctuation. */
const lineKey = /^[^[\]()\n:|.,;!?…]+$/;

/** Where the bracket that is open at `from` closes, or else the line's end. */
function closerOf(opener: string, text: string, from: number): number {
  const closer = opener === "[" ? "]" : ")";
  let depth = 1;
  let at = from;
  for (; at < text.length && text[at] !== "\n"; at++) {
    if (text[at] === opener) depth++;
    if (text[at] === closer && --depth === 0) break;
  }
  return at;
}

/** The start of the key and the end of the value, if the `::` at `mark` is a field's. */
function fieldAround(text: string, mark: number): { from: number; to: number } | undefined {
  const start = Math.max(0, mark - 2 * longestKey);
  const before = text.slice(start, mark);
  const [, opener, key] = bracketedKey.exec(before) ?? [];
  if (opener && key) return { from: mark - key.length, to: closerOf(opener, text, mark) };

  const lineStart = before.lastIndexOf("\n") + 1;
  if (lineStart === 0 && start > 0) return undefined;
  const line = before.slice(lineStart);
  const rest = line.slice(lineMarks(line).length).replace(taskBox, "");
  if (rest.length > longestKey || !lineKey.test(rest)) return undefined;
  return { from: mark - rest.length, to: lineEnd(text, mark) };
}

/**
 * Dataview's fields in a paragraph that starts at `offset`: `key:: value` as a line, or in round or
 * square brackets. Each gives a region for its key and one for its value. `spans` lists the
 * paragraph's code, links and the like, in which `::` is no field's.
 */
export function readFields(text: string, offset: number, spans: readonly Region[][]): Region[] {
  const regions: Region[] = [];
  let done = 0;
  for (
    let mark = text.indexOf("::");
    mark >= 0;
    mark = text.indexOf("::", Math.max(done, mark + 2))
  ) {
    const at = offset + mark;
    const inSpan = spans.some((list) => overlaps(list, { from: at, to: at + 2 }));
    if (/\s/.test(text.charAt(mark - 1)) || inSpan) continue;
    const field = fieldAround(text, mark);
    if (!field || field.from < done) continue;
    regions.push(
      { kind: "tag", from: offset + field.from, to: at, inline: true, informal: true },
      { kind: "field", from: at, to: offset + field.to, inline: true, informal: true },
    );
    done = field.to;
  }
  return regions;
}
