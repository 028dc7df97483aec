import { continuation, forCell } from "../markdown/line";
import type { Note } from "../markdown/note";
import { movesCaret, type Placeholder } from "../rules/placeholders";
import type { TemplatePart } from "../rules/template";
import type { Match } from "./match";

/** A run of a rule's output. With a `stop` it is that tab stop's default text; `<<cursor>>` is last. */
export interface OutputPart {
  text: string;
  stop?: number;
}

export const lastStop = 100;

/** Fills a template, or gives `null` if it needs a value that is missing. With `reselects`, the selection stays selected unless the template places the caret. */
export function render(
  template: readonly TemplatePart[],
  match: Match,
  valuesOf: (placeholder: Placeholder, match: Match) => string[],
  reselects: boolean,
): OutputPart[] | null {
  const placeholders = template.filter((part) => typeof part === "object" && "name" in part);
  const selected =
    reselects &&
    !placeholders.some(({ name }) => movesCaret(name)) &&
    placeholders.find(({ name }) => name === "selection");
  let run: OutputPart = { text: "" };
  const pieces = [run];
  for (const part of template) {
    if (typeof part === "string") {
      run.text += part;
    } else if ("group" in part) {
      const { group } = part;
      run.text += (typeof group === "number" ? match.groups[group] : match.named?.[group]) ?? "";
    } else if (movesCaret(part.name)) {
      run = { text: "" };
      pieces.push({ text: defaultOf(part, template), stop: Number(part.name) || lastStop }, run);
    } else if (part === selected) {
      run = { text: "" };
      pieces.push({ text: match.groups[0], stop: lastStop }, run);
    } else {
      const values = valuesOf(part, match);
      if (values.length === 0) return null;
      run.text += values.join(", ");
    }
  }
  return pieces;
}

/** A tab stop with no default text mirrors one of its number that has. */
function defaultOf({ name, argument }: Placeholder, template: readonly TemplatePart[]): string {
  const twins = template.map(
    (part) => typeof part === "object" && "name" in part && part.name === name && part.argument,
  );
  return argument ?? (twins.find(Boolean) || "");
}

function rewrite(pieces: readonly OutputPart[], change: (text: string) => string): OutputPart[] {
  return pieces.map((piece) => ({ ...piece, text: change(piece.text) }));
}

/**
 * Gives the output the case of `found`: all capitals, a capital first, or as it was written. A URL
 * keeps its own case, and so does the start of a name such as `iPhone`.
 */
export function keepCase(pieces: OutputPart[], found: string): OutputPart[] {
  const letters = found.match(/\p{Cased}/gu) ?? [];
  const isUpper = (letter: string): boolean => letter !== letter.toLowerCase();
  const written = pieces.map(({ text }) => text).join("");
  if (!isUpper(letters[0] ?? "") || written.includes("://")) return pieces;
  const turkish = /[İı]/.test(found + written);
  const upper = (text: string): string =>
    (turkish ? text.replaceAll("i", "İ") : text).toUpperCase();
  if (letters.length > 1 && letters.every(isUpper)) return rewrite(pieces, upper);
  let first = !/^\P{L}*\p{Ll}\p{Lu}/u.test(written);
  return rewrite(pieces, (text) =>
    text.replace(/[\p{L}\p{N}]/u, (letter) => {
      const result = first ? upper(letter) : letter;
      first = false;
      return result;
    }),
  );
}

const breaksAndPipes = /[\r\n|]/;
const mayBreakOut = ({ text }: OutputPart): boolean => breaksAndPipes.test(text);

/**
 * Keeps output inside its table cell, list item, quote or callout. A match that itself spans cells
 * or lines is about that structure, and its output is left as the rule wrote it. A snippet stays
 * in its quote even if it has matched the quote's marks.
 */
export function fit(
  written: OutputPart[],
  { from, groups }: Match,
  note: Note,
  snippet: boolean,
): OutputPart[] {
  if (!written.some(mayBreakOut)) return written;
  const [found] = groups;
  const pieces = rewrite(written, (text) => text.replace(/\r\n?/g, "\n"));
  if (note.parseMode === "plain" || found.includes("\n")) return pieces;
  if (note.regions(from, from).some(({ kind }) => kind === "table")) {
    return forCell(found) === found ? rewrite(pieces, forCell) : pieces;
  }
  const start = note.text.lineStart(from);
  const head = note.text.slice(start, Math.min(from, start + 1_000));
  const quote = snippet ? (/^[ \t>]*/.exec(head + found)?.[0] ?? "") : "";
  const margin = quote.length > head.length ? quote : continuation(head);
  return rewrite(pieces, (text) => text.replace(/\n/g, `\n${margin}`));
}
