import type { Rule } from "../rule";
import type { Pack } from "./pack";
import { skipsExcept } from "./prose";

function nameRules(): Partial<Rule>[] {
  return [
    {
      id: "bold-title",
      name: "Bold the note's title",
      description:
        "Writes the note's title in bold. One word keeps the case that you typed, and a date is left.",
      find: "<<file.basename>>",
      ignoreCase: true,
      skips: skipsExcept(),
      sampleTitle: "Grey Harbour",
      sampleText: "We reached grey harbour at dusk. **Grey Harbour** was asleep.",
    },
    {
      id: "bold-names",
      name: "Bold listed names",
      description: "Bolds each name in the note's list property live-replace.bold-names.",
      find: "<<frontmatterString>>",
      skips: skipsExcept(),
      sampleText: "---\nlive-replace.bold-names: [Mara, Old Tom]\n---\nMara rowed Old Tom ashore.",
    },
  ];
}

export const names: Pack = {
  id: "names",
  name: "Bold names",
  description: "Bolds the note's own title, and the names that its properties list.",
  example: "grey harbour → **Grey Harbour**",
  hasParts: true,
  stage: "emphasis",
  rules: nameRules,
};
