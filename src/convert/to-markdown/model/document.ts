export interface Link {
  url: string;
  title: string;
}

/**
 * Formatting. `monospace` is a font that may mean code. Equal links are one object, so every mark
 * compares by identity.
 */
export type Mark =
  | "strong"
  | "emphasis"
  | "strike"
  | "highlight"
  | "u"
  | "sub"
  | "sup"
  | "kbd"
  | "code"
  | "monospace"
  | Link;

/**
 * A stretch of a line with all its marks, as word processors hold text. Ranges that overlap or are
 * cut into many spans then need no repair: the writer finds the nesting.
 */
export interface Run {
  kind: "text" | "code" | "math" | "image" | "footnote" | "break" | "html";
  /** The text, code, TeX or HTML; an image's description; a footnote's index; the indent after a break. */
  text: string;
  marks: readonly Mark[];
  image?: Link;
}

export interface Item {
  blocks: Block[];
  checked?: boolean;
}

export interface List {
  kind: "list";
  /** Undefined for bullets. */
  start?: number;
  loose: boolean;
  items: Item[];
}

export type Alignment = "left" | "center" | "right" | undefined;

export interface Table {
  kind: "table";
  alignments: Alignment[];
  /** The first row is the header. Every row is as long as `alignments`. */
  rows: Block[][][];
}

export interface Code {
  kind: "code";
  text: string;
  language: string;
}

export interface Quote {
  kind: "quote";
  blocks: Block[];
  callout?: { type: string; fold: string; title: Run[] };
}

export type Block =
  | { kind: "paragraph"; runs: Run[] }
  | { kind: "heading"; level: number; runs: Run[] }
  | { kind: "math"; tex: string }
  | { kind: "source"; markdown: string }
  | { kind: "rule" }
  | Code
  | Quote
  | List
  | Table;

export function isLink(mark: Mark): mark is Link {
  return typeof mark === "object";
}

export function withoutMark(run: Run, mark: Mark): Run {
  return run.marks.includes(mark)
    ? { ...run, marks: run.marks.filter((other) => other !== mark) }
    : run;
}

/** Drops a mark that covers everything, for a block that has that look anyway. */
export function withoutCovering(runs: Run[], mark: Mark): Run[] {
  const covers = runs.every((run) => run.marks.includes(mark) || (!run.text.trim() && !run.image));
  return covers ? runs.map((run) => withoutMark(run, mark)) : runs;
}

export function blocksWithoutCovering(blocks: Block[], mark: Mark): Block[] {
  return blocks.map((block) =>
    block.kind === "paragraph" ? { ...block, runs: withoutCovering(block.runs, mark) } : block,
  );
}
