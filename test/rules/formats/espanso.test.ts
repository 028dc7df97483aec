import { afterEach, expect, it, vi } from "vitest";
import type { Imported } from "../../../src/rules/formats/imported";
import type { Rule } from "../../../src/rules/rule";
import { call, imported, sample } from "../importing";

const matches = (...lines: string[]): Imported =>
  imported(`matches:\n${lines.map((line) => `  - {${line}}\n`).join("")}`, "base.yml");
const rule = (line: string): Rule => matches(line).rules[0]!;
const withVariable = (type: string, params: string, replace = "{{v}}"): string =>
  `trigger: t, replace: "${replace}", vars: [{name: v, type: ${type}, params: {${params}}}]`;
const found = ({ find, flags }: Rule, text: string): string[] =>
  text.match(new RegExp(find, `${flags}g`)) ?? [];

afterEach(() => vi.useRealTimers());

it("carries over words, regexes, dates and variables, and never a shell command", () => {
  expect(imported(sample("espanso.yml"))).toMatchObject({
    format: "Espanso",
    rules: [
      {
        words: [
          ["recieve", "receive"],
          ["receve", "receive"],
        ],
        wholeWord: true,
        keepCase: true,
        trigger: "word-end",
      },
      { find: "bug(?<n>\\d+);", replace: "[[Bug $<n>]] <<cursor>>", trigger: "instant" },
      { find: ";day", replace: "<<date:YYYY-MM-DD>>", wholeWord: false, trigger: "instant" },
      { name: "Signature", replaceAs: "text", replace: "Regards,\nZoë\n" },
    ],
    skipped: [{ what: "“;ip”", why: expect.stringContaining("shell") }],
  });
});

it.each([
  ["trigger: 007, replace: 1.10", { find: "007", replace: "1.10" }],
  [
    "trigger: '<<date>>', replace: '$1 <<time>>$|$'",
    { find: "<<!date>>", replace: "$$1 <<!time>><<cursor>>" },
  ],
  [withVariable("clipboard", ""), { replace: "<<clipboard>>" }],
  ["trigger: t, markdown: '\\{\\{a\\}\\}'", { replace: "{{a}}" }],
  [
    withVariable("date", "format: 'Day %-d%d at %R, 5%%'"),
    { replace: "Day <<date:D>><<date:DD>> at <<date:HH:mm>>, 5%" },
  ],
])("carries over %s", (line, expected) => {
  expect(rule(line)).toMatchObject(expected);
});

it.each([
  ["\\:(?P<w>\\w+)\\!", ":größe!", ":größe!"],
  ["(?i)[\\w\\-]{2}]", "É-]", "É-]"],
  ["\\p{Greek}\\pL\\x{21}}", "aβc!}", "βc!}"],
])("reads %s as Rust does", (regex, text, match) => {
  expect(found(rule(`regex: '${regex}', replace: x`), text)).toEqual([match]);
});

it("makes a function of a date with an offset", () => {
  vi.useFakeTimers({ now: new Date(2024, 1, 28, 13, 5) });
  const { replace } = rule(withVariable("date", "format: '%A %F %-I%P', offset: 86400"));
  expect(call(replace)).toBe("Thursday 2024-02-29 1pm");
});

it("makes a function of a random choice", () => {
  const { replace } = rule(withVariable("random", "choices: [a, 'b\"']", "({{v}})"));
  const outputs = new Set(Array.from({ length: 60 }, () => call(replace)));
  expect(outputs).toEqual(new Set(["(a)", '(b")']));
});

it("puts in the text of a nested match", () => {
  const { rules } = matches("trigger: u, replace: inner", withVariable("match", "trigger: u"));
  expect(rules[1]?.replace).toBe("inner");
});

it("gathers many plain pairs with the same options into a word list", () => {
  const pairs = Array.from({ length: 10 }, (_, n) => `trigger: w${n}, replace: r, word: true`);
  const { rules } = matches("trigger: ':a', replace: b", ...pairs);
  expect(rules).toMatchObject([{ find: ":a" }, { name: "base: words", wholeWord: true }]);
  expect(rules[1]?.words).toHaveLength(10);
});

it("keeps a repeated trigger switched off, and tells of a name that is no variable", () => {
  const { rules, notes } = matches("trigger: t, replace: a", "trigger: t, replace: '{{who}}'");
  expect(rules).toMatchObject([{ enabled: true }, { enabled: false, replace: "{{who}}" }]);
  expect(notes.join()).toMatch(/\{\{who\}\} is no variable.*no chooser/);
});

it.each([
  ["trigger: t, form: '[[a]]', form_fields: {a: {values: [b]}}", "list to choose from"],
  ['trigger: "a\\tb", replace: x', "tab"],
  ["trigger: t, image_path: a.png", "image"],
  ["replace: x", "no trigger"],
  ["regex: '[[:alpha:]]', replace: x", "character classes"],
  ["regex: '(?x)a b', replace: x", "JavaScript"],
  [withVariable("choice", "values: [a]"), "choice"],
  [withVariable("date", "format: '%U'"), "%U"],
  [withVariable("date", "tz: Asia/Tokyo"), "time zone"],
  [withVariable("echo", "echo: '{{v}}{{v}}'"), "each other"],
  [withVariable("random", "choices: [a$|$]"), "caret"],
])("reports %s", (line, why) => {
  expect(matches(line)).toMatchObject({
    rules: [],
    skipped: [{ why: expect.stringContaining(why) }],
  });
});

it("reports the files that it would have imported", () => {
  expect(imported("imports: [more.yml]\nmatches: []").skipped[0]?.what).toContain("more.yml");
});
