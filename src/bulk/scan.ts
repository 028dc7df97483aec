import type { Runtime } from "../runtime/runtime";
import { fileFactsOf } from "../engine/facts";
import type { Firing } from "../engine/pass";
import type { Edit } from "../text/edits";
import type { Rule } from "../rules/rule";
import { isRuleFile } from "../rules/rule-file-links";
import type { Runner } from "../worker/runner";
import type { LinkIndex, VaultLinks } from "./link-index";
import { type NoteOutcome, runOverNote } from "./note-pass";
import type { Content, NoteStore } from "./notes";
import { passOver, replacementsIn } from "./passes";
import { fingerprint } from "./raw-text";
import { readEach } from "./read-each";
import { type NoteProblem, problemOf, refusals } from "./run";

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

/** A heading that the rules would change, and that is left because a link points at it. */
export interface LinkedHeading {
  path: string;
  heading: string;
}

/** Runs rules over notes and changes none. Its findings grow as it goes. */
export class Scan {
  readonly proposals: Proposal[] = [];
  readonly problems: NoteProblem[] = [];
  readonly linkedHeadings: LinkedHeading[] = [];
  /** Replacements, by rule. */
  readonly counts = new Map<string, number>();
  /** For each rule that failed, the first note and cause. */
  readonly faults = new Map<string, NoteProblem>();
  /** How many of the notes have been dealt with. */
  done = 0;
  private readonly runner: Runner;
  private readonly stopping = new AbortController();
  private readonly vaultLinks: () => Promise<LinkIndex>;

  constructor(
    private readonly runtime: Pick<Runtime, "newRunner" | "report" | "settings">,
    private readonly notes: Pick<NoteStore, "read">,
    links: VaultLinks,
    private readonly rules: readonly Rule[],
  ) {
    this.runner = runtime.newRunner();
    this.vaultLinks = links.lazyIndex(this.stopping.signal);
  }

  private get stopped(): boolean {
    return this.stopping.signal.aborted;
  }

  /**
   * Ends early, with `paused`, once a rule has been paused: it would cost its deadline in every
   * note, and what it did to the notes before must not be applied to those alone.
   */
  async run(paths: readonly string[]): Promise<"finished" | "stopped" | "paused"> {
    try {
      for await (const [path, content] of readEach(paths, this.notes)) {
        if (this.stopped) return "stopped";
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
    this.stopping.abort();
    this.runner.stop();
  }

  /** Says whether the note got a rule paused. */
  private async examine(path: string, { text, isUtf8, stat }: Content): Promise<boolean> {
    if (isRuleFile(this.runtime.settings, path)) return false;
    const pass = passOver([{ from: 0, to: text.length }], fileFactsOf(path, stat));
    const { runner, rules, vaultLinks } = this;
    let outcome: NoteOutcome;
    try {
      outcome = await runOverNote({
        runner,
        rules,
        note: { text, parseMode: "note" },
        pass,
        vaultLinks,
      });
    } catch (error) {
      if (this.runner.unavailable) throw error;
      this.problems.push(problemOf(path, error, "read"));
      return false;
    }
    // Nothing has been replaced yet, so the activity log gets only faults and logs.
    this.runtime.report({ ...outcome, firings: [] }, path);
    for (const { rule, cause } of outcome.faults)
      if (!this.faults.has(rule)) this.faults.set(rule, { path, reason: cause });

    for (const heading of outcome.linkedHeadings) this.linkedHeadings.push({ path, heading });

    const edits = [...outcome.edits];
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
