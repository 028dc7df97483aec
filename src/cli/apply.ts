import path from "node:path";
import { setImmediate as nextTask } from "node:timers/promises";
import { unifiedDiff } from "../bulk/diff";
import { VaultLinks } from "../bulk/link-index";
import { rawEdits } from "../bulk/raw-text";
import { revise } from "../bulk/revise";
import { type NoteProblem, problemOf, Refusal, refusals } from "../bulk/run";
import { type Proposal, Scan } from "../bulk/scan";
import type { VaultNames } from "../engine/vault-names";
import { defaultSettings } from "../rules/settings";
import { Runtime } from "../runtime/runtime";
import { counted } from "../text/counted";
import { DiskNotes } from "./disk-notes";
import { UsageError } from "./errors";
import { filesOf, notesByVault, realPath } from "./listing";
import { nodePlatform } from "./platform";
import {
  linkedPaths,
  namedRules,
  packNamed,
  type RuleSet,
  vaultExceptions,
  vaultRules,
} from "./rule-sources";
import type { Terminal } from "./terminal";
import { commonFolder, isWithin, pathFrom } from "./vault";
import { readVaultNames } from "./vault-names";

export interface ApplyOptions {
  paths: string[];
  files: string[];
  packs: string[];
  write: boolean;
  configDir: string;
}

/** The `apply` command. */
export async function apply(options: ApplyOptions, terminal: Terminal): Promise<void> {
  const { paths, files, configDir, write } = options;
  if (paths.length === 0) throw new UsageError("Name a note or a folder.");
  const packs = options.packs.map(packNamed);
  const vaults = notesByVault(paths, configDir, terminal);
  const named = files.length + packs.length > 0 && (await namedRules(files, packs, terminal));
  if (named === null) return;
  const jobs = [];
  for (const [vault, all] of vaults) {
    const { rules, exceptions } = named || (await vaultRules(vault, configDir, terminal));
    const own = named ? vaultExceptions(vault, configDir, terminal) : [];
    if (rules.length === 0)
      throw new Error(
        named ? "None of these rules can run on existing text." : "No typing rule is switched on.",
      );
    const ruleFiles = [
      ...linkedPaths(vault, configDir),
      ...files.map((file) => pathFrom(vault, path.resolve(file))),
    ];
    const notes = all.filter((note) => !ruleFiles.includes(note));
    jobs.push({ vault, notes, ruleSet: { rules, exceptions: [...exceptions, ...own] } });
  }

  const here = process.cwd();
  const inside = paths.every((named) => isWithin(here, named));
  const run = new ApplyRun(
    terminal,
    inside ? here : commonFolder([...vaults.keys()]),
    write,
    configDir,
  );
  for (const { vault, notes, ruleSet } of jobs) await run.applyIn(vault, notes, ruleSet);
  terminal.inform(run.summary);
}

/** One `apply`, over one vault or several. */
class ApplyRun {
  private readonly totals = { checked: 0, notes: 0, replacements: 0 };
  private interrupted = false;

  /** The diff names files from `base`. */
  constructor(
    private readonly terminal: Terminal,
    private readonly base: string,
    private readonly write: boolean,
    private readonly configDir: string,
  ) {}

  get summary(): string {
    const { checked, notes, replacements } = this.totals;
    const extent = `${counted(replacements, "replacement")} in ${notes.toLocaleString()} of ${counted(checked, "note")}`;
    if (this.interrupted) return `Stopped after ${extent}.`;
    if (notes > 0) return this.write ? `Made ${extent}.` : `${extent}. Add --write to save.`;
    return this.terminal.failed
      ? "Nothing was replaced."
      : `Nothing to replace in ${counted(checked, "note")}.`;
  }

  async applyIn(vault: string, paths: readonly string[], ruleSet: RuleSet): Promise<void> {
    if (this.interrupted) return;
    const notes = new DiskNotes(vault);
    const { proposals, problems, linkedHeadings } = await this.scan(vault, notes, paths, ruleSet);
    this.totals.checked += paths.length;
    for (const problem of problems) this.report(vault, problem);
    for (const { path: note, heading } of linkedHeadings) {
      const name = this.nameOf(vault, note);
      this.terminal.inform(
        `${name}: The heading “${heading}” is left as it is, because a link points at it.`,
      );
    }

    // Ctrl+C takes effect between notes, so that it leaves no half-written file beside one.
    const interrupt = (): void => {
      this.interrupted = true;
      process.exitCode = 130;
    };
    if (this.write) process.once("SIGINT", interrupt);
    for (const [index, proposal] of proposals.entries()) {
      if (this.interrupted) break;
      if (this.write) this.showProgress("Saving", index, proposals.length);
      await this.terminal.print(await this.carryOut(vault, notes, proposal));
      await nextTask();
    }
    process.off("SIGINT", interrupt);
  }

  /** A rule that is paused is left out of every note, so the scan starts again without it. */
  private async scan(
    vault: string,
    notes: DiskNotes,
    paths: readonly string[],
    ruleSet: RuleSet,
  ): Promise<Scan> {
    let scan: Scan | undefined;
    const notify = (message: string): void => {
      const note = scan && paths[scan.done];
      this.terminal.fault(note ? `${this.nameOf(vault, note)}: ${message}` : message);
    };
    const links = new VaultLinks(() => filesOf(vault).map((file) => ({ path: file })), notes);
    let names: VaultNames | undefined;
    const vaultNames = (): VaultNames => (names ??= readVaultNames(vault, this.configDir));
    const runtime = new Runtime({ notify, vaultNames }, nodePlatform);
    runtime.configure({ ...defaultSettings, ...ruleSet });
    const timer = setInterval(
      () => this.showProgress("Checking", scan?.done ?? 0, paths.length),
      50,
    );
    try {
      do scan = new Scan(runtime, notes, links, runtime.rules);
      while ((await scan.run(paths)) === "paused");
      return scan;
    } finally {
      clearInterval(timer);
    }
  }

  /** Gives the note's diff. One that cannot be saved is reported, and has none. */
  private async carryOut(vault: string, notes: DiskNotes, proposal: Proposal): Promise<string> {
    try {
      const { revision, undo } = await revise(proposal, notes);
      if (this.write && !(await notes.write(revision))) throw new Refusal(refusals.changed);
      this.totals.notes++;
      this.totals.replacements += proposal.replacements;
      if (this.terminal.closed) return "";
      const { before, raw } = revision;
      return unifiedDiff(this.nameOf(vault, proposal.path), before.raw, raw, rawEdits(raw, undo));
    } catch (error) {
      this.report(vault, problemOf(proposal.path, error, this.write ? "changed" : "read"));
      return "";
    }
  }

  /** `git apply` and `patch` refuse a symbolic link, so the file that it leads to is named where that can be. */
  private nameOf(vault: string, note: string): string {
    const file = path.join(vault, note);
    const [base, real] = [realPath(this.base), realPath(file)];
    return isWithin(base, real) ? pathFrom(base, real) : pathFrom(this.base, file);
  }

  private report(vault: string, { path: note, reason }: NoteProblem): void {
    this.terminal.fault(`${this.nameOf(vault, note)}: ${reason}`);
  }

  private showProgress(verb: string, done: number, total: number): void {
    this.terminal.showProgress(`${verb} ${done.toLocaleString()} of ${counted(total, "note")}…`);
  }
}
