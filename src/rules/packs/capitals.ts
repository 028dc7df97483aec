import { languageChoice } from "./languages";
import type { Pack } from "./pack";
import { inProse, skipsExcept } from "./prose";

export const capitals: Pack = {
  id: "capitals",
  name: "Capitals",
  description: "Starts sentences with a capital, and mends TWo INitial capitals, i and weekdays.",
  example: "so i left. THe boat came on monday → So I left. The boat came on Monday",
  stage: "capitals",
  hasParts: true,
  choices: [
    languageChoice,
    {
      key: "lists",
      label: "List items and table cells",
      hint: "Start these with a capital too.",
      kind: "switch",
      initial: false,
    },
  ],
  rules: () =>
    [
      {
        id: "two-capitals",
        name: "Two initial capitals",
        description: "THe becomes The. CDs, MHz and OAuth stay.",
        sampleText: "THe CDs are in LOndon.",
      },
      {
        id: "capital-i",
        name: "The pronoun I",
        description: "In English, i becomes I. The numeral and the variable stay.",
        sampleText: "So i think that point (i) holds.",
      },
      {
        id: "weekdays",
        name: "Weekdays",
        description: "In English, monday becomes Monday.",
        sampleText: "See you on monday.",
      },
      // Last, so that in a bulk run it reads the earlier words as it does while they are typed.
      {
        id: "sentence-capitals",
        name: "First letter of a sentence",
        description:
          "Not after an abbreviation, in speech that goes on, or in a name such as iPhone.",
        skips: skipsExcept(),
        sampleText: `it rained, e.g. at noon. "really?" she asked.`,
      },
    ].map(inProse),
};
