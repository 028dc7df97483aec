/** The cause that the user is given when a rule overruns `limit` milliseconds. */
export function outOfTime(limit: number): string {
  const time =
    limit < 1_000 ? `${Math.round(limit / 10) * 10} ms` : `${Math.round(limit / 1_000)} s`;
  return `It ran out of time (${time}).`;
}

/** A longer gap between two checks is a device asleep or busy with other work, and counts as this. */
const longestGap = 20;

/** The running time that a script has left. The interpreter checks it many times a millisecond. */
export class TimeLimit {
  private spent = 0;
  private checkedAt = performance.now();

  constructor(readonly milliseconds: number) {}

  get exceeded(): boolean {
    return this.spent > this.milliseconds;
  }

  /** Counts the time since the last check, and says whether the script must stop. */
  check(): boolean {
    const now = performance.now();
    this.spent += Math.min(now - this.checkedAt, longestGap);
    this.checkedAt = now;
    return this.exceeded;
  }
}
