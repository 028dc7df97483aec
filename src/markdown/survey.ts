import { lineMarks } from "./line";
import type { Note } from "./note";
import type { Region } from "./region";

/** What kind of place an offset is, for text that is about to be put there. */
export interface InsertionPoint {
  /** Markdown means nothing here: it is code, math, frontmatter, or a link's target. */
  literal: boolean;
  inTable: boolean;
  /** What a line needs in front to stay in the quotes and list items that hold the point. */
  margin: string;
}

export interface Survey {
  points: InsertionPoint[];
  /** The note's link and footnote labels, in lower case, footnotes with their `^`. */
  labels: string[];
}

const literalKinds = ["frontmatter", "backtick-fence", "tilde-fence", "code", "math", "link"];

/** Inside an HTML tag or Templater's code, though not in a `%%` comment. */
function isLiteral({ kind, from, informal }: Region, note: Note): boolean {
  if (informal) return false;
  return (
    literalKinds.includes(kind) || (kind === "comment" && note.text.slice(from, from + 1) === "<")
  );
}

/** A container stays open over blank lines, but holds only text that is indented into it. */
function marginAt(note: Note, at: number): string {
  const start = note.text.lineStart(at);
  const marks = lineMarks(note.text.slice(start, Math.min(at, start + 1_000)));
  const width = marks.replaceAll("\t", "    ").length;
  let margin = "";
  for (const container of note.containers(at)) {
    const needs = container === "quote" ? 1 : container;
    if (margin.length + needs > width) break;
    margin += container === "quote" ? "> " : " ".repeat(container);
  }
  return margin;
}

function pointAt(note: Note, at: number): InsertionPoint {
  const holds = ({ from, to, inline }: Region): boolean =>
    inline ? from < at && at < to : from <= at;
  const regions = note.regions(at, at);
  return {
    literal: regions.some((region) => holds(region) && isLiteral(region, note)),
    inTable: regions.some(({ kind }) => kind === "table"),
    margin: marginAt(note, at),
  };
}

export function survey(note: Note, offsets: readonly number[]): Survey {
  // Any bracketed text counts: a new definition would turn it into a link.
  const brackets = note.text.slice(0).match(/\[[^[\]\n]{1,80}\]/g) ?? [];
  const labels = new Set(brackets.map((text) => text.slice(1, -1).trim().toLowerCase()));
  return { points: offsets.map((at) => pointAt(note, at)), labels: [...labels] };
}
