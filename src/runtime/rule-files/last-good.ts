import { isFields, isList } from "../../rules/fields";
import { readRules, writeRule } from "../../rules/formats/stored-rules";
import type { Rule } from "../../rules/rule";
import { type Disk, readJson } from "../disk";

/** The rules that each rule file last gave, kept beside `data.json` for a start at which it is broken. */
export interface LastGoodRules {
  read(path: string): Promise<Rule[]>;
  write(path: string, rules: readonly Rule[]): Promise<void>;
  remove(path: string): Promise<void>;
}

/** Where a rule file's copy is, from the plugin's folder. A path may be too long for a name, so it is hashed. */
export function copyPath(path: string): string {
  let hash = 0x811c9dc5;
  for (let at = 0; at < path.length; at++) hash = Math.imul(hash ^ path.charCodeAt(at), 0x1000193);
  return `rule-files/${(hash >>> 0).toString(16)}.json`;
}

/** The rules in a copy's JSON. One that is torn, or is another file's, has none. */
export function rulesInCopy(copy: unknown, path: string): Rule[] {
  return isFields(copy) && copy.path === path && isList(copy.rules) ? readRules(copy.rules) : [];
}

export function lastGoodRulesOn(disk: Disk, pluginFolder: string): LastGoodRules {
  const fileOf = (path: string): string => `${pluginFolder}/${copyPath(path)}`;
  return {
    read: async (path) => rulesInCopy(await readJson(disk, fileOf(path)).catch(() => null), path),
    async write(path, rules) {
      const file = fileOf(path);
      const text = JSON.stringify({ path, rules: rules.map(writeRule) });
      // An unchanged copy is not written, as each write would be synced.
      if (text === (await disk.read(file).catch(() => ""))) return;
      const folder = file.slice(0, file.lastIndexOf("/"));
      if (!(await disk.exists(folder))) await disk.mkdir(folder);
      await disk.write(file, text);
    },
    async remove(path) {
      if (await disk.exists(fileOf(path))) await disk.remove(fileOf(path));
    },
  };
}
