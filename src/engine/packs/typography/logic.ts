import type { Match } from "../../match";
import { lastStop } from "../../output";
import { matchAt, type PackContext, type RuleLogic } from "../context";
import { readLanguage } from "../language";
import { paragraphReader } from "../paragraph";
import { revising, scan, withOwnOutputs } from "../scanning";
import { warmedUp } from "../warm-up";
import { dashFor, ellipsisFor, type LineSides } from "./dashes";
import { noBreakSpace, spacedMarks, takesSpace } from "./french-spaces";
import { forDirection, type QuoteMarks, quoteMarks } from "./marks";
import { type QuoteReading, readQuotes } from "./quotes";
import { asTyped, recentMarks } from "./recent-marks";

/** The user's own marks are for the pack's language, and not for a note that states another. */
function marksFor({ language, options }: PackContext): QuoteMarks {
  const isChosen = language.code === (readLanguage(options.language)?.code ?? "en");
  return quoteMarks(language, isChosen && typeof options.marks === "string" ? options.marks : "");
}

/** Gives the reading of the quotation mark at an offset, if one is there in prose. */
function quoteReader(context: PackContext): (offset: number) => QuoteReading | undefined {
  const { target } = context;
  const paragraphAt = paragraphReader(context, (paragraph) => {
    const { from, text } = paragraph;
    const carets = ((target.kind === "fresh" && target.carets) || [])
      .map((caret) => caret - from)
      .filter((caret) => caret >= 0 && caret <= text.length);
    const usual = marksFor(context);
    const typed = asTyped(paragraph, recentMarks(context, usual));
    const marks = forDirection(usual, text);
    return { from, quotes: readQuotes(typed, { marks, language: context.language.code, carets }) };
  });
  return (offset) => {
    const { from, quotes } = paragraphAt(offset);
    return quotes.get(offset - from);
  };
}

/** Curls one key's quotes, and puts right those that later keys show to be something else. */
function quotesFor(key: string): RuleLogic {
  const pattern = new RegExp(key, "g");
  return (context) => {
    const quoteAt = quoteReader(context);
    const own = recentMarks(context, marksFor(context)).filter(({ typed }) => typed === key);
    return {
      find: (window) => withOwnOutputs(context, window, scan(context, window, pattern), own),
      replace({ from, groups }) {
        const quote = quoteAt(from);
        const isTurnedRound = quote?.role === "elision" && groups[0] === "’";
        return quote && !isTurnedRound ? quote.mark : null;
      },
    };
  };
}

const wrapInQuotes: RuleLogic = (context) => ({
  replace({ from, normalized: key, groups }) {
    // A double click can select the space after a word, which belongs outside the quotes.
    const selected = groups[0].trim();
    const [lead = "", trail = ""] = groups[0].split(selected);
    // A quote typed over another quote is meant to replace it.
    if (/^["'“”„«»‘’‚‹›]?$/.test(selected)) return null;
    const marks = marksFor(context);
    const before = `${context.before({ from })} `;
    const settings = { marks, language: context.language.code, carets: [] };
    const opener = readQuotes(`${before}"a`, settings).get(before.length)?.mark;
    const [open, close] = key === '"' && opener === marks.outer[0] ? marks.outer : marks.inner;
    const space = spacedMarks(context.language).includes(open) ? noBreakSpace : "";
    return [
      { text: lead + open + space },
      { text: selected, stop: lastStop },
      { text: space + close + trail },
    ];
  },
});

const leadingApostrophe: RuleLogic = (context) => {
  const quoteAt = quoteReader(context);
  return {
    find: (window) => [...scan(context, window, /‘/g)].map(revising),
    replace: ({ from }) => (quoteAt(from)?.role === "elision" ? "’" : null),
  };
};

function surroundings(context: PackContext, match: Match): LineSides {
  // Typeset text has word joiners around its dashes.
  const visible = (text: string): string => text.replaceAll("\u2060", "");
  return { before: visible(context.before(match, 500)), after: visible(context.after(match, 80)) };
}

const dashes: RuleLogic = (context) => ({
  replace: (match) => dashFor(match.groups[0], surroundings(context, match), context.language.code),
});

const ellipsis: RuleLogic = (context) => ({
  // With the caret straight after them, more dots may be on their way.
  replace: (match) =>
    context.caretFollows(match) ? null : ellipsisFor(match.groups[0], surroundings(context, match)),
});

/** A match is the gap beside a mark, which may be empty. A narrow no-break space there is kept. */
const frenchSpaces: RuleLogic = (context) => {
  const paragraphAt = paragraphReader(context, (paragraph) => paragraph);
  const markOf = new Map<number, number>();
  return {
    *find(window) {
      const marks = spacedMarks(context.language);
      if (!marks) return;
      const gaps = /[«‹][ \u00a0\u202f]{0,9}|[ \u00a0\u202f]{0,9}[»›:;!?]/g;
      for (const { from, to, groups } of scan(context, window, gaps)) {
        const gap = groups[0].replace(/\S/, "");
        const opens = /^[«‹]/.test(groups[0]);
        if (!marks.includes(groups[0].trim()) || /^[\u00a0\u202f]$/.test(gap)) continue;
        const match = revising(matchAt(opens ? from + 1 : from, gap));
        markOf.set(match.from, opens ? from : to - 1);
        yield match;
      }
    },
    replace(match) {
      const mark = markOf.get(match.from) ?? match.from;
      const opens = mark < match.from;
      // A mark's role is settled by the first key after it that is no quote.
      const end = opens ? match.to : mark + 1;
      const quotes = /^["'«»‹›“”’]*/.exec(context.after({ to: end }, 9))?.[0] ?? "";
      for (let to = end; to <= end + quotes.length; to++) {
        if (context.caretFollows({ to })) return null;
      }
      const { from, text } = paragraphAt(mark);
      const word = opens ? match.to : match.from;
      return takesSpace(text, mark - from, word - from) ? noBreakSpace : null;
    },
  };
};

export const typographyLogic: Record<string, RuleLogic> = {
  "double-quotes": warmedUp(quotesFor('"')),
  "single-quotes": warmedUp(quotesFor("'")),
  "wrap-in-quotes": wrapInQuotes,
  "leading-apostrophe": leadingApostrophe,
  dashes,
  ellipsis,
  "french-spaces": frenchSpaces,
};
