import { describe, expect, it } from "vitest";
import { RuleFaults } from "../../src/runtime/rule-faults";
import { readOverrides } from "../../src/engine/overrides";
import { ruleStatusesIn } from "../../src/engine/scope";
import { newRule, type Rule } from "../../src/rules/rule";
import { defaultSettings } from "../../src/rules/settings";
import { pass } from "./running";

function inNote(fields: Partial<Rule>, yaml: string) {
  const rules = [newRule({ id: "my-rule", find: "a", ...fields })];
  const faults = new RuleFaults();
  faults.review(rules);
  const settings = { ...defaultSettings, rules, disabledGroups: ["Off"] };
  return ruleStatusesIn(rules, "Diary/Monday.md", readOverrides(yaml), faults.switches(settings));
}

describe("a rule's status in a note", () => {
  it.each<[Partial<Rule>, string, boolean, string]>([
    [{}, "", true, ""],
    [{ enabled: false }, "live-replace.my-rule: true", false, "Switched off in the settings."],
    [{ group: "Off" }, "", false, "Its group is switched off."],
    [{ findAs: "regex", find: "(" }, "", false, "It has a mistake."],
    [{}, "live-replace: false", false, "This note turns every rule off."],
    [{}, "auto-replacer:\n  My Rule: []", false, "This note turns it off."],
    [{ where: "opt-in" }, "", false, "Runs only in notes that turn it on."],
    [{ exclude: ["Diary"] }, "", false, "This note is outside its folders."],
    [{ include: ["Work"] }, "live-replace.my-rule: true", true, "This note turns it on."],
    [{}, "live-replace.my-rule: [b, c]", true, "This note has it find: b, c"],
    [{ find: "{{frontmatterString}}" }, "", false, "This note lists nothing for it to find."],
  ])("%j with %j", (fields, yaml, runs, reason) => {
    const { statuses, unknown } = inNote(fields, yaml);
    expect(statuses).toMatchObject([{ runs, reason }]);
    expect(unknown).toEqual([]);
  });

  it("agrees with the engine on every mix of scope and override", () => {
    const scopes: Partial<Rule>[] = [{}, { where: "opt-in" }, { include: ["Work"] }];
    const words = ["", ": false", ".my-rule: true", ".my-rule: false", ".my-rule: b"];
    for (const scope of scopes) {
      for (const yaml of words.map((word) => `live-replace${word}`)) {
        const [{ rule, runs }] = inNote(scope, yaml).statuses;
        const { edits } = pass(rule, "a b", { path: "Diary/Monday.md", yaml });
        expect(runs).toBe(edits.length > 0);
      }
    }
  });

  it("lists the overrides that name no rule", () => {
    const yaml = "live-replace:\n  my-rule: off\n  untis: off\nlive-replace.даты: on";
    expect(inNote({}, yaml).unknown).toEqual(["untis", "даты"]);
  });
});
