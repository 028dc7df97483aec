import { describe, expect, test } from "vitest";
import * as changes from "../../src/rules/list-operations";
import * as list from "../../src/rules/list-outline";
import { newRule, type Rule } from "../../src/rules/rule";
import { defaultSettings, type Settings } from "../../src/rules/settings";

/** `"a G:b"` is the rule `a` in no group, and then `b` in the group `G`. */
function having(written: string, disabledGroups: string[] = []): Settings {
  const rules = written.split(" ").map((word) => {
    const [id, group = ""] = word.split(":").reverse();
    return newRule({ id, group, find: id });
  });
  return { ...defaultSettings, rules, disabledGroups };
}

const spelt = ({ rules }: Settings) =>
  rules.map(({ id, group }) => (group ? `${group}:${id}` : id)).join(" ");

const rows = ({ rules }: Settings, folded: string[] = []) =>
  list.outline(rules, () => true, new Set(folded));

const nameOf = ({ isHeading, rule }: list.OutlineEntry) => (isHeading ? rule.group : rule.id);

const row = (settings: Settings, name: string) =>
  rows(settings).find((entry) => nameOf(entry) === name)!;

function moved(settings: Settings, name: string, place: changes.ListPosition | null): string {
  const ids = changes.idsOf(list.rulesOfRow(row(settings, name)));
  return place ? spelt(changes.moveRules(ids, place)(settings)) : "nowhere";
}

const mixed = having("a G:b G:c d H:e");

describe("the outline", () => {
  test("heads each part of a group, and hides the rules of a folded one", () => {
    const split = having("G:a b G:c");
    expect(rows(split).map(nameOf)).toEqual(["G", "a", "b", "G", "c"]);
    expect(new Set(rows(split).map(({ key }) => key)).size).toBe(5);
    expect(rows(split, ["G"]).map(nameOf)).toEqual(["G", "b", "G"]);
  });

  test.each([
    ["CREME", true],
    ["dessert crème", true],
    ["brulee", true],
    ["crème soup", false],
    ["", true],
  ])("a search for %j finds a word list: %s", (query, found) => {
    const rule = newRule({ name: "Desserts", findAs: "list", words: [["crème", "brûlée"]] });
    expect(list.searchFor(query)(rule)).toBe(found);
  });
});

describe("moving", () => {
  test.each([
    ["a", "down", "G:b G:c a d H:e"],
    ["a", "up", "nowhere"],
    ["a", "bottom", "G:b G:c d H:e a"],
    ["b", "down", "a G:c G:b d H:e"],
    ["c", "down", "nowhere"],
    ["c", "top", "a G:c G:b d H:e"],
    ["G", "up", "G:b G:c a d H:e"],
    ["G", "bottom", "a d H:e G:b G:c"],
    ["H", "bottom", "nowhere"],
  ] as const)("%s steps %s", (name, step, expected) => {
    const place = list.placeAfterStep(mixed.rules, row(mixed, name), step);
    expect(moved(mixed, name, place)).toBe(expected);
  });

  test.each([
    ["a", "below", "b", "G:b G:a G:c d H:e"],
    ["b", "above", "a", "b a G:c d H:e"],
    ["d", "below", "G", "a G:d G:b G:c H:e"],
    ["d", "above", "G", "a d G:b G:c H:e"],
    ["b", "above", "G", "a b G:c d H:e"],
    ["b", "below", "b", "a G:b G:c d H:e"],
    ["H", "below", "b", "a H:e G:b G:c d"],
    ["H", "below", "c", "a G:b G:c H:e d"],
    ["G", "below", "c", "a G:b G:c d H:e"],
  ])("%s is dropped %s %s", (name, side, target, expected) => {
    const place = list.placeOfDrop(row(mixed, name), row(mixed, target), side === "below");
    expect(moved(mixed, name, place)).toBe(expected);
  });

  test("beside a rule that has gone changes nothing", () => {
    expect(changes.moveRules(new Set("a"), { anchor: "z", after: true })(mixed)).toBe(mixed);
  });
});

