import { type Exception, exceptionKey } from "../../rules/exceptions";

/** Counts how often the user has taken back each correction since the app started. */
export class RevertCounter {
  private readonly counts = new Map<string, number>();
  /** Undo, redo and undo again is one revert. */
  private readonly counted = new WeakSet<Exception>();

  /** Counts a revert, and says whether it is the second of its kind. */
  isSecond(correction: Exception): boolean {
    if (this.counted.has(correction)) return false;
    this.counted.add(correction);
    const key = `${correction.rule} ${exceptionKey(correction.text)}`;
    const count = (this.counts.get(key) ?? 0) + 1;
    this.counts.set(key, count);
    return count === 2;
  }
}
