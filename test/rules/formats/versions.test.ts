import { describe, expect, it } from "vitest";
import { readRules, writeData } from "../../../src/rules/formats/stored";
import { starterPacks } from "../../../src/rules/packs/catalog";
import { newRule, type Rule } from "../../../src/rules/rule";
import { defaultSettings } from "../../../src/rules/settings";
import { ruleProblems } from "../../../src/rules/validate";
import { Sandbox } from "../../../src/worker/sandbox";
import { rewrite, wasm } from "../../engine/running";
import { opened, sample } from "../importing";
import { packRules } from "../pack-cases";

type Entry = Record<string, unknown>;

const functions = await Sandbox.start(new Uint8Array(wasm).buffer);

const copy = <T>(value: T): T => JSON.parse(JSON.stringify(value));
const stored = (rules: Rule[]) => copy(writeData({ ...defaultSettings, rules }).rules as Entry[]);
const allRules = starterPacks.flatMap((pack) => pack.rules());
/** What the first release saved after all of its packs were added. */
const released: Rule[] = JSON.parse(sample("version-1-packs.json")).rules;
const releasedRule = (id: string) => released.find((rule) => rule.id === id)!;

/** The values that version 1's reader allows. It flags a rule with any other, and does not run it. */
const allowedByVersion1 = {
  findAs: "text regex list",
  replaceAs: "text template function",
  trigger: "word-end instant on-demand",
  source: "all selection page link",
  where: "everywhere opt-in",
  runsOn: "typing html markdown",
  skips: "frontmatter backtick-fence tilde-fence code heading math link tag comment divider",
};

const runsInVersion1 = (entry: Entry): boolean =>
  Object.entries(allowedByVersion1).every(([field, values]) =>
    [entry[field] ?? []].flat().every((value) => values.split(" ").includes(value as string)),
  );

describe("version 1, given what this version stores,", () => {
  it.each<Partial<Rule>>([
    {},
    { findAs: "regex", source: "link", trigger: "on-demand" },
    { replaceAs: "template", replace: "<<date:YYYY>> {{file.stat.ctime}} <<1:a>> <<nonsense>>" },
    { findAs: "list", words: [["a", "b"]] },
  ])("runs a rule with %j", (fields) => {
    const rule = newRule({ id: "a", find: "a", ...fields });
    expect(stored([rule])).toEqual([rule]);
    expect(stored([rule]).every(runsInVersion1)).toBe(true);
  });

  it("flags every rule of a pack, and can name it", () => {
    const entries = stored(allRules);
    expect(entries.filter(runsInVersion1)).toEqual([]);
    expect(entries).toMatchObject(allRules.map(({ id, name, group }) => ({ id, name, group })));
  });

  it("flags a rule with a new field that is set, which this version reads back", () => {
    const rule = newRule({ id: "a", find: "a", source: "link", options: { language: "de" } });
    expect(stored([rule]).some(runsInVersion1)).toBe(false);
    expect(readRules(stored([rule]))).toEqual([rule]);
  });
});

describe("a placeholder that version 1 lacks", () => {
  const template = { find: "a", replaceAs: "template", replace: "{{clipboard}} <<date>>" } as const;

  it("has version 1 flag its rule", () => {
    const rules = readRules([template]);
    expect(rules).toMatchObject([template]);
    expect(stored(rules).some(runsInVersion1)).toBe(false);
  });

  it("stays plain text in a rule that version 1 wrote, through any number of saves", () => {
    const rules = readRules([{ ...releasedRule("today"), ...template }]);
    expect(rules).toMatchObject([{ replace: "{{!clipboard}} <<date>>" }]);
    expect(readRules(stored(rules))).toEqual(rules);
  });
});

describe("a pack's rules", () => {
  it.each([{}, { version: 1 }, { version: 2 }])("read back whole from a file with %j", (file) => {
    const edited = allRules.map((rule) => ({ ...rule, enabled: false, include: ["Log"] }));
    for (const rules of [allRules, edited]) {
      expect(opened(copy({ ...file, rules })).settings.rules).toEqual(rules);
      expect(opened({ ...file, rules: stored(rules) }).settings.rules).toEqual(rules);
    }
  });

  it("are stored as their changes alone, so that the rest follows the pack", () => {
    const [typos] = packRules("typos");
    const [first, second, ...rest] = typos.words;
    const words: Rule["words"] = [[second[0], "other"], ...rest, ["mine", "own"]];
    const rule = { ...typos, exclude: ["Log"], words };
    expect(stored([rule])).toEqual([
      {
        ...stored([typos])[0],
        exclude: ["Log"],
        addedWords: [words[0], words.at(-1)],
        removedWords: [first[0], second[0]],
      },
    ]);
    expect(Object.keys(stored([typos])[0])).not.toContain("words");
    expect(readRules(stored([rule]))).toEqual([rule]);
  });

  it("are flagged and kept when only a later version has them", () => {
    const entry = { id: "a", builtIn: "typography/later" };
    const rules = readRules([entry]);
    expect(rules[0].damage?.reason).toContain("typography/later");
    expect(stored(rules)).toEqual([entry]);
  });
});

describe("the packs that version 1 stored", () => {
  it("open as today's, with their ids and in their order", () => {
    const { rules } = opened(JSON.parse(sample("version-1-packs.json"))).settings;
    const today = ({ id, group }: Rule) => ({ ...allRules.find((rule) => rule.id === id), group });
    expect(rules).toEqual(released.map(today));
    expect(rules.flatMap(ruleProblems)).toEqual([]);
  });

  it("write what they wrote", () => {
    const { rules } = opened(JSON.parse(sample("version-1-packs.json"))).settings;
    const text = `"Teh grey harbour" -- it's 2.5 km -> 68°F... https://a.org/?utm_source=b`;
    const path = "Grey Harbour.md";
    const asStored = released.map((rule) => newRule(rule));
    expect(rewrite(rules, text, { path })).toBe(rewrite(asStored, text, { path, functions }));
    expect(rewrite(rules, text, { path })).toBe(
      "“The **Grey Harbour**” – it’s *2,5 km* → 68°F (20°C)… https://a.org/",
    );
  });

  it("keep the user's name, switch, scope and skips", () => {
    const own = { id: "mine", name: "Mine", enabled: false, include: ["Log"], skips: ["code"] };
    expect(readRules([{ ...releasedRule("dashes"), ...own }])).toMatchObject([
      { ...own, builtIn: "typography/dashes" },
    ]);
  });

  it.each<[string, (rule: Rule) => Partial<Rule>]>([
    ["double-quotes", ({ replace }) => ({ replace: replace.replaceAll("“", "„") })],
    ["today", () => ({ replace: "<<date:D.M.YYYY>>" })],
    ["typos", ({ words }) => ({ words: words.slice(1) })],
  ])("stay as they were once edited: %s", (id, edit) => {
    const entry = { ...releasedRule(id), ...edit(releasedRule(id)) };
    const saved = stored(readRules([entry]));
    expect(saved).toMatchObject([{ ...entry, builtIn: "" }]);
    expect(saved.every(runsInVersion1)).toBe(true);
  });
});
