import { PackedEdits } from "../text/packed-edits";
import type { PassFault, Outcome, Pass } from "../engine/pass";
import type { VaultNames } from "../engine/vault-names";
import type { ParseMode } from "../markdown/note";
import type { Edit } from "../text/edits";
import type { Exception } from "../rules/exceptions";
import { packOf } from "../rules/packs/catalog";
import type { Rule } from "../rules/rule";
import { messageOf } from "../text/error-message";
import { hasAnswered, WorkerHandle, WorkerError, type Platform } from "./handle";
import type { Input, JobName, NoteUpdate, Output, PassJob, Snapshot } from "./protocol";
import { Queue } from "./queue";
import { outOfTime } from "./time-limit";

/** An open note. The worker keeps a copy, so that a pass sends only what has changed. */
export interface Mirror {
  readonly id: number;
  readonly parseMode: ParseMode;
  readonly length: number;
  read(): string;
  /** The changes since the last call of either method, or `null` if they were not kept. */
  takeChanges(): Edit[][] | null;
}

/** What cannot run on this device, and why. */
export interface Outage {
  of: "worker" | "sandbox";
  cause: string;
}

/** A running worker, and what it has been sent. */
interface WorkerState {
  handle: WorkerHandle;
  rules?: readonly Rule[];
  exceptions?: readonly Exception[];
  readsVault?: boolean;
  vault?: VaultNames;
  unreadable: PassFault[];
  hasSandbox: boolean;
  mirrors: Set<number>;
}

/** For work that runs no rule, and so can only be stuck if the worker is. */
const jobTimeout = 20_000;
const surveyTimeout = 2_000;

/**
 * A pass gets 250 ms, and more for each character that it must search (whole notes) or that a
 * function may ask to read. The first characters get the most, as a new worker's code is slow.
 */
function timeLimitOf({ target }: Pass, noteLength: number): number {
  const searched = target.ranges.reduce((sum, { from, to }) => sum + to - from, 0);
  return 250 + Math.min(searched, 100_000) / 50 + searched / 400 + noteLength / 20_000;
}

/** Runs passes in a worker, one at a time and each against a deadline. The worker starts when first needed. */
export class Runner {
  /** Set once it is known that workers do not start here. */
  unavailable = false;
  private worker: WorkerState | undefined;
  private readonly queue = new Queue();
  /** Raised by `stop`, so that jobs which were waiting do not start a new worker. */
  private epoch = 0;

  constructor(
    private readonly platform: Platform,
    private readonly onOutage: (outage: Outage) => void = () => {},
    /** The exceptions that hold in every pass. */
    private readonly exceptions?: () => readonly Exception[],
    /** Asked before each pass in which a rule reads them. */
    private readonly vaultNames?: () => VaultNames | undefined,
  ) {}

  /**
   * Runs a pass. A rule that overruns or uses up the sandbox's memory comes back as a fault, and the
   * outcome is that of the other rules. `rules` is sent again only when it is another array.
   */
  run(
    rules: readonly Rule[],
    note: Mirror | Snapshot,
    pass: Pass,
    home?: Snapshot,
  ): Promise<Outcome> {
    return this.enqueue(async () => {
      const length = ("text" in note ? note.text.length : note.length) + (home?.text.length ?? 0);
      const timeLimit = timeLimitOf(pass, length);
      const fatalFaults: PassFault[] = [];
      let remaining = rules;
      // A first failure pauses no rule, as the device may only be cold or busy. In the repeat, the
      // worker names each rule as it starts. A long pass does so at once, to spare a second wait.
      for (let namesRules = timeLimit > 2_000; ; namesRules = true) {
        const result = await this.attempt(remaining, note, { pass, home }, timeLimit, namesRules);
        if (result && "edits" in result)
          return { ...result, faults: [...fatalFaults, ...result.faults] };
        this.worker?.handle.end();
        if (!result) continue;
        fatalFaults.push(result);
        remaining = remaining.filter(({ id }) => id !== result.rule);
      }
    });
  }

  /** Does a job that runs no rule. `size` is its input's, in characters. */
  ask<Name extends Exclude<JobName, "sandbox" | "rules" | "pass" | "close">>(
    job: Name,
    input: Input<Name>,
    size: number,
  ): Promise<Output<Name>> {
    const send = async (timeout: number): Promise<Output<Name>> => {
      const worker = this.ensureWorker();
      // Some formats are JavaScript, which is read only in the sandbox.
      if (job === "import") await this.startSandbox(worker);
      return worker.handle.send(job, input, { first: timeout + size / 100 });
    };
    return this.enqueue(async () => {
      // A phone can end a waiting worker in silence. A paste's first job is quick, so it finds out.
      if (job !== "survey" || !this.worker?.handle.alive) return send(jobTimeout);
      try {
        return await send(surveyTimeout);
      } catch (error) {
        if (error instanceof WorkerError && error.how === "overran") return send(jobTimeout);
        throw error;
      }
    });
  }

  /** Why each of the rules' functions cannot be read, if any cannot. */
  check(rules: readonly Rule[]): Promise<PassFault[]> {
    return this.enqueue(async () => (await this.withRules(rules)).unreadable);
  }

