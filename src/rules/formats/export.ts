import { writeRule } from "./stored-rules";
import type { Rule } from "../rule";
import type { Settings } from "../settings";
import { formatVersion } from "./stored";

/** The text of a file that imports as these rules, by default all, with their groups' switches. */
export function exportRules(settings: Settings, rules: readonly Rule[] = settings.rules): string {
  const groups = new Set(rules.map(({ group }) => group));
  const file = {
    version: formatVersion,
    rules: rules.map(writeRule),
    disabledGroups: settings.disabledGroups.filter((group) => groups.has(group)),
  };
  return `${JSON.stringify(file, null, 2)}\n`;
}
