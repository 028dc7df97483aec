import type { Mark } from "../model/document";
import { flanking, punctuations } from "./flanking";
import type { InlinePiece, Span } from "./pieces";

/** The marker for each mark. One that is left out is written as its HTML tag. */
type Spelling = Partial<Record<string, string>>;

const tags: Partial<Record<string, string>> = {
  emphasis: "em",
  strong: "strong",
  strike: "del",
  highlight: "mark",
};

/** The spellings to try, from the most usual markers to HTML tags, which always work. */
function spellingsFor(usual: string, other: string): Spelling[] {
  const lines = { strike: "~~", highlight: "==" };
  const bold = { strong: "**" };
  const italic = (marker: string): Spelling => ({ emphasis: marker });
  return [
    { ...lines, ...bold, ...italic(usual) },
    { ...lines, ...bold, ...italic(other) },
    { ...lines, strong: "__", ...italic("*") },
    { ...bold, ...italic("*") },
    { ...lines, ...bold },
    { ...lines, ...italic("*") },
    {},
  ];
}

const spellings = { "*": spellingsFor("*", "_"), _: spellingsFor("_", "*") };

const tagOf = (mark: Mark | undefined): string | undefined =>
  typeof mark === "string" ? tags[mark] : undefined;
const isDelimiter = (piece: InlinePiece | undefined): boolean => !!tagOf(piece?.span?.mark);

/**
 * Fills in the ends of emphasis, strike and highlight. Whether a marker works depends on its
 * neighbours, so each group of spans that touch takes the first spelling that reads back as meant.
 */
export function spellEmphasis(pieces: InlinePiece[], marker: "*" | "_"): void {
  let start = 0;
  let depth = 0;
  pieces.forEach((piece, index) => {
    if (!isDelimiter(piece)) return;
    if (depth === 0 && !isDelimiter(pieces[index - 1])) start = index;
    depth += piece.opens ? 1 : -1;
    if (depth > 0 || isDelimiter(pieces[index + 1])) return;
    movePunctuationOut(pieces, index);
    const group = pieces.slice(start, index + 1);
    const before = start > 0 ? (pieces[start - 1]?.text ?? "") : "";
    const after = pieces[index + 1]?.text ?? "";
    for (const spelling of spellings[marker]) {
      spell(group, spelling);
      if (isPlainlyRight(group, before, after)) break;
      if (punctuations.every((punctuation) => readsBack(group, before, after, punctuation))) break;
    }
    dropStrayTags(group);
  });
}

/** Drops emphasis that covers only punctuation and would need an HTML tag. It is nearly always accidental. */
function dropStrayTags(group: InlinePiece[]): void {
  const [opener, inner, closer] = group;
  if (group.length !== 3 || !opener || !closer || !/^<(em|strong)>$/.test(opener.text)) return;
  if (inner?.literal && /^[.,:;!?…–—。，、：；]+$/.test(inner.text)) opener.text = closer.text = "";
}

/** `**Note:**read` cannot close, but `**Note**:read` can. Chinese and Japanese meet this all the time. */
function movePunctuationOut(pieces: InlinePiece[], closer: number): void {
  const next = pieces[closer + 1];
  if (!next?.literal || !/^[\p{L}\p{N}]/u.test(next.text)) return;
  let index = closer;
  while (isDelimiter(pieces[index])) index--;
  const last = pieces[index];
  if (!last?.literal || !/[\p{L}\p{N}][.,:;!?。，、：；！？،؛؟]$/u.test(last.text.slice(-3)))
    return;
  next.text = last.text.slice(-1) + next.text;
  last.text = last.text.slice(0, -1);
}

function spell(group: InlinePiece[], spelling: Spelling): void {
  for (const piece of group) {
    const mark = piece.span?.mark;
    if (typeof mark !== "string" || !tags[mark]) continue;
    piece.text = spelling[mark] ?? `<${piece.opens ? "" : "/"}${tags[mark]}>`;
  }
}

/** One span of words between spaces, which most are, needs no closer look. */
function isPlainlyRight(group: InlinePiece[], before: string, after: string): boolean {
  const words = group.length === 3 ? (group[1]?.text ?? "") : "";
  const edges = (before.slice(-1) || " ") + words.charAt(0) + words.slice(-1) + (after[0] ?? " ");
  return /^ [a-z\d]{2}[ .,]$/i.test(edges);
}

interface Opener {
  span?: Span;
  marker: string;
  /** The length of the whole run of markers that it is part of, and whether that could also close. */
  length: number;
  closes: boolean;
}

/** Follows CommonMark's pairing of markers, and says whether it gives the spans that were meant. */
function readsBack(
  group: InlinePiece[],
  before: string,
  after: string,
  punctuation: RegExp,
): boolean {
  const markerOf = (piece: InlinePiece | undefined): string | undefined =>
    isDelimiter(piece) && !piece?.text.startsWith("<") ? piece?.text[0] : undefined;
  const openers: Opener[] = [];
  let openTags = 0;

  for (let from = 0, to = 1; from < group.length; from = to++) {
    const marker = markerOf(group[from]);
    // Obsidian reads no Markdown inside an HTML tag.
    if (marker && openTags > 0) return false;
    if (!marker) {
      if (isDelimiter(group[from])) openTags += group[from]?.opens ? 1 : -1;
      continue;
    }
    while (markerOf(group[to]) === marker) to++;
    const run = group.slice(from, to);
    const length = run.reduce((sum, { text }) => sum + text.length, 0);
    const { opens, closes } = flanking(
      marker,
      group[from - 1]?.text ?? before,
      group[to]?.text ?? after,
      punctuation,
    );
    const pairsWith = (opener: Opener): boolean =>
      opener.marker === marker &&
      !((opens || opener.closes) && (opener.length + length) % 3 === 0 && length % 3 !== 0);

    const opening = run.filter((piece) => piece.opens);
    for (const { span } of run.filter((piece) => !piece.opens)) {
      const opener = openers.pop();
      if (!closes || !opener || opener.span !== span || !pairsWith(opener)) return false;
    }
    if (opening.length > 0 && (!opens || (closes && openers.some(pairsWith)))) return false;
    // Parsers disagree on how to share out a longer run.
    if (length > 3 || ("~=".includes(marker) && length !== 2)) return false;
    for (const { span } of opening) openers.push({ span, marker, length, closes });
  }
  return true;
}
