import { originalOf } from "../../rules/packs/catalog";
import type { Rule } from "../../rules/rule";
import { overlaps, type Range } from "../../text/ranges";
import type { Match } from "../match";
import { isPieceOfLarger } from "../whole-words";
import { insideWord } from "../words";
import { matchAt, type PackContext, type RuleLogic } from "./context";
import { LanguageEvidence } from "./english/evidence";
import type { Spelling } from "./english/slips";
import { english } from "./english/vocabulary";
import { isLikelyName } from "./known-names";

/** Listed slips that with a capital are a name or an acronym. */
const onlyInLowerCase =
  /^(?:adn|agre|deos|docter|grammer|hte|im|ive|litle|littel|nedd|noone|oen|sargeant|soem|sory|th[tw]|thye|voer|whn|wih)$/i;

/** Listed slips that may start a sentence in another language, and so are mended only after English. */
const onlyAfterEnglish = new Set(["im", "ive"]);

/** The pack's own list of each rule: from a slip to its word. */
const packLists = new WeakMap<Rule, Map<string, string>>();

function packListOf(rule: Rule): Map<string, string> {
  const list = packLists.get(rule) ?? new Map(originalOf(rule)?.words);
  packLists.set(rule, list);
  return list;
}

/** Whether an unknown word may be meant as it is: a name, a part of an identifier, or a term in italics. */
function mayBeMeant(
  context: PackContext,
  match: Match,
  { word, rank, isSimple }: Spelling,
): boolean {
  const [found] = match.groups;
  const [before, after] = [context.before(match, 20), context.after(match, 2)];
  if (/[/\\:=$#&~]$|\w-$/.test(before) || /^[/\\(=-]/.test(after)) return true;
  if (/(?:^|[^*_])[*_]$/.test(before) && /^[*_]/.test(after)) return true;
  if (found === found.toLowerCase()) return false;
  const startsSentence = /(?:^[\s>*+#-]*|[.!?]["”’)*_]* +)["“‘(*_]*$/.test(before);
  const isSwap = isSimple && word.length === found.length;
  return (
    !startsSentence ||
    !((isSwap && rank === 1 && found.length > 4) || (rank < 3 && found.length >= 8))
  );
}

const typos: RuleLogic = (context) => {
  const packList = packListOf(context.rule);
  const vocabulary = context.language.code === "en" ? english() : undefined;
  const evidence = new LanguageEvidence(context);
  const isWanted = (range: Range): boolean =>
    context.target.kind === "demand" || overlaps(context.target.ranges, range);

  return {
    *find(window) {
      if (!vocabulary) return;
      const { original } = window.view("folded");
      for (const { 0: typed, index } of original.matchAll(/[A-Za-z][a-z]{3,}/g)) {
        const end = index + typed.length;
        const from = window.offset + index;
        if (from < window.inner.from || !isWanted({ from, to: from + typed.length })) continue;
        // A listed slip is the list's to find, or was removed from it by the user.
        const lower = typed.toLowerCase();
        if (packList.has(lower) || vocabulary.isCommon(lower)) continue;
        const correction = evidence.isForeignAround(from) ? undefined : vocabulary.correct(lower);
        if (!correction || insideWord(original, index) || insideWord(original, end)) continue;
        const match = matchAt(from, typed, correction.word);
        if (isPieceOfLarger(original, index, end) || mayBeMeant(context, match, correction))
          continue;
        if (isLikelyName(context, match)) continue;
        yield { ...match, pair: [lower, correction.word] };
      }
    },
    replace(match) {
      const [slip = "", word] = match.pair ?? [];
      const isUsers =
        packList.get(slip) !== word && context.rule.words.some((pair) => pair === match.pair);
      if (isUsers) return undefined;
      const isName = onlyInLowerCase.test(slip) && match.groups[0] !== slip;
      if (!vocabulary || isName) return null;
      const isEnglish = onlyAfterEnglish.has(slip)
        ? evidence.followsEnglish(match)
        : evidence.mayBeEnglish(match);
      return isEnglish ? undefined : null;
    },
  };
};

export const typosLogic = { typos };
