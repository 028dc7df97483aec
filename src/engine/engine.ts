import type { Note } from "../markdown/note";
import { defaultSkips } from "../markdown/skip-kinds";
import type { Exception } from "../rules/exceptions";
import { inRunOrder } from "../rules/packs/run-order";
import { isSnippet, type Rule } from "../rules/rule";
import { triggers } from "../rules/triggers";
import { ruleProblems } from "../rules/validate";
import { compose, type Edit, type Edits, mapOffset, mapRange } from "../text/edits";
import { EditorReader, type Facts, readProperties } from "./facts";
import { restorations } from "./later-keys";
import { nothing } from "./match";
import { readOverrides } from "./overrides";
import { PackContext } from "./packs/context";
import { logicOf } from "./packs/logic";
import { emptyOutcome, faultOf, type Outcome, type Pass } from "./pass";
import { type Functions, replacerFor } from "./replacer";
import { ruleStatusesIn } from "./scope";
import { Search } from "./search";
import { SnippetExpansion } from "./snippets/expand";
import type { Keystroke } from "./snippets/keystroke";
import { enteringPlaces } from "./surroundings";
import { asks, mapTarget, type Target, windowsOf, withoutOutput } from "./target";
import { type PreparedRule, RuleRun } from "./rule-run";

export interface RunOptions {
  /** Without it, function rules do not run. */
  functions?: Functions;
  /** The corrections that no rule may make. */
  exceptions?: readonly Exception[];
  /** The note that functions and placeholders read, when the pass is over text that is not in it yet. */
  home?: Note;
  /** Hears of each rule as its run starts. */
  onRule?: (rule: Rule) => void;
}

interface RuleSearch {
  rule: Rule;
  search: Search;
}

interface NoteRules {
  yaml: string;
  path: string | null;
  /** Whether `rules` holds those that do not apply in the note too. */
  all: boolean;
  rules: RuleSearch[];
  /** Those of `rules` that are snippets for typing. */
  snippets: RuleSearch[];
  properties?: Record<string, unknown>;
}

const mostLogLines = 200;

function runsIn({ phase, source }: Pass, target: Target, rule: Rule): boolean {
  if (phase && !rule.runsOn.includes(phase)) return false;
  if (source && rule.source !== "all" && rule.source !== source) return false;
  return asks(target, rule);
}

/** The rule with the skips that it has in this pass. */
function asRunIn({ source, target, explain }: Pass, rule: Rule): Rule {
  // A snippet may fire wherever its trigger is typed, but in existing code or a URL it is there by chance.
  const inExistingText = target.kind === "stretch" && !target.alone && !explain;
  if (inExistingText && rule.snippet && rule.skips.length + rule.onlyIn.length === 0)
    return { ...rule, skips: defaultSkips.filter((kind) => kind !== "heading") };
  // A rule that runs only on a pasted link cannot mean to skip it.
  if (source !== "link" || rule.source !== "link") return enteringPlaces(rule);
  return { ...rule, skips: rule.skips.filter((kind) => kind !== "link") };
}

/** The snippets that may fire for a key. One that is picked from a list is written wherever the caret is. */
function snippetsFor({ chosen }: Keystroke, { rules, snippets }: NoteRules): RuleSearch[] {
  if (!chosen) return snippets;
  return rules
    .filter(({ rule }) => rule.id === chosen.rule)
    .map(({ rule, search }) => ({ rule: { ...rule, snippet: true, skips: [] }, search }));
}

/** A list of rules, ready to run on any note. Invalid rules are left out. */
export class Engine {
  private readonly rules: Rule[];
  private readonly byId: Map<string, Rule>;
  private readonly searches = new Map<Rule, Search>();
  private noteRules: NoteRules | undefined;

  constructor(rules: readonly Rule[]) {
    this.rules = inRunOrder(rules.filter((rule) => ruleProblems(rule).length === 0));
    this.byId = new Map(this.rules.map((rule) => [rule.id, rule]));
  }

