import { readdirSync } from "node:fs";
import fc from "fast-check";
import { expect, it } from "vitest";
import { exportRules } from "../../../src/rules/formats/export";
import { applyImport } from "../../../src/rules/formats/merge";
import { maxImportBytes } from "../../../src/rules/formats/imported";
import { readImport } from "../../../src/rules/formats/read";
import { defaultSettings } from "../../../src/rules/settings";
import { imported, sample } from "../importing";
import { seeded } from "../../seeded";

const samples = readdirSync(new URL("../samples", import.meta.url));

it.each(samples)("knows %s by its content, in any wrapping", (name) => {
  const text = sample(name);
  const { format, rules } = imported(text);
  const windows = Buffer.from(`\uFEFF${text.replaceAll("\n", "\r\n")}`, "utf16le");
  expect(imported(windows)).toMatchObject({ format, rules });
  expect(imported(`\`\`\`text\n${text}\`\`\`\n`)).toMatchObject({ format, rules });
  expect(imported(text, "misnamed.txt").format).toBe(format);
});

it.each([
  ["nothing", " \n", "empty"],
  ["prose", "Dear diary\nToday it rained", "not in a known format"],
  ["endless nesting", `{"rules":[{"x":${"[".repeat(1e5)}${"]".repeat(1e5)}}]}`, "100 levels"],
  ["three columns", "a,b,c\nd,e,f", "3 columns"],
  ["cut-off JSON", '{\n"rules": [{"find": "a",', "not valid JSON"],
  ["JSON that lacks a comma", '// mine\n{"rules": []\n"a": 1}', "comma expected on line 3"],
  ["another plugin's JSON", '{"theme": "dark"}', "known format"],
  ["YAML with a tab", "matches:\n\t- trigger: a", "line 2"],
  ["a workbook", Buffer.from("PK\x03\x04\x14\0\0\0\b\0"), "save it as CSV"],
  ["mixed encodings", Buffer.concat([Buffer.from("a,é\nb,"), Buffer.from([0xe9])]), "Line 2"],
  ["Windows-1251", Buffer.from("hi,\xEF\xF0\xE8\xE2\xE5\xF2", "latin1"), "UTF-8"],
  ["too many bytes", new Uint8Array(maxImportBytes + 1), "20 MB"],
  ["too much text", "é".repeat(maxImportBytes / 2 + 1), "20 MB"],
])("names the cause for %s", (_, input, cause) => {
  expect(readImport(input)).toEqual({ error: expect.stringContaining(cause) });
});

it("tells of a rule that cannot run, and of a newer file", () => {
  const { notes } = imported({ version: 3, rules: [{ name: "Odd", findAs: "regex", find: "(" }] });
  expect(notes).toEqual([expect.stringContaining("newer"), expect.stringMatching(/Odd.*regex/)]);
});

it("gives any mangled sample an error, or rules that survive an export", () => {
  const insert = fc.constantFrom(
    "",
    "null",
    "[]",
    "{}",
    "0",
    '"',
    ",",
    "\n",
    "\\",
    "$1",
    "{{d}}",
    "*a",
    "%",
  );
  const edit = fc.tuple(fc.nat(), insert);
  fc.assert(
    fc.property(fc.constantFrom(...samples), fc.array(edit, { maxLength: 3 }), (name, edits) => {
      const tokens = sample(name).split(/("[^"\n]*"|\w+)/);
      for (const [at, text] of edits) tokens[at % tokens.length] = text;
      const result = readImport(tokens.join(""));
      if ("error" in result) {
        expect(result.error).toMatch(/^(?!It could not be read)[A-Z].*\.$/s);
        return;
      }
      const { rules } = imported(exportRules(applyImport(defaultSettings, result)));
      expect(rules.map((r) => r.damage ?? r)).toEqual(result.rules.map((r) => r.damage ?? r));
    }),
    seeded(1000),
  );
});

it.each([
  ["Live Replace", '{"find": "a", "replace": "b"}'],
  ["Auto Replacer", '{"key": "k", "regex": {"pattern": "a"}, "transform": "o => 1"}'],
  ["Espanso", "- label: X\n  trigger: a\n  replace: b"],
  ["Espanso", "replace: b\ntrigger: a"],
])("takes one rule of %s, cut from its file", (format, text) => {
  expect(imported(text)).toMatchObject({ format, rules: [{ find: "a" }] });
});

it.each(samples.filter((name) => name.endsWith(".json")))(
  "reads %s with comments and closing commas",
  (name) => {
    const loose = `// Mine\n${sample(name).replace(/\s*([\]}])\s*$/, ", /* last */ $1")}`;
    expect(imported(loose, name).rules).toEqual(imported(sample(name), name).rules);
  },
);
