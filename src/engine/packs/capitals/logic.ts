import type { Replacement } from "../../later-keys";
import type { Match } from "../../match";
import type { PackContext, RuleLogic } from "../context";
import { isLikelyName } from "../known-names";
import { ignored, paragraphReader } from "../paragraph";
import { recentReplacements, scan, withOwnOutputs } from "../scanning";
import { warmedUp } from "../warm-up";
import { isPronoun, isWeekday } from "./english";
import { reach, startsSentence, type WordInProse } from "./place";
import { capitalised, isKeptSmallByLaterWords } from "./sentences";
import { isShiftSlip } from "./two-capitals";

/** Gives a match's word in its prose, or `null` while the next key may make it part of an address. */
function wordReader(context: PackContext): (match: Match) => WordInProse | null {
  const paragraphAt = paragraphReader(context, (paragraph) => paragraph);
  return (match) => {
    const rest = /^[^\s,;!?"”)]*/.exec(context.after(match, 80))?.[0] ?? "";
    if (!match.revises && context.caretFollows({ to: match.to + rest.length })) return null;
    const paragraph = paragraphAt(match.from);
    const [from, to] = [match.from - paragraph.from, match.to - paragraph.from];
    const before = paragraph.text.slice(Math.max(0, from - reach), from);
    const after = paragraph.text.slice(to, to + reach).split("\n", 1)[0] ?? "";
    return { word: match.groups[0], before, after: after.replaceAll(ignored, ""), paragraph };
  };
}

/** Whether a word is no part of a name, a path or an address. */
function standsAlone({ before, after }: WordInProse): boolean {
  const joinedBefore = /[\p{L}\p{M}\d@#;\\$%]$|[\p{L}\d][._]$/u.test(before.slice(-3));
  return !joinedBefore && !/^(?:[\d@\\(=]|[._:]+[\p{L}\d])/u.test(after);
}

/** Words that may start a sentence, going by the marks before them. */
const sentenceStarts =
  /(?:^|[\n.!?։|>\]—–-])[^\p{L}\p{M}\d\n.!?։|>\]—–-]{0,40}(\p{Ll}[\p{L}\p{M}]*)/gu;

/** The words on the line being typed of which rules have changed only the first letter. */
function recentCapitals(context: PackContext): Replacement[] {
  return recentReplacements(context).filter(
    ({ from, to, typed }) =>
      /^\p{Ll}/u.test(typed) && context.note.text.slice(from + 1, to) === typed.slice(1),
  );
}

const sentenceCapitals: RuleLogic = (context) => {
  const own = recentCapitals(context);
  const read = wordReader(context);
  return {
    find: (window) => withOwnOutputs(context, window, scan(context, window, sentenceStarts), own),
    replace(match) {
      const prose = read(match);
      if (!prose) return null;
      const typed = own.find(({ from }) => from === match.from)?.typed;
      if (typed) return isKeptSmallByLaterWords(prose) ? typed : null;
      const capital = capitalised(prose, context.language.code);
      return capital && startsSentence(context, match.from, prose) ? capital : null;
    },
  };
};

const twoCapitals: RuleLogic = (context) => {
  const read = wordReader(context);
  return {
    find: (window) => scan(context, window, /\p{Lu}{2}\p{Ll}[\p{L}\p{M}]*/gu),
    replace(match) {
      const prose = isShiftSlip(match.groups[0]) && read(match);
      if (!prose || !standsAlone(prose) || isLikelyName(context, match)) return null;
      // The second half of an English compound has no capital unless it is stressed: `case-INsensitive`.
      if (context.language.code === "en" && prose.before.endsWith("-")) return null;
      const locale = context.language.code === "tr" ? "tr" : "en";
      return prose.word.charAt(0) + prose.word.slice(1).toLocaleLowerCase(locale);
    },
  };
};

const pronoun: RuleLogic = (context) => {
  const read = wordReader(context);
  const own = recentCapitals(context).filter(({ typed }) => typed === "i");
  return {
    find: (window) =>
      context.language.code === "en"
        ? withOwnOutputs(context, window, scan(context, window, /(?:\b|_)(i)(?![a-z\d])/g), own)
        : [],
    replace(match) {
      const prose = read(match);
      if (!prose) return null;
      // The word that is being typed after it settles nothing yet.
      const next = /^,? (?:\p{L}+ )?\p{L}+/u.exec(prose.after)?.[0];
      const isOpen = next && context.caretFollows({ to: match.to + next.length });
      return isPronoun(prose.before, isOpen ? next.replace(/\p{L}+$/u, "") : prose.after)
        ? "I"
        : "i";
    },
  };
};

const weekdays: RuleLogic = (context) => {
  const read = wordReader(context);
  return {
    find: (window) =>
      context.language.code === "en" ? scan(context, window, /[a-z]{3,6}days?(?!\p{L})/gu) : [],
    replace(match) {
      const prose = isWeekday(match.groups[0]) && read(match);
      if (!prose || !standsAlone(prose)) return null;
      return prose.word.charAt(0).toUpperCase() + prose.word.slice(1);
    },
  };
};

export const capitalsLogic: Record<string, RuleLogic> = {
  "two-capitals": warmedUp(twoCapitals),
  "sentence-capitals": warmedUp(sentenceCapitals),
  "capital-i": warmedUp(pronoun),
  weekdays,
};
