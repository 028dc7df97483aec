import { same } from "../../rules/same";
import type { Imported, ImportFailure, ImportFile } from "../../rules/formats/imported";
import type { Report } from "../../rules/formats/report";
import { proposeId, type Rule } from "../../rules/rule";
import type { Settings } from "../../rules/settings";
import { ruleProblems } from "../../rules/validate";
import { messageOf } from "../../text/error-message";
import type { LastGoodRules } from "./last-good";

/** What is known of a rule file. */
export interface RuleFile {
  /** Its rules or, while it has a `fault`, the last good ones. */
  rules: readonly Rule[];
  report?: Report;
  /** Why it cannot be read now, with the line if one is at fault. */
  fault?: string;
}

/** What reading a rule file needs. */
export interface RuleFileReader {
  /** The file's bytes, or `undefined` if it is not there. */
  read(path: string): Promise<Uint8Array | undefined>;
  import(file: ImportFile): Promise<Imported | ImportFailure>;
  lastGood: Pick<LastGoodRules, "read">;
}

/** Reads a rule file, or the `unsaved` text that an editor holds for it. Never throws. */
export async function readRuleFile(
  reader: RuleFileReader,
  path: string,
  earlier?: RuleFile,
  unsaved?: string,
): Promise<RuleFile> {
  const imported = await (async () => {
    const input = unsaved ?? (await reader.read(path));
    if (input === undefined) return { error: "It is not in the vault." };
    return reader.import({ input, fileName: path });
  })().catch((error) => ({ error: `It could not be read (${messageOf(error)}).` }));
  if ("error" in imported) {
    const rules = earlier?.rules ?? (await reader.lastGood.read(path));
    return { rules, fault: imported.error };
  }

  const { format, notes, skipped, disabledGroups, changes } = imported;
  // A rule that is as it was stays the same object, and so keeps its faults and its compiled pattern.
  const known = new Map(earlier?.rules.map((rule) => [rule.id, rule]));
  const rules = imported.rules
    // The report names the others. They cannot be mended in the settings.
    .filter((rule) => ruleProblems(rule).length === 0)
    .map((rule) => (disabledGroups.includes(rule.group) ? { ...rule, enabled: false } : rule))
    .map((rule) => (same(rule, known.get(rule.id)) ? (known.get(rule.id) ?? rule) : rule));
  const hasSettings = Object.values(changes).some((section) => Object.keys(section).length > 0);
  const ignored = hasSettings ? ["Its settings are not used: a rule file gives only rules."] : [];
  return { rules, report: { format, notes: [...notes, ...ignored], skipped } };
}

/** A file's rule as it runs. It is kept by the rule's identity, on which its faults depend. */
const asRun = new WeakMap<Rule, Rule>();

/**
 * The rules of each linked file as they run: in a group named after the file, and with ids that no
 * other rule has. An id that is taken gets the file's name in front.
 */
export function linkedRules(
  { rules, ruleFiles }: Settings,
  files: ReadonlyMap<string, RuleFile>,
): Map<string, Rule[]> {
  const taken = new Set(rules.map(({ id }) => id));
  const adopt = (rule: Rule, path: string, isOn: boolean): Rule => {
    const name = path.replace(/.*\/|\.\w+$/g, "");
    const id = taken.has(rule.id) ? proposeId(`${name} ${rule.id}`, taken) : rule.id;
    taken.add(id);
    const enabled = rule.enabled && isOn;
    const kept = asRun.get(rule);
    const isCurrent = kept?.id === id && kept.group === path && kept.enabled === enabled;
    const adopted = isCurrent ? kept : { ...rule, id, enabled, group: path };
    asRun.set(rule, adopted);
    return adopted;
  };
  return new Map(
    ruleFiles.map(({ path, enabled }) => [
      path,
      (files.get(path)?.rules ?? []).map((rule) => adopt(rule, path, enabled)),
    ]),
  );
}

/** The settings with the linked files' rules after the user's own. They are for running, not for saving. */
export function withLinkedRules(
  settings: Settings,
  files: ReadonlyMap<string, RuleFile>,
): Settings {
  if (settings.ruleFiles.length === 0) return settings;
  const linked = [...linkedRules(settings, files).values()].flat();
  return { ...settings, rules: [...settings.rules, ...linked] };
}

/** What to tell of a file that cannot be read. */
export function describeFileFault(path: string, { fault, rules }: RuleFile): string {
  const sequel = rules.length > 0 ? " Its last good rules still run." : "";
  return `The rule file “${path}” cannot be read. ${fault}${sequel}`;
}
