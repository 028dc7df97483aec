import { expect, it } from "vitest";
import { importerSummaries } from "../../src/rules/formats/importers";
import { readImport } from "../../src/rules/formats/read";
import { pluginsAmong, readPluginRules } from "../../src/runtime/other-plugins";

/** What the named plugin's rules find, in a vault with these files, and the paths that were opened. */
async function findsOf(label: string, files: Record<string, unknown>) {
  const { plugin } = pluginsAmong(importerSummaries()).find((other) => other.label === label)!;
  const asked: string[] = [];
  const imported = await readPluginRules(
    {
      configDir: ".c",
      async filesAt(fileName) {
        asked.push(fileName);
        const value = files[fileName];
        const input = typeof value === "string" ? value : JSON.stringify(value);
        return value === undefined ? [] : [{ input, fileName }];
      },
      import: async ({ input, fileName, included }) => readImport(input, fileName, { included }),
    },
    plugin,
  );
  const rules = imported && "rules" in imported ? imported.rules : undefined;
  return { asked, pairs: rules?.map(({ find, replace }) => `${find} ${replace}`) };
}

const easy = ".c/plugins/easy-typing-obsidian";
const old = { userConvertRulesStrList: [["five|", "5|"]] };
const six = (trigger: string) => [{ trigger, replacement: "6" }];

it.each([
  ["Easy Typing", {}, undefined],
  ["Easy Typing", { [`${easy}/data.json`]: old }, ["five 5"]],
  [
    "Easy Typing",
    {
      [`${easy}/data.json`]: old,
      [`${easy}/builtin-rules.json`]: six("b"),
      [`${easy}/user-rules.json`]: six("u"),
    },
    ["b 6", "u 6"],
  ],
  [
    "Easy Typing",
    {
      [`${easy}/data.json`]: { deletedBuiltinRuleIds: [], rulesStoragePath: "Mine" },
      "Mine/user-rules.json": six("m"),
    },
    ["m 6"],
  ],
  [
    "Regex Pipeline",
    { ".c/regex-rulesets/index.txt": "A\nB", ".c/regex-rulesets/B": '"a"->"b"' },
    ["a b"],
  ],
  ["Regex Pipeline", { "regex-rulesets/index.txt": "A", "regex-rulesets/A": '"c"->"d"' }, ["c d"]],
  [
    "Typing Transformer",
    {
      ".c/plugins/typing-transformer-obsidian/data.json": { convertRules: "'t|' -f 'T.md'" },
      "T.md": "---\na: 1\n---",
    },
    ["t ---\na: 1\n---"],
  ],
])("finds the rules of %s (%#)", async (label, files, pairs) => {
  expect((await findsOf(label, files)).pairs).toEqual(pairs);
});

it("opens nothing outside the vault", async () => {
  const data = { deletedBuiltinRuleIds: [], rulesStoragePath: "a/../.." };
  const { asked } = await findsOf("Easy Typing", { [`${easy}/data.json`]: data });
  expect(asked).toEqual([`${easy}/data.json`]);
});
