import type { Language } from "../language";
import { object } from "../paragraph";
import { textAfter, textBefore } from "./sides";

export const noBreakSpace = "\u00a0";

/** The marks that a language parts from their words with a no-break space. */
export function spacedMarks({ tags, code }: Language): string {
  if (code !== "fr") return "";
  return tags.includes("fr-CA") ? "«»:" : "«»‹›:;!?";
}

const endsWord = new RegExp(String.raw`[\p{L}\p{M}\p{N}\p{Pe}\p{Pf}"'.…%°€$${object}]$`, "u");

/**
 * Whether the mark at `at` takes a no-break space. `word` is where the text on that side ends or
 * starts, past any spaces. Times, addresses, emoticons and Markdown's own uses of these marks do not.
 */
export function takesSpace(text: string, at: number, word: number): boolean {
  const mark = text.charAt(at);
  if ("«‹".includes(mark)) return /^[^\s»›]/.test(text.charAt(word));
  if (!"»›:;!?".includes(mark)) return false;
  const before = textBefore(text, word);
  const after = textAfter(text, at + 1);
  if ("»›".includes(mark)) return /[^\s«‹]$/.test(before) && (mark === "»" || text.includes("‹"));
  const ends = "!?".includes(mark) ? /^[!?.…]*(?:[\s"'»”’),]|$)/ : /^(?:\s|$)/;
  return endsWord.test(before) && ends.test(after);
}
