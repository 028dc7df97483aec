import { lineMarks } from "../../../markdown/line";
import { wordSet } from "../word-set";

/** The text on each side of some hyphens or dots, on their line. */
export interface LineSides {
  before: string;
  after: string;
}

/** Languages whose dash between spaces is the long one. */
const spacedEmDash = wordSet("ru uk be kk ky es zh ja");

/** Languages that have only the short dash, which also joins two words, as in `Bonn–Berlin`. */
const onlyEnDash = wordSet("de gsw nl sv fi da no nb nn is cs sk sl hr hu et pl");

const cjk = /[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}，。！？」』]/u;

/** Chinese and Japanese double their dashes and dots. */
function isAmongCjk({ before, after }: LineSides): boolean {
  return cjk.test(before.replace(/["”]$/, "").slice(-1) + after.charAt(0));
}

function isRange({ before, after }: LineSides): boolean {
  if (/\d(?:st|nd|rd|th|[?[])?$/.test(before) && /^\d/.test(after)) return true;
  // `I--I` is a stammer.
  const numerals = [/\b[IVXivxl]+$/.exec(before.slice(-9)), /^[IVXivxl]+\b/.exec(after)];
  return numerals.every(Boolean) && /[vx]|ii/i.test(numerals.join());
}

/** Hyphens that end a bracket or a sentence after a space, or fill a bracket, are named and not used: `(---)`. */
function isNamed({ before, after }: LineSides): boolean {
  return /[\s(]$/.test(before) && /^(?:\)|\.(?!\.))/.test(after);
}

/** The dash that two or three hyphens stand for, or `null` where they are something else. */
export function dashFor(hyphens: string, around: LineSides, language: string): string | null {
  const { before, after } = around;
  // A divider, a table, an arrow or a comment.
  if (hyphens.length > 3 || /\| {0,80}$|[<+=]$|<!$/.test(before) || /^(?:\s*\||[>:+=])/.test(after))
    return null;
  if (/^[\s>]*$/.test(before)) {
    // Speech in a dialogue, or the source of a quotation.
    if (!/^(?: +[^\s-]|[\p{L}"'“‘«¿¡*_[])/u.test(after)) return null;
    if (hyphens === "--" && /^[a-z]/.test(after)) return null;
    return hyphens === "--" && onlyEnDash(language) ? "–" : "—";
  }
  if (/(?:^|[\s|]):$/.test(before)) return null;
  if (isNamed(around)) return null;
  if (hyphens === "---") return "—";
  if (isRange(around)) return "–";
  if (isAmongCjk(around)) return "——";
  if (/\s$/.test(before) && /^(?:[\s,;]|$)/.test(after)) return spacedEmDash(language) ? "—" : "–";
  // A line of dialogue sets off its narration with more dashes: `—Hola —dijo—.`
  if (/^[\s>]*(?:—|--+)[\p{Lu}¿¡]/u.test(before)) return "—";
  const isOption =
    (/[\s([/]$/.test(before) && /^[a-z\d]/.test(after)) ||
    (/(?:^|\s)["'“‘„«]$/.test(before) && /^[a-z](?:-?\w)*["'”’“»=]/.test(after));
  const isDecrement = /(?:^|[\s(])[b-z]$/.test(before) && /^[;)]/.test(after);
  // The second half of `--this--`, or part of a name such as `user/repo--theme`.
  const isInName = /(?:(?:^|\s)--[a-z][\w-]*|\w\/[\w.-]+)$/.test(before.slice(-60));
  if (isOption || isDecrement || isInName) return null;
  return onlyEnDash(language) ? "–" : "—";
}

/** The ellipsis that three or more dots stand for, or `null` where they are something else. */
export function ellipsisFor(dots: string, around: LineSides): string | null {
  const { before, after } = around;
  // A path, a range, or arguments in code.
  if (/[/\\]$/.test(before) || /^[/\\\d]/.test(after)) return null;
  if (/(?:[([{] ?|, )$/.test(before) && /^[a-z_]\w*(?: ?[)\]}]|:)/i.test(after)) return null;
  if (dots.length === 3) return "…";
  if (dots.length === 6 && isAmongCjk(around)) return "……";
  // A full stop, and then an omission. In a list, four dots only trail off.
  if (/[^\s>]/.test(lineMarks(before))) return null;
  const endsSentence = /[\p{L}\d)*]$/u.test(before) && /^(?:[\s"'”’»,;*]|$)/.test(after);
  return dots.length === 4 && endsSentence ? ".…" : null;
}
