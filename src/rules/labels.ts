import { places } from "./places";
import type { Phase, Rule } from "./rule";
import { triggers } from "./triggers";

/** What the rule editor calls each field. Fields that it shows together share a name. */
export const fieldNames: Readonly<Record<keyof Rule, string>> = {
  id: "ID",
  name: "Name",
  description: "Description",
  enabled: "Switched on",
  group: "Group",
  findAs: "Find",
  find: "Find",
  flags: "Flags",
  wholeWord: "Whole word",
  startsAfter: "Only after",
  ignoreCase: "Ignore case",
  exactAccents: "Exact accents",
  replaceAs: "Replace with",
  replace: "Replace with",
  words: "Word list",
  keepCase: "Keep case",
  runsOn: "When it runs",
  trigger: "Trigger",
  source: "Which pastes",
  skips: "What it leaves alone",
  snippet: "Snippet",
  priority: "Priority",
  after: "After the caret",
  onlyIn: "The places where it runs",
  codeLanguages: "Code languages",
  onlyInside: "Only inside",
  neverInside: "Never inside",
  where: "Which notes",
  include: "Which notes",
  exclude: "Which notes",
  builtIn: "Its pack",
  options: "Its pack’s choices",
  sampleText: "Sample",
  sampleTitle: "Sample",
  damage: "Whether it can be read",
};

/** Text for one line of a list, with its line breaks made visible. */
export function brief(text: string, length = 80): string {
  const letters = [...text.slice(0, length * 2 + 1)];
  const cut = letters.length > length ? `${letters.slice(0, length).join("")}…` : text;
  return cut.replace(/\r?\n/g, "↵");
}

/** When a rule runs, in a few words. */
export function occasionOf({ runsOn, trigger }: Rule): string {
  const words: Record<Phase, string> = {
    typing: triggers[trigger].when,
    markdown: "on pasted text",
    html: "on pasted HTML",
  };
  return runsOn.map((phase) => words[phase]).join(" · ") || "only on existing text";
}

/** Where a rule is limited to, in a few words. Empty for one that runs anywhere. */
export function placesOf({ onlyIn, codeLanguages, onlyInside }: Rule): string {
  if (onlyInside.length > 0) return `in ${brief(onlyInside.join(", "), 30)}`;
  const anyMath = onlyIn.includes("inline-math") && onlyIn.includes("block-math");
  const words = onlyIn.map((place) => {
    if (anyMath && place.includes("math")) return "in math";
    const named = place === "code-block" && codeLanguages.length > 0;
    return named ? `in ${brief(codeLanguages.join(", "), 30)} code` : places[place].where;
  });
  return [...new Set(words)].join(", ");
}

/** As `placesOf`, with what the rule keeps out of, in words that complete "It runs …". */
export function placeLimitsOf(rule: Rule): string {
  const only = placesOf(rule) && `only ${placesOf(rule)}`;
  const never = rule.neverInside.length > 0 && `never in ${rule.neverInside.join(", ")}`;
  return [only, never].filter(Boolean).join(", and ");
}