  /** Lets the worker drop its copy of a note. */
  close({ id }: Mirror): void {
    const close = async (): Promise<void> => {
      const { worker } = this;
      if (worker?.mirrors.delete(id)) await worker.handle.send("close", id, { first: 1_000 });
    };
    this.enqueue(close).catch(() => {});
  }

  /** Ends the worker, and fails all the jobs given so far. A later job starts another. */
  stop(): void {
    this.epoch++;
    this.worker?.handle.end();
    this.worker = undefined;
  }

  private enqueue<T>(job: () => Promise<T>): Promise<T> {
    const { epoch } = this;
    return this.queue.add(async () => {
      if (epoch !== this.epoch) throw new WorkerError("stopped", "It was stopped.", null);
      try {
        return await job();
      } catch (error) {
        throw error instanceof WorkerError && error.how === "crashed"
          ? this.crashError(error)
          : error;
      }
    });
  }

  /** Gives the outcome, or the fault of the rule that prevented one, or `null` if it cannot tell which. */
  private async attempt(
    rules: readonly Rule[],
    note: Mirror | Snapshot,
    job: Pick<PassJob, "pass" | "home">,
    timeLimit: number,
    namesRules: boolean,
  ): Promise<Outcome | PassFault | null> {
    const overran = (rule: string): PassFault => ({
      rule,
      cause: outOfTime(timeLimit),
      pause: true,
    });
    try {
      const sameRules = this.worker?.rules === rules;
      const worker = await this.withRules(rules);
      const update = updateFor(note, worker.mirrors);
      const latest = this.exceptions?.();
      const exceptions = latest === worker.exceptions ? undefined : latest;
      worker.exceptions = latest;
      const names = worker.readsVault ? this.vaultNames?.() : worker.vault;
      const vault = names === worker.vault ? undefined : names;
      worker.vault = names;
      const warm = sameRules && !exceptions && !vault && "changes" in update && !namesRules;
      const report = namesRules ? "rules" : "start";
      const { outcome, edits, times } = await worker.handle.send(
        "pass",
        {
          ...job,
          note: update,
          exceptions,
          vault,
          report: warm ? "nothing" : report,
          timeLimit,
        },
        { first: warm ? timeLimit : jobTimeout + timeLimit, later: timeLimit },
      );
      const fatal = outcome.faults.find(({ pause }) => pause);
      if (fatal) return namesRules ? fatal : null;
      const total = times.reduce((sum, [, time]) => sum + time, 0);
      const slowest = total > timeLimit && times.find(([, time]) => time > timeLimit / 2);
      if (slowest) return overran(slowest[0]);
      const faults = [...worker.unreadable, ...outcome.faults];
      return { ...outcome, edits: new PackedEdits(edits), faults };
    } catch (error) {
      if (!(error instanceof WorkerError) || error.how === "stopped") throw error;
      if (!namesRules) return null;
      if (!error.rule) throw error;
      if (error.how === "overran") return overran(error.rule);
      return { rule: error.rule, cause: `It crashed the worker (${error.message}).`, pause: true };
    }
  }

  private ensureWorker(): WorkerState {
    if (this.unavailable) throw new Error("Workers do not start here.");
    if (this.worker?.handle.alive) return this.worker;
    try {
      const handle = new WorkerHandle(this.platform);
      return (this.worker = { handle, unreadable: [], hasSandbox: false, mirrors: new Set() });
    } catch (error) {
      throw this.crashError(error);
    }
  }

  /** The worker, after it has been sent `rules`. */
  private async withRules(rules: readonly Rule[]): Promise<WorkerState> {
    const worker = this.ensureWorker();
    if (worker.rules === rules) return worker;
    if (rules.some(({ replaceAs }) => replaceAs === "function")) await this.startSandbox(worker);
    worker.unreadable = await worker.handle.send("rules", rules, { first: jobTimeout });
    worker.rules = rules;
    worker.readsVault = rules.some((rule) => packOf(rule)?.readsVault);
    return worker;
  }

  private async startSandbox(worker: WorkerState): Promise<void> {
    if (worker.hasSandbox) return;
    const cause = await worker.handle.send("sandbox", this.platform.wasm, { first: jobTimeout });
    worker.hasSandbox = true;
    if (cause !== null) this.onOutage({ of: "sandbox", cause });
  }

  /** The error for a crash. If no worker has ever replied, it also reports that workers do not start. */
  private crashError(error: unknown): Error {
    if (hasAnswered(this.platform)) return new Error(`The worker failed (${messageOf(error)}).`);
    this.unavailable = true;
    this.onOutage({ of: "worker", cause: messageOf(error) });
    return new Error(`A worker could not be started (${messageOf(error)}).`);
  }
}

function updateFor(note: Mirror | Snapshot, known: Set<number>): NoteUpdate {
  if ("text" in note) return note;
  const { id, parseMode } = note;
  const changes = known.has(id) && note.takeChanges();
  known.add(id);
  return changes ? { id, changes } : { id, parseMode, text: note.read() };
}