  /** Runs each rule once, in order, each on what the earlier ones wrote. A fault costs only its rule. */
  run(
    start: Note,
    pass: Pass,
    { functions, exceptions = [], home, onRule }: RunOptions = {},
  ): Outcome {
    const outcome = emptyOutcome();
    const restored = this.restorationsFor(start, pass);
    if (restored.length > 0) return { ...outcome, edits: restored, restores: true };

    const noteRules = this.rulesFor(start, pass, home);
    let note = start;
    let { target, selection = { anchor: 0, head: 0 } } = pass;
    let facts = this.factsFor(home ?? note, pass, noteRules);
    let holdsClipboard = false;
    facts.clipboard = () => {
      if (pass.clipboard === undefined) outcome.needsClipboard = true;
      else holdsClipboard = true;
      return pass.clipboard;
    };

    const prepare = ({ rule, search }: RuleSearch, note: Note, facts: Facts): PreparedRule => {
      const log = (line: string): void => {
        if (outcome.logs.length < mostLogLines) outcome.logs.push({ rule: rule.id, line });
      };
      const logic = logicOf(rule)?.(new PackContext(rule, note, facts, target, pass));
      const finder = search.with(logic?.find, facts);
      if (search.problem)
        outcome.faults.push({ rule: rule.id, cause: search.problem, pause: false });
      const start = (target: Target): RuleRun => {
        const replacer = replacerFor(rule, {
          facts,
          listed: search.listed,
          // No function gets to read the clipboard's text from the note.
          functions: holdsClipboard ? undefined : functions,
          log,
          builtIn: logic?.replace,
        });
        const explained = pass.explain ? outcome.explained : undefined;
        return new RuleRun(asRunIn(pass, rule), note, target, replacer, exceptions, explained);
      };
      return { finder, start };
    };
    /** Takes up the text as some edits have left it. */
    const follow = (edits: Edits): void => {
      if (home) return;
      selection = {
        anchor: mapOffset(edits, selection.anchor, 1),
        head: mapOffset(edits, selection.head, 1),
      };
      facts = { ...facts, editor: new EditorReader(note.text, selection) };
    };

    if (pass.keystroke) {
      const snippets = snippetsFor(pass.keystroke, noteRules).map((entry) => ({
        rule: entry.rule,
        prepare: (note: Note, facts: Facts) => prepare(entry, note, facts),
      }));
      note = new SnippetExpansion(snippets, pass.keystroke, target, facts, outcome, onRule).run(
        note,
      );
      if (outcome.expanded) {
        if (!triggers[outcome.expanded].automatic) return outcome;
        target = withoutOutput(target, outcome.edits);
        follow(outcome.edits);
      }
    }

    let windows = windowsOf(target, note.text);
    const running = noteRules.rules.filter(({ rule }) => runsIn(pass, target, rule));
    for (const entry of running) {
      const { rule, search } = entry;
      onRule?.(rule);
      let run: RuleRun | undefined;
      try {
        const prepared = prepare(entry, note, facts);
        for (const window of windows) {
          const matches = prepared.finder?.find(window) ?? nothing;
          if (matches === nothing) continue;
          run ??= prepared.start(target);
          const carets = rule.trigger === "word-end" && target.kind === "fresh" && target.carets;
          run.run(carets ? search.finished(matches, note.text, carets) : matches);
        }
      } catch (error) {
        outcome.faults.push(faultOf(rule, error));
        continue;
      }
      const edits = run?.packer.edits();
      if (!run || !edits?.length || pass.separately) continue;

      outcome.stops = outcome.stops
        .map((stops) => stops.map((stop) => ({ ...stop, ...mapRange(edits, stop) })))
        .concat(run.stops);
      outcome.firings.push({ rule: rule.id, count: edits.length, samples: run.samples });
      // Nothing is left that would read the new text.
      if (outcome.edits.length === 0 && rule === running.at(-1)?.rule) return { ...outcome, edits };

      note = note.apply(edits);
      target = mapTarget(target, edits);
      windows = windowsOf(target, note.text);
      outcome.edits = compose(outcome.edits, edits, note.text);
      follow(edits);
    }
    return outcome;
  }

  /** Does the work that a first pass would have to, and that is no rule's fault. It runs no pattern. */
  prepare(note: Note, pass: Pass, home?: Note): void {
    const noteRules = this.rulesFor(note, pass, home);
    const facts = this.factsFor(home ?? note, pass, noteRules);
    for (const { rule, search } of noteRules.rules) {
      search.finder(facts);
      logicOf(rule)?.(new PackContext(rule, note, facts, pass.target, pass));
    }
    for (const { to } of pass.target.ranges) note.regions(to, to);
  }

  /** A snippet is asked for by its trigger, and so is never taken back. */
  private restorationsFor(note: Note, { target }: Pass): Edit[] {
    if (target.kind !== "fresh" || !target.replaced) return [];
    return restorations(note, target.replaced, (id) => {
      const rule = this.byId.get(id);
      return rule && !isSnippet(rule) ? rule : undefined;
    });
  }

  private factsFor(note: Note, { file, selection }: Pass, noteRules: NoteRules): Facts {
    return {
      file,
      editor: new EditorReader(note.text, selection ?? { anchor: 0, head: 0 }),
      properties: () => (noteRules.properties ??= readProperties(noteRules.yaml)),
      now: new Date(),
    };
  }

  /** The rules in force in a note. Typing stays in one note, so the last answer is kept. */
  private rulesFor(note: Note, pass: Pass, home = note): NoteRules {
    const yaml = pass.yaml ?? home.frontmatter.yaml;
    const path = pass.file?.path ?? null;
    const all = pass.separately ?? false;
    const last = this.noteRules;
    if (last?.yaml === yaml && last.path === path && last.all === all) return last;
    const { statuses } = ruleStatusesIn(this.rules, path, readOverrides(yaml));
    const rules = statuses
      .filter(({ runs }) => runs || all)
      .map(({ rule, entries }) => ({
        rule,
        search: entries ? new Search(rule, entries) : this.searchFor(rule),
      }));
    const snippets = rules.filter(({ rule }) => isSnippet(rule) && rule.runsOn.includes("typing"));
    return (this.noteRules = { yaml, path, all, rules, snippets });
  }

  private searchFor(rule: Rule): Search {
    const search = this.searches.get(rule) ?? new Search(rule);
    this.searches.set(rule, search);
    return search;
  }
}
