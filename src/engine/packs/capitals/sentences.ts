// Where a sentence starts, and whether its first word can take a capital.
import { ignored, object } from "../paragraph";
import { wordSet } from "../word-set";
import { isAbbreviation, lacksVowel } from "./abbreviations";
import { showsEnglish } from "./english";

/** A word, the prose before it, and the rest of its line. */
export interface WordInText {
  word: string;
  before: string;
  after: string;
}

/** Languages that write an ordinal as a number and a full stop. */
const dottedOrdinals = wordSet("de gsw da no nb nn is fo fi et lv cs sk sl hr bs sr pl hu tr eu");

/** After these, an exclamation mark often falls inside a sentence. */
const exclaims = wordSet("oh ah o alas lo hark ach yahoo jeopardy hélas");

/** Words without a vowel that are no abbreviation. `mm` after a number is one. */
const isMurmur = (word: string): boolean => /^(?:m*h+m+|mm+|shh+|pss+t|pff+t?)$/i.test(word);

const isTitle = wordSet("mr mrs ms dr st mt");

/** Verbs that report speech or thought, and so go on with its sentence: `Why? thought Ann.` */
const reportsSpeech = wordSet(
  "asked said cried replied thought wondered shouted whispered muttered demanded fragte sagte rief dachte",
);

/** Whether a word starts the tag of a question or a cry that has no quotes: `Why? she thought.` */
function isSpeechTag({ word, before, after }: WordInText): boolean {
  const verb = /^ (\p{L}+)[.,;]/u.exec(after)?.[1] ?? "";
  const isPronoun = /^(?:s?he|they|we|er|sie|ich)$/i.test(word);
  return isPronoun && reportsSpeech(verb) && /[!?][*_]* $/.test(before);
}

/** Names that keep a small letter anywhere, most of them commands. */
const staysSmall = wordSet(`git sudo apt pip yarn curl wget grep chmod chown mkdir ffmpeg pandoc
  esbuild eslint webpack iframe regex todo null undefined const var def www json yaml api url uri ios`);

/** By language: its words of one letter. Any other Latin or Greek letter is a variable or a label. */
const oneLetterWords: Record<string, string> = {
  en: "aio",
  ca: "aio",
  cs: "aikosuvz",
  da: "i",
  el: "ηοήω",
  es: "aeouy",
  fr: "aàyô",
  hr: "aikosu",
  hu: "aős",
  it: "aeèio",
  nb: "iå",
  nl: "u",
  no: "iå",
  pl: "aiouwz",
  pt: "aàeéo",
  ro: "aeo",
  sk: "aikosuvz",
  sv: "i",
  tr: "o",
};

const opening = String.raw`[*_~="'“”‘’„‚«»‹›(¿¡]`;
const closing = String.raw`[*_~="'“”‘’«»‹›)\]]`;
const sentenceEnd = new RegExp(String.raw`([.!?։]+)(${closing}*)\s+(${opening}*)$`, "u");
const onlyOpeners = new RegExp(String.raw`^\s*(?:(?:[—–]|--+) *)?(${opening}*)$`, "u");
const lastWord = new RegExp(String.raw`[\p{L}\p{M}\p{N}.'’${object}-]*$`, "u");

