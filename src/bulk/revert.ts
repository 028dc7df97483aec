import { messageOf } from "../text/error-message";
import type { JournalEntry, Journal } from "./journal";
import type { Revision } from "./notes";
import { fingerprint, plain, restore } from "./raw-text";
import { problemOf, readNote, Refusal, refusals, type Result, type BulkRun } from "./run";
import { repairTornNotes } from "./torn-notes";
import { stoppedByTear, writeNotes } from "./write";

/** What is left to revert of the last run. */
export interface LastRun {
  time: number;
  paths: string[];
  /** Whether a page cannot be read. */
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

/** Gives `null` if the note is as it was: the run was cut short before it, or the user has undone it. */
async function reversal(entry: JournalEntry, { notes }: BulkRun): Promise<Revision | null> {
  const { path, undo } = entry;
  const before = await readNote(notes, path);
  const print = fingerprint(before.text);
  if (print === entry.before) return null;
  if (print !== entry.after || !before.isUtf8) throw new Refusal(refusals.edited);
  const raw = restore(before.raw, undo);
  if (fingerprint(plain(raw)) !== entry.before) throw new Refusal(refusals.record);
  return { path, before, raw, edits: undo };
}

/** Gives the entries that are still to be reverted. `repaired` are torn notes that were just put back. */
async function revertPage(
  entries: readonly JournalEntry[],
  repaired: ReadonlySet<string>,
  run: BulkRun,
  result: Result,
): Promise<JournalEntry[]> {
  const left = new Set(entries);
  const due = new Map<JournalEntry, Revision>();
  for (const entry of entries) {
    if (run.signal.aborted) return [...left];
    try {
      const revision = await reversal(entry, run);
      if (revision) due.set(entry, revision);
      else left.delete(entry);
      if (!revision && repaired.has(entry.path)) result.notes++;
    } catch (error) {
      result.problems.push(problemOf(entry.path, error, "changed"));
    }
    if (!due.has(entry)) run.onNote();
  }
  const written = await writeNotes([...due.values()], refusals.edited, run, result);
  for (const [index, entry] of [...due.keys()].entries())
    if (written[index] === "yes") left.delete(entry);
  return [...left];
}

/** Puts notes back as they were. One that is skipped stays in the journal, for another try. */
export async function revertRun(run: BulkRun): Promise<Result> {
  const { journal } = run;
  const result: Result = { notes: 0, problems: [] };
  const noteFault = (error: unknown): void => {
    result.fault ??= `The record of the run could not be read or updated (${messageOf(error)}).`;
  };
  const rescues = (await repairTornNotes(run).catch(noteFault)) ?? [];
  result.problems = rescues.filter(({ restored }) => !restored).map(({ problem }) => problem);
  const repaired = new Set(
    rescues.filter(({ restored }) => restored).map(({ problem }) => problem.path),
  );
  const stillTorn = new Set(result.problems.map(({ path }) => path));

  await journal.forgetEarlierRuns().catch(noteFault);
  for (const page of (await journal.lastRun().catch(noteFault)) ?? []) {
    if (run.signal.aborted || result.fault === stoppedByTear) break;
    try {
      const entries = (await journal.read(page)) ?? [];
      // A note that is still torn has been listed, and must not be listed again as edited.
      const torn = entries.filter(({ path }) => stillTorn.has(path));
      const others = entries.filter(({ path }) => !stillTorn.has(path));
      const left = [...torn, ...(await revertPage(others, repaired, run, result))];
      if (left.length < entries.length) await journal.replace(page, left);
    } catch (error) {
      noteFault(error);
    }
  }
  return result;
}
