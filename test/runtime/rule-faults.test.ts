import { expect, test } from "vitest";
import { newRule, type Rule } from "../../src/rules/rule";
import { RuleFaults } from "../../src/runtime/rule-faults";

test.each<[Partial<Rule>, boolean]>([
  [{ sampleText: "aaa" }, false],
  [{ sampleTitle: "Oban" }, false],
  [{ name: "Slow", group: "Mine", description: "Too slow" }, false],
  [{ find: "a+" }, true],
  [{ sampleText: "aaa", skips: [] }, true],
])("editing %j of a paused rule resumes it: %s", (edits, resumes) => {
  const rule = newRule({ id: "slow", findAs: "regex", find: "(a+)+b" });
  const faults = new RuleFaults();
  faults.review([rule]);
  faults.record({ rule: "slow", cause: "It ran out of time.", pause: true });
  faults.review([{ ...rule, ...edits }]);
  expect(faults.canRun(rule)).toBe(resumes);
});
