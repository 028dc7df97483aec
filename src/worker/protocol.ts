import type { ParsedHtml } from "../convert/to-markdown/read-html";
import type { WrappedText } from "../convert/plain-text/join-lines";
import type { Rendered, RenderJob } from "../convert/to-html/render";
import type { Converted, ConvertOptions } from "../convert/to-markdown/convert";
import type { Packed } from "../text/packed-edits";
import type { PassFault, Outcome, Pass } from "../engine/pass";
import type { VaultNames } from "../engine/vault-names";
import type { ParseMode } from "../markdown/note";
import type { Survey } from "../markdown/survey";
import type { Edit } from "../text/edits";
import type { Imported, ImportFailure, ImportJob } from "../rules/formats/imported";
import type { ImporterSummary } from "../rules/formats/importer";
import type { Exception } from "../rules/exceptions";
import type { Rule } from "../rules/rule";

export interface Snapshot {
  text: string;
  parseMode: ParseMode;
}

/** A whole text, which the worker keeps if it has an `id`, or the changes to one that it has kept. */
export type NoteUpdate = (Snapshot & { id?: number }) | { id: number; changes: Edit[][] };

export interface PassJob {
  note: NoteUpdate;
  pass: Pass;
  home?: Snapshot;
  /** Sent only when they have changed. The worker keeps them for later passes. */
  exceptions?: readonly Exception[];
  /** Sent and kept in the same way. */
  vault?: VaultNames;
  /**
   * What the worker reports on the way. With `start` it first does the work that is no rule's
   * fault, and says when that is done. With `rules` it also names each rule as it starts.
   */
  report: "nothing" | "start" | "rules";
  /** After this many milliseconds, the sandbox stops a rule's function. */
  timeLimit: number;
}

/** Each job that the worker does: what it takes, and what it gives. */
export interface Jobs {
  /** Gives the reason if the sandbox will not start. The wasm is gzipped, and in base64. */
  sandbox(wasm: string): string | null;
  /** Gives the functions that cannot be read. */
  rules(rules: readonly Rule[]): PassFault[];
  /** With `rules`, also how long each rule took, in milliseconds. */
  pass(job: PassJob): {
    outcome: Omit<Outcome, "edits">;
    edits: Packed;
    times: [rule: string, time: number][];
  };
  close(id: number): void;
  import(job: ImportJob): Imported | ImportFailure;
  importers(nothing: null): ImporterSummary[];
  survey(job: { note: Snapshot; offsets: number[] }): Survey;
  convert(job: { html: ParsedHtml; options: ConvertOptions }): Converted;
  joinLines(text: WrappedText): string;
  csvToHtml(text: string): string;
  render(job: RenderJob): Rendered;
  /** Gives the pieces of a page's outline that are its article. */
  article(outline: string): number[];
}

export type JobName = keyof Jobs;
export type Input<Name extends JobName> = Parameters<Jobs[Name]>[0];
export type Output<Name extends JobName> = ReturnType<Jobs[Name]>;

/** The worker is given one job at a time, so messages need no ids. */
export interface Request {
  job: JobName;
  input: unknown;
}

export type Reply = { output: unknown } | { error: string } | { rule: string | null };