/** What can stand between two sentences: `[12]`, `(…)`, or a smile. */
const trailers =
  /([.!?]["”]?)(?: ?\[[\d,– -]+\]| ?[[(](?:\.\.\.|…)[\])]| [:;]-?[()D]| ?\p{EPres})+/gu;

/** A text without hidden syntax, trailers, or the spaces inside French punctuation. */
function tidied(before: string, language: string): string {
  const text = before.replaceAll(ignored, "").replace(trailers, "$1");
  if (language !== "fr") return text.replace(/[\u00a0\u202f](?=[»!?])|(«)[\u00a0\u202f]/g, "$1");
  return text.replace(/[ \u00a0\u202f](?=[»!?])|(«)[ \u00a0\u202f]/g, "$1");
}

/** `(see below)` is part of the sentence before it, and `(See below.)` is one of its own. */
function opensAside(openers: string, after: string): boolean {
  return openers.includes("(") && !/^[^)\n]* [^)\n]*[.!?]["”]?\)/.test(after);
}

/** Whether only opening marks, or a dialogue's dash, are before a word. */
export function isFirstWord({ before, after }: WordInText, language: string): boolean {
  const openers = onlyOpeners.exec(tidied(before, language))?.[1];
  return openers !== undefined && !opensAside(openers, after);
}

/** The word that a sentence ends with, without any emphasis around it. */
function lastWordOf(sentence: string): string {
  const word = lastWord.exec(sentence.slice(-40).replace(/[*_]+$/, ""))?.[0] ?? "";
  return word.replace(/^['’.-]+/, "");
}

/** Whether the text before a word ends with a whole sentence, so that the word begins one. */
export function followsSentence(
  { before, word: next, after }: WordInText,
  language: string,
): boolean {
  const text = tidied(before, language);
  const end = sentenceEnd.exec(text.slice(-40));
  if (!end) return false;
  const [whole, stop = "", closers = "", openers = ""] = end;
  const sentence = text.slice(0, -whole.length);
  const followsWord = /[^\s(["'“‘…]$|\S["'“‘]$/.test(sentence.slice(-2));
  if (!followsWord || stop.endsWith("..") || opensAside(openers, after)) return false;
  const word = lastWordOf(sentence);
  if (/[!?]/.test(stop)) {
    // `"Really?" she asked` goes on, and so does `— Vraiment ? dit-elle`.
    if (/[^*_~=]/.test(closers)) return /["“„«'‘]/.test(openers);
    const inDialogue =
      /(?:^|\n)\s*(?:[—–]|--)/.test(sentence) || /^-(?:t-)?(?:il|elle|je)/.test(after);
    if ((language === "fr" && inDialogue) || reportsSpeech(next)) return false;
    // `n!` and `9!` are factorials.
    return !exclaims(word) && !(stop === "!" && /^[\p{sc=Latin}\d]$/u.test(word));
  }
  // A full stop after a number or code is often its own: `1. and 2.`
  if ((/\d$/.test(word) || word.endsWith(object)) && /^(?:and|or|to)$/.test(next)) return false;
  if (/\d$/.test(word)) return !isOrdinal(word, sentence, language, next + after);
  // `the no. of cases`, unless it is an answer.
  if (word === "no" && language === "en")
    return /(?:^|[^\p{L}\s=/(]|\b(?:said|says?|oh))\s*no$/u.test(sentence.slice(-12));
  if (/^[IVX]+$/.test(word) && dottedOrdinals(language)) return false;
  if (/^[ivx]+$/.test(word)) return false;
  // The letter of a temperature is no initial.
  if (/° ?[CF]$/.test(sentence.slice(-3))) return true;
  // A short aside that ends in a full stop, such as `(approx.)`, ends in an abbreviation.
  if (closers.includes(")") && /\([^\s()]*$/.test(sentence)) return false;
  return (
    (isMurmur(word) && !/\d \S+$/.test(sentence)) ||
    !isAbbreviation(word, showsEnglish(sentence) || language !== "en" ? language : undefined)
  );
}

/** Whether a number and its full stop count something, as `3.` does in a date or a list. */
function isOrdinal(number: string, sentence: string, language: string, rest: string): boolean {
  const lead = sentence.slice(0, -number.length);
  if (/(?:^|[\n:;(.])[\s*_]*$/.test(lead) && !/\d:$/.test(lead)) return true;
  if (!/^(?:\d{1,3}|\d\d?(?:\.|\.?-)\d\d?)$/.test(number) || /\d[,:]$/.test(lead)) return false;
  if (dottedOrdinals(language) || (language === "en" && !showsEnglish(`${sentence} ${rest}`)))
    return true;
  return (
    number.length === 1 && new RegExp(String.raw`(?:^|\s)${Number(number) - 1}\. \S`).test(lead)
  );
}

/** What shows that a word is part of a name, an address, a key or a formula. */
const codeLike =
  /^(?:_+[\p{L}\d]|\d|[@/\\([{=<+#^]|[.:][\p{L}\d/:]|-[\p{L}\d-]*[\d_./]\w|(?:-\p{Ll}+){2,}$)/u;

/** Whether the text after a word makes it a term: `net total = 3`, `ir → voy`, or a Latin word in another script's sentence. */
function isTerm({ word, after }: WordInText): boolean {
  if (/^[a-z]/i.test(word) && /^ ?[^\P{L}\p{sc=Latin}]/u.test(after)) return true;
  return /^ (?:[<>+*/≤≥≠]=?\s|[:!]=|(?:\p{L}+ ){0,3}=[\s=]|[-=]>|[→⇒])/u.test(after);
}

/** Whether the words after this one deny it a capital. While typing, one that it has is then taken back. */
export function isKeptSmallByLaterWords(text: WordInText): boolean {
  return isTerm(text) || isSpeechTag(text);
}

/** `status: done` on a line of its own is a key and its value. `Note: this one is whole.` is a sentence. */
function isKey({ before, after }: WordInText): boolean {
  if (!/^[*_]*:/.test(after)) return false;
  const startsLine = /(?:^|\n)[\s*_]*$/.test(before.slice(-40));
  return (
    !/^[*_]*:[*_]* /.test(after) ||
    (startsLine && !/^\S+(?: \S+){2,} \S*\p{L}[.!?](?: |$)/u.test(after))
  );
}

/** The word with its first letter a capital, or `null` if it is not one that can start a sentence so. */
export function capitalised(text: WordInText, language: string): string | null {
  const { word, after } = text;
  if (/\p{Lu}|\p{sc=Georgian}/u.test(word) || staysSmall(word)) return null;
  if (codeLike.test(after) || isKey(text) || isKeptSmallByLaterWords(text)) return null;
  const [first = "", ...rest] = word;
  const isElided = /^['’]\p{L}/u.test(after);
  if (rest.length === 0 && !isElided) {
    const isWord = /\p{sc=Cyrl}/u.test(first) || oneLetterWords[language]?.includes(first);
    if (!isWord || !/^(?:[\s,]|$)/.test(after)) return null;
  }
  if (rest.length > 0 && lacksVowel(word) && !isTitle(word) && !isMurmur(word)) return null;
  if (language === "nl" && word.startsWith("ij")) return `IJ${word.slice(2)}`;
  const capital = first.toLocaleUpperCase(language === "tr" || language === "az" ? "tr" : "en");
  return [...capital].length === 1 ? capital + rest.join("") : null;
}
