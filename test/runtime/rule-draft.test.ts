import { expect, test } from "vitest";
import { newRule } from "../../src/rules/rule";
import { RuleDraft } from "../../src/runtime/rule-draft";

test("a new text rule or word list starts with exact accents, and is not yet an edit", () => {
  for (const draft of [new RuleDraft({}, []), new RuleDraft({ findAs: "list" }, [])])
    expect([draft.read().exactAccents, draft.dirty]).toEqual([true, false]);
});

test("a pattern and a stored rule go on finding any accents", () => {
  const stored = newRule({ id: "creme", find: "creme" });
  expect(new RuleDraft({ findAs: "regex" }, []).read().exactAccents).toBe(false);
  expect(new RuleDraft(stored, [stored]).read().exactAccents).toBe(false);
});
