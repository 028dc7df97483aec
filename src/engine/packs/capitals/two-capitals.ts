import { wordSet } from "../word-set";

/** Consonants, and then a vowel, as ordinary words begin. `TFile`, `XPath` and `MHz` do not. */
const startsWithConsonant = new RegExp(
  "^(?:[b-df-hj-np-tv-z]|[cstwp]h|[bcdfgkptw]r|[bcfkps]l|s[ckmnptw]|tw|kn|zw|pf|[st]hr|s[cpt]r|sch.?" +
    "|[бвгджзклмнпрстфхцчшщ]|[бвгдкпт]р|с[клмнптв]|чт|вс|кт)[aeiouyäöüåæøéèáíóúаеёиоуыэюяіє]",
  "i",
);

const startsWithVowel = /^[aeiouäöüéаеиоуэі]/i;

/** Common words that have the shape of a name, or of an abbreviation with an ending: `CDs`, `DMed`. */
const isCommon = wordSet(`was has his yes its das des bis als aus les las los nos mes ses ces need
  being doing going thing bring hier about above again against along among another any anyone
  anything are around away america american australia august each even evening ever every everyone
  everything europe open other our out over use used user aber auch eine einen oder über avec это`);

/** Units, and names that are written so. */
const isMeant =
  wordSet(`mpa gpa mev gev tev kib mib gib tib pib thz ust plos junit haproxy clion slang
  twiki trow tresult cruby arcore arkit мпа гпа`);

/** Whether a word such as `THe` has its second capital from a Shift key that was held too long. */
export function isShiftSlip(word: string): boolean {
  if (!/^\p{Lu}{2}\p{Ll}+$/u.test(word) || isMeant(word)) return false;
  if (isCommon(word)) return true;
  if (/^..(?:s|es|ed|ing|ers?)$/.test(word)) return false;
  if (!startsWithVowel.test(word)) return startsWithConsonant.test(word);
  // In `OAuth`, `IPython` and `EBook`, a letter is put before a word.
  const rest = word.slice(1);
  return !word.startsWith("IJ") && !startsWithVowel.test(rest) && !startsWithConsonant.test(rest);
}
