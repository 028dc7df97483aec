import { existsSync, readFileSync, statSync } from "node:fs";
import path from "node:path";
import { parseJson } from "../rules/formats/decode";
import { maxImportBytes } from "../rules/formats/imported";
import type { Settings } from "../rules/settings";
import { copyPath, rulesInCopy } from "../runtime/rule-files/last-good";
import {
  describeFileFault,
  readRuleFile,
  type RuleFile,
  type RuleFileReader,
  withLinkedRules,
} from "../runtime/rule-files/rule-file";
import { Runner } from "../worker/runner";
import { nodePlatform } from "./platform";
import type { Terminal } from "./terminal";

function bytesAt(file: string): Uint8Array | undefined {
  if (!existsSync(file)) return undefined;
  if (statSync(file).size > maxImportBytes) throw new Error("it is larger than 20 MB");
  return readFileSync(file);
}

/** A vault's settings with the rules of its rule files. As in the plugin, a broken file gives its last good ones. */
export async function withRuleFiles(
  settings: Settings,
  folders: { vault: string; plugin: string },
  terminal: Terminal,
): Promise<Settings> {
  const runner = new Runner(nodePlatform);
  const reader: RuleFileReader = {
    read: (name) => Promise.resolve(bytesAt(path.join(folders.vault, name))),
    import: (file) => runner.ask("import", file, file.input.length),
    lastGood: {
      read(name) {
        const copy = path.join(folders.plugin, copyPath(name));
        const json = parseJson(existsSync(copy) ? readFileSync(copy, "utf8") : "");
        return Promise.resolve("value" in json ? rulesInCopy(json.value, name) : []);
      },
    },
  };
  const files = new Map<string, RuleFile>();
  try {
    for (const link of settings.ruleFiles.filter(({ enabled }) => enabled)) {
      const file = await readRuleFile(reader, link.path);
      if (file.fault) terminal.fault(describeFileFault(link.path, file));
      files.set(link.path, file);
    }
  } finally {
    runner.stop();
  }
  return withLinkedRules(settings, files);
}
