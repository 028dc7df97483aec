import type { Note } from "../markdown/note";
import { inRunOrder } from "../rules/packs/run-order";
import { isSnippet, type Rule } from "../rules/rule";
import { ruleProblems } from "../rules/validate";
import { messageOf } from "../text/error-message";
import { compose, type Edit, mapOffset, mapRange } from "../text/edits";
import { EditorReader, type Facts, readProperties } from "./facts";
import { restorations } from "./later-keys";
import { nothing } from "./match";
import { readOverrides } from "./overrides";
import { PackContext } from "./packs/context";
import { logicOf } from "./packs/logic";
import { emptyOutcome, FatalFault, type Outcome, type Pass } from "./pass";
import { type Functions, replacerFor } from "./replacer";
import { rulesInForce } from "./scope";
import { Search } from "./search";
import { asks, mapTarget, windowsOf } from "./target";
import { RuleRun } from "./rule-run";

export interface RunOptions {
  /** Without it, function rules sit out. */
  functions?: Functions;
  /** The note that functions and placeholders read, when the pass is over text that is not in it yet. */
  home?: Note;
  /** Hears of each rule as its run starts. */
  onRule?: (rule: Rule) => void;
}

interface NoteRules {
  yaml: string;
  path: string | null;
  rules: { rule: Rule; search: Search }[];
  properties?: Record<string, unknown>;
}

const mostLogLines = 200;

function runsIn({ phase, source, target }: Pass, rule: Rule): boolean {
  if (phase && !rule.runsOn.includes(phase)) return false;
  if (source && rule.source !== "all" && rule.source !== source) return false;
  return asks(target, rule);
}

/** A rule that runs only on a pasted link cannot mean to skip it. */
function asRunIn({ source }: Pass, rule: Rule): Rule {
  if (source !== "link" || rule.source !== "link") return rule;
  return { ...rule, skips: rule.skips.filter((kind) => kind !== "link") };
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
  run(start: Note, pass: Pass, { functions, home, onRule }: RunOptions = {}): Outcome {
    const outcome = emptyOutcome();
    const restored = this.restorationsFor(start, pass);
    if (restored.length > 0) return { ...outcome, edits: restored, restores: true };

    const noteRules = this.rulesFor(start, pass, home);
    let note = start;
    let { target, selection = { anchor: 0, head: 0 } } = pass;
    let windows = windowsOf(target, note.text);
    let facts = this.factsFor(home ?? note, pass, noteRules);

    const running = noteRules.rules.filter(({ rule }) => runsIn(pass, rule));
    for (const { rule, search } of running) {
      onRule?.(rule);
      const log = (line: string): void => {
        if (outcome.logs.length < mostLogLines) outcome.logs.push({ rule: rule.id, line });
      };
      let run: RuleRun | undefined;
      try {
        const logic = logicOf(rule)?.(new PackContext(rule, note, facts, target));
        const finder = search.with(logic?.find, facts);
        if (search.problem)
          outcome.faults.push({ rule: rule.id, cause: search.problem, pause: false });
        for (const window of windows) {
          const matches = finder?.find(window) ?? nothing;
          if (matches === nothing) continue;
          run ??= new RuleRun(
            asRunIn(pass, rule),
            note,
            target,
            replacerFor(rule, {
              facts,
              listed: search.listed,
              functions,
              log,
              builtIn: logic?.replace,
            }),
            pass.explain ? outcome.explained : undefined,
          );
          const carets = rule.trigger === "word-end" && target.kind === "fresh" && target.carets;
          run.run(carets ? search.finished(matches, note.text, carets) : matches);
        }
      } catch (error) {
        outcome.faults.push({
          rule: rule.id,
          cause: messageOf(error),
          pause: error instanceof FatalFault,
        });
        continue;
      }
      const edits = run?.packer.edits();
      if (!run || !edits?.length) continue;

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
      if (home) continue;
      selection = {
        anchor: mapOffset(edits, selection.anchor, 1),
        head: mapOffset(edits, selection.head, 1),
      };
      facts = { ...facts, editor: new EditorReader(note.text, selection) };
    }
    return outcome;
  }

  /** Does the work that a first pass would have to, and that is no rule's fault. It runs no pattern. */
  prepare(note: Note, pass: Pass, home?: Note): void {
    const noteRules = this.rulesFor(note, pass, home);
    const facts = this.factsFor(home ?? note, pass, noteRules);
    for (const { search } of noteRules.rules) search.finder(facts);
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
    if (this.noteRules?.yaml === yaml && this.noteRules.path === path) return this.noteRules;
    const rules = rulesInForce(this.rules, path, readOverrides(yaml)).map(({ rule, entries }) => ({
      rule,
      search: entries ? new Search(rule, entries) : this.searchFor(rule),
    }));
    return (this.noteRules = { yaml, path, rules });
  }

  private searchFor(rule: Rule): Search {
    const search = this.searches.get(rule) ?? new Search(rule);
    this.searches.set(rule, search);
    return search;
  }
}
