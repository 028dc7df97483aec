import type { Rule } from "./rule";

type Words = Rule["words"];

/**
 * Joins two edits of the word list `base`, entry by entry. Where both changed one entry, `mine`
 * wins. My additions stay last, since that is where the caret usually is.
 */
export function mergeWords(base: Words, mine: Words, theirs: Words): Words {
  if (theirs === base) return mine;
  // Of two entries that find the same, the first counts.
  const lookUp = (words: Words): Map<string, string> => new Map([...words].reverse());
  const [inBase, inMine, inTheirs] = [lookUp(base), lookUp(mine), lookUp(theirs)];
  const kept = mine.flatMap(([find, replace]): Words => {
    const latest = replace === inBase.get(find) ? inTheirs.get(find) : replace;
    return latest === undefined ? [] : [[find, latest]];
  });
  const added = theirs.filter(([find]) => !inBase.has(find) && !inMine.has(find));
  const at = kept.map(([find]) => inBase.has(find)).lastIndexOf(true) + 1;
  return [...kept.slice(0, at), ...added, ...kept.slice(at)];
}
