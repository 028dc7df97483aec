import type { Region } from "./region";
import { lineEnd, matching } from "./span-reader";

/** A link's definition, with as much of its title as there is. */
export const definition = matching(
  "link",
  /\[[^[\]\n]+\]:[ \t]*(?:<[^<>\n]*>?|\S*)(?:[ \t]+(?:"[^"\n]*"?|'[^'\n]*'?|\([^)\n]*\)?))?(?=[ \t]*$)/my,
);

/** A label as Markdown compares it: without regard to case or spacing. */
export function labelKey(label: string): string {
  return label.trim().replace(/\s+/g, " ").toLowerCase();
}

/** The keys of the labels that a note defines, as in `[label]: address`. */
export function definedLabels(text: string): Set<string> {
  const keys = new Set<string>();
  for (let end = text.indexOf("]:"); end >= 0; end = text.indexOf("]:", end + 2)) {
    const before = text.slice(Math.max(0, end - 300), end);
    const label = /^[ \t>]*\[([^[\]]+)$/.exec(before.slice(before.lastIndexOf("\n") + 1))?.[1];
    if (!label) continue;
    const line = text.slice(end - label.length - 1, lineEnd(text, end));
    if (definition(line, 0, "[")) keys.add(labelKey(label));
  }
  return keys;
}

/** The bracketed texts in a paragraph that would be links if they were defined: `[a]` and `[a][]`. */
export function bracketsIn(text: string, offset: number): Region[] {
  if (!text.includes("]")) return [];
  return Array.from(
    text.matchAll(/\[(?![ x]\])[^[\]]{1,250}\](?![(\]]|\[[^\]])/g),
    ({ 0: found, index }) => ({
      kind: "link",
      from: offset + index,
      to: offset + index + found.length,
      inline: true,
      informal: true,
    }),
  );
}
