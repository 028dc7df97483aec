// A paragraph as its reader sees it, for logic that judges prose by what is around it.
import type { SourceBlock } from "../../markdown/blocks";
import type { Region } from "../../markdown/region";
import type { Range } from "../../text/ranges";
import type { PackContext } from "./context";

/** Each character of code, math or a link, which a sentence uses as it does a word. */
export const object = "\ufffc";

/** Each character of syntax that the reader does not see, such as an HTML tag. */
export const ignored = "\u2060";

/** While typing, a longer paragraph is read only this far each way from a match. */
const typingReach = 2_000;

export interface Paragraph {
  /** Where `text` starts in the note. */
  from: number;
  /** The prose, with what the rule skips masked. Masking keeps every offset. */
  text: string;
  block: SourceBlock;
}

const lineBreakingTag = /^<\/?(?:br|p|div|li|t[dh]|h\d|blockquote|summary|d[dt])\b/i;

/** What a region reads as, in as many characters. */
function masked({ kind }: Region, source: string): string {
  const padded = (text: string): string => text.padEnd(source.length, ignored);
  if (kind === "comment") {
    if (lineBreakingTag.test(source)) return padded("\n");
    if (/^&\w*sp;/.test(source)) return padded(" ");
    if (/^(?:<[^%]|%%)/.test(source)) return padded("");
  }
  if (/^\][([]/.test(source)) return padded("]");
  if (source.startsWith("[^")) return padded("");
  // An address is taken to run up to a space, but punctuation at its end is the sentence's.
  const punctuation = kind === "link" ? /[.,;!?]*$/.exec(source.slice(-3))?.[0] : "";
  return (punctuation ?? "").padStart(source.length, object);
}

function read({ note, rule, target }: PackContext, block: SourceBlock, range: Range): string {
  const source = note.text.slice(range.from, range.to);
  const hidden: Region[] = note
    .regions(range.from, range.to)
    .filter(({ kind }) => kind !== "table" && kind !== "heading" && rule.skips.includes(kind));
  // A closer that auto-pairing put ahead of the caret has not been typed yet.
  const ahead = target.kind === "fresh" ? target.ahead : [];
  const masks = [
    ...hidden.map((region) => ({ ...region, mask: (text: string) => masked(region, text) })),
    ...ahead.map((closers) => ({
      ...closers,
      mask: (text: string) => ignored.repeat(text.length),
    })),
  ].sort((a, b) => a.from - b.from);

  let text = "";
  for (const { from, to, mask } of masks) {
    const start = Math.max(from - range.from, text.length);
    const end = Math.min(to - range.from, source.length);
    if (start < end) text += source.slice(text.length, start) + mask(source.slice(start, end));
  }
  text = (text + source.slice(text.length)).replace(/\\[!-/:-@[-`{-~]/g, object.repeat(2));
  if (!block.after.containers.includes("quote")) return text;
  return text.replace(/^[ \t>]+/gm, (marks) => " ".repeat(marks.length));
}

/**
 * Gives what `interpret` makes of the paragraph at an offset. The last one is kept, so matches that
 * come in text order cost one reading of each paragraph.
 */
export function paragraphReader<T>(
  context: PackContext,
  interpret: (paragraph: Paragraph) => T,
): (offset: number) => T {
  let last: (Range & { value: T }) | undefined;
  return (offset) => {
    if (last && last.from <= offset && offset <= last.to) return last.value;
    const block = context.note.blockAt(offset);
    const reach = context.target.kind === "stretch" ? Infinity : typingReach;
    // A rule that is set to run in code or properties reads them by the line.
    const start = offset < block.proseFrom ? block.from : block.proseFrom;
    const from = Math.max(start, offset - reach);
    const to = Math.min(block.to, offset + reach);
    const value = interpret({ from, text: read(context, block, { from, to }), block });
    const [cutBefore, cutAfter] = [from > start, to < block.to];
    last = { from: cutBefore ? offset : from, to: cutAfter ? offset + reach / 2 : to, value };
    return value;
  };
}
