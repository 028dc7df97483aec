import type { Rule } from "../rule";
import { languageChoice } from "./languages";
import type { Pack } from "./pack";
import { inProse } from "./prose";

const rules = (): Partial<Rule>[] => [
  {
    id: "double-quotes",
    name: "Double quotes",
    description: `Curls " as it is typed. Inches stay straight.`,
    trigger: "instant",
    sampleText: `"Fetch the *long* one," she said. It was a 12" nail.`,
  },
  {
    id: "single-quotes",
    name: "Single quotes and apostrophes",
    description: "Curls ' as it is typed. Feet stay straight.",
    trigger: "instant",
    sampleText: "It's the 'small' boat, with a 6' oar.",
  },
  {
    id: "wrap-in-quotes",
    name: "Quotes around a selection",
    description: "A quote that is typed over selected text goes on both sides of it.",
    find: `["']`,
    trigger: "selection",
  },
  {
    id: "leading-apostrophe",
    name: "Apostrophe that starts a word",
    description: "Turns the opening quote round in ’em, ’99 and rock ’n’ roll.",
    sampleText: "‘Twas rock ‘n’ roll in the ‘50s.",
  },
  {
    id: "dashes",
    name: "Dashes",
    description: "-- becomes the dash that the language has there, and --- an em dash.",
    find: "-{2,}",
    sampleText: "Wait--see pages 10--12 -- but not --help.\n\n---\n\nA --> B",
  },
  {
    id: "ellipsis",
    name: "Ellipsis",
    description:
      "Three dots become one character, and four a full stop and that. Longer rows, paths and ranges stay.",
    find: String.raw`\.{3,}`,
    sampleText: "Well... see ../../notes.",
  },
  {
    id: "french-spaces",
    name: "French spaces",
    description: "In French, puts a no-break space inside « » and before : ; ! and ?",
    sampleText: "---\nlang: fr\n---\nIl dit : «c’est loin», non?",
  },
];

export const typography: Pack = {
  id: "typography",
  name: "Smart typography",
  description: "Curly quotes, apostrophes, dashes and the ellipsis, as your language sets them.",
  example: `"Wait--it's..." → “Wait—it’s…”`,
  stage: "punctuation",
  hasParts: true,
  choices: [
    languageChoice,
    {
      key: "marks",
      label: "Your own quotation marks",
      hint: "An opening and a closing mark, and then two for quotes inside quotes, such as »«›‹. Leave it empty for the language’s.",
      kind: "text",
      initial: "",
    },
  ],
  rules: () => rules().map(inProse),
};
