import { continuation, forCell, lineMarks } from "./line";
import type { InsertionPoint } from "./survey";

/** Markdown to be put into a note. */
export interface Passage {
  markdown: string;
  /** The first block is not a paragraph, so it needs a line of its own. */
  startsWithBlock: boolean;
  endsWithBlock: boolean;
}

/** The text around the place where a passage goes. */
export interface Surrounding {
  above: string;
  before: string;
  after: string;
  below: string;
}

/** What to write, in place of the last `replacesBefore` characters before the caret. */
export interface Placed {
  text: string;
  replacesBefore: number;
}

const itemMarker = /^([-+*]|(\d{1,9})([.)]))[ \t]+/;

function indent(text: string, margin: string): string {
  if (!margin) return text;
  return text.replace(
    /\n(?=(\n?))/g,
    (_, blank: string) => `\n${blank ? margin.trimEnd() : margin}`,
  );
}

function isItem(line: string): boolean {
  return itemMarker.test(line.replace(/^[ \t>]*/, ""));
}

function hasWords(line: string): boolean {
  return lineMarks(line).length < line.trimEnd().length;
}

export function placeText(text: string, point: InsertionPoint): Placed {
  const lines = text.replace(/\r\n?/g, "\n");
  return { text: point.inTable ? forCell(lines) : indent(lines, point.margin), replacesBefore: 0 };
}

/** Fits a passage into the list, quote, callout or table that it is pasted in. */
export function placePassage(passage: Passage, point: InsertionPoint, around: Surrounding): Placed {
  if (point.inTable) return placeText(passage.markdown, point);
  const { above, before, after, below } = around;
  const marks = lineMarks(before);
  const item = /(?:[-+*]|\d{1,9}[.)])[ \t]+$/.exec(marks);
  if (item && passage.startsWithBlock && itemMarker.test(passage.markdown)) {
    return continueList(passage.markdown, marks.slice(0, item.index), item[0], around);
  }

  let text = passage.markdown;
  if (passage.startsWithBlock) {
    const words = before.slice(marks.length);
    if (/^#{1,6} $/.test(words) && text.startsWith("#")) text = text.replace(/^#+ /, "");
    else if (words.trim()) text = `\n\n${text}`;
    else if (!item && hasWords(above) && !text.startsWith("#") && !(isItem(above) && isItem(text)))
      text = `\n${text}`;
  }
  if (passage.endsWithBlock) {
    // A list, a quote or a table would swallow the text that follows it.
    if (after.trim()) text += "\n\n";
    else if (hasWords(below) && !(item && isItem(below))) text += "\n";
  }
  // After `!`, a link would become an image.
  const embeds = text.startsWith("[") && /(?:^|[^\\])!$/.test(before.slice(-2));
  return {
    text: (embeds ? "\\!" : "") + indent(text, continuation(before)),
    replacesBefore: embeds ? 1 : 0,
  };
}

/** The pasted items become siblings of the item that holds the caret, and take its kind of marker. */
function continueList(
  list: string,
  outer: string,
  marker: string,
  { before, after }: Surrounding,
): Placed {
  const [, own = "", start, delimiter = ""] = itemMarker.exec(marker) ?? [];
  const words = before.slice(outer.length + marker.length);
  const empty = /^(?:\[ \] )?$/.test(words);
  let number = Number(start) + (empty ? 0 : 1);
  let inList = true;
  let widened = 0;
  const lines = list.split("\n").map((line) => {
    const found = inList ? itemMarker.exec(line) : null;
    if (!found) {
      inList &&= !/^\S/.test(line);
      return inList && line ? " ".repeat(widened) + line : line;
    }
    const rest = line.slice(found[0].length);
    const next = `${start ? `${number++}${delimiter}` : own} `;
    widened = Math.max(0, next.length - found[0].length);
    return next + (words.startsWith("[ ] ") && !/^\[.\] /.test(rest) ? "[ ] " : "") + rest;
  });
  const text = (empty ? "" : "\n") + lines.join("\n") + (after.trim() && !inList ? "\n\n" : "");
  return {
    text: indent(text, continuation(outer)),
    replacesBefore: empty ? marker.length + words.length : 0,
  };
}
