import type { Note } from "../../markdown/note";
import type { Rule } from "../../rules/rule";
import { compose, type Edit, type Edits, mapRange } from "../../text/edits";
import { overlaps } from "../../text/ranges";
import { EditorReader, type Facts } from "../facts";
import type { Match } from "../match";
import { lastStop } from "../output";
import { faultOf, type Outcome } from "../pass";
import type { PreparedRule } from "../rule-run";
import { allows, isLimited, type Surroundings, surroundingsOf } from "../surroundings";
import type { Target } from "../target";
import { CaretMatcher, chosenMatch } from "./caret-match";
import type { Keystroke, Site } from "./keystroke";

/** A snippet that is in force, and how the engine runs it. */
export interface Snippet {
  rule: Rule;
  prepare(note: Note, facts: Facts): PreparedRule;
}

interface Candidate {
  rule: Rule;
  prepared: PreparedRule;
  match: Match;
}

/** The snippets' part of a pass: at each caret, the best snippet that matches fires, and no other. */
export class SnippetExpansion {
  constructor(
    private readonly snippets: readonly Snippet[],
    private readonly key: Keystroke,
    private readonly target: Target,
    private readonly facts: Facts,
    private readonly outcome: Outcome,
    private readonly onRule?: (rule: Rule) => void,
  ) {}

  /** Writes what fires into the outcome, and gives the note after it. */
  run(start: Note): Note {
    const { undone, sites } = this.key;
    const wanted = (site: Site): boolean =>
      this.snippets.some(({ rule }) => rule.trigger in site.ends);
    if (undone?.sites.some(wanted)) {
      const note = this.expand(start.apply(undone.edits), undone.sites, undone.edits);
      if (this.outcome.expanded) return note;
    }
    return this.expand(start, sites, []);
  }

  private expand(start: Note, sites: readonly Site[], earlier: Edits): Note {
    let note = start;
    let edits = earlier;
    let limit = Infinity;
    // From the last site back, so that the offsets of those still to come stay true.
    for (const site of [...sites].reverse()) {
      const editor = new EditorReader(note.text, { anchor: site.from, head: site.to });
      const facts: Facts = { ...this.facts, editor };
      for (const candidate of this.candidates(note, site, facts)) {
        const made = candidate.match.to <= limit && this.fire(candidate, note, site);
        if (!made) continue;
        limit = candidate.match.from;
        note = note.apply(made);
        edits = compose(edits, made, note.text);
        this.outcome.edits = edits;
        break;
      }
    }
    return note;
  }

  /** The snippets that match at a site, best first. */
  private candidates(note: Note, site: Site, facts: Facts): Candidate[] {
    const { chosen } = this.key;
    if (chosen) {
      return this.snippets.map((snippet) => ({
        rule: snippet.rule,
        prepared: snippet.prepare(note, facts),
        match: chosenMatch(snippet.rule, chosen.entry, site, note.text),
      }));
    }
    const matcher = new CaretMatcher(note.text, site, this.key, facts);
    // A key such as `$` changes what surrounds the caret. What counts is where it was typed.
    const typedAt = "instant" in site.ends ? site.to - this.key.text.length : site.to;
    let surroundings: Surroundings | undefined;
    const found: Candidate[] = [];
    for (const snippet of this.snippets) {
      const { rule } = snippet;
      const end = site.ends[rule.trigger];
      if (end === undefined) continue;
      if (isLimited(rule)) {
        surroundings ??= surroundingsOf(note, Math.min(typedAt, site.ends["word-end"] ?? typedAt));
        facts.place = surroundings.place;
        if (!allows(rule, surroundings)) continue;
      }
      this.guarded(rule, () => {
        const prepared = snippet.prepare(note, facts);
        const match = prepared.finder && matcher.match(rule, prepared.finder);
        if (match && this.isTyped(rule, match)) found.push({ rule, prepared, match });
      });
    }
    const length = ({ match }: Candidate): number => match.to - match.from;
    return found.sort((a, b) => b.rule.priority - a.rule.priority || length(b) - length(a));
  }

  /** The key that ends a word is no part of the match, so some of the word must be fresh. */
  private isTyped({ trigger }: Rule, match: Match): boolean {
    const { target } = this;
    return trigger !== "word-end" || target.kind === "demand" || overlaps(target.ranges, match);
  }

  /** Gives the edits, of which a snippet that writes its match back has none; or nothing if it declines. */
  private fire({ rule, prepared, match }: Candidate, note: Note, site: Site): Edit[] | undefined {
    const { outcome } = this;
    const target: Target = { kind: "demand", ranges: [match], everyTrigger: true };
    const run = this.guarded(rule, () => {
      const run = prepared.start(target);
      run.run([match]);
      return run;
    });
    if (!run?.answered) return undefined;
    outcome.expanded = rule.trigger;
    const edits = [...run.packer.edits()];
    const [edit] = edits;
    // In place of a key, writing the match back still takes that key back.
    const written = edit ?? { ...match, insert: note.text.slice(match.from, match.to) };
    const end = written.from + written.insert.length;
    // A match that does not end just before the caret leaves the caret no place of its own.
    const placesCaret = rule.after !== "" || this.key.chosen || !this.key.sites.includes(site);
    const atEnd = placesCaret ? [[{ order: lastStop, from: end, to: end }]] : [];
    outcome.stops = outcome.stops
      .map((stops) => stops.map((stop) => ({ ...stop, ...mapRange(edits, stop) })))
      .concat(run.stops.length > 0 ? run.stops : atEnd);
    // One that only moves the caret has replaced nothing.
    if (written.insert !== note.text.slice(match.from, match.to))
      outcome.firings.push({ rule: rule.id, count: 1, samples: run.samples });
    return edit || placesCaret ? [{ from: match.from, to: match.to, insert: written.insert }] : [];
  }

  /** A fault costs only its rule. */
  private guarded<Result>(rule: Rule, work: () => Result): Result | undefined {
    this.onRule?.(rule);
    try {
      return work();
    } catch (error) {
      this.outcome.faults.push(faultOf(rule, error));
      return undefined;
    }
  }
}
