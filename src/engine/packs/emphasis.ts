import type { Match } from "../match";
import type { PackContext } from "./context";

/** How far back the start of a paragraph is looked for. */
const reach = 2_000;

/** The last blank line, or the start of the last list item, heading or table row. */
const upToParagraph = /^[^]*\n(?:[\s>]*\n|(?=[ \t>]*(?:[-+*#|]|\d+[.)]))|[ \t>]*#.*\n)/;

/** Asterisks and underscores that are no emphasis: escaped, in code or math, bullets, or inside a word. */
const plainMarks = /\\.|`[^`]*`|\$[^$]*\$|(^|\s)\*(?=\s)|[\p{L}\p{N}]_+(?=[\p{L}\p{N}])/gu;

const blockTag =
  /(?:^|\n)[ \t>]*<\/?(?:div|p|t(?:able|head|body|[rdh])|[uod]l|li|h\d|details|summary|center|figure|blockquote|section|aside)\b/i;

/** Whether an HTML element is open at the end of `text`. Obsidian shows no Markdown inside one. */
function insideHtml(text: string): boolean {
  const tags = [...text.matchAll(/<(\/?)([a-z][a-z\d]*)(?:\s[^<>]*)?>/gi)];
  const count = (slash: string): number =>
    tags.filter((tag) => tag[1] === slash && !/^(?:br|hr|img|input)$/i.test(tag[2] ?? "")).length;
  return blockTag.test(text) || count("") > count("/");
}

/** The text before a match, from the start of its paragraph. */
export function paragraphBefore({ note }: PackContext, { from }: Match): string {
  const start = Math.max(note.frontmatter.to, from - reach);
  return note.text.slice(Math.min(start, from), from).replace(upToParagraph, "");
}

/** Whether Markdown written around a match would be shown as it is, or would nest in a link's text. */
export function insideBracketsOrHtml(before: string): boolean {
  return /\[[^\]]*$|\\$/.test(before) || (before.includes("<") && insideHtml(before));
}

/** Asterisks with a letter outside them and a sign inside neither open nor close. */
function failsToFlank(outside = "", inside = ""): boolean {
  return /[\p{L}\p{N}]/u.test(outside) && /[\p{P}\p{S}]/u.test(inside);
}

/** Whether a text has such asterisks, which could pair with ours. They open and close by turns. */
function hasFailedMark(text: string): boolean {
  return [...text.matchAll(/\*+/g)].some(({ 0: run, index }, number) => {
    const [left, right] = [text.charAt(index - 1), text.charAt(index + run.length)];
    return number % 2 === 0 ? failsToFlank(left, right) : failsToFlank(right, left);
  });
}

/** Whether asterisks around a match would be shown as emphasis, and would break none that is there. */
export function canEmphasise(context: PackContext, match: Match): boolean {
  const [found] = match.groups;
  const before = paragraphBefore(context, match);
  const after = context.after(match, 2);
  const marks = before.replace(plainMarks, " ");
  const isOpen = (mark: string): boolean => marks.split(mark).length % 2 === 0;
  if (["**", "*", "__", "_"].some(isOpen) || insideBracketsOrHtml(before)) return false;
  if (hasFailedMark(marks)) return false;
  if (/[*_]$/.test(before) || /^[*_]/.test(after) || /[*\n]/.test(found)) return false;
  const inner = [...found];
  const [previous, next] = [[...before.slice(-2)].at(-1), [...after][0]];
  return !failsToFlank(previous, inner[0]) && !failsToFlank(next, inner.at(-1));
}
