import { wordSet } from "../word-set";

/**
 * Two letters that begin ordinary words. Names such as `TFile`, `XPath`, `OAuth` and `IPython` begin
 * with a letter that is spoken by itself, which is seldom one of these.
 */
const ordinaryStart = new RegExp(
  "^(?:[b-df-hj-np-tv-z][aeiouyäöüåæøéèáíóú]|[cstwp]h|[bcdfgp]r|tr|[bcfps]l|s[ckmnptw]|tw|kn|kl|kr|wr|zw|pf" +
    "|a[b-dfglmnprstuvw]|e[aidlnqrsuvx]|i[cfhmnst]|o[bdfhlnprtuvw]|u[nmprs]|[äöüé]" +
    "|[бвгджзклмнпрстфхцчшщ][аеёиоуыэюяіє]|[бвгдкпт]р|с[клмнптв]|[аеиоуэі][бвгдзклмнпрстх]|чт|вс|кт)",
  "iu",
);

/** Short words that look like an abbreviation's plural, as `CDs` is. */
const endsInS = wordSet("was has his yes its das des bis als aus les las los nos mes ses ces des");

/** Units, and names that are written so. */
const meant = wordSet(`oses ided ccing cced dming dmed oked oking pring pred mpa gpa mwh gwh twh pwh
  thz phz mev gev tev kib mib gib tib pib plos clion cline slang twiki trow tresult treturn
  crust cruby plang umass oneil oreilly arcore arkit sqlite stdin glib icloud iterm inode
  iservice iset istate istream ichat imac imovie itunes inaturalist elearning ereader eink
  ejournal aichat мпа гпа`);

/** Whether a word such as `THe` has its second capital from a Shift key that was held too long. */
export function isShiftSlip(word: string): boolean {
  if (!/^\p{Lu}{2}\p{Ll}+$/u.test(word) || meant(word)) return false;
  if (/^..s$/.test(word)) return endsInS(word);
  // An abbreviation as a verb: `DMed`, `PRing`.
  if (/^..(?:ed|ing|ers?)$/.test(word) && !isPlainWord(word)) return false;
  return ordinaryStart.test(word);
}

const isPlainWord = wordSet(`used need feed seed shed sled fled bred died lied tied aged owed thing
  being doing going using bring sting swing cling fling dying lying aging owing over ever user users
  aber oder hier vier bier beer peer peers deer tier tiers pier`);
