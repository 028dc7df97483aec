import { writeRule } from "./stored-rules";
import type { Rule } from "../rule";
import type { Settings } from "../settings";
import { formatVersion } from "./stored";

/** The text of a file that imports as these rules, by default all, with their groups' switches and their exceptions. */
export function exportRules(settings: Settings, rules: readonly Rule[] = settings.rules): string {
  const groups = new Set(rules.map(({ group }) => group));
  const ids = new Set(rules.map(({ id }) => id));
  const exceptions = settings.exceptions.filter(
    ({ rule }) => rules === settings.rules || ids.has(rule),
  );
  const file = {
    version: formatVersion,
    rules: rules.map(writeRule),
    disabledGroups: settings.disabledGroups.filter((group) => groups.has(group)),
    ...(exceptions.length > 0 && { exceptions }),
  };
  return `${JSON.stringify(file, null, 2)}\n`;
}
