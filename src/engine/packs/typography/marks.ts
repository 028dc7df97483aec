import type { Language } from "../language";

/** A mark that opens a quotation, and the one that closes it. */
export type QuotePair = readonly [open: string, close: string];

/** The marks for a quotation, and for one inside it. */
export interface QuoteMarks {
  outer: QuotePair;
  inner: QuotePair;
}

/**
 * Outer and inner marks, and the languages that use them, from the delimiters of Unicode CLDR 48.
 * Swiss German has the guillemets that CLDR lists under `gsw`. All others have English marks.
 */
const languagesByMarks: Record<string, string> = {
  "„“‚‘": "bs-Cyrl cs de et hr is lb mk sk sl",
  "«»‹›": "am az-Cyrl de-CH de-LI fa fr-CH gsw rm",
  "«»«»": "fr ht hy oc",
  "«»”“": "fr-CA",
  "«»“”": "br ca el es-US eu it kk pt-AO pt-CV pt-MZ pt-PT sc",
  "«»„“": "be ky os ru uk",
  "«»‘’": "nb nn no",
  "„”«»": "pl ro",
  "„”»«": "hu",
  "„”‘’": "bs",
  "„”’’": "sr",
  "„“„“": "bg lt",
  "„“«»": "ka",
  "””’’": "fi he se sv yi",
  "”“’‘": "ar ur",
  "“”«»": "eo",
  "‘’‘’": "nl",
  "「」『』": "ja yue zh-Hant zh-HK zh-MO zh-TW",
};

const englishMarks = "“”‘’";

/** The marks of a language, unless the user gives two or four of their own, outer ones first. */
export function quoteMarks({ tags }: Language, own = ""): QuoteMarks {
  const table = Object.entries(languagesByMarks);
  const [usual = englishMarks] = tags.flatMap((tag) =>
    table.filter(([, languages]) => languages.split(" ").includes(tag)).map(([marks]) => marks),
  );
  const given = own.replace(/\s/g, "");
  const marks = /^[^\w\ud800-\udfff]{2}(?:[^\w\ud800-\udfff]{2})?$/.test(given)
    ? given + usual.slice(given.length)
    : usual;
  return {
    outer: [marks.charAt(0), marks.charAt(1)],
    inner: [marks.charAt(2), marks.charAt(3)],
  };
}

/** Arabic's marks are the English ones reversed, and so face the wrong way in a paragraph that runs left to right. */
export function forDirection(marks: QuoteMarks, paragraph: string): QuoteMarks {
  const isReversed = marks.outer.join("") === "”“" && /^\P{L}*\p{sc=Latin}/u.test(paragraph);
  return isReversed ? quoteMarks({ code: "en", tags: ["en"] }) : marks;
}

const partners = "“”‘’„“‚‘«»‹›»«›‹””’’「」『』";

/** Letters of Polish, Hungarian and Romanian, which close `„` with `”` where German has `“`. */
const closesLowQuoteAsEnglish = /[ąęłńśźżőűășț]/i;

/** The mark that closes `opener`, which may be another language's. `text` is its paragraph. */
export function closerOf(opener: string, { outer, inner }: QuoteMarks, text: string): string {
  if (opener === outer[0]) return outer[1];
  if (opener === inner[0]) return inner[1];
  if (opener === "„" && closesLowQuoteAsEnglish.test(text)) return "”";
  return partners.match(/../g)?.find((pair) => pair.startsWith(opener))?.[1] ?? outer[1];
}
