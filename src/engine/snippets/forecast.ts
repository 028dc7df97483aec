import type { Note } from "../../markdown/note";
import { isSnippet, type Rule } from "../../rules/rule";
import type { Edit } from "../../text/edits";
import { union } from "../../text/ranges";
import type { Outcome, Pass } from "../pass";
import type { Functions } from "../replacer";
import { endsWord } from "../word-end";

/**
 * The outcome of a pass that has not been asked for yet. An answer from the worker reaches the editor
 * a frame after the key. With this in hand, it can write a snippet in the key's own frame.
 */
export interface Forecast {
  /** The key, as an edit of the text that the last pass saw. */
  typed: Edit;
  /** The outcome holds only if this is exactly what the editor would ask. */
  pass: Pass;
  outcome: Outcome;
}

const longestTrigger = 32;
const mostTriggers = 5_000;
/** Each forecast is a pass, which the answer to the last key waits for. */
const mostForecasts = 6;

/** The pass that typing one more character at the only caret would bring. */
function passAfter(pass: Pass, { from: caret, insert: key }: Edit): Pass | undefined {
  const { target } = pass;
  if (target.kind !== "fresh" || target.wholeNote) return undefined;
  if (target.ranges.some(({ to }) => to > caret)) return undefined;
  const head = caret + key.length;
  const wordEnd = endsWord(key);
  const ends = wordEnd ? { instant: head, "word-end": caret } : { instant: head };
  return {
    ...pass,
    target: {
      ...target,
      ranges: union([...target.ranges, { from: caret, to: head }]),
      wordEnd,
      open: wordEnd ? [] : [head],
      carets: [head],
      ahead: target.ahead.map((range) =>
        range.from < caret ? range : { from: range.from + key.length, to: range.to + key.length },
      ),
    },
    selection: { anchor: head, head },
    keystroke: { text: key, sites: [{ from: head, to: head, ends }], steppedOver: false },
  };
}

/** Works out what the keys that would complete an instant text snippet are going to do. */
export class Forecaster {
  /** The keys that complete a trigger, by the rest of the trigger. */
  private readonly lastKeys = new Map<string, Set<string>>();

  constructor(rules: readonly Rule[]) {
    const triggers = rules
      .filter((rule) => isSnippet(rule) && rule.trigger === "instant" && rule.findAs !== "regex")
      .flatMap(({ findAs, find, words }) =>
        findAs === "list" ? words.map(([word]) => word) : find,
      )
      .slice(0, mostTriggers);
    for (const trigger of triggers) {
      const [, start, key] = /^(.+)(.)$/u.exec(trigger) ?? [];
      if (start && key)
        this.lastKeys.set(start, (this.lastKeys.get(start) ?? new Set<string>()).add(key));
    }
  }

  /** For the keys that may follow a pass which changed nothing. `run` runs a pass with the given functions. */
  forecasts(
    note: Note,
    last: Pass,
    run: (note: Note, pass: Pass, functions: Functions) => Outcome,
  ): Forecast[] {
    const [site, second] = last.keystroke?.sites ?? [];
    if (!site || second || this.lastKeys.size === 0) return [];
    return this.keysAfter(note, site.to).flatMap((key) => {
      const typed = { from: site.to, to: site.to, insert: key };
      const pass = passAfter(last, typed);
      if (!pass) return [];
      // A function may count its calls, so it is not called for a key that may never come.
      let needsFunction = false;
      const outcome = run(note.apply([typed]), pass, {
        call: (_, matches) => {
          needsFunction = true;
          return matches.map(() => null);
        },
      });
      const certain =
        outcome.expanded &&
        !needsFunction &&
        !outcome.needsClipboard &&
        outcome.faults.length === 0;
      return certain ? { typed, pass, outcome: { ...outcome, edits: [...outcome.edits] } } : [];
    });
  }

  /** The keys that would complete a trigger at the caret, those of the longest triggers first. */
  private keysAfter(note: Note, caret: number): string[] {
    const before = note.text.slice(Math.max(0, caret - longestTrigger), caret);
    const keys = new Set<string>();
    for (let start = 0; start < before.length; start++) {
      for (const key of this.lastKeys.get(before.slice(start)) ?? []) keys.add(key);
    }
    return [...keys].slice(0, mostForecasts);
  }
}
