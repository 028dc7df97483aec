import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { idPattern, newRule, type Rule } from "../../../src/rules/rule";
import { defaultSettings } from "../../../src/rules/settings";
import { readData, readRules, writeData } from "../../../src/rules/formats/stored";
import { ruleProblems } from "../../../src/rules/validate";
import { opened, sample } from "../importing";
import { seeded } from "../../seeded";

const saved = (value: unknown): Record<string, unknown> =>
  JSON.parse(JSON.stringify(writeData(opened(value).settings)));
const ids = (entries: unknown[]): string[] => readRules(entries).map(({ id }) => id);

describe("the sample of format version 1, which every later version must open", () => {
  const { version, ...file } = JSON.parse(sample("version-1.json"));
  const { settings, report, newer } = opened({ version, ...file });

  it("opens with every value as it was stored", () => {
    expect(settings).toMatchObject(file);
    expect(settings.rules.flatMap(ruleProblems)).toEqual([]);
    expect([newer, report.notes, report.skipped]).toEqual([false, [], []]);
  });

  it("keeps the defaults that version 1 gave to omitted fields", () => {
    expect(settings.rules[3]).toMatchObject({
      enabled: true,
      wholeWord: true,
      keepCase: false,
      exactAccents: false,
      runsOn: ["typing"],
    });
  });
});

describe("readRules", () => {
  it("makes a rule of a find and a replace", () => {
    expect(readRules([{ find: "teh", replace: "the" }])).toEqual([
      newRule({ id: "teh", find: "teh", replace: "the" }),
    ]);
  });

  it("renames a duplicate or invalid id, and never takes a later rule's", () => {
    const entries = [{ id: "a" }, { id: "a" }, { id: "a-2" }, { id: "My Rule" }, { id: 7 }];
    expect(ids(entries)).toEqual(["a", "a-3", "a-2", "my-rule", "7"]);
  });

  it("gives a contested id to the rule that can run", () => {
    expect(ids([{ id: "a", enabled: 1 }, { id: "a" }])).toEqual(["a-2", "a"]);
  });

  it.each([
    [null, "not a rule"],
    ["teh", "not a rule"],
    [{ find: 5 }, "“find” is 5, but must be text"],
    [{ find: "a", trigger: "later" }, "one of word-end, instant, on-demand"],
    [{ find: "a", skips: ["code", "poems"] }, "“skips”"],
    [{ findAs: "list", words: [["a"]] }, "a pair of texts"],
    [{ find: "a", damage: "none" }, "“damage”"],
    [{ key: "old", regex: "a", transform: "() => 1" }, "“regex”"],
  ])("flags %j and saves it as it was", (entry, reason) => {
    const data = { version: 1, rules: [entry, { find: "ok" }] };
    for (const { settings } of [opened(data), opened(saved(data))]) {
      expect(settings.rules[0]?.damage?.reason).toContain(reason);
      expect(settings.rules[1]?.damage).toBeUndefined();
    }
    expect(saved(data).rules).toEqual([entry, expect.anything()]);
  });
});

describe("readData", () => {
  it("carries unknown fields through a save, at every level", () => {
    const extra = { later: { deep: [1] } };
    const data = { version: 1, ...extra, rules: [extra], typing: extra, paste: extra, clip: extra };
    expect(saved(data)).toMatchObject({ ...data, version: 2 });
  });

  it("uses the default for a setting that it cannot read, and says so", () => {
    const { settings, report } = opened({ version: 1, paste: { bullet: "•", links: "reference" } });
    expect(settings.paste).toEqual({ ...defaultSettings.paste, links: "reference" });
    expect(report.skipped).toMatchObject([{ what: "The setting paste.bullet" }]);
  });

  it("reads what it can of a newer file", () => {
    expect(opened({ version: 3, rules: [{ find: "a" }] })).toMatchObject({
      newer: true,
      settings: { rules: [{ find: "a" }] },
    });
  });

  it.each([
    [[], "a list"],
    [{ colour: "red" }, "known format"],
    [{ version: "one" }, "version"],
    [{ version: 1, rules: {} }, "not a list"],
    [{ version: 1, disabledGroups: "Work" }, "disabledGroups"],
    [{ version: 3, rules: {} }, "newer version"],
  ])("refuses %j", (value, cause) => {
    expect(readData(value)).toEqual({ error: expect.stringContaining(cause) });
  });

  it("gives one rule with its own id for any entry, and the same rules after a save", () => {
    const field = fc.constantFrom(...Object.keys(newRule()), "regex", "key", "__proto__");
    const value = fc.oneof(fc.constantFrom("a", "list", true), fc.jsonValue({ maxDepth: 2 }));
    const entry = fc.oneof(value, fc.dictionary(field, value, { maxKeys: 3 }));
    const withoutDamagedIds = (rules: Rule[]): unknown[] => rules.map((r) => r.damage ?? r);
    fc.assert(
      fc.property(fc.array(entry), (entries) => {
        const data = JSON.parse(JSON.stringify({ version: 1, rules: entries }));
        const { rules } = opened(data).settings;
        const valid = new Set(rules.map(({ id }) => id).filter((id) => idPattern.test(id)));
        expect(valid.size).toBe(entries.length);
        expect(withoutDamagedIds(opened(saved(data)).settings.rules)).toEqual(
          withoutDamagedIds(rules),
        );
      }),
      seeded(300),
    );
  });
});
