import { expect, test } from "vitest";
import { Activity } from "../../src/runtime/activity";
import { instant, pass, regex, word } from "../engine/running";

function entriesAfter(texts: string[]) {
  const rules = [word("teh", "the"), instant('"', "”")];
  const activity = new Activity();
  for (const text of texts) activity.record(pass(rules, text), "Note.md");
  return activity.entries.map((entry) => ["before" in entry && entry.before, entry.count]);
}

test("a thousand quotes are one entry, and push out no other", () => {
  expect(entriesAfter(["A teh", ...Array<string>(1_000).fill('A"')])).toEqual([
    ["teh", 1],
    ['"', 1_000],
  ]);
});

test("one rule's capitals are one entry, which shows the latest", () => {
  const activity = new Activity();
  const capitals = { findAs: "list", words: ["may", "june"].map((w) => [w, w.toUpperCase()]) };
  activity.record(pass(capitals as never, "may june"), null);
  expect(activity.entries).toMatchObject([{ before: "june", count: 2 }]);
});

test("only the latest 200 entries are kept", () => {
  const activity = new Activity();
  for (let n = 0; n < 250; n++) activity.record(pass(regex(/\d+/, "#"), String(n)), null);
  expect(activity.entries).toHaveLength(200);
  expect(activity.entries[0]).toMatchObject({ before: "50" });
});
