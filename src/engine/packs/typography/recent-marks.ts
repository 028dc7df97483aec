// The quotation marks that rules have written on the line that is being typed. Each was a guess,
// made before the rest of the line was there.
import type { Replacement } from "../../later-keys";
import type { PackContext } from "../context";
import { ignored, object, type Paragraph } from "../paragraph";
import { recentReplacements } from "../scanning";
import { noBreakSpace } from "./french-spaces";
import type { QuoteMarks } from "./marks";

/**
 * Each recent mark that was typed as a straight quote, and each no-break space that was added beside
 * one. Edits that touch are kept as one replacement, as `--"` is, so these are picked out of them.
 */
export function recentMarks(context: PackContext, { outer, inner }: QuoteMarks): Replacement[] {
  const marks = `"'“”„«»‘’‚‹›「」『』${outer.join("")}${inner.join("")}`;
  return recentReplacements(context).flatMap(({ from, to, typed, rules }) => {
    const output = context.note.text.slice(from, to).split("");
    const keys = typed.split("").filter((char) => marks.includes(char));
    if (output.filter((char) => marks.includes(char)).length !== keys.length) return [];
    return output.flatMap((char, index) => {
      const mark = { from: from + index, to: from + index + 1, rules };
      if (char === noBreakSpace) return /\s/.test(typed) ? [] : { ...mark, typed: "" };
      const key = marks.includes(char) && keys.shift();
      return key === '"' || key === "'" ? { ...mark, typed: key } : [];
    });
  });
}

/** A paragraph's text with the marks as they were typed. Reading that gives what a bulk run would. */
export function asTyped({ from, text }: Paragraph, marks: readonly Replacement[]): string {
  let typedText = text;
  for (const mark of marks) {
    const at = mark.from - from;
    if (["", object, ignored].includes(text.charAt(at))) continue;
    typedText = typedText.slice(0, at) + (mark.typed || ignored) + typedText.slice(at + 1);
  }
  return typedText;
}
