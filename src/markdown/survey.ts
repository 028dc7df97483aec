import type { Note } from "./note";
import type { Region } from "./region";

/** What kind of place an offset is, for text that is about to be put there. */
export interface Spot {
  /** Markdown means nothing here: it is code, math, frontmatter, or a link's target. */
  literal: boolean;
  inTable: boolean;
  /** What a line needs in front to stay in the quotes and list items that hold the spot. */
  margin: string;
}

export interface Survey {
  spots: Spot[];
  /** The note's link and footnote labels, in lower case, footnotes with their `^`. */
  labels: string[];
}

const literalKinds = ["frontmatter", "backtick-fence", "tilde-fence", "code", "math", "link"];

function spotAt(note: Note, at: number): Spot {
  const holds = ({ from, to, inline }: Region): boolean =>
    inline ? from < at && at < to : from <= at;
  const regions = note.regions(at, at);
  return {
    literal: regions.some((region) => literalKinds.includes(region.kind) && holds(region)),
    inTable: regions.some(({ kind }) => kind === "table"),
    margin: note
      .containers(at)
      .map((container) => (container === "quote" ? "> " : " ".repeat(container)))
      .join(""),
  };
}

export function survey(note: Note, offsets: readonly number[]): Survey {
  // Any bracketed text counts: a new definition would turn it into a link.
  const brackets = note.text.slice(0).match(/\[[^[\]\n]{1,80}\]/g) ?? [];
  const labels = new Set(brackets.map((text) => text.slice(1, -1).trim().toLowerCase()));
  return { spots: offsets.map((at) => spotAt(note, at)), labels: [...labels] };
}
