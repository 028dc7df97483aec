import { expect, it } from "vitest";
import { exportRules } from "../../../src/rules/formats/export";
import { applyImport, planImport } from "../../../src/rules/formats/merge";
import { defaultSettings, type Settings } from "../../../src/rules/settings";
import { imported, opened, sample } from "../importing";

const rule = (id: string, replace: string, group = ""): object => ({
  id,
  find: id,
  replace,
  group,
});
const summary = ({ rules }: Settings): string[] => rules.map((r) => `${r.id}:${r.replace}`);
const current = opened({ rules: [rule("a", "old", "Mine"), rule("b", "same")] }).settings;
const file = imported([rule("a", "new"), rule("b", "same"), rule("a-2", "other")]);

it("previews what is new, the same and in conflict", () => {
  expect(planImport(current, file)).toMatchObject({
    added: [{ id: "a-2" }],
    identical: [{ id: "b" }],
    clashing: [{ incoming: { replace: "new" }, existing: { replace: "old" } }],
    settings: [],
  });
});

it.each([
  ["keep-both", ["a:old", "b:same", "a-3:new", "a-2:other"]],
  ["replace", ["a:new", "b:same", "a-2:other"]],
  ["skip", ["a:old", "b:same", "a-2:other"]],
] as const)("settles a clash by %s, and adds nothing the second time", (clashes, expected) => {
  const once = applyImport(current, file, { clashes });
  expect(summary(once)).toEqual(expected);
  expect(applyImport(once, file, { clashes: () => clashes })).toEqual(once);
});

it("compares rules that came without ids by what they find", () => {
  const espanso = (trigger: string, replace: string): ReturnType<typeof imported> =>
    imported(`matches: [{trigger: "${trigger}", replace: ${replace}}]`);
  const arrows = applyImport(defaultSettings, espanso("->", "→"));
  const both = applyImport(arrows, espanso("<-", "←"), { clashes: "replace" });
  expect(summary(both)).toEqual(["rule:→", "rule-2:←"]);
  expect(summary(applyImport(both, espanso("<-", "⇐"), { clashes: "replace" }))).toEqual([
    "rule:→",
    "rule-2:⇐",
  ]);
});

it("changes only the settings that the file states, and only if asked", () => {
  const mine = { ...current, paste: { ...current.paste, emphasis: "_" as const } };
  const copymarky = imported({ bulletListMarker: "+", headingStyle: "atx" });
  expect(planImport(mine, copymarky).settings).toEqual([
    { name: "paste.bullet", from: "-", to: "+" },
  ]);
  expect(applyImport(mine, copymarky).paste).toMatchObject({ bullet: "+", emphasis: "_" });
  expect(applyImport(mine, copymarky, { settings: false })).toEqual(mine);
});

it("leaves the switch of a group that the user already has", () => {
  const rules = [rule("c", "", "Mine"), rule("d", "", "Theirs")];
  const theirs = imported({ rules, disabledGroups: ["Mine", "Theirs"] });
  expect(applyImport(current, theirs).disabledGroups).toEqual(["Theirs"]);
});

it("imports an export as the same rules and group switches", () => {
  const data = JSON.parse(sample("version-1.json"));
  const { settings } = opened({ ...data, rules: [...data.rules, 42, { find: "x", later: true }] });
  const copy = applyImport(defaultSettings, imported(exportRules(settings)));
  expect([copy.rules, copy.disabledGroups]).toEqual([settings.rules, ["Science"]]);
  expect(imported(exportRules(settings, settings.rules.slice(1, 2)))).toMatchObject({
    rules: [{ id: "typos" }],
    disabledGroups: [],
  });
});

it("does not take two packs' rules for one because neither has a pattern", () => {
  const current = opened({ version: 2, rules: [{ builtIn: "chat-math/chat-math" }] }).settings;
  const file = opened({ version: 2, rules: [{ builtIn: "math/math-auto-fraction" }] }).settings;
  const incoming = { ...imported("a,b"), rules: [...file.rules] };
  expect(planImport(current, incoming)).toMatchObject({ clashing: [], added: file.rules });
});
