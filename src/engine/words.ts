import { behind, hasLookbehind } from "../text/lookbehind";

/** Letters of scripts without spaces (Thai, Lao, Tibetan, Myanmar, Khmer, kana, Han): each may end a word. */
const unspaced = String.raw`[\u0e01-\u0fff\u1000-\u109f\u1780-\u17d3\u3005\u3041-\u30fa\u30fc-\u30ff\u3400-\u9fff\uff66-\uff9f]`;

/** Joiners and the soft hyphen stand inside words. An emoji's variation selector and keycap do not. */
const wordSource = String.raw`(?!${unspaced}|[\ufe00-\ufe0f]|\u20e3|\p{sc=Han})(?:[\p{L}\p{M}\p{Nd}_\u00ad]|\p{Join_C})`;

/** Made at its first use, since Unicode classes are slow to compile and the plugin must load quickly. */
let wordCharacter: RegExp | undefined;

/** Whether the character at `offset` is a letter, digit or mark of a script that has spaces. */
export function isWordAt(text: string, offset: number): boolean {
  wordCharacter ??= new RegExp(wordSource, "uy");
  wordCharacter.lastIndex = offset;
  return wordCharacter.test(text);
}

/** The same, for the character that ends at `offset`. */
export function isWordBefore(text: string, offset: number): boolean {
  const width = (text.codePointAt(offset - 2) ?? 0) > 0xffff ? 2 : 1;
  return offset > 0 && isWordAt(text, offset - width);
}

/** Whether `offset` lies between two letters of one word. */
export function insideWord(text: string, offset: number): boolean {
  return isWordAt(text, offset) && isWordBefore(text, offset) && !atEmphasis(text, offset);
}

/** Whether a match may start at `offset`, for a rule with this `startsAfter`. */
export function mayStartAt(text: string, offset: number, startsAfter = ""): boolean {
  if (startsAfter === "" || offset === 0) return true;
  const previous = text.charAt(offset - 1);
  return /\s/.test(previous) || startsAfter.includes(previous);
}

/** Underscores join the parts of `snake_case`, but around a word they are emphasis. */
const joined = String.raw`[\w\u00c0-\u1fff]`;
const closingMarks = `(?=_{1,3}(?!${joined}))`;
const emphasisEdge = hasLookbehind
  ? `${closingMarks}|${behind("=", `${behind("!", joined)}_{1,3}`)}`
  : closingMarks;
const stickyEmphasisEdge = new RegExp(emphasisEdge, "y");

function atEmphasis(text: string, offset: number): boolean {
  stickyEmphasisEdge.lastIndex = offset;
  return stickyEmphasisEdge.test(text);
}

/** Regex source for `\b`, for `\B`, and for the edge of a whole word, which is anywhere but inside one. */
export interface Boundaries {
  boundary: string;
  notBoundary: string;
  edge: string;
}

/** Right for ASCII text, and much quicker both to compile and to run. */
export const asciiBoundaries: Boundaries = {
  boundary: "\\b",
  notBoundary: "\\B",
  edge: `(?:\\b|(?!\\w)|${emphasisEdge})`,
};

let basicPlane: string | undefined;

/** The word characters as a class that needs no `u` flag, which would change what a pattern means. */
function wordClass(): string {
  if (basicPlane) return basicPlane;
  let ranges = "";
  let inRange = false;
  for (let code = 0; code <= 0xffff; code++) {
    if (isWordAt(String.fromCharCode(code), 0) === inRange) continue;
    ranges += inRange ? `-${String.fromCharCode(code - 1)}` : String.fromCharCode(code);
    inRange = !inRange;
  }
  return (basicPlane = ranges);
}

/** Boundaries for every script. Past the basic plane, alphabets fill U+10000 to U+1EBFF. */
export function unicodeBoundaries(unicodeFlag: boolean): Boundaries {
  const letter = unicodeFlag
    ? String.raw`[${wordClass()}\u{10000}-\u{1ebff}]`
    : String.raw`(?:[${wordClass()}]|[\ud800-\ud83a][\udc00-\udfff])`;
  const edge = `(?:${behind("!", letter)}|(?!${letter}))`;
  const anyLetter = `${letter}|${unspaced}`;
  const boundary = `(?:${edge}(?:(?=${anyLetter})|${behind("=", anyLetter)}))`;
  return { boundary, notBoundary: `(?!${boundary})`, edge: `(?:${edge}|${emphasisEdge})` };
}
