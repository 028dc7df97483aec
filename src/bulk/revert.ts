import { messageOf } from "../text/error-message";
import type { JournalEntry, Journal } from "./journal";
import { fingerprint, plain, restore } from "./raw-text";
import { problemOf, readNote, Refusal, refusals, type Result, type BulkRun } from "./run";

/** What is left to revert of the last run. */
export interface LastRun {
  time: number;
  paths: string[];
  /** Whether a page could not be made sense of. */
  damaged: boolean;
}

export async function findLastRun(journal: Journal): Promise<LastRun | null> {
  const pages = await journal.lastRun();
  if (!pages[0]) return null;
  let damaged = false;
  const paths = new Set<string>();
  for (const page of pages) {
    const entries = await journal.read(page);
    damaged ||= !entries;
    for (const { path } of entries ?? []) paths.add(path);
  }
  return { time: pages[0].run, paths: [...paths], damaged };
}

/** Says whether the note needed it: the run may have been cut short before it, or the user has undone it. */
async function revertNote(entry: JournalEntry, { notes }: BulkRun): Promise<boolean> {
  const before = await readNote(notes, entry.path);
  const print = fingerprint(before.text);
  if (print === entry.before) return false;
  if (print !== entry.after || !before.isUtf8) throw new Refusal(refusals.edited);
  const raw = restore(before.raw, entry.undo);
  if (fingerprint(plain(raw)) !== entry.before) throw new Refusal(refusals.record);
  if (!(await notes.write({ path: entry.path, before, raw, edits: entry.undo })))
    throw new Refusal(refusals.edited);
  return true;
}

/** Gives the entries that are still to be reverted. */
async function revertAll(
  entries: readonly JournalEntry[],
  run: BulkRun,
  result: Result,
): Promise<JournalEntry[]> {
  const left: JournalEntry[] = [];
  for (const [index, entry] of entries.entries()) {
    if (run.signal.aborted) return [...left, ...entries.slice(index)];
    try {
      if (await revertNote(entry, run)) result.notes++;
    } catch (error) {
      left.push(entry);
      result.problems.push(problemOf(entry.path, error, "changed"));
    }
    run.onNote();
  }
  return left;
}

/** Puts notes back as they were. One that is skipped stays in the journal, for another try. */
export async function revertRun(run: BulkRun): Promise<Result> {
  const { journal } = run;
  const result: Result = { notes: 0, problems: [] };
  const noteFault = (error: unknown): void => {
    result.fault = `The record of the run could not be read or updated (${messageOf(error)}).`;
  };
  await journal.forgetEarlierRuns().catch(noteFault);
  for (const page of (await journal.lastRun().catch(noteFault)) ?? []) {
    if (run.signal.aborted) break;
    try {
      const entries = (await journal.read(page)) ?? [];
      const left = await revertAll(entries, run, result);
      if (left.length < entries.length) await journal.replace(page, left);
    } catch (error) {
      noteFault(error);
    }
  }
  return result;
}
