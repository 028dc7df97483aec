import type { Note } from "../markdown/note";
import { isSnippet, type Rule } from "../rules/rule";
import { type Exception, exceptionsTo } from "../rules/exceptions";
import { growth } from "../text/edits";
import { correctionOf } from "./correction";
import type { Finder, Match } from "./match";
import { fit, lastStop, type OutputPart } from "./output";
import { Packer } from "../text/packed-edits";
import type { Explained, Firing, Stop } from "./pass";
import type { Replacer } from "./replacer";
import { skippedRegion } from "./skips";
import { alreadyApplied } from "./already-applied";
import { allows, isLimited, surroundingsOf } from "./surroundings";
import { takes, type Target } from "./target";

const longestReplacement = 1_048_576;
const mostGrowth = 100 * longestReplacement;
/** Matches go to a function this many at a time: few crossings into the sandbox, in little memory. */
const batchSize = 1_000;
const mostSamples = 50;

/** A rule with all that it needs to run on one text. */
export interface PreparedRule {
  finder: Finder | null;
  start(target: Target): RuleRun;
}

/** One rule's part of a pass: it sorts the rule's matches, and gathers the edits for those that fire. */
export class RuleRun {
  readonly packer = new Packer();
  readonly stops: Stop[][] = [];
  readonly samples: Firing["samples"] = [];
  /** Whether the rule has given an output for any match, if only the same text again. */
  answered = false;
  private grown = 0;

  constructor(
    private readonly rule: Rule,
    private readonly note: Note,
    private readonly target: Target,
    private readonly replacer: Replacer,
    private readonly exceptions: readonly Exception[],
    private readonly explained?: Explained[],
  ) {}

  run(matches: Iterable<Match>): void {
    let batch: Match[] = [];
    for (const match of matches) {
      if (!takes(this.target, this.rule, match)) continue;
      const skip = this.isElsewhere(match)
        ? "elsewhere"
        : skippedRegion(this.note, match, this.rule)?.kind;
      if (skip) this.explain(match, skip);
      else batch.push(match);
      if (batch.length < batchSize) continue;
      this.replace(batch);
      batch = [];
    }
    if (batch.length > 0) this.replace(batch);
  }

  /** Whether a match is outside the places that the rule is limited to. A snippet's place is its caret's. */
  private isElsewhere({ from, to }: Match): boolean {
    const { rule, note } = this;
    if (!isLimited(rule) || this.atCaret) return false;
    return ![from, to].every((at) => allows(rule, surroundingsOf(note, at)));
  }

  private get atCaret(): boolean {
    return isSnippet(this.rule) && this.target.kind === "demand";
  }

  private replace(matches: readonly Match[]): void {
    this.replacer(matches).forEach((pieces, index) => {
      const match = matches[index] as Match;
      if (pieces) this.write(match, fit(pieces, match, this.note, this.atCaret));
      else this.explain(match, "declined");
    });
  }

  private write(match: Match, pieces: readonly OutputPart[]): void {
    const { from, to } = match;
    const before = match.groups[0];
    const start = from + this.grown;
    const stops: Stop[] = [];
    let insert = "";
    for (const { text, stop } of pieces) {
      const at = start + insert.length;
      if (stop && this.target.kind !== "stretch")
        stops.push({ order: stop, from: at, to: at + text.length });
      insert += text;
    }
    const correction = (): Exception => correctionOf(this.rule, this.note.text, match, insert);
    if (
      this.exceptions.length > 0 &&
      insert !== before &&
      exceptionsTo(correction(), this.exceptions).length > 0
    )
      return this.explain(match, "exception", { output: insert, correction: correction() });
    this.answered = true;
    const unchanged = insert === before ? stops.length === 0 : this.isApplied(match, insert);
    if (unchanged) return this.explain(match, "unchanged");
    if (insert.length > longestReplacement) {
      throw new Error("Its replacement is over the limit of 1 MB.");
    }

    const edit = { from, to, insert };
    this.grown += growth(edit);
    if (this.grown > mostGrowth) throw new Error("Its replacements add up to over 100 MB.");
    this.packer.add(edit);
    this.explain(match, "replaced", { output: insert });
    if (this.samples.length < mostSamples)
      this.samples.push({ before: brief(before), after: brief(insert), exception: correction() });
    if (stops.length === 0) return;
    const end = start + insert.length;
    if (!stops.some(({ order }) => order === lastStop))
      stops.push({ order: lastStop, from: end, to: end });
    this.stops.push(stops);
  }

  /** What the user asks for with a key or a command is always written. */
  private isApplied(match: Match, output: string): boolean {
    const { target } = this;
    const rescanned = target.kind === "fresh" && target.wholeNote === true;
    return target.kind !== "demand" && alreadyApplied(this.note.text, match, output, rescanned);
  }

  private explain(
    { from, to }: Match,
    outcome: Explained["outcome"],
    more?: Partial<Explained>,
  ): void {
    this.explained?.push({ from, to, rule: this.rule.id, outcome, ...more });
  }
}

function brief(text: string): string {
  return text.length > 200 ? `${[...text.slice(0, 202)].slice(0, -2).join("")}…` : text;
}
