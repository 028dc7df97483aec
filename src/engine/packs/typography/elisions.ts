// An elision is a word that is written with an apostrophe for letters that it drops, as `’em` is.
import { wordSet } from "../word-set";

/** `certain` is no word without its apostrophe. `likely` is one, and so may also start a quotation. */
export type ElisionOdds = "certain" | "likely";

const englishCertain = wordSet(`
  tis tisn twas twasn twere tweren twill twould twouldn twont twon tain twarn twan twa
  em im er un uns ud ull ee ll ve nd til nuff nough nother bove neath mongst gainst twixt
  cept ceptin cepting scuse spose sposed sposin spect spects zactly xactly
  fraid pon coz cuz tother twer peared lowed
  fess ceived cordin cording splain spicion scape scaped prentice prentices tention mong
  membered leven lectric lection
  ave avin aving aven adn asn ath isself imself erself ers ere ow owever oo ose ouse ouses ome
  ead eads eard eart earts earty elp elped ell ello ullo allo alf appen appened appens appy
  ard ardly ands andsome ang anged orse orses orrible orrid ope oped ole oly oliday onest onour
  onor ospital ot otel undred ungry urry urt usband eaven eavens eavy ealth igh ighness istory
  ired arf abit`);

const englishLikely =
  wordSet(`cause cos till round course bout fore midst tween taint gin kay sup stead
  sides pears specially possum e s t d m n`);

/** By language: the words that drop their first letters. English also drops an `h` in dialect. */
const elided: Record<string, (word: string) => boolean> = {
  de: wordSet("s n ne nen nem ner nes naus nauf nunter rum"),
  nl: wordSet("s t n k m r ns es ie"),
  af: wordSet("n t k"),
  it: wordSet("ndrangheta ndrina sto sta sti ste na"),
  fr: wordSet("tit tite"),
  cy: wordSet("n r w"),
};

const year = /^(?:\d\d|\d00)(?![\p{L}\d%]|[.,:]\d)/u;
const decade = /^\d\d(?:['’]?s|er\p{L}*)(?!\p{L})/u;

/** After these, `'n'` names the letter. Elsewhere it joins two words, as in `rock ’n’ roll`. */
const namesLetter = wordSet(`press type hit enter key letter option variable the a an or and is of
  with for to as by if where`);

/** Whether a mark between `before` and `after` starts an elision rather than a quotation. */
export function elisionOdds(before: string, after: string, language: string): ElisionOdds | null {
  const [, word = "", closer] = /^([\p{L}\d]*)(['’](?!\p{L}))?/u.exec(after) ?? [];
  // `'em'` is a quotation of one word, and `’avin’` drops a letter at each end.
  if (closer && !/in$/i.test(word)) return joinsWords(before, word) ? "certain" : null;
  if (decade.test(after)) return "certain";
  if (year.test(after)) return "likely";
  if (language !== "en") return elided[language]?.(word) ? "likely" : null;
  if (englishCertain(word)) return "certain";
  return englishLikely(word) ? "likely" : null;
}

/** `rock ’n’ roll`, and `would ’a’ gone`. */
function joinsWords(before: string, word: string): boolean {
  const previous = /(\p{L}+)[,;]?[ -]$/u.exec(before)?.[1];
  if (!previous) return false;
  if (word === "a") return /^(?:[cw]ould|should|m(?:ust|ight|ay)|d|t|ll|to|never)$/i.test(previous);
  return /^n$/i.test(word) && !namesLetter(previous);
}

/** Whether an English word that ends in an apostrophe has dropped its last letters, as `o’` has. */
export const dropsEnding = wordSet(`a an o th t ol wi yo mo fo po sho jes jus mus mos las
  bes nex firs fus kep slep doan ain didn couldn wouldn ha y d n i tho thro altho han
  lan stan foun roun aroun frien tol chil wil lil gi sel befo`);

/** Whether a final apostrophe may be the word's own, as in `boys’` and `goin’`, and close nothing. */
export function mayOwnApostrophe(word: string): boolean {
  return /(?:s|\p{L}{2}in)$/iu.test(word);
}
