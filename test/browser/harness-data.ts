import type { Rule } from "../../src/rules/rule";
import type { Settings } from "../../src/rules/settings";

/** What `data.json` holds. With none of the three, there is no such file. */
export interface Data {
  /** Stored as given, but for a missing id, which becomes `rule-1`, `rule-2` and so on. */
  rules?: Partial<Rule>[];
  settings?: { [Key in Exclude<keyof Settings, "rules">]?: Partial<Settings[Key]> };
  /** In place of both: any JSON value, or a string for the file's exact text. */
  data?: unknown;
}

export function storedData({ rules, settings, data }: Data): unknown {
  if (data !== undefined || (!rules && !settings)) return data;
  const named = (rules ?? []).map((rule, index) => ({ id: `rule-${index + 1}`, ...rule }));
  return { version: 1, rules: named, ...settings };
}
