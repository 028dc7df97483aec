import { wordSet } from "../word-set";

/** Common words that show a text to be English, since the languages near it do not have them. */
const isEnglishWord = wordSet(`the and but that this these those what when where which while who
  why how if because though although since until unless then than so now yes you your he she his
  they them their we our it its is are were been am has had have does did can could would should
  will might must shall not never always just really still only also of with from about after
  before today yesterday tomorrow here there maybe think thought know knew want need like love hate
  feel felt see saw say said told mean guess hope wish went got get made make try tried use used
  found agree believe wonder don didn won wasn haven couldn sorry well hello thanks`);

/**
 * Whether a text has an English word. English is the language of every note that states none, so
 * what is right only in English asks this first: `i` is a word in Polish, Italian and Swedish.
 */
export function showsEnglish(text: string): boolean {
  return (text.match(/\p{L}+/gu) ?? []).some(
    (word) => isEnglishWord(word) || /[a-z]{3}(?:ed|ly|ght)$/.test(word),
  );
}

/** Words after which `i` is a letter, a numeral or a variable. */
const namesLetter = wordSet(`the a an each every any some letter variable index item row column
  element node point part step level case section chapter appendix phase type class vertex entry
  position iteration counter let for of press key per`);

/** Verbs that the pronoun never takes. */
const thirdPerson = wordSet("is has does equals goes ranges denotes represents be in th");

/** Whether the `i` between two texts is the English pronoun. */
export function isPronoun(before: string, after: string): boolean {
  if (!/(?:^|[\s"'“‘(—–…*_])$/.test(before.slice(-1))) return false;
  if (/^['’](?:m|ll|ve|d)(?!\p{L})/u.test(after)) return true;
  if (!/^[*_]*(?:[\s,;!?…—]|\.(?![\p{L}\d])|$)/u.test(after)) return false;
  const previous = /(\p{L}+) $/u.exec(before.slice(-30))?.[1] ?? "";
  const next = /^ (\p{L}+)/u.exec(after)?.[1] ?? "";
  const isNumeral = /(?:^|[\n:;(])\s*$/.test(before.slice(-30)) && /^[.,]/.test(after);
  const inFormula =
    /[=<>+*/≤≥∈] $/.test(before.slice(-2)) ||
    /^(?: ?[-=<>+/≤≥≠∈]| \* |,? (?:and |or |to )?(?:[b-hj-z]|ii)(?![\p{L}'’]))/u.test(after);
  const isEmphasised = /[*_]$/.test(before) && /^[*_]/.test(after);
  if (isNumeral || inFormula || isEmphasised || thirdPerson(next)) return false;
  if (namesLetter(previous)) return false;
  return showsEnglish(`${before} ${next}`);
}

export const isWeekday = (word: string): boolean =>
  /^(?:mon|tues|wednes|thurs|fri|satur|sun)days?$/.test(word);
