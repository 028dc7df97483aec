import type { NoteText } from "../text/note-text";
import type { Edits } from "../text/edits";
import type { Range } from "../text/ranges";
import { isSnippet, needsCaret, type Rule } from "../rules/rule";
import { mapOffset, mapRange, outputs } from "../text/edits";
import { touchedRange, overlaps, subtract, union } from "../text/ranges";
import type { Replacement } from "./later-keys";
import type { Match } from "./match";
import { Window } from "./window";

/** How far around its target a pass looks, each way. */
export const context = 2_000;

/** Matches that overlap fresh text. */
interface FreshTarget {
  kind: "fresh";
  ranges: Range[];
  /** Without a word end, only instant rules run. */
  wordEnd: boolean;
  /** Carets at which the word is still being typed. */
  open: number[];
  /** Carets at which typing may go on, in that word or the next. */
  carets?: number[];
  /** Closers that auto-pairing put ahead of the caret, which the user has yet to type over. */
  ahead: Range[];
  /** The ranges take in old text, among which may be what a rule wrote on another day. */
  wholeNote?: boolean;
  /** What rules wrote earlier on the carets' lines, in text order. */
  replaced?: readonly Replacement[];
}

/** Matches that end at a caret. */
interface DemandTarget {
  kind: "demand";
  /** The carets. */
  ranges: Range[];
  /** Tab asks only the on-demand rules. */
  everyTrigger: boolean;
}

/** Matches that lie in the ranges. */
interface RangeTarget {
  kind: "stretch";
  ranges: Range[];
  /** Patterns see each range as a text of its own, with nothing around it. */
  alone: boolean;
}

/** No match at all: the pass only gets ready for others near its ranges. */
interface WarmUpTarget {
  kind: "none";
  ranges: Range[];
}

/** Which of a note's matches a pass is about. */
export type Target = FreshTarget | DemandTarget | RangeTarget | WarmUpTarget;

/** Whether a rule searches the target. At the carets, snippets have a search of their own. */
export function asks(target: Target, rule: Rule): boolean {
  const { trigger } = rule;
  if (target.kind === "stretch") return !needsCaret(rule);
  if (target.kind === "none" || isSnippet(rule)) return false;
  if (target.kind === "demand") return target.everyTrigger || trigger === "on-demand";
  return trigger === "instant" || (trigger === "word-end" && target.wordEnd);
}

export function takes(target: Target, rule: Rule, match: Range & Pick<Match, "revises">): boolean {
  const { from, to } = match;
  if (target.kind === "stretch")
    return target.ranges.some((range) => range.from <= from && to <= range.to);
  if (target.kind !== "fresh") return target.ranges.some((caret) => caret.to === to);
  const unfinished = rule.trigger === "word-end" && target.open.some((at) => from < at && at <= to);
  const touched = touchedRange(match);
  const isRecent =
    overlaps(target.ranges, touched) ||
    (match.revises === true && overlaps(target.replaced ?? [], touched));
  return isRecent && !overlaps(target.ahead, match) && !unfinished;
}

export function withContext({ from, to }: Range, text: NoteText): Range {
  return { from: Math.max(0, from - context), to: Math.min(text.length, to + context) };
}

export function windowsOf(target: Target, text: NoteText): Window[] {
  if (target.kind === "stretch" && target.alone) {
    return target.ranges.map((range) => Window.alone(text, range));
  }
  const widened = target.ranges.map((range) => withContext(range, text));
  return union(widened).map((range) => Window.into(text, range));
}

/** The target after a rule's edits. It takes in their output, which later rules get to see. */
export function mapTarget(target: Target, edits: Edits): Target {
  const ranges = target.ranges.map((range) => mapRange(edits, range));
  if (target.kind !== "fresh") return { ...target, ranges };
  return {
    ...target,
    ranges: union(ranges),
    open: target.open.map((at) => mapOffset(edits, at, 1)),
    carets: target.carets?.map((at) => mapOffset(edits, at, 1)),
    ahead: target.ahead.map((range) => mapRange(edits, range)),
    replaced: target.replaced?.flatMap((item) => {
      const over = [...edits].find((edit) => edit.from < item.to && edit.to > item.from);
      // An output that is rewritten whole still stands for what was typed.
      if (over && (over.from !== item.from || over.to !== item.to)) return [];
      const length = over ? over.insert.length : item.to - item.from;
      const from = over ? mapOffset(edits, item.to, -1) - length : mapOffset(edits, item.from, 1);
      return { ...item, from, to: from + length };
    }),
  };
}

/** The target after snippets have fired. No rule reads what they wrote. */
export function withoutOutput(target: Target, edits: Edits): Target {
  const written = outputs(edits);
  const mapped = mapTarget(target, edits);
  if (mapped.kind !== "fresh") return { kind: "none", ranges: [] };
  const ahead = union([...mapped.ahead, ...written]);
  return { ...mapped, ranges: subtract(mapped.ranges, union(written)), ahead };
}
