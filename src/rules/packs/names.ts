import type { Rule } from "../rule";
import type { Pack } from "./pack";
import { readingItsLine, unlessMarked } from "./prose";

const unlessJoined = String.raw`  // Part of a path, a file name or a longer word.
  if (/[/\\@]$|[\p{L}\d][.-]$/u.test(before) || /^([/\\]|\.\w|-\d)/.test(after)) return;
  if (/\p{P}$|\p{S}$/u.test(original) && /^[\p{L}\d]/u.test(after)) return;
${unlessMarked}`;

const boldTitle = String.raw`${unlessJoined}
  const title = file.basename;
  if (/^Untitled( \d+)?$/.test(title)) return;
  // A title without capitals has no spelling to teach.
  return "**" + (title === title.toLowerCase() ? original : title) + "**";`;

const boldName = `${unlessJoined}
  return "**" + original + "**";`;

function nameRules(): Partial<Rule>[] {
  return [
    {
      id: "bold-title",
      name: "Bold the note's title",
      description: "Writes the title of the note in bold, spelt as the title spells it.",
      find: "<<file.basename>>",
      ignoreCase: true,
      ...readingItsLine(boldTitle),
      sampleTitle: "Grey Harbour",
      sampleText: "We reached grey harbour at dusk. **Grey Harbour** was asleep.",
    },
    {
      id: "bold-names",
      name: "Bold listed names",
      description: "Bolds each name in the note's list property live-replace.bold-names.",
      find: "<<frontmatterString>>",
      ...readingItsLine(boldName),
      sampleText: "---\nlive-replace.bold-names: [Mara, Old Tom]\n---\nMara rowed Old Tom ashore.",
    },
  ];
}

export const names: Pack = {
  id: "names",
  name: "Bold names",
  description: "Bolds the note's own title, and the names that its properties list.",
  example: "grey harbour → **Grey Harbour**",
  stage: "emphasis",
  rules: nameRules,
};
