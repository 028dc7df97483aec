// English is the language of every note that states none, and `i` is a word in Polish, Italian,
// Danish and Catalan. So these lists have only words that those languages lack.
import { englishLead } from "../english/evidence";
import { wordSet } from "../word-set";

export function showsEnglish(text: string): boolean {
  return englishLead(text) > 0;
}

/** Words that the pronoun follows, and a variable seldom does. */
const leadsToPronoun = wordSet(`and but so that if when whenever because since while then than as or
  where what whatever how why which who whom am did can could would should will may might must shall
  now today yesterday tonight tomorrow sometimes maybe perhaps yes well here once before after until
  unless though although think thought guess said know knew wish hope sorry actually honestly`);

/** Words that follow the pronoun, and never a variable. */
const followsPronoun =
  wordSet(`am think thought know knew want need like love hate feel felt see saw
  say said told tell mean meant guess hope wish went got get made make try use found find agree
  believe wonder can cannot could would should will shall might must did don didn won wasn haven
  couldn wouldn shouldn never always just really still also only often usually already actually
  took take gave give came keep kept left read wrote write heard met bought ran remember forgot
  understand suppose prefer recommend miss work look`);

/** Verbs that are also another language's words, or have the ending of some. */
const mayBeVerb = (word: string): boolean =>
  /^(?:do|go|was|have|had|come|put|set|.{2,}ed)$/.test(word);

/** Words that show `i` to be a variable, as the pronoun never takes them. */
const thirdPerson = wordSet("is has does equals goes ranges denotes represents be th");

/** Whether the `i` between two texts is the English pronoun, and no numeral, variable or other word. */
export function isPronoun(before: string, after: string): boolean {
  if (!/(?:^|[\s"“(—–…*]|(?:^|[\s_])['‘_])$/.test(before.slice(-2))) return false;
  if (/^['’](?:m|ll|ve|d)(?!\p{L})/u.test(after)) return true;
  if (!/^[*_]*(?:[\s,;!?…—]|\.(?![\p{L}\d])|$)/u.test(after)) return false;
  const previous = /(\p{L}+) $/u.exec(before.slice(-30))?.[1] ?? "";
  const next = /^ ([\p{L}-]+)/u.exec(after)?.[1] ?? "";
  const inFormula =
    /[=<>+*/≤≥∈] $/.test(before.slice(-2)) ||
    /^(?: ?[=<>+/≤≥≠∈]| [*-] \w\b|,? (?:and |or |to )?(?:[b-hj-z]|ii)(?![\p{L}'’]))/u.test(after);
  if (inFormula || thirdPerson(next)) return false;
  if (leadsToPronoun(previous) || followsPronoun(next)) return true;
  const startsClause = /[,;] $/.test(before.slice(-2)) && next !== "";
  const isAsked = /^(?:do|was|have|had)$/.test(previous);
  return (
    (mayBeVerb(next) || startsClause || isAsked) &&
    showsEnglish(before.slice(-80) + after.slice(0, 40))
  );
}

export function isWeekday(word: string): boolean {
  return /^(?:mon|tues|wednes|thurs|fri|satur|sun)days?$/.test(word);
}
