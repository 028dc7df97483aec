import type { Imported, ImportFailure, ImportFile, ImportJob } from "../rules/formats/imported";
import type { ImporterSummary, PluginFiles } from "../rules/formats/importer";

/** The vault, as far as other plugins' rules concern it. Paths are from its top. */
export interface PluginVault {
  configDir: string;
  /** The file at a path, or each file under a folder, or none. */
  filesAt(path: string): Promise<ImportFile[]>;
  import(job: ImportJob): Promise<Imported | ImportFailure>;
}

/** A plugin that we can import from. */
export interface OtherPlugin extends ImporterSummary {
  plugin: PluginFiles;
}

export function pluginsAmong(importers: ImporterSummary[]): OtherPlugin[] {
  return importers.flatMap(({ label, plugin }) => (plugin ? { label, plugin } : []));
}

/** The path without `.`, `..` and doubled slashes, or `undefined` if it leaves the vault. */
export function pathInVault(path: string): string | undefined {
  const parts: string[] = [];
  for (const part of path.split(/[/\\]/)) {
    if (part === "..") {
      if (parts.pop() === undefined) return undefined;
    } else if (part && part !== ".") parts.push(part);
  }
  return parts.join("/") || undefined;
}

/** An included file may refer to others in turn, this many levels deep. */
const deepest = 3;

/** Reads a plugin's rules, with the files that its settings refer to. Gives nothing if the vault has none. */
export async function readPluginRules(
  vault: PluginVault,
  { id, files }: PluginFiles,
): Promise<Imported | ImportFailure | undefined> {
  const filesAt = async (path: string): Promise<ImportFile[]> => {
    const inVault = pathInVault(path);
    return inVault ? vault.filesAt(inVault) : [];
  };
  for (const name of files) {
    const [file] = await filesAt(
      name.startsWith("/") ? name : `${vault.configDir}/plugins/${id}/${name}`,
    );
    if (!file) continue;
    const included = new Map<string, ImportFile[]>();
    for (let depth = 0; ; depth++) {
      const result = await vault.import({ ...file, included: Object.fromEntries(included) });
      const missing = (result.refersTo ?? []).filter((path) => !included.has(path));
      if (missing.length === 0 || depth === deepest) return result;
      for (const path of missing) included.set(path, await filesAt(path));
    }
  }
  return undefined;
}
