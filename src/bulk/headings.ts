import { findFrontmatter } from "../markdown/frontmatter";
import { lineMarks } from "../markdown/line";
import { firstIndex } from "../text/binary-search";
import type { Edit, Edits } from "../text/edits";
import type { Range } from "../text/ranges";
import { nameKey } from "./links";

/** A heading's whole line, and its underline if it has one. */
export interface Heading extends Range {
  text: string;
}

/**
 * The lines that are written like headings, in quotes and lists too. Such a line in a code block is
 * included: that matters only if a link names it, and it spares the page a parse of the whole note.
 */
export function headingsIn(text: string): Heading[] {
  const headings: Heading[] = [];
  const body = findFrontmatter(text).to;
  const candidates = /^(?:[-+*>\d.) \t]{0,99}#{1,6}[ \t].*|[> \t]{0,99}(?:=+|-+)[ \t]*)$/gm;
  for (const { 0: line, index } of text.matchAll(candidates)) {
    const to = index + line.length;
    if (index < body) continue;
    const marked = /^#{1,6}[ \t](.*)/.exec(line.slice(lineMarks(line).length));
    if (marked) headings.push({ from: index, to, text: (marked[1] ?? "").trim() });
    if (line.includes("#") || index < 2) continue;
    const from = text.lastIndexOf("\n", index - 2) + 1;
    const above = text.slice(from, index - 1);
    const title = above.slice(lineMarks(above).length).trim();
    if (title && from >= (headings.at(-1)?.to ?? body)) headings.push({ from, to, text: title });
  }
  return headings;
}

/** The keys that a link to a heading can have: of its source for Obsidian, and of what it shows for GitHub. */
export function keysOf({ text }: Heading): string[] {
  const shown = text
    .replace(/\]\([^()]*\)|\]\[[^[\]]*\]|<[^<>]*>|&#?\w+;|\[\[[^[\]|]*\|/g, "")
    .replace(/\s\^[\w-]+$/, "");
  return [nameKey(text), nameKey(shown)];
}

/** Whether an edit changes a heading's line. One that only ends or starts next to it does not. */
function changes({ from, to, insert }: Edit, heading: Heading, text: string): boolean {
  if (to < heading.from || from > heading.to) return false;
  if (to === heading.from) return !(insert || text.charAt(from - 1) || "\n").endsWith("\n");
  if (from === heading.to) return !(insert || text.charAt(to) || "\n").startsWith("\n");
  return true;
}

/** Those of some headings, which are in order, that an edit changes. */
export function changedBy(edit: Edit, headings: readonly Heading[], text: string): Heading[] {
  const first = firstIndex(headings, ({ to }) => to >= edit.from);
  if ((headings[first]?.from ?? Infinity) > edit.to) return [];
  const end = firstIndex(headings, ({ from }) => from > edit.to);
  return headings.slice(first, end).filter((heading) => changes(edit, heading, text));
}

/** The headings of a text that edits change, in order. */
export function changedHeadings(text: string, edits: Edits): Heading[] {
  const headings = edits.length > 0 ? headingsIn(text) : [];
  const changed = new Set<Heading>();
  for (const edit of headings.length > 0 ? edits : [])
    for (const heading of changedBy(edit, headings, text)) changed.add(heading);
  return [...changed];
}
