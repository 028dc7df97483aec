import type { WordTree } from "./word-tree";

// A change here changes which rare words look like slips: run scripts/english/word-data.mjs after it.

/** How unlikely each kind of slip is. A word is mended only if its slips add up to little. */
const costs = {
  swapped: 1,
  doubled: 1,
  undoubled: 1,
  vowel: 2,
  soundAlike: 2,
  omitted: 2,
  /** An added vowel, or a letter that is on the next key or two places away. */
  strayed: 2.4,
  added: 3.2,
  nextKey: 3,
  other: 4,
  /** Added at a word's first and last letter, where a change more often makes another word. */
  atStart: 1.5,
  atEnd: 1,
};

/** What is added for a word of each rank. */
const rarity = [Infinity, 0, 0.4, 1];

/** The highest cost that is mended, by the length of what was typed. Short words have many neighbours. */
const limits = [0, 0, 0, 0, 1, 2, 2.6, 3.1, 3.5, 3.9];

/** How much likelier than any other a word must be. */
const margin = 0.55;

/** From this length on, a word may have a second slip, if one of the two is a swap or a doubling. */
const longWord = 8;

function pairsIn(texts: string): Set<string> {
  const pairs = [...texts.matchAll(/(?=(\w)(\w))/g)].flatMap(([, a, b]) => [
    `${a}${b}`,
    `${b}${a}`,
  ]);
  return new Set(pairs);
}

/** Keys that touch: along each row, and then between two rows. */
const nextKeys = pairsIn("qwertyuiop asdfghjkl zxcvbnm qawsedrftgyhujikolp azsxdcfvgbhnjmk");
const soundsAlike = pairsIn("cs ck sz mn dt gj fv bp");
const isVowel = (letter: string): boolean => "aeiouy".includes(letter);

function replacedCost(typed: string, meant: string): number {
  if (isVowel(typed) && isVowel(meant)) return costs.vowel;
  if (soundsAlike.has(typed + meant)) return costs.soundAlike;
  return nextKeys.has(typed + meant) ? costs.nextKey : costs.other;
}

/** The cost of the letter at `at` being one too many. */
function addedCost(typed: string, at: number): number {
  const letter = typed.charAt(at);
  const isLast = at === typed.length - 1;
  if (letter === typed[at - 1]) {
    // `rrule` is a name, and `awayy` is drawn out on purpose.
    return costs.doubled + (at === 1 || (isLast && isVowel(letter)) ? costs.atStart : 0);
  }
  if (at === 0 || (isLast && letter !== "e")) return costs.other;
  const strayed =
    isVowel(letter) ||
    [typed[at - 2], typed[at + 2]].includes(letter) ||
    [typed[at - 1], typed[at + 1]].some((beside = "") => nextKeys.has(letter + beside));
  return (strayed ? costs.strayed : costs.added) + (isLast ? costs.atEnd : 0);
}

/** Each word that is within a slip or two of `typed`, with the cost of those slips. */
function neighbours(words: WordTree, typed: string): Map<string, number> {
  const found = new Map<string, number>();
  const last = typed.length - 1;

  /** `allowed` is the most that the next slip may cost. */
  function walk(node: number, at: number, word: string, cost: number, allowed: number): void {
    if (node < 0) return;
    const letter = typed.charAt(at);
    const next = typed.charAt(at + 1);
    if (letter) walk(words.follow(node, letter), at + 1, word + letter, cost, allowed);
    else if (words.rankAt(node)) found.set(word, Math.min(cost, found.get(word) ?? cost));
    if (allowed === 0) return;

    const slip = (to: number, skip: number, text: string, price: number): void => {
      if (price > allowed) return;
      const second = price === costs.swapped ? costs.vowel : costs.swapped;
      const allowsSecond = cost === 0 && typed.length >= longWord && price <= costs.vowel;
      walk(to, at + skip, word + text, cost + price, allowsSecond ? second : 0);
    };
    if (next && next !== letter) {
      const price = costs.swapped + (at === 0 ? costs.atEnd : 0);
      slip(words.follow(node, next + letter), 2, next + letter, price);
    }
    if (letter) slip(node, 1, "", addedCost(typed, at));
    const start = at === 0 ? costs.atStart : 0;
    words.forEachChild(node, (child, meant) => {
      const repeats = meant === typed[at - 1] && !isVowel(meant);
      slip(
        child,
        0,
        meant,
        repeats ? costs.undoubled : costs.omitted + (letter ? start : costs.atEnd),
      );
      if (!letter || meant === letter || allowed < costs.vowel) return;
      // Another last letter is most often another language's ending.
      const price = at === last ? costs.other : replacedCost(letter, meant) + start;
      slip(child, 1, meant, Math.min(price, costs.other));
    });
  }

  walk(0, 0, "", 0, costs.other);
  return found;
}

