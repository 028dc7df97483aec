import type { Match } from "../match";
import type { PackContext } from "./context";

/** How far to each side of a word its other mentions are looked for. */
const reach = 2_000;

/** Regions whose words are spelt as some program or site needs them. */
const exactKinds = new Set(["link", "code", "frontmatter", "tag"]);

/**
 * Whether a word that looks like a slip is probably a name: it is in a link's text, which is often
 * someone else's title, or the note spells it so in its own title, an address or code.
 */
export function isLikelyName(context: PackContext, match: Match): boolean {
  if (/\[[^\]]*$/.test(context.before(match, 200))) return true;
  const { note, facts } = context;
  const word = match.groups[0].toLowerCase();
  const mentionsIn = (text: string): number[] =>
    [...text.matchAll(/\p{L}+/gu)].flatMap(({ 0: other, index }) =>
      other.toLowerCase() === word ? index : [],
    );
  if (mentionsIn(facts.file?.path ?? "").length > 0) return true;
  const from = Math.max(0, match.from - reach);
  return mentionsIn(note.text.slice(from, match.to + reach)).some((index) =>
    note.regions(from + index + 1, from + index + 1).some(({ kind }) => exactKinds.has(kind)),
  );
}
