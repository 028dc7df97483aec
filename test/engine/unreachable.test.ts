import { expect, test } from "vitest";
import { unreachableRules } from "../../src/engine/unreachable";
import { defaultSettings } from "../../src/rules/settings";
import { unreachableIn, warningFor } from "../../src/runtime/rule-warnings";
import { type Fields, instant, onTab, regex, rewrite, rulesOf, word } from "./running";

const brb = word("brb", "back soon");
const bold = (find: string) => word(find, "**$&**", { replaceAs: "template" });
const list = (...words: [string, string][]): Fields => ({ findAs: "list", words });

test.each<[string, Fields, Fields, string]>([
  ["the same text", brb, word("brb", "later"), "brb"],
  ["its first word", bold("Aelin"), bold("Aelin Storm"), "Aelin Storm"],
  ["its last word", word("Storm", "Gale"), bold("Aelin Storm"), "Aelin Storm"],
  ["a piece of a sign", instant("->", "→"), instant("<->", "↔"), "<->"],
  ["any case", word("brb", "x", { keepCase: true }), word("BRB", "y"), "BRB"],
  ["any accents", word("creme", "x"), word("crème", "y"), "crème"],
  ["an entry of a list", list(["teh", "the"], ["brb", "x"]), brb, "brb"],
  ["the same pattern", regex(/\d+km/, "far"), regex(/\d+km/, "near"), "5km"],
  ["in a wider scope", brb, word("brb", "x", { include: ["Chat"] }), "brb"],
])("a rule is unreachable when an earlier one takes %s", (_, early, late, text) => {
  expect([...unreachableRules(rulesOf([early, late])).keys()]).toEqual(["rule-2"]);
  const where = { path: "Chat/Log.md" };
  expect(rewrite([early, late], text, where)).toBe(rewrite(early, text, where));
  expect(rewrite(late, text, where)).not.toBe(text);
});

test.each<[string, Fields, Fields]>([
  ["the longer one is first", bold("Aelin Storm"), word("Aelin", "A")],
  ["it is only a piece of its word", word("cat", "dog"), word("catalogue", "list")],
  ["the text is still there", bold("brb"), brb],
  ["the case differs", brb, word("BRB", "x")],
  ["it finds other cases too", brb, word("brb", "x", { ignoreCase: true })],
  ["the accents are exact", word("creme", "x", { exactAccents: true }), word("crème", "y")],
  ["the earlier one is for a folder", word("brb", "x", { include: ["Chat"] }), brb],
  ["the earlier one is opt-in", word("brb", "x", { where: "opt-in" }), brb],
  ["it runs in headings too", brb, word("brb", "x", { skips: [] })],
  ["it runs on pastes too", brb, word("brb", "x", { runsOn: ["typing", "markdown"] })],
  ["it runs only in math", brb, word("brb", "x", { onlyIn: ["inline-math"] })],
  ["Tab comes before the word's end", brb, onTab("brb", "x")],
  ["the earlier one waits for Tab", onTab("Aelin", "x"), bold("Aelin Storm")],
  ["a function may decline", word("brb", "() => null", { replaceAs: "function" }), brb],
  [
    "it is the longer snippet",
    instant("->", "a", { snippet: true }),
    instant("<->", "b", { snippet: true }),
  ],
])("there is no warning when %s", (_, early, late) => {
  expect(unreachableRules(rulesOf([early, late])).size).toBe(0);
});

test("a list's unreachable entries are counted", () => {
  const rules = rulesOf([
    list(["a1", "x"], ["b1", "y"]),
    list(["b1", "z"], ["c1", "z"], ["a1", "z"]),
  ]);
  expect(unreachableRules(rules).get("rule-2")).toMatchObject({ text: "b1", count: 2 });
});

test("a rule that is off hides nothing, and the personal list may overrule another", () => {
  const unreachable = (...rules: Fields[]) =>
    unreachableIn({ ...defaultSettings, rules: rulesOf(rules) }).size;
  expect(unreachable({ ...brb, enabled: false }, brb)).toBe(0);
  expect(unreachable({ ...list(["teh", "tea"]), id: "my-corrections" }, list(["teh", "the"]))).toBe(
    0,
  );
});

test("the editor warns on either side", () => {
  const [first, second] = rulesOf([bold("Aelin"), bold("Aelin Storm")]);
  expect(warningFor(second, null, { ...defaultSettings, rules: [first] })).toBe(
    "It is never reached: “Aelin” runs earlier, and changes “Aelin” first.",
  );
  expect(warningFor(first, first, { ...defaultSettings, rules: [first, second] })).toBe(
    "It runs before “Aelin Storm”, and changes that rule’s text first.",
  );
});
