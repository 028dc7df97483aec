import type { Note } from "../../markdown/note";
import type { Region } from "../../markdown/region";
import type { Range } from "../../text/ranges";

/** The Markdown in `ranges` as a reader may see it: without the frontmatter and the comments. */
export function excerpt(note: Note, ranges: readonly Range[]): string {
  const hidden = hiddenRanges(note);
  const parts = ranges.map((range) => dedent(note, range, visibleText(note, range, hidden)));
  return parts.filter((part) => part.trim()).join("\n\n");
}

/** If `from` is inside a fenced block, the line that opens the block, with its line end. */
export function openFence(note: Note, from: number): string {
  const { text } = note;
  // A fence's region takes in each of its line ends but the closing line's.
  const isInFence = (lineEnd: number): boolean =>
    note.regions(lineEnd, lineEnd).some(({ kind, to }) => kind.endsWith("-fence") && to > lineEnd);
  let start = text.lineStart(from);
  if (start === 0 || !isInFence(start - 1)) return "";
  while (start > 0 && isInFence(start - 1)) start = text.lineStart(start - 1);
  return /(?:```|~~~).*\n/.exec(text.slice(start, from))?.[0] ?? "";
}

/** The ranges of the frontmatter and the comments, in order. */
function hiddenRanges(note: Note): Range[] {
  const { text, frontmatter } = note;
  const source = text.slice(0);
  const isClosed = /\n---[ \t]*$/.test(source.slice(0, frontmatter.to).slice(-80));
  const hidden: Range[] = isClosed ? [{ from: 0, to: frontmatter.to }] : [];
  const openers = /%%|<!--/g;
  openers.lastIndex = hidden[0]?.to ?? 0;
  for (let opener = openers.exec(source); opener; opener = openers.exec(source)) {
    const end = commentEnd(note, source, opener.index);
    if (end === undefined) continue;
    hidden.push(withItsSpace(note, opener.index, end));
    openers.lastIndex = end;
  }
  return hidden;
}

/** Where the comment that opens at `from` ends, if the marks there do open one. */
function commentEnd(note: Note, source: string, from: number): number | undefined {
  const regions = note.regions(from, from).filter(({ to }) => to > from);
  if (regions.some((region) => isLiteral(region, source))) return undefined;
  const closer = source[from] === "%" ? "%%" : "-->";
  const at = source.indexOf(closer, from + 2);
  const opens = regions.some((region) => region.kind === "comment" && region.from === from);
  if (at < 0) return opens && closer === "%%" ? source.length : undefined;
  // Percent signs may belong to an address, unless more on its line close them.
  const inAddress = regions.some(({ kind, inline }) => kind === "link" && inline);
  return inAddress && !opens && at > note.text.lineEnd(from) ? undefined : at + closer.length;
}

/** A stray backtick or dollar counts as a region while typing, but a comment after it is still a comment. */
function isLiteral({ kind, inline, from }: Region, source: string): boolean {
  if (kind !== "code" && kind !== "math") return kind.endsWith("-fence");
  return inline || !/^(?:`|\$[^$])/.test(source.slice(from, from + 2));
}

/** A comment on lines of its own is removed with them, as a blank line would end a list, quote or table. */
function withItsSpace({ text }: Note, from: number, to: number): Range {
  const [start, end] = [text.lineStart(from), text.lineEnd(to)];
  const endsLine = !text.slice(to, end).trim();
  if (endsLine && /^[\s>]*$/.test(text.slice(start, from))) return { from: start, to: end + 1 };
  const isSpaced =
    text.slice(from - 1, from) === " " && (endsLine || text.slice(to, to + 1) === " ");
  return { from: isSpaced && from > 0 ? from - 1 : from, to };
}

function visibleText(note: Note, { from, to }: Range, hidden: readonly Range[]): string {
  let visible = "";
  let at = from;
  for (const range of hidden) {
    if (range.to <= at || range.from >= to) continue;
    if (range.from > at) visible += note.text.slice(at, range.from);
    at = range.to;
  }
  return at < to ? visible + note.text.slice(at, to) : visible;
}

/** Items selected from deep in a list would otherwise read as indented code. */
function dedent(note: Note, { from }: Range, text: string): string {
  const trimmed = text.replace(/^\s*\n/, "").trimEnd();
  if (note.containers(from).length === 0) return trimmed;
  const line = note.text.slice(note.text.lineStart(from), note.text.lineEnd(from));
  const indent = /^[ \t]*/.exec(line)?.[0] ?? "";
  return trimmed.replace(new RegExp(`^${indent}`, "gm"), "");
}
