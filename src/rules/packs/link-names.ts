import type { Pack } from "./pack";
import { skipsExcept } from "./prose";

export const linkNames: Pack = {
  id: "link-names",
  name: "Link names",
  description: "Turns the titles and aliases of your notes into links to them.",
  example: "We met in Oban → We met in [[Oban]]",
  stage: "links",
  readsVault: true,
  choices: [
    {
      key: "folders",
      label: "Link to the notes in",
      hint: "One folder on each line, such as People. Left empty, it means the whole vault.",
      kind: "folders",
      initial: [],
    },
    {
      key: "mentions",
      label: "Link a name",
      kind: "menu",
      initial: "each",
      labels: { each: "At each mention", first: "At its first mention" },
    },
    {
      key: "anyCase",
      label: "Find names in any letter case",
      hint: "grey harbour then links to Grey Harbour.",
      kind: "switch",
      initial: false,
    },
  ],
  rules: () => [
    {
      id: "link-names",
      name: "Link names",
      description:
        "Links the longest title or alias, unless it is this note’s or two notes share it.",
      skips: skipsExcept(),
      sampleText: "If you have a note called Oban, this links to it.",
    },
  ],
};
