import { readFileSync, statSync } from "node:fs";
import { exportRules } from "../rules/formats/export";
import { applyImport } from "../rules/formats/merge";
import type { Imported } from "../rules/formats/imported";
import { sections } from "../rules/formats/stored";
import { defaultSettings, type Settings } from "../rules/settings";
import { counted } from "../text/counted";
import { Runner } from "../worker/runner";
import { briefCauseOf, UsageError } from "./errors";
import { nodePlatform } from "./platform";
import type { Terminal } from "./terminal";

/** Above the importer's own limit, which is the one that users meet. This one spares the memory. */
const largestFile = 200 * 1024 * 1024;

async function readRuleFile(file: string, runner: Runner): Promise<Imported> {
  let input: Uint8Array;
  try {
    if (statSync(file).size > largestFile) throw new Error("it is far too large to hold rules");
    input = readFileSync(file);
  } catch (error) {
    throw new Error(`It cannot be opened (${briefCauseOf(error)}).`);
  }
  const imported = await runner.ask("import", { input, fileName: file }, input.length);
  if ("error" in imported) throw new Error(imported.error);
  return imported;
}

/** Reads files of rules and reports on each. Gives `null`, once all are tried, if any cannot be read. */
export async function readRuleFiles(
  files: readonly string[],
  terminal: Terminal,
): Promise<Imported[] | null> {
  const runner = new Runner(nodePlatform);
  const read: Imported[] = [];
  for (const file of files) {
    try {
      const imported = await readRuleFile(file, runner);
      const { format, rules, notes, skipped } = imported;
      terminal.inform(`${file}: ${format}, ${counted(rules.length, "rule")}.`);
      for (const note of notes) terminal.inform(`  ${note}`);
      for (const { what, why } of skipped) terminal.inform(`  Left out: ${what}. ${why}`);
      read.push(imported);
    } catch (error) {
      terminal.fault(`${file}: ${briefCauseOf(error)}`);
    }
  }
  runner.stop();
  return read.length === files.length ? read : null;
}

/** The settings after importing each file in turn. Of two rules that clash, both are kept. */
export function merged(files: readonly Imported[]): Settings {
  return files.reduce((settings, file) => applyImport(settings, file), defaultSettings);
}

/** The `import` command. */
export async function importRules(files: readonly string[], terminal: Terminal): Promise<void> {
  if (files.length === 0) throw new UsageError("Name a file to import.");
  const read = await readRuleFiles(files, terminal);
  if (!read) return;
  const stored = JSON.parse(exportRules(merged(read))) as Record<string, object>;
  // Only the settings that a file states, so that importing the result resets no others.
  for (const { changes } of read) {
    for (const name of sections.filter((section) => Object.keys(changes[section]).length > 0))
      stored[name] = { ...stored[name], ...changes[name] };
  }
  await terminal.print(`${JSON.stringify(stored, null, 2)}\n`);
}
