import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { isOffered, isUsual } from "../bulk/passes";
import type { Exception } from "../rules/exceptions";
import { decode, parseJson } from "../rules/formats/decode";
import { readData } from "../rules/formats/stored";
import { addRules, missingFrom } from "../rules/list-operations";
import { type StarterPack, starterPacks } from "../rules/packs/catalog";
import type { Rule } from "../rules/rule";
import { enabledRules, type Settings } from "../rules/settings";
import { counted } from "../text/counted";
import { messageOf } from "../text/error-message";
import { UsageError } from "./errors";
import { merged, readRuleFiles } from "./import";
import { withRuleFiles } from "./rule-files";
import type { Terminal } from "./terminal";
import { isFolder, pluginFolder } from "./vault";

/** What a run goes by. */
export type RuleSet = Pick<Settings, "rules" | "exceptions">;

export function packNamed(id: string): StarterPack {
  const pack = starterPacks.find((candidate) => candidate.id === id);
  if (!pack) throw new UsageError(`There is no pack "${id}".`);
  return pack;
}

/**
 * The rules of the named files and then of the named packs, or `null` if a file cannot be read.
 * Of these, the ones run that "Apply rules to this note" would run. A pack that is only for
 * pastes runs too, and so does a rule that is only for existing text: naming them can mean no other.
 */
export async function namedRules(
  files: readonly string[],
  packs: readonly StarterPack[],
  terminal: Terminal,
): Promise<RuleSet | null> {
  const read = await readRuleFiles(files, terminal);
  if (!read) return null;
  let settings = merged(read);
  const isRun = (rule: Rule): boolean => runs(rule) || rule.runsOn.length === 0;
  const left = enabledRules(settings).filter((rule) => !isRun(rule)).length;
  if (left > 0)
    terminal.inform(`Not run: ${counted(left, "rule")} that only a key or a paste can set off.`);
  const pasteGroups = new Set<string>();
  for (const pack of packs) {
    const rules = pack.rules();
    settings = addRules(missingFrom(settings.rules, rules))(settings);
    if (rules.some(({ runsOn }) => runsOn.includes("typing"))) continue;
    for (const { group } of rules) pasteGroups.add(group);
  }
  const rules = enabledRules(settings).filter(
    (rule) => isRun(rule) || (pasteGroups.has(rule.group) && isOffered(rule)),
  );
  return { rules, exceptions: settings.exceptions };
}

/** A damaged rule is passed on whatever its trigger, so that it is reported. */
function runs(rule: Rule): boolean {
  return isUsual(rule) || rule.damage !== undefined;
}

function readStored(file: string, terminal?: Terminal): Settings {
  const decoded = decode(readFileSync(file));
  const json = "error" in decoded ? decoded : parseJson(decoded.text);
  const stored = "error" in json ? json : readData(json.value);
  if ("error" in stored) throw new Error(`${file}: ${stored.error}`);
  if (stored.newer)
    terminal?.inform(`${file}: A newer version wrote it, so some rules may not work.`);
  return stored.settings;
}

/** The corrections that the user has stopped in a vault. They hold for named rules too. */
export function vaultExceptions(vault: string, configDir: string, terminal: Terminal): Exception[] {
  const file = path.join(pluginFolder(vault, configDir), "data.json");
  try {
    return existsSync(file) ? readStored(file, terminal).exceptions : [];
  } catch (error) {
    terminal.inform(`The vault's exceptions are not used. ${messageOf(error)}`);
    return [];
  }
}

/** The rules that the plugin has in a vault, and that "Apply rules to this note" would run. */
export async function vaultRules(
  vault: string,
  configDir: string,
  terminal: Terminal,
): Promise<RuleSet> {
  const plugin = pluginFolder(vault, configDir);
  const file = path.join(plugin, "data.json");
  if (existsSync(file)) {
    const settings = await withRuleFiles(readStored(file, terminal), { vault, plugin }, terminal);
    return { rules: enabledRules(settings).filter(runs), exceptions: settings.exceptions };
  }
  const cause = isFolder(path.join(vault, configDir))
    ? `The vault ${vault} has no rules of its own: there is no ${file}.`
    : `${vault} is not in a vault: no folder from there up has a ${configDir} folder.`;
  throw new Error(`${cause} Name some rules with --rules or --pack.`);
}

/** The paths of a vault's rule files, which no run changes. Settings that cannot be read link none. */
export function linkedPaths(vault: string, configDir: string): string[] {
  try {
    const { ruleFiles } = readStored(path.join(pluginFolder(vault, configDir), "data.json"));
    return ruleFiles.map((link) => link.path);
  } catch {
    return [];
  }
}
