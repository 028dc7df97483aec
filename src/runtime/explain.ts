import { nearMisses } from "../engine/near-miss";
import { readOverrides } from "../engine/overrides";
import type { Explained, Pass } from "../engine/pass";
import { type RuleStatus, ruleStatusesIn } from "../engine/scope";
import { findFrontmatter } from "../markdown/frontmatter";
import { skipWords } from "../markdown/skip-kinds";
import type { Exception } from "../rules/exceptions";
import { occasionOf, placeLimitsOf } from "../rules/labels";
import { isSnippet, type Rule } from "../rules/rule";
import { triggers } from "../rules/triggers";
import type { Edit } from "../text/edits";
import type { Range } from "../text/ranges";
import type { Snapshot } from "../worker/protocol";
import type { Runner } from "../worker/runner";
import type { Runtime } from "./runtime";

/** Some text in a note. */
export interface NoteExcerpt extends Pick<Pass, "file" | "yaml"> {
  note: Snapshot;
  range: Range;
}

/** A rule that finds an excerpt, and what holds it back. */
export interface Finding {
  rule: Rule;
  found: string;
  /** What the rule would do. Without it, the rule gives no replacement here. */
  edit?: Edit;
  /** Sentences. There are none if the rule would fire, were the text typed now. */
  reasons: string[];
  /** The correction, if an exception stops it. */
  stopped?: Exception;
}

export interface Explanation {
  /** The rules whose match is nearest to the excerpt come first. */
  findings: Finding[];
  /** Rules that could not be tried, because they are paused or have failed. */
  untried: Rule[];
}

/** A rule with something taken off that may have kept it from finding the excerpt. */
interface Variant {
  fields(status: RuleStatus): Partial<Rule> | false | undefined;
  reason?: (status: RuleStatus) => string;
}

const variants: Variant[] = [
  { fields: () => ({}) },
  {
    // Under another id, the note's override does not reach it.
    fields: ({ rule, entries }) => entries && { id: `${rule.id} itself` },
    reason: ({ entries = [] }) => `This note has it find other text: ${entries.join(", ")}.`,
  },
  ...nearMisses.map((miss): Variant => ({
    fields: ({ rule }) => miss.applies(rule) && miss.loosened,
    reason: () => miss.reason,
  })),
];

const anywhere: Partial<Rule> = {
  skips: [],
  onlyIn: [],
  codeLanguages: [],
  onlyInside: [],
  neverInside: [],
};

/** How far a match may reach past the excerpt, each way. */
const reach = 500;

/** Runs rules on an excerpt, each by itself, and changes nothing. */
class ExcerptTrial {
  readonly faulty = new Set<string>();

  constructor(
    private readonly runner: Runner,
    private readonly excerpt: NoteExcerpt,
  ) {}

  /** Each rule's match at the excerpt, by the rule's id. */
  async matchesOf(given: readonly Rule[]): Promise<Map<string, Explained>> {
    const { note, range, file, yaml } = this.excerpt;
    const rules = given.filter(({ id }) => !this.faulty.has(id));
    const matches = new Map<string, Explained>();
    if (rules.length === 0) return matches;
    const from = Math.max(0, range.from - reach);
    const to = Math.min(note.text.length, range.to + reach);
    const { explained, faults } = await this.runner.run(rules, note, {
      target: { kind: "stretch", ranges: [{ from, to }], alone: false },
      phase: null,
      selection: { anchor: range.to, head: range.to },
      explain: true,
      separately: true,
      file,
      yaml,
    });
    for (const { rule } of faults) this.faulty.add(rule);
    const snippets = new Set(rules.filter(isSnippet).map(({ id }) => id));
    for (const match of explained) {
      const slack = match.from === match.to ? 1 : 0;
      if (match.from >= range.to + slack || match.to <= range.from - slack) continue;
      if (snippets.has(match.rule) && match.to < range.to) continue;
      if (!matches.get(match.rule)?.output) matches.set(match.rule, match);
    }
    return matches;
  }
}

/** Why the engine left a match, for a rule with all its limits on. */
function matchReason(rule: Rule, outcome: Explained["outcome"] | undefined): string {
  if (outcome === "replaced" || outcome === "exception" || !outcome) return "";
  if (outcome === "elsewhere") return `It runs ${placeLimitsOf(rule)}.`;
  if (outcome === "unchanged") return "The text is already as the rule would write it.";
  if (outcome === "declined") {
    return rule.replaceAs === "function"
      ? "Its function gave no replacement."
      : "A placeholder in its replacement has no value in this note.";
  }
  const { name, place } = skipWords[outcome];
  return `The text is ${place}, and the rule leaves “${name}” alone.`;
}

function triggerReason(rule: Rule): string {
  if (!rule.runsOn.includes("typing"))
    return `It does not run on typing${rule.runsOn.length > 0 ? `, only ${occasionOf(rule)}` : ""}.`;
  return triggers[rule.trigger].automatic ? "" : `It runs only ${triggers[rule.trigger].when}.`;
}

function distance(a: Range, b: Range): number {
  return Math.abs(a.from - b.from) + Math.abs(a.to - b.to);
}

/** Which rules find an excerpt, or nearly do, and what holds each back. */
export async function explainExcerpt(
  runtime: Runtime,
  runner: Runner,
  excerpt: NoteExcerpt,
): Promise<Explanation> {
  const { settings, faults } = runtime;
  const { note, range, file, yaml = findFrontmatter(note.text).yaml } = excerpt;
  const rules = settings.rules.filter(({ runsOn }) => runsOn.join() !== "html");
  const switches = faults.switches(settings);
  const { statuses } = ruleStatusesIn(rules, file?.path ?? null, readOverrides(yaml), switches);
  const trial = new ExcerptTrial(runner, excerpt);

  const hits: { status: RuleStatus; tried: Rule; match: Explained; miss?: string }[] = [];
  const left = new Set(statuses.filter(({ rule }) => faults.canRun(rule)));
  for (const variant of variants) {
    const tries = [...left].flatMap((status) => {
      const fields = variant.fields(status);
      return fields ? { status, tried: { ...status.rule, ...fields } } : [];
    });
    const matches = await trial.matchesOf(tries.map(({ tried }) => ({ ...tried, ...anywhere })));
    for (const { status, tried } of tries) {
      const match = matches.get(tried.id);
      // A pack's logic looks at much that it then leaves, and a near miss counts only if it would fire.
      const mustWrite = variant.reason !== undefined || tried.builtIn !== "";
      if (!match || (mustWrite && match.output === undefined)) continue;
      left.delete(status);
      hits.push({ status, tried, match, miss: variant.reason?.(status) });
    }
  }

  const limited = await trial.matchesOf(hits.map(({ tried }) => tried));
  hits.sort((a, b) => distance(a.match, range) - distance(b.match, range));
  const findings = hits.map(({ status: { rule, runs, reason }, tried, match, miss }): Finding => {
    const { from, to, output } = match;
    const stopped = match.outcome === "exception" ? match.correction : undefined;
    const reasons = [
      !runs && reason,
      miss,
      stopped && "You have stopped this correction. It is listed under Exceptions.",
      matchReason(rule, output === undefined ? match.outcome : limited.get(tried.id)?.outcome),
      triggerReason(rule),
    ].filter((text): text is string => Boolean(text));
    const edit = output === undefined ? undefined : { from, to, insert: output };
    return { rule, found: note.text.slice(from, to), edit, reasons, stopped };
  });
  const isUntried = (rule: Rule): boolean =>
    faults.of(rule.id)?.state === "paused" || trial.faulty.has(rule.id);
  return { findings, untried: rules.filter(isUntried) };
}
