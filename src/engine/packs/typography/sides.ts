// What is on each side of a quotation mark, which is most of what tells an opener from a closer.
import { ignored, object } from "../paragraph";

/**
 * `start` is a line's or a cell's, or an opening bracket. `stop` is punctuation that follows a word,
 * and `joint` is what a quotation can as well start as end with: a dash, a colon, or CJK text.
 */
export type SideBefore = "start" | "space" | "word" | "digit" | "stop" | "joint";

/** `word` is anything that a quotation can start with, and `end` is the line's. */
export type SideAfter = "word" | "space" | "stop" | "end";

/** How far emphasis is looked for, and how much of each side is read. */
const reach = 200;

const unspaced = String.raw`\p{sc=Han}\p{sc=Hira}\p{sc=Kana}\p{sc=Thai}ー：，；、。！？`;
const sidesBefore: [SideBefore, RegExp][] = [
  ["start", /(?:^|\n)[ \t]*$|[\p{Ps}<|¿¡]$/u],
  ["space", /\s$/],
  ["digit", /[\d¼½¾]$/],
  ["joint", new RegExp(String.raw`[\p{Pd}/:=+&→${unspaced}]$`, "u")],
  ["stop", /[.,;!?…]$/],
];
const sidesAfter: [SideAfter, RegExp][] = [
  ["end", /^[ \t]*(?:\n|$)/],
  ["space", /^\s/],
  [
    "word",
    new RegExp(
      String.raw`^(?:[\p{L}\p{N}\p{Ps}\p{S}${object}¿¡#@]|(?:\.+|…|\p{Pd}+)[\p{L}\d])`,
      "u",
    ),
  ],
];

const unspacedCharacter = new RegExp(`[${unspaced}]`, "u");

/** Whether a character is of a script that has no spaces between words. */
export function isUnspaced(char: string): boolean {
  return unspacedCharacter.test(char);
}

const invisible = new RegExp(ignored, "g");

/** The text before an offset, without the emphasis marks and the hidden syntax at its end. */
export function textBefore(text: string, at: number): string {
  const before = text.slice(Math.max(0, at - reach), at).replace(invisible, "");
  let end = before.length;
  while (end > 0 && "*_~".includes(before.charAt(end - 1))) end--;
  if (before.startsWith("==", end - 2)) end -= 2;
  const [rest, emphasis] = [before.slice(0, end), before.slice(end)];
  if (!emphasis) return rest;
  // Marks that open emphasis part the quote from what is before them, as a space does.
  const runs = rest.match(/[*_~]+|==/g) ?? [];
  const opens = runs.filter((run) => run.includes(emphasis.slice(-1))).length % 2 === 0;
  return opens && /[^\s\p{Ps}\p{Pi}"']$/u.test(rest) ? `${rest} ` : rest;
}

/** The text after an offset, without the emphasis marks and the hidden syntax at its start. */
export function textAfter(text: string, at: number): string {
  const after = text.slice(at, at + reach).replace(invisible, "");
  return after.replace(/^(?:[*_~]|==)+/, "");
}

export function sideBefore(before: string): SideBefore {
  const end = /\S/.test(before.slice(-8)) ? before.slice(-9) : before;
  return sidesBefore.find(([, pattern]) => pattern.test(end))?.[0] ?? "word";
}

/** Further quotation marks are looked past, as they face the same way. */
export function sideAfter(after: string): SideAfter {
  const rest = after.replace(/^["'“”„«»‘’‚‹›*_]+/, "");
  return sidesAfter.find(([, pattern]) => pattern.test(rest))?.[0] ?? "stop";
}
