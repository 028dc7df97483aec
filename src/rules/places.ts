/** A kind of text that a rule can be limited to, and how the interface shows it. */
interface PlaceEntry {
  name: string;
  example: string;
  /** The words that complete "Runs only …". */
  where: string;
  /** A note that has `text` in this place, to try a rule on. */
  around(text: string, language: string): string;
}

const table = {
  text: {
    name: "Text",
    example: "Not math or code",
    where: "in text",
    around: (text: string) => text,
  },
  "inline-math": {
    name: "Inline math",
    example: "$x$",
    where: "in inline math",
    around: (text) => `$${text}$`,
  },
  "block-math": {
    name: "Block math",
    example: "$$x$$",
    where: "in block math",
    around: (text) => `$$${text}$$`,
  },
  "math-text": {
    name: "Text in math",
    example: "\\text{…}",
    where: "in text in math",
    around: (text) => `$\\text{${text}}$`,
  },
  "inline-code": {
    name: "Inline code",
    example: "`code`",
    where: "in inline code",
    around: (text) => `\`${text}\``,
  },
  "code-block": {
    name: "Code blocks",
    example: "```",
    where: "in code blocks",
    around: (text, language) => `~~~${language}\n${text}\n~~~`,
  },
} satisfies Record<string, PlaceEntry>;

export type Place = keyof typeof table;

/** Each offset of a note is in exactly one. */
export const places: Readonly<Record<Place, PlaceEntry>> = table;

export const placeKinds = Object.keys(places) as Place[];
