// Finding for pack logic that runs a regex over the note's own text, and looks again at what it wrote.
import type { Range } from "../../text/ranges";
import type { Replacement } from "../later-keys";
import type { Match } from "../match";
import type { Window } from "../window";
import { matchAt, type PackContext } from "./context";

/** More than any word with the marks before it. */
const margin = 100;

/** While typing, only matches near what was just typed or replaced can count. */
function partToScan(context: PackContext, { inner }: Window): Range {
  if (context.target.kind !== "fresh") return inner;
  const recent = [...context.target.ranges, ...recentReplacements(context)];
  const from = recent.reduce((least, range) => Math.min(least, range.from), inner.to);
  const to = recent.reduce((most, range) => Math.max(most, range.to), 0);
  return { from: Math.max(inner.from, from - margin), to: Math.min(inner.to, to + margin) };
}

/** The matches of a global regex in a window. With a group, which must end the match, they are the group's. */
export function* scan(context: PackContext, window: Window, pattern: RegExp): Generator<Match> {
  const { from, to } = partToScan(context, window);
  for (const found of context.note.text.slice(from, to).matchAll(pattern)) {
    const text = found[1] ?? found[0];
    yield matchAt(from + found.index + found[0].length - text.length, text);
  }
}

/** What rules have written on the line that is being typed. A bulk run has none. */
export function recentReplacements({ target }: PackContext): readonly Replacement[] {
  return (target.kind === "fresh" && target.replaced) || [];
}

/** A match that, while typing, also counts where a rule has just written. */
export function revising(match: Match): Match {
  return { ...match, revises: true };
}

/** `matches`, and in text order among them those of some recent `outputs` that the rule wrote. */
export function withOwnOutputs(
  context: PackContext,
  { inner }: Window,
  matches: Iterable<Match>,
  outputs: readonly Replacement[],
): Iterable<Match> {
  const own = outputs
    .filter(({ from, to }) => inner.from <= from && to <= inner.to)
    .filter(({ rules }) => rules.includes(context.rule.id))
    .map(({ from, to }) => revising(matchAt(from, context.note.text.slice(from, to))));
  if (own.length === 0) return matches;
  const others = [...matches].filter(({ from }) => !own.some((match) => match.from === from));
  return [...own, ...others].sort((a, b) => a.from - b.from);
}
