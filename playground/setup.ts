import type { Fault } from "./vault/adapter";
import type { VaultConfig } from "./vault/vault";

/** How the host starts. It is plain data, so that a script can send it to the page. */
export interface Setup {
  /** The open note, with `‸` for a caret and `«»` for a selection. With neither, the caret is last. */
  note?: string;
  /** Where that note is. `title: "A"` is short for `path: "A.md"`, and the default is `Note`. */
  path?: string;
  title?: string;
  /** Live Preview, unless the caret starts where only Source mode can put it. */
  mode?: "live" | "source";
  /** Other files, hidden ones too, as text or bytes. */
  files?: Record<string, string | number[]>;
  /** What `data.json` holds: any JSON value, or a string for its exact text. Left out, there is none. */
  data?: unknown;
  corruptData?: "undefined" | "throw";
  missingData?: "null" | "undefined";
  faults?: Record<string, Fault>;
  config?: Partial<VaultConfig>;
  configDir?: string;
  /** The ids of other plugins that count as enabled. */
  otherPlugins?: string[];
  /** Adds the hints and the sample button that guide a newcomer. */
  playground?: boolean;
  mobile?: boolean;
  /** The version that the app claims to be. */
  apiVersion?: string;
  theme?: "light" | "dark";
  /** False leaves the plugin off. */
  enabled?: boolean;
  /** Source to load in place of the built `main.js`. */
  main?: string;
  /** Whether `host.workers` sees the page's workers. */
  watchWorkers?: boolean;
  /** A script to run once `host` is there, just before the plugin loads. */
  beforeLoad?: string;
}
