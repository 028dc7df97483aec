import type { Runtime } from "../runtime/runtime";
import { fileFactsOf } from "../engine/facts";
import type { Firing, Outcome } from "../engine/pass";
import type { Edit } from "../text/edits";
import type { Rule } from "../rules/rule";
import type { Runner } from "../worker/runner";
import type { Content, NoteStore } from "./notes";
import { passOver, realEdits, replacementsIn } from "./passes";
import { fingerprint } from "./raw-text";
import { type NoteProblem, problemOf, readNote, refusals } from "./run";

/** What the rules would do to a note. The text itself is not kept, so a whole vault's fit in memory. */
export interface Proposal {
  path: string;
  /** The fingerprint of the plain text that the edits are for. */
  print: string;
  edits: Edit[];
  replacements: number;
  /** For the activity log, with one sample of each rule. */
  firings: Firing[];
}

/** Notes are read this far ahead, so that the worker does not wait for the disk. */
const readAhead = 8;

/** Runs rules over notes and changes none. Its findings grow as it goes. */
export class Scan {
  readonly proposals: Proposal[] = [];
  readonly problems: NoteProblem[] = [];
  /** Replacements, by rule. */
  readonly counts = new Map<string, number>();
  /** For each rule that failed, the first note and cause. */
  readonly faults = new Map<string, NoteProblem>();
  /** How many of the notes have been dealt with. */
  done = 0;
  private readonly runner: Runner;
  private stopped = false;

  constructor(
    private readonly runtime: Pick<Runtime, "newRunner" | "report">,
    private readonly notes: Pick<NoteStore, "read">,
    private readonly rules: readonly Rule[],
  ) {
    this.runner = runtime.newRunner();
  }

  /**
   * Ends early, with `paused`, once a rule has been paused: it would cost its deadline in every
   * note, and what it did to the notes before must not be applied to those alone.
   */
  async run(paths: readonly string[]): Promise<"finished" | "stopped" | "paused"> {
    const reads: Promise<Content | NoteProblem>[] = [];
    try {
      for (const [index, path] of paths.entries()) {
        for (const next of paths.slice(index + reads.length, index + readAhead))
          reads.push(readNote(this.notes, next).catch((error) => problemOf(next, error, "read")));
        const content = await reads.shift();
        if (this.stopped || !content) return "stopped";
        if ("reason" in content) this.problems.push(content);
        else if (await this.examine(path, content)) return this.stopped ? "stopped" : "paused";
        this.done++;
      }
      return this.stopped ? "stopped" : "finished";
    } finally {
      this.runner.stop();
    }
  }

  stop(): void {
    this.stopped = true;
    this.runner.stop();
  }

  /** Says whether the note got a rule paused. */
  private async examine(path: string, { text, isUtf8, stat }: Content): Promise<boolean> {
    const pass = passOver([{ from: 0, to: text.length }], fileFactsOf(path, stat));
    let outcome: Outcome;
    try {
      outcome = await this.runner.run(this.rules, { text, parseMode: "note" }, pass);
    } catch (error) {
      if (this.runner.unavailable) throw error;
      this.problems.push(problemOf(path, error, "read"));
      return false;
    }
    // Nothing has been replaced yet, so the activity log hears only of faults and logs.
    this.runtime.report({ ...outcome, firings: [] }, path);
    for (const { rule, cause } of outcome.faults)
      if (!this.faults.has(rule)) this.faults.set(rule, { path, reason: cause });

    const edits = [...realEdits(outcome, text)];
    if (!isUtf8 && (edits.length > 0 || text.includes("\0"))) {
      // The zero bytes of UTF-16 keep every rule from matching, so such a note is listed either way.
      this.problems.push({ path, reason: refusals.encoding });
    } else if (edits.length > 0) {
      this.proposals.push({
        path,
        print: fingerprint(text),
        edits,
        replacements: replacementsIn(outcome),
        firings: outcome.firings.map((one) => ({ ...one, samples: one.samples.slice(0, 1) })),
      });
      for (const { rule, count } of outcome.firings)
        this.counts.set(rule, (this.counts.get(rule) ?? 0) + count);
    }
    return outcome.faults.some(({ pause }) => pause);
  }
}
