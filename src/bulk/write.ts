import { messageOf } from "../text/error-message";
import type { Revision } from "./notes";
import type { Original } from "./originals";
import { type BulkRun, problemOf, Refusal, type Result } from "./run";
import { rescue, stateOf } from "./torn-notes";

/** Whether a note has its new text. One that is `uncertain` may have either, or neither. */
export type Written = "yes" | "no" | "uncertain";

export const stoppedByTear = "The run stopped at a note that could not be saved or put back.";

/**
 * Writes notes one by one, and reads each back. Says what became of each, and lists those that
 * failed in `result`. `ifOutdated` is the reason for a note that has changed meanwhile. Throws,
 * before it writes any, if their whole texts cannot be kept first.
 */
export async function writeNotes(
  revisions: readonly Revision[],
  ifOutdated: string,
  run: BulkRun,
  result: Result,
): Promise<Written[]> {
  const written = revisions.map((): Written => "no");
  if (revisions.length === 0) return written;
  const file = await run.originals.keep(revisions.map(originalOf));
  const needed: Original[] = [];

  const write = async (revision: Revision): Promise<Written> => {
    const { path, before } = revision;
    let failure: unknown;
    try {
      if (!(await run.notes.write(revision))) throw new Refusal(ifOutdated);
    } catch (error) {
      failure = error;
    }
    const state = failure instanceof Refusal ? "old" : await stateOf(originalOf(revision), run);
    // After a write that succeeded, another text is an edit that came straight after it.
    if (state === "new" || (state === "unknown" && !failure)) return "yes";
    // An editor may hold the new text though the file does not, and save it later.
    const isAsBefore = async (): Promise<boolean> =>
      (await run.notes.read(path).catch(() => null))?.text === before.text;
    if (state === "old" && !failure && !(await isAsBefore())) return "yes";
    failure ??= new Error("the disk did not take the whole change");
    if (state === "old") {
      result.problems.push(problemOf(path, failure, "changed"));
      if (failure instanceof Refusal) return "no";
    } else {
      const event = `Saving it failed (${messageOf(failure)})`;
      const rescued = await rescue(originalOf(revision), state, { event, file }, run);
      result.problems.push(rescued.problem);
      if (rescued.needsOriginal) needed.push(originalOf(revision));
    }
    return (await isAsBefore()) ? "no" : "uncertain";
  };

  for (const [index, revision] of revisions.entries()) {
    if (run.signal.aborted || needed.length > 0) break;
    written[index] = await write(revision);
    if (written[index] === "yes") result.notes++;
    run.onNote();
  }
  if (needed.length > 0) result.fault = stoppedByTear;
  await run.originals.release(file, needed);
  return written;
}

function originalOf({ path, before, edits }: Revision): Original {
  return { path, raw: before.raw, edits };
}
