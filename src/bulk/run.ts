import { messageOf } from "../text/error-message";
import type { Journal } from "./journal";
import type { Content, NoteStore, RepairableStore } from "./notes";
import type { Originals } from "./originals";

/** A note that a run did not change as planned, and why. */
export interface NoteProblem {
  path: string;
  reason: string;
  /** Set if a write tore the note, or may have. Otherwise it was left alone. */
  damaged?: true;
}

/** What a run that writes notes, forwards or back, works with. */
export interface BulkRun {
  notes: RepairableStore;
  journal: Journal;
  originals: Originals;
  signal: AbortSignal;
  /** Called for each note that has been dealt with. */
  onNote(): void;
}

export interface Result {
  /** How many notes were changed. */
  notes: number;
  problems: NoteProblem[];
  /** What went wrong with the run as a whole. */
  fault?: string;
}

/** Why a note is left alone, in words for the user. It has not been written. */
export class Refusal extends Error {}

export const refusals = {
  gone: "It was moved or deleted.",
  changed: "It has changed since the preview.",
  edited: "It has been edited since the run.",
  encoding: "It is not valid UTF-8, so saving it would damage it.",
  broken: "A rule would leave a broken character in it.",
  record: "The record of its changes is damaged.",
};

/** Throws a `Refusal` if the note is gone. */
export async function readNote(notes: Pick<NoteStore, "read">, path: string): Promise<Content> {
  const content = await notes.read(path);
  if (!content) throw new Refusal(refusals.gone);
  return content;
}

export function problemOf(path: string, error: unknown, doing: "read" | "changed"): NoteProblem {
  if (error instanceof Refusal) return { path, reason: error.message };
  return { path, reason: `It could not be ${doing} (${messageOf(error)}).` };
}
