import type { Firing, Outcome } from "../engine/pass";
import { changesOnlyCase } from "../rules/exceptions";
import { Listeners } from "./listeners";

export type ActivityEvent = Firing["samples"][number] | { error: string } | { log: string };

export type ActivityEntry = ActivityEvent & {
  /** No other entry has had it. */
  id: number;
  time: number;
  rule: string;
  path: string | null;
  /** How many events of its kind it stands for. It shows the latest. */
  count: number;
};

const mostEntries = 200;

/**
 * What events must share to be one entry. A failed rule fails again at every word, and quotes and
 * capitals come in every sentence: as entries of their own, they would push all else out.
 */
function kindOf(event: ActivityEvent, path: string | null): unknown[] | undefined {
  if ("log" in event) return undefined;
  if ("error" in event) return ["error", event.error];
  if (changesOnlyCase(event.exception)) return ["case", path];
  return ["change", path, event.before];
}

/** What the rules did lately. It holds bits of notes, so it is never saved. */
export class Activity {
  /** By kind, oldest first. */
  private readonly byKind = new Map<string, ActivityEntry>();
  private readonly listeners = new Listeners();
  private lastId = 0;

  /** Oldest first. */
  get entries(): ActivityEntry[] {
    return [...this.byKind.values()];
  }

  record(
    { firings, faults, logs }: Pick<Outcome, "firings" | "faults" | "logs">,
    path: string | null,
  ): void {
    if (firings.length + faults.length + logs.length === 0) return;
    for (const { rule, line } of logs) this.add(rule, path, { log: line });
    for (const { rule, samples } of firings) {
      for (const sample of samples) this.add(rule, path, sample);
    }
    for (const { rule, cause } of faults) this.add(rule, path, { error: cause });
    for (const kind of this.byKind.keys()) {
      if (this.byKind.size <= mostEntries) break;
      this.byKind.delete(kind);
    }
    this.listeners.notify();
  }

  clear(): void {
    this.byKind.clear();
    this.listeners.notify();
  }

  /** Calls `listener` when the entries change. Gives a function that removes it. */
  subscribe(listener: () => void): () => void {
    return this.listeners.add(listener);
  }

  private add(rule: string, path: string | null, event: ActivityEvent): void {
    const id = ++this.lastId;
    const kind = JSON.stringify([rule, kindOf(event, path) ?? id]);
    const count = (this.byKind.get(kind)?.count ?? 0) + 1;
    this.byKind.delete(kind);
    this.byKind.set(kind, { ...event, id, time: Date.now(), rule, path, count });
  }
}
