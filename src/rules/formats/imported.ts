import type { Exception } from "../exceptions";
import type { Rule } from "../rule";
import type { Failure, Report } from "./report";
import type { StatedSettings } from "./stored";

export const maxImportBytes = 20 * 1024 * 1024;

/** A file's bytes, or pasted text, and its name or path. */
export interface ImportFile {
  input: Uint8Array | string;
  fileName: string;
}

export interface ImportJob extends ImportFile {
  /** The files at each path that an earlier reading listed in `refersTo`. */
  included?: Record<string, ImportFile[]>;
}

/** What a file holds, ready for `planImport` and `applyImport`. */
export interface Imported extends Report {
  rules: Rule[];
  disabledGroups: string[];
  exceptions: Exception[];
  /** The settings that the file states. Each section is empty for a file of rules alone. */
  changes: StatedSettings;
  /** Whether the ids came with the file. Ids made up here say nothing about which rule is which. */
  hasIds: boolean;
  /** The files and folders of the vault that the file takes rules from. */
  refersTo: string[];
}

/** Why a file cannot be imported. It may become readable once the files that it refers to are included. */
export interface ImportFailure extends Failure {
  refersTo?: string[];
}