describe("editing", () => {
  const edited = (settings: Settings, id: string, edits: Partial<Rule>) =>
    changes.editRule(row(settings, id).rule, edits)(settings);

  test("a rule that changes group joins it, and splits none", () => {
    expect(spelt(edited(mixed, "a", { group: "H" }))).toBe("G:b G:c d H:e H:a");
    expect(spelt(edited(having("G:a G:b G:c d"), "b", { group: "" }))).toBe("G:a G:c b d");
    expect(spelt(edited(having("a b c"), "b", { group: "N" }))).toBe("a N:b c");
  });

  test("applied again after a reload, it keeps what else has changed", () => {
    const change = changes.editRule(mixed.rules[0]!, { replace: "mine" });
    const synced = edited(mixed, "a", { name: "Theirs" });
    expect(change(synced).rules[0]).toMatchObject({ name: "Theirs", replace: "mine" });
    expect(change(having("z")).rules[1]).toMatchObject({ id: "a", replace: "mine" });
  });

  test("no change gives two rules one id", () => {
    expect(spelt(edited(having("a b"), "a", { id: "b" }))).toBe("b-2 b");
    expect(spelt(changes.addRules(having("G:a G:a").rules)(having("G:x a")))).toBe(
      "G:x G:a-2 G:a-3 a",
    );
    expect(spelt(changes.duplicateRule("a")(having("a a-2")))).toBe("a a-3 a-2");
  });

  test("a renamed group keeps its switch, unless it joins another", () => {
    const off = having("G:a H:b", ["G"]);
    expect(changes.renameGroup("G", "N")(off).disabledGroups).toEqual(["N"]);
    expect(changes.renameGroup("G", "H")(off).disabledGroups).toEqual([]);
  });
});

describe("deleting", () => {
  test("is undone in place, with the group's switch", () => {
    const before = having("G:a b G:c G:d e", ["G"]);
    const ids = new Set("acd");
    const after = changes.deleteRules(ids)(before);
    expect([spelt(after), after.disabledGroups]).toEqual(["b e", []]);
    expect(changes.restoreRules(ids, before)(after)).toEqual(before);
  });

  test("is undone after the list has changed", () => {
    const restore = changes.restoreRules(new Set("c"), having("a b c d"));
    expect(spelt(restore(having("d a G:c")))).toBe("d a c-2 G:c");
  });

  test("is not undone a second time for a rule that has come back", () => {
    const restore = changes.restoreRules(new Set("bc"), having("a b c d"));
    expect(spelt(restore(having("a b d")))).toBe("a b c d");
  });
});

test("a pack's rule is known after one change, and a stranger with its id is not taken for it", () => {
  const rule = newRule({ id: "dash", name: "Dash", group: "Pack" });
  for (const change of [{ id: "x" }, { name: "X" }, { group: "X" }, { find: "x" }])
    expect(changes.missingFrom([{ ...rule, ...change }], [rule])).toEqual([]);
  expect(changes.missingFrom([newRule({ id: "dash" })], [rule])).toEqual([rule]);
});

test.each([
  ["additions", "a1", "a1 m1", "a1 t1", "a1 t1 m1"],
  ["deletions", "a1 b1 c1", "b1 c1", "a1 b1", "b1"],
  ["changes", "a1 b1", "a2 b1", "a1 b3", "a2 b3"],
  ["my side of a conflict", "a1 b1", "a2 b2 n2", "a3 n3", "a2 b2 n2"],
])("an edit of a word list that Sync has changed keeps %s", (_, base, mine, theirs, joined) => {
  const wordsOf = (text: string) => text.split(" ").map((pair) => [...pair] as [string, string]);
  const rule = (text: string) => newRule({ id: "list", findAs: "list", words: wordsOf(text) });
  const edit = changes.editRule(rule(base), { words: wordsOf(mine) });
  expect(edit({ ...defaultSettings, rules: [rule(theirs)] }).rules).toEqual([rule(joined)]);
});

describe("the entries of a word list", () => {
  const words: [string, string][] = [
    ["tehm", "them"],
    ["teh", "the"],
    ["adn", "and"],
  ];
  const typos = newRule({ id: "typos", name: "Common slips", findAs: "list", words });
  const settings = { ...defaultSettings, rules: [typos] };

  test.each([
    ["TEH", ["teh", "tehm"]],
    ["and", ["adn"]],
    ["slips adn", ["adn"]],
    ["slips", []],
    ["", []],
  ])("a search for %j shows %j", (query, finds) => {
    expect(list.entriesMatching(typos, query).map(([find]) => find)).toEqual(finds);
  });

  test("one is changed in its place, or removed and put back", () => {
    const changed = changes.editEntry("typos", ["teh", "the"], ["teh", "tea"])(settings);
    expect(changed.rules[0].words).toEqual([words[0], ["teh", "tea"], words[2]]);
    const removed = changes.editEntry("typos", ["teh", "the"], null)(settings);
    expect(removed.rules[0].words).toEqual([words[0], words[2]]);
    expect(changes.restoreEntry("typos", ["teh", "the"], 1)(removed)).toEqual(settings);
  });
});
