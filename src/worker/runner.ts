import { PackedEdits } from "../engine/packed-edits";
import type { Fault, Outcome, Pass } from "../engine/pass";
import type { Reading } from "../markdown/note";
import type { Edit } from "../markdown/text";
import type { Rule } from "../rules/rule";
import { messageOf } from "../rules/validate";
import { hasAnswered, Link, Lost, type Platform } from "./link";
import type { Input, JobName, NoteUpdate, Output, PassJob, Snapshot } from "./protocol";
import { Queue } from "./queue";

/** An open note. The worker keeps a copy, so that a pass sends only what has changed. */
export interface Mirror {
  readonly id: number;
  readonly reading: Reading;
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

/** What a living worker has been given. */
interface Stock {
  link: Link;
  rules?: readonly Rule[];
  unreadable: Fault[];
  hasSandbox: boolean;
  mirrors: Set<number>;
}

/** For work that runs no rule, and so can only be stuck if the worker is. */
const patience = 20_000;

/**
 * A pass gets 250 ms, and more for each character that it must search (whole notes) or that a
 * function may ask to read. The first characters get the most, as a new worker's code is slow.
 */
function budgetFor({ target }: Pass, noteLength: number): number {
  const searched = target.ranges.reduce((sum, { from, to }) => sum + to - from, 0);
  return 250 + Math.min(searched, 100_000) / 50 + searched / 400 + noteLength / 20_000;
}

/** Runs passes in a worker, one at a time and each against a deadline. The worker starts when first needed. */
export class Runner {
  /** Set once it is known that workers do not start here. */
  unavailable = false;
  private stock: Stock | undefined;
  private readonly queue = new Queue();
  /** Raised by `stop`, so that jobs which were waiting do not start a new worker. */
  private epoch = 0;

  constructor(
    private readonly platform: Platform,
    private readonly onOutage: (outage: Outage) => void = () => {},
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
      const budget = budgetFor(pass, length);
      const culprits: Fault[] = [];
      let remaining = rules;
      // A first failure blames nobody: it may be a cold or busy device's. The repeat names each rule.
      for (let naming = budget > 2_000; ; naming = true) {
        const result = await this.attempt(remaining, note, { pass, home }, budget, naming);
        if (result && "edits" in result)
          return { ...result, faults: [...culprits, ...result.faults] };
        this.stock?.link.end();
        if (!result) continue;
        culprits.push(result);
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
    return this.enqueue(() =>
      this.started().link.send(job, input, { first: patience + size / 100 }),
    );
  }

  /** Why each of the rules' functions cannot be read, if any cannot. */
  check(rules: readonly Rule[]): Promise<Fault[]> {
    return this.enqueue(async () => (await this.stocked(rules)).unreadable);
  }

  /** Lets the worker drop its copy of a note. */
  close({ id }: Mirror): void {
    const close = async (): Promise<void> => {
      const { stock } = this;
      if (stock?.mirrors.delete(id)) await stock.link.send("close", id, { first: 1_000 });
    };
    this.enqueue(close).catch(() => {});
  }

  /** Ends the worker, and fails all the jobs given so far. A later job starts another. */
  stop(): void {
    this.epoch++;
    this.stock?.link.end();
    this.stock = undefined;
  }

  private enqueue<T>(job: () => Promise<T>): Promise<T> {
    const { epoch } = this;
    return this.queue.add(async () => {
      if (epoch !== this.epoch) throw new Lost("stopped", "It was stopped.", null);
      try {
        return await job();
      } catch (error) {
        throw error instanceof Lost && error.how === "crashed" ? this.failure(error) : error;
      }
    });
  }

  /** Gives the outcome, or the fault of the rule that prevented one, or `null` if it cannot tell which. */
  private async attempt(
    rules: readonly Rule[],
    note: Mirror | Snapshot,
    job: Pick<PassJob, "pass" | "home">,
    budget: number,
    naming: boolean,
  ): Promise<Outcome | Fault | null> {
    const overran = (rule: string): Fault => {
      const limit =
        budget < 1_000 ? `${Math.round(budget / 10) * 10} ms` : `${Math.round(budget / 1_000)} s`;
      return { rule, cause: `It ran out of time (${limit}).`, pause: true };
    };
    try {
      const sameRules = this.stock?.rules === rules;
      const stock = await this.stocked(rules);
      const update = updateFor(note, stock.mirrors);
      const warm = sameRules && "changes" in update && !naming;
      const report = naming ? "turns" : "start";
      const { outcome, edits, times } = await stock.link.send(
        "pass",
        { ...job, note: update, report: warm ? "nothing" : report },
        { first: warm ? budget : patience + budget, later: budget },
      );
      const fatal = outcome.faults.find(({ pause }) => pause);
      if (fatal) return naming ? fatal : null;
      const total = times.reduce((sum, [, time]) => sum + time, 0);
      const hog = total > budget && times.find(([, time]) => time > budget / 2);
      if (hog) return overran(hog[0]);
      const faults = [...stock.unreadable, ...outcome.faults];
      return { ...outcome, edits: new PackedEdits(edits), faults };
    } catch (error) {
      if (!(error instanceof Lost) || error.how === "stopped") throw error;
      if (!naming) return null;
      if (!error.turn) throw error;
      if (error.how === "overran") return overran(error.turn);
      return { rule: error.turn, cause: `It crashed the worker (${error.message}).`, pause: true };
    }
  }

  private started(): Stock {
    if (this.unavailable) throw new Error("Workers do not start here.");
    if (this.stock?.link.alive) return this.stock;
    try {
      const link = new Link(this.platform);
      return (this.stock = { link, unreadable: [], hasSandbox: false, mirrors: new Set() });
    } catch (error) {
      throw this.failure(error);
    }
  }

  private async stocked(rules: readonly Rule[]): Promise<Stock> {
    const stock = this.started();
    if (stock.rules === rules) return stock;
    if (!stock.hasSandbox && rules.some(({ replaceAs }) => replaceAs === "function")) {
      const cause = await stock.link.send("sandbox", this.platform.wasm, { first: patience });
      stock.hasSandbox = true;
      if (cause !== null) this.onOutage({ of: "sandbox", cause });
    }
    stock.unreadable = await stock.link.send("rules", rules, { first: patience });
    stock.rules = rules;
    return stock;
  }

  private failure(error: unknown): Error {
    if (hasAnswered(this.platform)) return new Error(`The worker failed (${messageOf(error)}).`);
    this.unavailable = true;
    this.onOutage({ of: "worker", cause: messageOf(error) });
    return new Error(`A worker could not be started (${messageOf(error)}).`);
  }
}

function updateFor(note: Mirror | Snapshot, known: Set<number>): NoteUpdate {
  if ("text" in note) return note;
  const { id, reading } = note;
  const changes = known.has(id) && note.takeChanges();
  known.add(id);
  return changes ? { id, changes } : { id, reading, text: note.read() };
}
