import type { Finder, Match } from "./match";
import {
  foldCase,
  normalize,
  type Normalized,
  onlyAddsAccents,
  spellsAccent,
  straightApostrophes,
} from "../text/normalize";
import type { Window } from "./window";
import { isPieceOfLarger } from "./whole-words";
import { insideWord, mayStartAt } from "./words";

type Pair = readonly [find: string, replace: string];

export interface WordListOptions {
  wholeWord: boolean;
  startsAfter?: string;
  ignoreCase: boolean;
  exactAccents: boolean;
}

/** In Turkish, `i` and `ı` are two letters, though each has been written with the capital `I`. */
function dotsDiffer(find: string, found: string): boolean {
  if (!find.includes("ı") && !found.includes("ı")) return false;
  const [ours = [], theirs = []] = [find, found].map((text) => [...text.replace(/[^iıIİ]/g, "")]);
  return ours.some((letter, index) => ["iı", "ıi"].includes(letter + theirs[index]));
}

function upper(text: string): string {
  return straightApostrophes(text).toUpperCase().replaceAll("İ", "I");
}

/** Many texts found in one reading, the longest first, at a cost that does not grow with their number. */
export class WordList implements Finder {
  /** A trie in one flat map, from a node and a character to the next node. The root is 0. */
  private readonly branches = new Map<number, number>();
  private readonly pairsAt = new Map<number, Pair[]>();

  constructor(
    pairs: readonly Pair[],
    private readonly options: WordListOptions,
  ) {
    for (const pair of pairs) {
      const key = normalize(pair[0], false);
      let node = 0;
      for (let index = 0; index < key.length; index++) {
        const branch = this.branch(node, key, index);
        node = this.branches.get(branch) ?? this.branches.size + 1;
        this.branches.set(branch, node);
      }
      this.pairsAt.set(node, [...(this.pairsAt.get(node) ?? []), pair]);
    }
  }

  *find(window: Window): Generator<Match> {
    const view = window.view("folded");
    for (let start = 0; start < view.text.length; start++) {
      const found = this.longestAt(view, start);
      if (!found || (window.anchor === "end" && found.end < view.text.length)) continue;
      const { end, pair } = found;
      const from = window.offset + view.toOriginal(start);
      const to = window.offset + view.toOriginal(end);
      if (from >= window.inner.from && to <= window.inner.to) {
        const normalized = view.text.slice(start, end);
        yield { from, to, normalized, groups: [view.source(start, end)], pair };
      }
      start = end - 1;
    }
  }

  private branch(node: number, text: string, index: number): number {
    const code = text[index] === "’" ? 0x27 : text.charCodeAt(index);
    return (this.options.ignoreCase ? foldCase(code) : code) * 0x1000000 + node;
  }

  private longestAt(view: Normalized, start: number): { end: number; pair: Pair } | undefined {
    let longest;
    let node = 0;
    for (let end = start + 1; end <= view.text.length; end++) {
      node = this.branches.get(this.branch(node, view.text, end - 1)) ?? 0;
      if (!node) break;
      const pairs = this.pairsAt.get(node);
      if (!pairs) continue;
      if (!this.isEdge(view, start) || !mayStartAt(view.text, start, this.options.startsAfter))
        break;
      if (!this.isEdge(view, end) || view.strandsMark(start, end)) continue;
      if (this.options.wholeWord && isPieceOfLarger(view.text, start, end)) continue;
      const pair = this.choose(pairs, view.source(start, end));
      if (pair) longest = { end, pair };
    }
    return longest;
  }

  private isEdge(view: Normalized, offset: number): boolean {
    return view.cutsCleanly(offset) && !(this.options.wholeWord && insideWord(view.text, offset));
  }

  /** The pair spelt most like `found`. One that spells an accent, or only adds some, is exact. */
  private choose(candidates: readonly Pair[], found: string): Pair | undefined {
    const pairs = candidates.filter(([find]) => !dotsDiffer(find, found));
    const exact = normalize(found, true);
    return (
      pairs.find(([find]) => normalize(find, true) === exact) ??
      pairs.find(([find]) => upper(normalize(find, true)) === upper(exact)) ??
      pairs.find(
        ([find, replace]) =>
          !this.options.exactAccents && !spellsAccent(find) && !onlyAddsAccents(find, replace),
      )
    );
  }
}
