import { type Exception, longestException } from "../rules/exceptions";
import type { Rule } from "../rules/rule";
import type { NoteText } from "../text/note-text";
import { type Range, touchedRange } from "../text/ranges";
import { insideWord } from "./words";

/** A range, grown at each end that lies inside a word. */
export function toWordEdges(text: string, { from, to }: Range): Range {
  while (insideWord(text, from)) from -= (text.codePointAt(from - 2) ?? 0) > 0xffff ? 2 : 1;
  while (insideWord(text, to)) to += (text.codePointAt(to) ?? 0) > 0xffff ? 2 : 1;
  return { from, to };
}

/**
 * A replacement, as the exception that would stop it. A match inside a word stands for that word,
 * so that stopping one capital does not stop every word with the same first letter.
 */
export function correctionOf(rule: Rule, note: NoteText, match: Range, output: string): Exception {
  const start = Math.max(0, match.from - longestException);
  // An instant rule fires before the rest of the word is typed, so that must not count.
  const end = match.to + (rule.trigger === "instant" ? 0 : longestException);
  const around = note.slice(start, Math.min(end, note.length));
  const found = { from: match.from - start, to: match.to - start };
  const { from, to } = toWordEdges(around, touchedRange(found));
  const text = around.slice(from, to);
  const replacement = around.slice(from, found.from) + output + around.slice(found.to, to);
  // One character over the limit is enough to show that it is over.
  const tidy = (side: string): string =>
    (text.trim() ? side.trim() : side).slice(0, longestException + 1);
  return { text: tidy(text), replacement: tidy(replacement), rule: rule.id };
}
