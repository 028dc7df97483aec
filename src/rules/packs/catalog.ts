import { dateRules } from "./dates";
import { nameRules } from "./names";
import { symbolRules } from "./symbols";
import { trackingRules } from "./tracking";
import { typographyRules } from "./typography";
import { typoRules } from "./typos";
import { unitRules } from "./units";
import { newRule, type Rule } from "../rule";

/** Ordinary rules that are offered together. */
export interface StarterPack {
  id: string;
  name: string;
  description: string;
  /** What is typed or pasted, an arrow, and what it becomes. */
  example: string;
  /** New rules, in a group that has the pack's name. */
  rules(): Rule[];
}

function pack(about: Omit<StarterPack, "rules">, fields: () => Partial<Rule>[]): StarterPack {
  const rules = (): Rule[] => fields().map((rule) => newRule({ ...rule, group: about.name }));
  return { ...about, rules };
}

export const starterPacks: readonly StarterPack[] = [
  pack(
    {
      id: "typography",
      name: "Smart typography",
      description: "Curly quotes, apostrophes, dashes and the ellipsis, as English sets them.",
      example: `"Wait--it's..." → “Wait—it’s…”`,
    },
    typographyRules,
  ),
  pack(
    {
      id: "symbols",
      name: "Arrows and symbols",
      description: "Arrows and comparison signs as you type, and fractions and marks on Tab.",
      example: "a <-> b != c → a ↔ b ≠ c",
    },
    symbolRules,
  ),
  pack(
    {
      id: "typos",
      name: "Common English typos",
      description: "Mends misspellings that can only mean one word, and keeps your capitals.",
      example: "Teh wierd one → The weird one",
    },
    typoRules,
  ),
  pack(
    {
      id: "units",
      name: "Units and conversions",
      description: "Adds °C after °F, and writes measures in italics with a decimal comma.",
      example: "2.5 km at 68°F → *2,5 km* at 68°F (20°C)",
    },
    unitRules,
  ),
  pack(
    {
      id: "names",
      name: "Bold names",
      description: "Bolds the note's own title, and the names that its properties list.",
      example: "grey harbour → **Grey Harbour**",
    },
    nameRules,
  ),
  pack(
    {
      id: "dates",
      name: "Dates",
      description: "Type ;today, ;tomorrow, ;friday or ;now for the date or the time.",
      example: ";today → 2026-03-14",
    },
    dateRules,
  ),
  pack(
    {
      id: "tracking",
      name: "Clean links",
      description: "Strips tracking parameters from the links that you paste.",
      example: "https://example.com/?id=7&utm_source=mail → https://example.com/?id=7",
    },
    trackingRules,
  ),
];
