import { Note } from "../../markdown/note";
import { joinWords, vocabularyOf } from "./hyphens";

/** `markdown` is a note's own text. `pdf` has no Markdown, and shows a paragraph by its indent. */
export type WrappedText = { text: string; source: "markdown" | "pdf" };

interface WrappedLine {
  raw: string;
  /** Its quote marks. */
  margin: string;
  indent: string;
  text: string;
  /** It is blank, or part of a block whose line breaks matter. */
  fixed: boolean;
}

const bullet = /^[•◦▪▫‣⁃●○■·\uf0b7\uf0a7](?: +|$|(?=\p{L}))/u;
const itemMark = /^(?:[-+*–]|\d{1,3}[.)]|\(?[a-z]\)|\((?:\d{1,2}|[ivx]{1,4})\)|\[\d{1,3}\]) /;
/** A link's or footnote's definition, a callout's title, a Dataview field or an HTML tag. */
const ownLine = /^(?:\[[^\]]+\]:|\[!|[^:]{1,40}::|<)/;
const endsSentence = /[\p{Sentence_Terminal}:：][\p{Pe}\p{Pf}"'*_]*$/u;
/** Narrower text is verse or a list of words, whose lines were not broken for lack of room. */
const narrowestColumn = 28;

function readLines({ text, source }: WrappedText): WrappedLine[] {
  const note = Note.of(text, source === "pdf" ? "plain" : "note");
  let from = 0;
  return text.split("\n").map((raw) => {
    const [, margin = "", indent = "", rest = ""] =
      /^((?: {0,3}> ?)*)([ \t]*)(.*)$/s.exec(raw) ?? [];
    const start = from + raw.length - rest.length;
    from += raw.length + 1;
    const inBlock = note
      .regions(start, start)
      .some(
        (region) => region.to > start && (region.inline ? region.from < start : !region.informal),
      );
    return { raw, margin, indent, text: rest.trimEnd(), fixed: inBlock || rest.trim() === "" };
  });
}

/** Chinese and Japanese characters are twice as wide as letters. */
function widthOf(text: string): number {
  return text.length + (text.match(/[\u2e80-\ud7a3\uff00-\uff60]/g)?.length ?? 0);
}

/** The width of the column around a line: that of the widest lines near it. */
function columnAt(lines: readonly WrappedLine[], index: number): number {
  const near = lines.slice(Math.max(0, index - 5), index + 7).filter(({ fixed }) => !fixed);
  const widths = near.map(({ text }) => widthOf(text)).sort((a, b) => b - a);
  const [widest = 0, second = 0] = widths;
  return widths.length > 4 && second >= 0.75 * widest ? second : widest;
}

/** Whether a line was broken only because the next one's first word did not fit. */
function isFull(line: string, next: string, column: number): boolean {
  const word = /^[^\s\u2e80-\ud7a3]*/.exec(next)?.[0] ?? "";
  // Letters differ in width, so a full line can have fewer than its neighbours.
  const slack = endsSentence.test(line) ? 0.92 : 0.75;
  return column >= narrowestColumn && widthOf(line) + 1 + word.length >= slack * column;
}

/** PDFs store `fi` as one character, and some readers copy a line's hyphen as a control character. */
function cleanPdfText(text: string): string {
  return text
    .replace(/\r\n?|[\f\u2028\u2029]/g, "\n")
    .replace(/[\ufb00-\ufb06]/g, (ligature) => ligature.normalize("NFKC"))
    .replaceAll("\u0002", "\u00ad")
    .replace(/\u00ad(?!\n)|\ufffe\n?/g, "")
    .replace(/\n{3,}/g, "\n\n")
    .trim();
}

/** Joins hard-wrapped lines, and words that were hyphenated to wrap. Paragraphs and list items stay apart. */
export function joinLines({ text: given, source }: WrappedText): string {
  const text = source === "pdf" ? cleanPdfText(given) : given;
  const lines = readLines({ text, source });
  const vocabulary = vocabularyOf(text);
  const written: string[] = [];
  /** The paragraph or item so far. Only its last line is kept open, as the next may change its end. */
  let open = "";
  let inItem = false;
  /** The numbers that the next item of a list may have. */
  const nextNumbers = new Set([1]);

  lines.forEach((line, index) => {
    const last = lines[index - 1];
    const hasBullet = bullet.test(line.text);
    const follows =
      !!last && !last.fixed && !line.fixed && last.margin.trim() === line.margin.trim();
    const full = follows && isFull(last.text, line.text, columnAt(lines, index));
    // In `…of\n- and` or `…page\n12. Then`, the mark is a part of the sentence.
    const number = Number.parseInt(line.text, 10);
    const fitsList = inItem && (Number.isNaN(number) || nextNumbers.has(number));
    const midSentence = full && !fitsList && source === "pdf" && !endsSentence.test(last.text);
    const startsItem = hasBullet || (itemMark.test(line.text) && !midSentence);
    if (startsItem) nextNumbers.add(number + 1);
    const keepsBreak =
      source === "markdown" &&
      follows &&
      (/(?: {2}|\\)$/.test(last.raw) || ownLine.test(line.text) || ownLine.test(last.text));

    if (follows && !startsItem && !keepsBreak) {
      const indented =
        !inItem && line.indent.length > last.indent.length + 1 && endsSentence.test(last.text);
      const goesOn =
        /^\p{Ll}/u.test(line.text) &&
        !endsSentence.test(last.text) &&
        columnAt(lines, index) >= narrowestColumn;
      if (
        (full && !indented) ||
        goesOn ||
        /\p{L}[-\u00ad\u2010]$/u.test(last.text) ||
        !last.text.replace(bullet, "")
      ) {
        const [head, joint] = joinWords(open.trimEnd(), line.text, vocabulary);
        written.push(head, joint);
        open = line.raw.slice(line.margin.length + line.indent.length);
        return;
      }
    }

    const isProse = follows && !keepsBreak && columnAt(lines, index) >= narrowestColumn;
    const endsList = follows && inItem && source === "pdf";
    const startsParagraph = (isProse || endsList) && !(startsItem && inItem);
    if (last)
      written.push(
        keepsBreak || last.fixed ? open : open.trimEnd(),
        startsParagraph ? `\n${line.margin.trimEnd()}\n` : "\n",
      );
    if (!keepsBreak) inItem = startsItem;
    const start =
      source === "pdf"
        ? line.margin
        : line.margin + (startsItem || !startsParagraph ? line.indent : "");
    open = line.fixed
      ? line.raw
      : start + line.raw.slice(line.margin.length + line.indent.length).replace(bullet, "- ");
  });
  return written.join("") + open;
}
