import type { Phase, Rule } from "./rule";
import { triggers } from "./triggers";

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
