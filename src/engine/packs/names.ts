import { normalize, spellsAccent, straightApostrophes } from "../../text/normalize";
import type { RuleLogic } from "./context";
import { canEmphasise } from "./emphasis";
import { english } from "./english/vocabulary";
import { isJoined, isName } from "./titles";

const folded = (text: string, exactAccents: boolean): string =>
  straightApostrophes(normalize(text, exactAccents)).toLowerCase();

/** A title whose only capital is its first says nothing of how it is written inside a sentence. */
const sentenceCase = /^\p{Lu}?[\p{Ll}\p{M}\p{N}\s'’-]+$/u;

/** Words after which a phrase is a thing of some kind and no name, as in `a primary key`. */
const determiner = /\b(?:an?|any|each|every|some|my|your|our|their|this|these|those) $/i;

/** Endings of words that name a topic, whose capitals are only a title's: `Deep Learning`. */
const topic = /\p{L}{3}(?:ing|[st]ion|ment|ity|[ae]nce|ic|ogy|ism|ure|sis|ie)s?$/u;

/** Whether a phrase of several words is meant as it was typed, and not as the name that its title could be. */
function isPlainPhrase(typed: string, before: string): boolean {
  const lastIsSmall = /\s\p{Ll}\S*$/u.test(typed);
  const hasOwnCapitals = /\s\p{Lu}/u.test(typed);
  return lastIsSmall && (hasOwnCapitals || topic.test(typed) || determiner.test(before));
}

/** What was typed, with the capitals and accents that the title teaches. `null` if it is another word. */
function spelling(typed: string, title: string, before: string): string | null {
  // A note’s entries can have the rule find other text, such as a short form of the title.
  if (folded(typed, false) !== folded(title, false)) return title;
  const sameLetters = folded(typed, true) === folded(title, true);
  // `Zürich` is the title `Zurich`, but other accents, or those of an everyday word, make another word.
  if (!sameLetters && spellsAccent(typed))
    return !spellsAccent(title) && typed !== typed.toLowerCase() ? typed : null;
  if (!sameLetters && english().isCommon(typed.toLowerCase())) return null;

  const apostrophes = typed.match(/['’]/g) ?? [];
  const taught = title.replace(/['’]/g, (own) => apostrophes.shift() ?? own);
  const isLower = typed === typed.toLowerCase();
  if (!isLower && typed === typed.toUpperCase()) return sameLetters ? typed : taught.toUpperCase();
  const keepsCase =
    sentenceCase.test(title) || (isLower && !/\s/.test(title)) || isPlainPhrase(typed, before);
  if (!keepsCase) return taught;
  if (sameLetters) return typed;
  return isLower ? taught.toLowerCase() : taught.replace(/^./u, (first) => first.toUpperCase());
}

const boldTitle: RuleLogic = (context) => ({
  replace(match) {
    const title = context.facts.file?.basename ?? "";
    if (!isName(title) || isJoined(context, match) || !canEmphasise(context, match)) return null;
    const spelt = spelling(match.groups[0], title, context.before(match, 10));
    return spelt && `**${spelt}**`;
  },
});

const boldNames: RuleLogic = (context) => ({
  replace: (match) =>
    isJoined(context, match) || !canEmphasise(context, match) ? null : `**${match.groups[0]}**`,
});

export const namesLogic = { "bold-title": boldTitle, "bold-names": boldNames };
