import { normalize, spellsAccent, straightApostrophes } from "../../text/normalize";
import type { Match } from "../match";
import type { PackContext, RuleLogic } from "./context";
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

/** How far to each side of a phrase its other mentions are looked for. */
const reach = 2_000;

/** Whether the text around a match has the phrase in small letters, with a determiner or in the plural. */
function isUsedAsCommonNoun({ note }: PackContext, { from, to, groups }: Match): boolean {
  const around = note.text.slice(Math.max(0, from - reach), to + reach).replace(/[*_]/g, "");
  const parts = around.split(groups[0].toLowerCase());
  return parts
    .slice(1)
    .some((after, index) => /^s\b/.test(after) || determiner.test(parts[index]?.slice(-10) ?? ""));
}

/** Whether a phrase of several words is meant as it was typed, and not as the name that its title could be. */
function isPlainPhrase(context: PackContext, match: Match): boolean {
  const [typed] = match.groups;
  const hasOwnCapitals = /.\p{Lu}/u.test(typed);
  return (
    /[\s-]/.test(typed) &&
    (hasOwnCapitals || topic.test(typed) || isUsedAsCommonNoun(context, match))
  );
}

/** What was typed, with the capitals and accents that the title teaches. `null` if it is another word. */
function spelling(context: PackContext, match: Match, title: string): string | null {
  const [typed] = match.groups;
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
    sentenceCase.test(title) || (isLower && !/\s/.test(title)) || isPlainPhrase(context, match);
  if (!keepsCase) return taught;
  if (sameLetters) return typed;
  return isLower ? taught.toLowerCase() : taught.replace(/^./u, (first) => first.toUpperCase());
}

const boldTitle: RuleLogic = (context) => ({
  replace(match) {
    const title = context.facts.file?.basename ?? "";
    if (!isName(title) || isJoined(context, match) || !canEmphasise(context, match)) return null;
    const spelt = spelling(context, match, title);
    return spelt && `**${spelt}**`;
  },
});

const boldNames: RuleLogic = (context) => ({
  replace: (match) =>
    isJoined(context, match) || !canEmphasise(context, match) ? null : `**${match.groups[0]}**`,
});

export const namesLogic = { "bold-title": boldTitle, "bold-names": boldNames };
