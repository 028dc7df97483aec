import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { packs } from "../../src/rules/packs/catalog";
import { inRunOrder } from "../../src/rules/packs/run-order";
import { newRule } from "../../src/rules/rule";
import { defaultSettings, type Settings } from "../../src/rules/settings";
import { PackDraft } from "../../src/runtime/pack-draft";
import { rewrite } from "../engine/running";
import { seeded } from "../seeded";
import { packRules } from "./pack-cases";

const forProse = [
  "typography",
  "capitals",
  "symbols",
  "typos",
  "units",
  "names",
  "link-names",
  "cjk",
];

describe("the order in which packs were added", () => {
  it("changes nothing, and nor does a second run", () => {
    const pieces = `didnt|wierd|i|"teh end"|'em|a--b|so...|->|2.5 km|68°F|king's quay|Mara's|Old Tom|用app写|yes.|no,`;
    const text = fc.array(fc.constantFrom(...pieces.split("|")), { minLength: 3, maxLength: 10 });
    const order = fc.shuffledSubarray(forProse, { minLength: forProse.length });
    const rules = new Map(forProse.map((id) => [id, packRules(id)]));
    const vault = {
      notes: [["Mara.md", "Old Tom"]],
      style: { markdown: false, format: "shortest" },
    } as const;
    const run = (ids: string[], text: string) =>
      rewrite(
        ids.flatMap((id) => rules.get(id)!),
        text,
        { path: "King's Quay.md", vault },
      );
    fc.assert(
      fc.property(text, order, (words, ids) => {
        const result = run(forProse, words.join(" "));
        expect(run(ids, words.join(" "))).toBe(result);
        expect(run(ids, result)).toBe(result);
      }),
      seeded(40),
    );
  });

  it("does not move a pack past one of the user's own rules", () => {
    const [[dashes], [typos], own] = [packRules("typography"), packRules("typos"), newRule()];
    expect(inRunOrder([dashes, own, dashes, typos])).toEqual([dashes, own, typos, dashes]);
  });
});

describe("a pack's form", () => {
  function draftsFor(rules = [newRule({ id: "own" })]) {
    const store = {
      settings: { ...defaultSettings, rules },
      update: (change: (settings: Settings) => Settings) =>
        void (store.settings = change(store.settings)),
    };
    return {
      store,
      draft: (id: string) =>
        new PackDraft(
          packs.find((pack) => pack.id === id)!,
          store,
        ),
    };
  }

  it("holds its choices until the pack is added, and saves them at once from then on", () => {
    const { store, draft } = draftsFor([]);
    const typography = draft("typography");
    typography.choose({ language: "de" });
    typography.switch(typography.rules[1], false);
    expect(store.settings.rules).toEqual([]);
    typography.add();
    expect(store.settings.rules.slice(0, 2)).toMatchObject([
      { enabled: true, options: { language: "de" } },
      { enabled: false, options: { language: "de" } },
    ]);
    draft("typography").choose({ language: "fr" });
    expect(new Set(store.settings.rules.map(({ options }) => options.language))).toEqual(
      new Set(["fr"]),
    );
  });

  it("adds a pack beside the others, in the order in which they run", () => {
    const { store, draft } = draftsFor();
    draft("symbols").add();
    store.update((settings) => ({
      ...settings,
      rules: [...settings.rules, newRule({ group: "Mine" })],
    }));
    for (const id of ["names", "typos", "typos"]) draft(id).add();
    const groups = [...new Set(store.settings.rules.map(({ group }) => group))];
    expect(groups).toEqual([
      "",
      "Common English typos",
      "Arrows and symbols",
      "Bold names",
      "Mine",
    ]);
    expect(store.settings.rules.filter(({ id }) => id.startsWith("typos"))).toHaveLength(1);
  });
});
