import type { Fields } from "../fields";
import { same } from "../same";
import type { Rule } from "../rule";

type Words = Rule["words"];

/** How a stored word list differs from its pack's. */
export interface WordChanges {
  addedWords?: Words;
  removedWords?: string[];
}

/** Stored even when they are the pack's, so that a person or another version can tell the rule. */
const alwaysStored = ["id", "name", "enabled", "group", "builtIn"];

/**
 * What is stored for a pack's rule: how it differs from the `original`. All that the user has not
 * changed is taken from the pack at each start, and so improves with the plugin.
 */
export function changesFrom(original: Rule, { words, ...rule }: Rule): Fields {
  const fields: Fields = { ...original };
  const changed = Object.entries(rule).filter(
    ([field, value]) => alwaysStored.includes(field) || !same(value, fields[field]),
  );
  const addedWords = lacking(words, original.words);
  const removedWords = lacking(original.words, words).map(([find]) => find);
  return {
    ...Object.fromEntries(changed),
    ...(addedWords.length > 0 && { addedWords }),
    ...(removedWords.length > 0 && { removedWords }),
  };
}

/** The pack's rule with its stored changes. An entry that was changed keeps its place in the list. */
export function withChanges(original: Rule, stored: Partial<Rule> & WordChanges): Rule {
  const { addedWords = [], removedWords = [], words = original.words, ...fields } = stored;
  const removed = new Set(removedWords);
  const added = new Map(addedWords.map((pair) => [pair[0], pair]));
  const kept = words.flatMap((pair): Words => {
    const own = added.get(pair[0]);
    if (own) return [own];
    return removed.has(pair[0]) ? [] : [pair];
  });
  const placed = new Set(kept);
  const rest = addedWords.filter((pair) => !placed.has(pair));
  return { ...original, ...fields, words: [...kept, ...rest] };
}

/** The pairs of `words` that `others` does not have. */
function lacking(words: Words, others: Words): Words {
  const known = new Set(others.map((pair) => JSON.stringify(pair)));
  return words.filter((pair) => !known.has(JSON.stringify(pair)));
}
