import type { Rule } from "../rule";
import type { Pack } from "./pack";
import { skipsExcept } from "./prose";

const stamps: [word: string, name: string, format: string][] = [
  ["today", "Today's date", "YYYY-MM-DD"],
  ["date", "Today's date in words", "dddd, D MMMM YYYY"],
  ["time", "The time", "HH:mm"],
  ["now", "Date and time", "YYYY-MM-DD HH:mm"],
];

/** A semicolon straight after a word is punctuation. */
function shortcut(words: string): Partial<Rule> {
  const skips = skipsExcept("heading", "frontmatter", "field");
  return { findAs: "regex", find: String.raw`\B;${words}\b`, ignoreCase: true, skips };
}

function dateRules(): Partial<Rule>[] {
  return [
    ...stamps.map(([word, name, format]): Partial<Rule> => ({
      ...shortcut(word),
      id: word,
      name,
      description: `;${word} gives ${format}. Change the format to taste.`,
      replaceAs: "template",
      replace: `<<date:${format}>>`,
      sampleText: `Written ;${word}.`,
    })),
    {
      ...shortcut("(yesterday|tomorrow|(?:mon|tues|wednes|thurs|fri|satur|sun)day)"),
      id: "other-day",
      name: "Another day's date",
      description: ";yesterday, ;tomorrow, or the next ;monday to ;sunday, as YYYY-MM-DD.",
      sampleText: "Sent ;yesterday, due ;friday.",
    },
  ];
}

export const dates: Pack = {
  id: "dates",
  name: "Dates",
  description: "Type ;today, ;tomorrow, ;friday or ;now for the date or the time.",
  example: ";today → 2026-03-14",
  stage: "expansion",
  rules: dateRules,
};
