import type { Range } from "../text/ranges";
import type { Window } from "./window";

/** What a rule found. Offsets are the note's, and all text but `normalized` has the note's own letters. */
export interface Match extends Range {
  normalized: string;
  /** The whole match, and then each numbered group. */
  groups: [string, ...(string | undefined)[]];
  named?: Record<string, string | undefined>;
  /** The pair of a word list that was found. */
  pair?: readonly [find: string, replace: string];
  /** While typing, it also counts where a rule has just written, and not only in fresh text. */
  revises?: true;
}

/** Finds matches in text order, none overlapping the one before. */
export interface Finder {
  find(window: Window): Iterable<Match>;
}

export const nothing: readonly Match[] = [];

/** Several finders as one. Where matches overlap, the earliest wins, and then the longest. */
export function anyOf(finders: readonly Finder[]): Finder {
  if (finders.length === 1 && finders[0]) return finders[0];
  return {
    *find(window) {
      const all = finders.flatMap((finder) => [...finder.find(window)]);
      let last: Match | undefined;
      for (const match of all.sort((a, b) => a.from - b.from || b.to - a.to)) {
        if (!last || (match.from >= last.to && match.from > last.from)) yield (last = match);
      }
    },
  };
}
