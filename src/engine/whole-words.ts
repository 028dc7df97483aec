import { isWordAt, isWordBefore } from "./words";

/** How far to each side of a mark its joiner looks. */
const reach = 40;

/** Articles and particles that French, Italian and Catalan shorten before a vowel. */
const elided =
  /(?:^|\P{L})(?:[cdjlmnstv]|\p{L}*qu|(?:a|da|de|ne|su|co|que|be)ll|un|quest|anch|sant|tutt|senz|nessun|qualcun|com|dov|cos)$/iu;
const vowel = /^[aeiouyhæœ]/i;

/** After these, `'s` is `is`, `has` or `us`. */
const pronoun = /(?:^|\P{L})(?:it|s?he|that|t?here|wh(?:at|o|ere|en|y)|how|let)$/iu;

const digitsMeet = (before: string, after: string): boolean =>
  /\d$/.test(before) && /^\d/.test(after);

/** Whether a mark between two words makes them one. `side` is where the word in question lies. */
type Joiner = (before: string, after: string, side: "before" | "after") => boolean;

const apostrophe: Joiner = (before, after, side) =>
  side === "before"
    ? !/^s(?![\p{L}\d])/iu.test(after) || pronoun.test(before)
    : !(elided.test(before) && vowel.test(after.normalize("NFD")));

const joiners: Record<string, Joiner> = {
  ".": () => true,
  "@": () => true,
  "'": apostrophe,
  "’": apostrophe,
  ":": digitsMeet,
  ",": digitsMeet,
  "/": (before, after) => /\d$/.test(before) || /^\d/.test(after),
  // A date. `10-12` is two numbers.
  "-": (before, after) =>
    digitsMeet(before, after) && (/\d-\d+$/.test(before) || /^\d+-\d/.test(after)),
};

function joinsAt(text: string, mark: number, side: "before" | "after"): boolean {
  const joiner = joiners[text.charAt(mark)];
  if (!joiner || !isWordBefore(text, mark) || !isWordAt(text, mark + 1)) return false;
  const before = text.slice(Math.max(0, mark - reach), mark);
  const after = text.slice(mark + 1, mark + 1 + reach);
  // Underscores beside the mark are emphasis, as in `_Done._`.
  return !before.endsWith("_") && !after.startsWith("_") && joiner(before, after, side);
}

/** Whether a word is the rest of an `@mention` or of a name such as `.gitignore`. */
function followsSigil(text: string, from: number): boolean {
  const mark = text.charAt(from - 1);
  const startsRun = mark === "." && /^$|[\s(/]/.test(text.charAt(from - 2));
  return (mark === "@" || startsRun) && isWordAt(text, from);
}

/** Whether only emphasis parts a word from more letters, as in `**P**erformance`. */
function crossesEmphasis(text: string, from: number, to: number): boolean {
  if (text[from - 1] !== "*" && text[to] !== "*") return false;
  return (
    /\p{Cased}\*{1,3}\p{Cased}$/u.test(text.slice(Math.max(0, from - 4), from + 1)) ||
    /^\p{Cased}\*{1,3}\p{Cased}/u.test(text.slice(to - 1, to + 4))
  );
}

/**
 * Whether a match that has word boundaries at its ends is still a piece of something larger: an
 * address, a file name, a mention, a date, a dotted abbreviation or a contraction.
 */
export function isPieceOfLarger(text: string, from: number, to: number): boolean {
  return (
    joinsAt(text, to, "before") ||
    joinsAt(text, from - 1, "after") ||
    followsSigil(text, from) ||
    crossesEmphasis(text, from, to)
  );
}

/** Whether the next key decides if the word before `mark` is whole, as after `wierd.` or `1,`. */
export function mayJoin(lastOfWord: string, mark: string): boolean {
  return mark === "," ? /\d/.test(lastOfWord) : /^[.:'’]$/.test(mark);
}
