import { barsAsCommands } from "../../../markdown/cell-math";
import { isLink, type Link, type Run } from "../model/document";
import { isBreak } from "../model/runs";
import type { ConvertOptions } from "../options";
import { spellEmphasis } from "./emphasis";
import { escapeLine, type LineKind } from "./escape";
import type { Labels } from "./labels";
import { isHtmlMark, nest, prosePiece, type InlinePiece } from "./pieces";

/** The options of one conversion, and the labels that it has given out. */
export interface WriteOptions extends Required<ConvertOptions> {
  labels: Labels;
}

const entityStart = /&(?=#?\w+;)/g;

const runWriters: Record<
  Run["kind"],
  (run: Run, lineKind: LineKind, options: WriteOptions) => string
> = {
  text: ({ text }) => text,
  html: ({ text }) => text,
  // Unlike a backslash, two spaces do not show in Live Preview.
  break: (_, lineKind) => (lineKind === "cell" ? "<br>" : "  \n"),
  code: (run, lineKind) => codeSpan(run, lineKind),
  math: ({ text }, lineKind) => `$${inlineTex(text, lineKind)}$`,
  footnote: ({ text }, _, { labels }) => `[${labels.forFootnote(Number(text))}]`,
  image: ({ text, image }) => `![${description(text)}](${image ? writeDestination(image) : ""})`,
};

export function writeRuns(runs: Run[], lineKind: LineKind, options: WriteOptions): string {
  const line = escapeLine(toPieces(runs, lineKind, options), lineKind, options.labels.isDefined);
  return lineKind === "cell" ? line.replaceAll("|", "\\|") : withIndents(line, runs);
}

/** Indents go in after the escapes, because a marker starts a block even behind a few spaces. */
function withIndents(text: string, runs: Run[]): string {
  if (!runs.some(isIndentedBreak)) return text;
  const breaks = runs.filter(isBreak);
  let next = 0;
  return text.replace(/\n/g, () => `\n${breaks[next++]?.text ?? ""}`);
}

function isIndentedBreak(run: Run): boolean {
  return isBreak(run) && run.text !== "";
}

function isPlainText({ kind, marks }: Run): boolean {
  return kind === "text" && marks.length === 0;
}

function toPieces(runs: Run[], lineKind: LineKind, options: WriteOptions): InlinePiece[] {
  if (runs.every(isPlainText)) return [prosePiece(runs.reduce((text, run) => text + run.text, ""))];
  const pieces = withAutolinks(nest(runs));
  for (const piece of pieces) {
    const mark = piece.span?.mark;
    if (piece.run) piece.text = runWriters[piece.run.kind](piece.run, lineKind, options);
    else if (mark && isLink(mark)) piece.text = piece.opens ? "[" : linkEnd(mark, options);
    else if (mark && isHtmlMark(mark)) piece.text = piece.opens ? `<${mark}>` : `</${mark}>`;
  }
  separateAtoms(pieces);
  spellEmphasis(pieces, options.emphasis);
  return pieces;
}

/** Joins neighbouring prose, and writes a link whose text is its own address as `<address>`. */
function withAutolinks(pieces: InlinePiece[]): InlinePiece[] {
  const result: InlinePiece[] = [];
  for (const piece of pieces) {
    const last = result.at(-1);
    const mark = piece.span?.mark;
    if (piece.literal && last?.literal) last.text += piece.text;
    else if (
      mark &&
      isLink(mark) &&
      result.at(-2)?.span === piece.span &&
      last?.literal &&
      spellsOut(last.text, mark)
    ) {
      result.splice(-2, 2, { ...prosePiece(`<${last.text}>`), literal: false });
    } else result.push(piece);
  }
  return result;
}

function spellsOut(text: string, { url, title }: Link): boolean {
  if (title) return false;
  if (url === `mailto:${text}`) return /^[\w.+-]+@[a-z\d]+([.-][a-z\d]+)*$/i.test(text);
  // A browser ends a bare host's address with a slash.
  const isSame = url === text || (url === `${text}/` && /^https?:\/\/[^/]+$/.test(text));
  return isSame && /^[a-z][a-z\d+.-]{1,31}:[^\s<>|`]*$/i.test(url) && !url.includes("%%");
}

/** Markers that touch would merge, and a digit after a closing `$` would undo the formula. */
function separateAtoms(pieces: InlinePiece[]): void {
  pieces.forEach((piece, index) => {
    if (!piece.run) return;
    const next = pieces[index + 1];
    const wouldMerge =
      piece.run.kind === "math"
        ? next?.run?.kind === "math" || /^\d/.test(next?.text ?? "")
        : piece.run.kind === "code" && next?.run?.kind === "code";
    if (wouldMerge) piece.text += " ";
  });
}

function linkEnd(link: Link, { links, labels }: WriteOptions): string {
  return links === "reference" ? `][${labels.forLink(link)}]` : `](${writeDestination(link)})`;
}

/** The address and title, as they are written in an inline link or a definition. */
export function writeDestination({ url, title }: Link): string {
  if (!title && /^[\w:/.#?=~+-]*$/.test(url)) return url;
  const encoded = url.replace(/[\s<>`|\p{Cc}]|%(?=%)/gu, encodeURIComponent).replace(/\\/g, "\\\\");
  const isBalanced = !/[()]/.test(encoded.replace(/\([^()]*\)/g, ""));
  const address = (isBalanced ? encoded : encoded.replace(/[()]/g, "\\$&")).replace(
    entityStart,
    "\\&",
  );
  if (!title) return address;
  const quoted = escapeInAttribute(title.replace(/["\\`]/g, "\\$&")).replace(/\r\n?|\n/g, "&#10;");
  return `${address || "<>"} "${quoted}"`;
}

function description(alt: string): string {
  return escapeInAttribute(alt.replace(/[\\[\]`*$]|<(?!%)|\b_|_\b|~(?=[^~]*~)|=(?==)/g, "\\$&"));
}

/** Escapes what is read even inside a link's title or an image's description. */
function escapeInAttribute(text: string): string {
  return text
    .replace(entityStart, "\\&")
    .replace(/([<%])(%+)/g, (_, first: string, rest: string) => first + "\\%".repeat(rest.length));
}

export function longestRun(text: string, pattern: RegExp): number {
  return (text.match(pattern) ?? []).reduce((longest, run) => Math.max(longest, run.length), 0);
}

function codeSpan({ text: code, marks }: Run, lineKind: LineKind): string {
  // No number of backslashes gives a backslash and then a pipe in a table's code span.
  const breaksCell = lineKind === "cell" && code.includes("\\|");
  // A link that opens a line would be read as a definition.
  const endsLabel = marks.some(isLink) && code.includes("]:");
  if (breaksCell || endsLabel) {
    return `<code>${code.replace(/[!-/:-@[-`{-~]/g, (character) => `&#${character.charCodeAt(0)};`)}</code>`;
  }
  const fence = "`".repeat(longestRun(code, /`+/g) + 1);
  const needsPadding =
    /^`|`$/.test(code) || (code.startsWith(" ") && code.endsWith(" ") && !!code.trim());
  return needsPadding ? `${fence} ${code} ${fence}` : fence + code + fence;
}

/** TeX that cannot end its own formula, and holds no tag for Templater or a browser to run. */
export function safeTex(tex: string): string {
  return tex
    .replace(/\\[^]|\$/g, (token) => (token === "$" ? "\\$" : token))
    .replace(/<(?=%|[a-z/][^<>]*>)/gi, "< ")
    .trim()
    .replace(/(^|[^\\])((?:\\\\)*)\\$/, "$1$2");
}

function inlineTex(tex: string, lineKind: LineKind): string {
  const uncommented = tex.replace(/\\[^]|%.*\n?/g, (token) => (/^%.*\n/.test(token) ? " " : token));
  const line = uncommented.replace(/\s+/g, " ");
  return safeTex(lineKind === "cell" ? barsAsCommands(line) : line);
}
