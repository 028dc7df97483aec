import type { Outcome } from "../engine/pass";
import { Listeners } from "./listeners";

export type ActivityEvent = { before: string; after: string } | { error: string } | { log: string };

export type ActivityEntry = ActivityEvent & {
  time: number;
  rule: string;
  path: string | null;
};

const mostEntries = 200;

/** What the rules did lately, oldest first. It holds bits of notes, so it is never saved. */
export class Activity {
  private list: ActivityEntry[] = [];
  private readonly listeners = new Listeners();

  get entries(): readonly ActivityEntry[] {
    return this.list;
  }

  record(
    { firings, faults, logs }: Pick<Outcome, "firings" | "faults" | "logs">,
    path: string | null,
  ): void {
    if (firings.length + faults.length + logs.length === 0) return;
    const stamp = { time: Date.now(), path };
    for (const { rule, line } of logs) this.list.push({ ...stamp, rule, log: line });
    for (const { rule, samples } of firings) {
      for (const sample of samples) this.list.push({ ...stamp, rule, ...sample });
    }
    for (const { rule, cause } of faults) {
      // A failing rule fails again at every word, and would push all else out.
      this.list = this.list.filter(
        (entry) => !("error" in entry && entry.rule === rule && entry.error === cause),
      );
      this.list.push({ ...stamp, rule, error: cause });
    }
    this.list.splice(0, this.list.length - mostEntries);
    this.listeners.notify();
  }

  clear(): void {
    this.list = [];
    this.listeners.notify();
  }

  /** Calls `listener` when the entries change. Gives a way to stop. */
  subscribe(listener: () => void): () => void {
    return this.listeners.add(listener);
  }
}