const prefix = /^(?:un|re|de|co|non|pre|sub|mis|dis|bi|tri|uni|multi|auto|meta|inter|anti|semi)/;
const suffix =
  /(?:e?s|e?d|ers?|ors?|ings?|able|ish|ness|less|ful|ly|y|ify|ist|ism|i[sz]e[sd]?|ee|js|r)$/;

/** Whether a word is made of known parts, as `untick`, `linkable` and `skillset` are. */
function isCoined(words: WordTree, typed: string): boolean {
  const known = (part: string): boolean => {
    const rank = words.rankOf(part);
    return rank > 0 && part.length >= (rank < 3 ? 3 : 4);
  };
  const stem = typed.replace(suffix, "");
  const dropsE = isVowel(typed.charAt(stem.length) || "-") && known(`${stem}e`);
  const doubles = /(.)\1$/.test(stem) && known(stem.slice(0, -1));
  if (known(typed.replace(prefix, "")) || known(stem) || dropsE || doubles) return true;
  return (
    typed.length > 6 &&
    [...typed].some((_, at) => known(typed.slice(0, at)) && known(typed.slice(at)))
  );
}

/** Endings that are put on by a wrong rule, as in `makeing`, `happyness` and `containes`. */
const wrongJoints: [RegExp, string][] = [
  [/e(?=ing$|s$)/, ""],
  [/y(?=(?:ness|ly|ful|ed|es|er|est)$)/, "i"],
  [/y(?=ing$)|(?=ing$)/, "y"],
];

/** Dialect such as `somethin`, and a vowel that is drawn out on purpose. */
const deliberate = /in$|([aeiouy])\1\1/;

export interface Spelling {
  word: string;
  rank: number;
  /** The only slip is two letters swapped, or one doubled or not doubled. */
  isSimple: boolean;
}

/**
 * The word that was surely meant by `typed`, which is in lower case and is not one of `words`.
 * There is none if two are about as likely, or if `typed` could be a new word.
 */
export function correctionOf(words: WordTree, typed: string): Spelling | undefined {
  const limit = limits[Math.min(typed.length, limits.length - 1)] ?? 0;
  if (limit === 0) return undefined;
  const [best, second] = Array.from(neighbours(words, typed), ([word, cost]) => {
    const rank = words.rankOf(word);
    return { word, rank, isSimple: cost === costs.swapped, score: cost + (rarity[rank] ?? 0) };
  }).sort((a, b) => a.score - b.score);
  if (!best || best.score > limit || (second && second.score < best.score + margin))
    return undefined;
  if (deliberate.test(typed) && !(best.isSimple && typed.length === best.word.length))
    return undefined;
  // `moode` is as near to `mood` as to `mode`.
  const withoutE = typed.replace(/e$/, "");
  if (words.rankOf(withoutE) && best.word !== withoutE && best.word.length < typed.length)
    return undefined;
  const isSlip =
    best.isSimple ||
    wrongJoints.some(([joint, mended]) => typed.replace(joint, mended) === best.word) ||
    !isCoined(words, typed);
  return isSlip ? best : undefined;
}
