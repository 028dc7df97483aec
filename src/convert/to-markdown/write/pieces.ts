import { isLink, type Mark, type Run } from "../model/document";

/** A part of the line being written. Every piece has every field, as one shape keeps the code fast. */
export interface InlinePiece {
  text: string;
  /** Prose, which is yet to be escaped. Anything else is markup. */
  literal: boolean;
  /** Set on both ends of a marked span. */
  span: Span | undefined;
  opens: boolean;
  /** Set on what is neither prose nor the end of a span. */
  run: Run | undefined;
}

export interface Span {
  mark: Mark;
  /** The index of the first run after it. */
  end: number;
}

const noSpans: readonly Span[] = [];
const htmlMarks = new Set<Mark>(["u", "sub", "sup", "kbd"]);

export function isHtmlMark(mark: Mark): boolean {
  return htmlMarks.has(mark);
}

/**
 * Turns runs into text and properly nested spans. The mark that lasts longest goes outside, a link
 * is never cut, and spaces stay outside the ends of a span. HTML tags go innermost, because
 * Obsidian reads no Markdown inside them.
 */
export function nest(runs: Run[]): InlinePiece[] {
  const pieces: InlinePiece[] = [];
  const open: Span[] = [];
  const endOf = markEnds(runs);
  let gap: Run | undefined;

  const closeFrom = (test: (span: Span) => boolean): void => {
    const first = open.findIndex(test);
    if (first >= 0)
      for (const span of open.splice(first).reverse()) pieces.push(spanEnd(span, false));
  };
  const unopened = (run: Run, index: number): Span[] =>
    run.marks
      .filter((mark) => !open.some((span) => span.mark === mark))
      .map((mark) => ({ mark, end: endOf(mark, index) }));

  runs.forEach((run, index) => {
    if (open.length > 0) closeFrom(({ mark }) => !run.marks.includes(mark));
    if (run.kind === "break" || (run.kind === "text" && run.text === " ")) {
      gap = run;
      return;
    }
    const isMarked = run.marks.length > 0;
    for (const { mark, end } of isMarked && open.length > 0 ? unopened(run, index) : noSpans) {
      if (isLink(mark)) closeFrom((span) => span.end < end);
      if (!isHtmlMark(mark)) closeFrom((span) => isHtmlMark(span.mark));
    }
    if (gap) pieces.push(toPiece(gap));
    gap = undefined;
    for (const span of isMarked ? unopened(run, index).sort(outermostFirst) : noSpans) {
      open.push(span);
      pieces.push(spanEnd(span, true));
    }
    pieces.push(toPiece(run));
  });
  closeFrom(() => true);
  return pieces;
}

function toPiece(run: Run): InlinePiece {
  if (run.kind === "text") return prosePiece(run.text);
  return { text: "", literal: false, span: undefined, opens: false, run };
}

export function prosePiece(text: string): InlinePiece {
  return { text, literal: true, span: undefined, opens: false, run: undefined };
}

function spanEnd(span: Span, opens: boolean): InlinePiece {
  return { text: "", literal: false, span, opens, run: undefined };
}

function outermostFirst(a: Span, b: Span): number {
  return Number(isHtmlMark(a.mark)) - Number(isHtmlMark(b.mark)) || b.end - a.end;
}

/** Finds where a mark stops, not counting a last space. Each stretch is scanned once. */
function markEnds(runs: Run[]): (mark: Mark, from: number) => number {
  const ends = new Map<Mark, number>();
  return (mark, from) => {
    let end = ends.get(mark) ?? 0;
    if (end > from) return end;
    end = from + 1;
    while (runs[end]?.marks.includes(mark)) end++;
    const last = runs[end - 1];
    if (last?.kind === "break" || (last?.kind === "text" && last.text === " ")) end--;
    ends.set(mark, end);
    return end;
  };
}
