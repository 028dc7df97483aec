import type { Fields } from "../fields";

/** Something in a file that was not carried over. */
export interface Skipped {
  what: string;
  why: string;
}

/** What to tell the user about a file that was read. */
export interface Report {
  /** The format's name, as the user knows it. */
  format: string;
  /** What was carried over but works differently now, and what had to be assumed. */
  notes: string[];
  skipped: Skipped[];
}

/** A file of some format, put into our stored format. Its fields are checked afterwards, as ours are. */
export interface Conversion {
  data: Fields;
  notes: string[];
  skipped: Skipped[];
}

/** Why a file cannot be read, in a sentence or two for the user. */
export interface Failure {
  error: string;
}

/** Thrown, with the reason, for one entry that cannot be carried over. */
export class Unsupported extends Error {}

/** Converts one entry. If it is unsupported, lists it in `skipped` and gives nothing. */
export function attempt<Result>(what: string, skipped: Skipped[], convert: () => Result): Result[] {
  try {
    return [convert()];
  } catch (error) {
    if (!(error instanceof Unsupported)) throw error;
    skipped.push({ what, why: error.message });
    return [];
  }
}
