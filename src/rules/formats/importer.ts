import type { Conversion, Failure } from "./report";
import type { StoredData } from "./stored";

/** Runs JavaScript where it can reach neither the vault nor the app. */
export interface ScriptRunner {
  /** The text that the script evaluates to. Throws if it fails or takes too long. */
  evaluate(script: string): string;
}

/** A file to import, or pasted text. */
export interface ImportSource {
  /** With `\n` for each line break, and no byte-order mark. */
  text: string;
  /** Like `text`, but with what surrounds the rules too: a note's prose, a code block's fences. */
  wholeText: string;
  /** The file's name without its folder and extension. Empty for pasted text. */
  name: string;
  /** In lower case, without its dot. */
  extension: string;
  /** The file's folder with a closing `/`, or empty. */
  folder: string;
  /** What the text holds, if it is JSON. */
  json: unknown;
  /** Missing if the sandbox cannot start on this device. */
  sandbox: ScriptRunner | undefined;
  /**
   * The file that this one refers to, or each file of a folder, by its path from the vault's top.
   * It is empty unless a plugin's settings are imported from the vault, and the path exists.
   */
  include(path: string): ImportSource[];
}

/** Where an Obsidian plugin keeps its rules. */
export interface PluginFiles {
  /** The name of its folder in `plugins`. */
  id: string;
  /** Paths from that folder or, after a `/`, from the vault's top. The first that exists is read. */
  files: string[];
  /** Set if it changes text only on a command, and so does no harm while both are on. */
  onCommandOnly?: true;
}

/** What the settings show of an importer. They ask the worker, so that no importer loads with the plugin. */
export interface ImporterSummary {
  /** The tool's name, as its users know it. */
  label: string;
  plugin?: PluginFiles;
}

/** Reads one format. */
export interface Importer extends ImporterSummary {
  /** Whether the content is of this format. */
  recognizes(source: ImportSource): boolean;
  /** Extensions that decide for this format when no importer recognises the content. */
  extensions?: string[];
  /** The name of this format's file inside the tool's zip archive. */
  inArchive?: string;
  /** Gives entries of our format, which are then checked, or data that is checked already. */
  convert(source: ImportSource): Conversion | StoredData | Failure;
  /** Set if the format has ids. Ids made up on import say nothing about which rule is which. */
  hasIds?: true;
}
