import { messageOf } from "../text/error-message";
import type { JournalEntry } from "./journal";
import type { Revision } from "./notes";
import { fingerprint, plain } from "./raw-text";
import { revise } from "./revise";
import { problemOf, refusals, type Result, type BulkRun } from "./run";
import type { Proposal } from "./scan";
import { writeNotes } from "./write";

export interface Applied extends Result {
  replacements: number;
}

interface Prepared {
  revision: Revision;
  entry: JournalEntry;
  proposal: Proposal;
}

export interface ForwardRun extends BulkRun {
  /** Called with each proposal that has been carried out. */
  onApplied(proposal: Proposal): void;
}

/** What is held in memory at a time, and goes on one page of the journal. */
const batchLimit = { notes: 100, characters: 1_000_000 };

async function prepare(proposal: Proposal, { notes }: BulkRun): Promise<Prepared> {
  const { revision, undo } = await revise(proposal, notes);
  const after = fingerprint(plain(revision.raw));
  return {
    revision,
    proposal,
    entry: { path: proposal.path, before: proposal.print, after, undo },
  };
}

async function* batches(
  proposals: readonly Proposal[],
  run: BulkRun,
  result: Result,
): AsyncGenerator<Prepared[]> {
  let batch: Prepared[] = [];
  let characters = 0;
  for (const proposal of proposals) {
    if (run.signal.aborted) return;
    try {
      const prepared = await prepare(proposal, run);
      batch.push(prepared);
      characters += prepared.revision.before.raw.length;
    } catch (error) {
      result.problems.push(problemOf(proposal.path, error, "read"));
      run.onNote();
    }
    if (batch.length < batchLimit.notes && characters < batchLimit.characters) continue;
    yield batch;
    [batch, characters] = [[], 0];
  }
  if (batch.length > 0) yield batch;
}

/** Gives the entries of the notes that were written, or may have been. */
async function writeBatch(
  batch: readonly Prepared[],
  run: ForwardRun,
  result: Applied,
): Promise<JournalEntry[]> {
  const revisions = batch.map(({ revision }) => revision);
  const written = await writeNotes(revisions, refusals.changed, run, result);
  for (const { proposal } of batch.filter((_, index) => written[index] === "yes")) {
    result.replacements += proposal.replacements;
    run.onApplied(proposal);
  }
  return batch.filter((_, index) => written[index] !== "no").map(({ entry }) => entry);
}

/** Makes the changes that a preview showed. No note is written before the journal can revert it. */
export async function applyProposals(
  proposals: readonly Proposal[],
  run: ForwardRun,
): Promise<Applied> {
  const { journal } = run;
  const result: Applied = { notes: 0, replacements: 0, problems: [] };
  try {
    const time = await journal.begin();
    for await (const batch of batches(proposals, run, result)) {
      const page = await journal.add(
        time,
        batch.map(({ entry }) => entry),
      );
      let touched: JournalEntry[] = [];
      try {
        touched = await writeBatch(batch, run, result);
      } finally {
        // A page that lists too many notes is harmless: a revert passes over those that are as they were.
        if (touched.length < batch.length) await journal.replace(page, touched).catch(() => {});
      }
      if (result.fault) break;
    }
    // A run that touched nothing has no pages, and leaves the one before it to be reverted.
    await journal.forgetEarlierRuns();
  } catch (error) {
    result.fault ??= `The run stopped, because the record for reverting it could not be saved (${messageOf(error)}).`;
  }
  return result;
}
