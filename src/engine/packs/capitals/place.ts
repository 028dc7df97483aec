// What a word's place in the note says about its capital: list items, cells, and the text above.
import { lineMarks } from "../../../markdown/line";
import type { PackContext } from "../context";
import { object, type Paragraph } from "../paragraph";
import { wordSet } from "../word-set";
import { followsSentence, isFirstWord, type WordInText } from "./sentences";

/** How much of a paragraph is read on each side of a word. */
export const reach = 300;

export interface WordInProse extends WordInText {
  paragraph: Paragraph;
}

/** What holds a word: a list item, a table cell, the body of a callout, or a plain paragraph. */
interface Place {
  kind: "item" | "cell" | "callout" | "paragraph";
  /** Its text before the word, unless that is out of reach. */
  lead?: string;
}

const calloutTitle = new RegExp(String.raw`^\s*${object}{4,}[-+]?[^\n]*\n`);

function placeOf({ note }: PackContext, at: number, { before, paragraph }: WordInProse): Place {
  const { block, from } = paragraph;
  const lead = from === block.proseFrom && at - from <= reach ? before : undefined;
  if (block.regions.some(({ kind, from, to }) => kind === "table" && from <= at && at <= to)) {
    const edge = before.lastIndexOf("|");
    return { kind: "cell", lead: edge < 0 ? lead : before.slice(edge + 1) };
  }
  const start = note.text.slice(block.from, Math.min(block.to, block.proseFrom + 4));
  if (/[^\s>]/.test(lineMarks(start))) {
    return { kind: "item", lead: /\[.\] $/.test(start) ? lead?.slice(4) : lead };
  }
  if (/> ?\[!/.test(start)) return { kind: "callout", lead: lead?.replace(calloutTitle, "") };
  return { kind: "paragraph", lead };
}

/** Words that carry a sentence on past a blank line. */
const carriesOn = wordSet("and or nor where which whereas into und oder wobei sowie");

/**
 * Whether a paragraph that starts with `word` goes on with the sentence that ends `above`, which is
 * the text before it. A sentence runs on through a formula or code.
 */
function continuesAbove(above: string, word: string): boolean {
  const lines = above.split("\n").map((line) => line.replace(/^[\s>]+|[\s*_]+$/g, ""));
  const last = lines.filter((line) => !/^(?:<!--.*|%%.*)?$/.test(line)).at(-1) ?? "";
  if (/^#|^[-=]{3,}$|^$/.test(last) || /[.!?]["”')]*$/.test(last)) return false;
  if (/(?:\$\$|```|~~~)$/.test(last)) return !/[.]\s*\$\$\s*$/.test(above.slice(-20));
  return /[,;:：]$/.test(last) || carriesOn(word);
}

/** Text that starts with a small letter, and has no sentence's end. */
const fragment = /^[\s*_]*\p{Ll}[^.!?…]*$/u;

/** Whether the paragraph that starts `below` is a fragment beside another, as in a list of words. */
function isInPlainList(above: string, below: string): boolean {
  const filled = (text: string): string[] => text.split("\n").filter((line) => line.trim() !== "");
  const [, next = ""] = filled(below);
  const paragraph = below.split(/\n\s*\n/, 1)[0] ?? "";
  return (
    fragment.test(paragraph) &&
    [filled(above).at(-1) ?? "", next].some((line) => fragment.test(line))
  );
}

/** Whether the word at an offset starts a sentence. Items and cells are often none, and so are a choice. */
export function startsSentence(context: PackContext, at: number, prose: WordInProse): boolean {
  const { note, language, options } = context;
  const { kind, lead } = placeOf(context, at, prose);
  const isLeftOut = (kind === "item" || kind === "cell") && options.lists !== true;
  if (lead === undefined || !isFirstWord({ ...prose, before: lead }, language.code)) {
    // An item that starts with a small letter is written without capitals.
    const isSmall = new RegExp(String.raw`^[^\p{L}${object}]*\p{Ll}`, "u").test(lead ?? "");
    return !(isLeftOut && isSmall) && followsSentence(prose, language.code);
  }
  if (kind !== "paragraph") return !isLeftOut;
  const { from, proseFrom } = prose.paragraph.block;
  if (note.text.slice(proseFrom, proseFrom + 1) === "<") return false;
  const above = note.text.slice(Math.max(note.frontmatter.to, from - reach), from);
  const below = note.text.slice(from, at + 2 * reach);
  return !continuesAbove(above, prose.word) && !isInPlainList(above, below);
}
