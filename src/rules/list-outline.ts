import { plain } from "../text/normalize";
import type { Rule } from "./rule";
import type { ListPosition } from "./list-operations";

type GroupRun = [Rule, ...Rule[]];

/** A row of the list: a rule, or the heading over a run of rules in one group. */
export interface OutlineEntry {
  /** Stays the same for as long as the row shows the same rule or heading. */
  key: string;
  isHeading: boolean;
  /** The rule, or the first under the heading. */
  rule: Rule;
  /** The run that the row is in or heads. A rule in no group is a run of its own. */
  run: GroupRun;
}

/** The list shows rules in the order that they run, so a group that is split has a heading for each part. */
function runsOf(rules: readonly Rule[]): GroupRun[] {
  const runs: GroupRun[] = [];
  for (const rule of rules) {
    const last = runs.at(-1);
    if (rule.group && last?.[0].group === rule.group) last.push(rule);
    else runs.push([rule]);
  }
  return runs;
}

export function keyOf(id: string): string {
  return `rule ${id}`;
}

export function headingKeyOf(group: string, part = 1): string {
  return `group ${part} ${group}`;
}

/** The rows for the rules that are `wanted`. A folded group shows only its heading. */
export function outline(
  rules: readonly Rule[],
  wanted: (rule: Rule) => boolean,
  folded: ReadonlySet<string>,
): OutlineEntry[] {
  const parts = new Map<string, number>();
  return runsOf(rules).flatMap((run) => {
    const [{ group }] = run;
    const part = (parts.get(group) ?? 0) + 1;
    parts.set(group, part);
    const rows = run
      .filter(wanted)
      .map((rule) => ({ key: keyOf(rule.id), isHeading: false, rule, run }));
    if (!group || rows.length === 0) return rows;
    const heading = { key: headingKeyOf(group, part), isHeading: true, rule: run[0], run };
    return folded.has(group) ? [heading] : [heading, ...rows];
  });
}

/** The rules that a row stands for: its own, or all under its heading. */
export function rulesOfRow({ isHeading, rule, run }: OutlineEntry): Rule[] {
  return isHeading ? run : [rule];
}

function beside(run: GroupRun, after: boolean): ListPosition {
  return { anchor: (run.at(after ? -1 : 0) ?? run[0]).id, after };
}

export type MoveDirection = "up" | "down" | "top" | "bottom";

/** Where a step takes a row, if anywhere. A rule stays in its group, and all else steps over groups. */
export function placeAfterStep(
  rules: readonly Rule[],
  entry: OutlineEntry,
  step: MoveDirection,
): ListPosition | null {
  const inGroup = !entry.isHeading && entry.rule.group !== "";
  const siblings = inGroup ? entry.run.map((rule): GroupRun => [rule]) : runsOf(rules);
  const at = siblings.findIndex(([first]) => first.id === entry.rule.id);
  const to = { up: at - 1, down: at + 1, top: 0, bottom: siblings.length - 1 }[step];
  const sibling = siblings[to];
  return sibling && to !== at ? beside(sibling, to > at) : null;
}

/** Where a row goes when it is dropped on the upper or lower half of `target`. A rule joins the group there. */
export function placeOfDrop(
  dragged: OutlineEntry,
  target: OutlineEntry,
  lower: boolean,
): ListPosition {
  const { isHeading, rule, run } = target;
  if (dragged.isHeading) {
    const inSecondHalf = run.indexOf(rule) + Number(lower) > run.length / 2;
    return beside(run, isHeading ? lower : inSecondHalf);
  }
  if (isHeading) return { ...beside(run, false), group: lower ? rule.group : "" };
  return { anchor: rule.id, after: lower, group: rule.group };
}

type Pair = Rule["words"][number];

/** A rule's texts without case and accents: its own fields, and each of its entries. */
interface SearchText {
  fields: string;
  entries: string[];
}

const searchTexts = new WeakMap<Rule, SearchText>();

function searchTextOf(rule: Rule): SearchText {
  const { id, name, description, group, findAs, find, replace, words } = rule;
  const isList = findAs === "list";
  const text = searchTexts.get(rule) ?? {
    fields: plain([id, name, description, group, ...(isList ? [] : [find, replace])].join("\n")),
    entries: isList ? words.map((pair) => plain(pair.join("\n"))) : [],
  };
  searchTexts.set(rule, text);
  return text;
}

function termsOf(query: string): string[] {
  return plain(query).split(/\s+/).filter(Boolean);
}

/** A test for whether a rule holds every word of `query`, whatever their case and accents. */
export function searchFor(query: string): (rule: Rule) => boolean {
  const terms = termsOf(query);
  return (rule) =>
    terms.every((term) => {
      const { fields, entries } = searchTextOf(rule);
      return fields.includes(term) || entries.some((entry) => entry.includes(term));
    });
}

/**
 * The entries of a word list that hold the words of `query`, the closest first.
 * A word may name the list instead, as in `typos teh`.
 */
export function entriesMatching(rule: Rule, query: string): Pair[] {
  const terms = termsOf(query);
  if (rule.findAs !== "list" || terms.length === 0) return [];
  const { fields, entries } = searchTextOf(rule);
  const own = terms.filter((term) => !fields.includes(term));
  const wanted = own.length > 0 ? own : terms;
  const phrase = wanted.join(" ");
  const [exact, starting, others]: [Pair[], Pair[], Pair[]] = [[], [], []];
  rule.words.forEach((pair, index) => {
    const text = entries[index] ?? "";
    if (!wanted.every((term) => text.includes(term))) return;
    if (text.split("\n").includes(phrase)) exact.push(pair);
    else (text.startsWith(phrase) ? starting : others).push(pair);
  });
  return [...exact, ...starting, ...others];
}
