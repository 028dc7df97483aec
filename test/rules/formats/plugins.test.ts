import fc from "fast-check";
import { describe, expect, it } from "vitest";
import type { Rule } from "../../../src/rules/rule";
import { parseTemplate } from "../../../src/rules/template";
import { ruleProblems } from "../../../src/rules/validate";
import { imported, opened, sample } from "../importing";
import { seeded } from "../../seeded";

describe("Auto Replacer", () => {
  const file = JSON.parse(sample("auto-replacer.json"));
  const [first] = file.rules;
  const always = ["math", "link", "tag", "comment", "divider"];

  it("keeps keys, patterns and functions, and turns its switches into skips", () => {
    expect(imported(file)).toMatchObject({
      format: "Auto Replacer",
      rules: [
        {
          id: "distances",
          name: "Distâncias",
          findAs: "regex",
          find: first.regex.pattern,
          wholeWord: false,
          replaceAs: "function",
          replace: first.transform,
          runsOn: ["typing", "markdown"],
          skips: ["frontmatter", "backtick-fence", "code", ...always],
        },
        {
          id: "bold_title",
          find: "\\b{{file.basename}}\\b",
          flags: "gi",
          skips: ["heading", ...always],
        },
      ],
    });
  });

  it("opens as data.json with the same rules", () => {
    expect(opened(file).settings.rules).toEqual(imported(file).rules);
  });

  it("makes an id of a key that is not one", () => {
    const { rules, notes } = imported({ rules: [{ ...first, key: "Long Way" }] });
    expect(rules[0]?.id).toBe("long-way");
    expect(notes.join()).toContain("“Long Way”");
  });

  it("warns of a function that declines with empty text", () => {
    const notes = (transform: string): string => imported([{ ...first, transform }]).notes.join();
    expect(notes('(o) => { if (o.original === "x") return ""; return "y" }')).toContain(
      "empty text",
    );
    expect(notes('(o) => "" + o.original')).not.toContain("empty text");
  });
});

describe("Copymarky", () => {
  const post = (rule: object): object => ({ textReplacements: { post: { rules: [rule] } } });
  const regex = (pattern: string, replacement: string): Rule =>
    imported(post({ useRegex: true, pattern, replacement })).rules[0]!;

  it("carries over its settings and both kinds of rule", () => {
    const shared = { skips: [], exactAccents: true, wholeWord: false };
    const { settings, report } = opened(JSON.parse(sample("copymarky.json")));
    expect(report).toMatchObject({ format: "Copymarky", skipped: [] });
    expect(settings).toMatchObject({
      paste: {
        headingStyle: "setext",
        bullet: "*",
        codeBlocks: "indented",
        links: "reference",
        images: "remove",
        htmlRules: false,
      },
      clip: { title: false, url: true },
      rules: [
        {
          ...shared,
          id: "a-1",
          runsOn: ["html"],
          findAs: "text",
          replaceAs: "text",
          replace: "$1",
        },
        {
          ...shared,
          id: "b2",
          runsOn: ["markdown"],
          enabled: false,
          source: "page",
          flags: "gm",
          replace: "### $1",
        },
      ],
    });
  });

  it("keeps text that looks like a placeholder as text", () => {
    expect(imported(post({ pattern: "{{date}}" })).rules[0]?.find).toBe("{{!date}}");
    expect(regex("a", "<<cursor>>").replace).toBe("<<!cursor>>");
  });

  it("reports an unknown scope, and does not run its rule", () => {
    const { rules, notes } = imported(post({ pattern: "a", scope: "tab" }));
    expect(rules[0]?.damage).toBeDefined();
    expect(notes.join()).toContain("“tab”");
  });

  it("switches off a rule that uses the text around its match", () => {
    expect(imported(post({ useRegex: true, pattern: "a", replacement: "$`" }))).toMatchObject({
      rules: [{ enabled: false }],
      skipped: [{ why: expect.stringContaining("switched off") }],
    });
  });

  it("writes what String.replace would have written", () => {
    const piece = fc.constantFrom(
      "$",
      "$",
      "&",
      "0",
      "1",
      "2",
      "3",
      "<n>",
      "<x>",
      "<<",
      "date",
      ">>",
    );
    const pattern = fc.constantFrom("ab", "(a)b", "(?<n>a)(b)");
    fc.assert(
      fc.property(pattern, fc.string({ unit: piece }), (source, replacement) => {
        const rule = regex(source, replacement);
        const match = new RegExp(source).exec("ab")!;
        const output = parseTemplate(rule.replace, match.length - 1).map((part) => {
          if (typeof part === "string" || !("group" in part)) return part;
          return typeof part.group === "number" ? match[part.group] : match.groups?.[part.group];
        });
        expect(ruleProblems(rule)).toEqual([]);
        expect(output.join("")).toBe("ab".replace(new RegExp(source), replacement));
      }),
      seeded(1000),
    );
  });
});

describe("Easy Typing", () => {
  const rule = (entry: object): Rule | undefined =>
    imported([{ trigger: "x", replacement: "y", ...entry }]).rules[0];

  it("orders rules by priority", () => {
    const { format, rules, skipped } = imported(sample("easy-typing.json"));
    expect({ format, skipped }).toEqual({ format: "Easy Typing", skipped: [] });
    expect(rules.map(({ priority }) => priority)).toEqual(
      rules.map(({ priority }) => priority).sort((a, b) => b - a),
    );
    expect(rules).toEqual(
      expect.arrayContaining(
        [
          {
            find: "->",
            replace: "→",
            enabled: false,
            trigger: "instant",
            snippet: true,
            skips: [],
          },
          { name: "Degrees", replace: "$1°<<cursor>>", onlyIn: ["text"] },
          { find: "$", trigger: "backspace" },
        ].map((fields) => expect.objectContaining(fields)),
      ),
    );
  });

  it.each([
    [{ options: "T" }, { trigger: "on-demand" }],
    [{ options: "tc" }, { onlyIn: ["text", "inline-code", "code-block"] }],
    [{ replacement: "a\\nb {{date}}" }, { replaceAs: "text", replace: "a\nb {{date}}" }],
    [{ replacement: "$$0$" }, { replace: "$$<<cursor>>$$" }],
    [{ replacement: "[${0:text}]($1)" }, { replace: "[<<1:text>>](<<2>>)" }],
    [{ options: "r", replacement: "[[0]][[3]]" }, { replace: "$&" }],
    [
      { trigger: "(a)$", options: "r", replacement: "[[1]]0" },
      { find: "(a)", replace: "$010" },
    ],
    [
      { trigger: "a\\$", options: "r", regex_flags: "i" },
      { find: "a\\$", flags: "i" },
    ],
    [
      { trigger: "(", trigger_right: ")", replacement: "[[R0]][[0]]" },
      { find: "(", after: ")", replace: ")(" },
    ],
  ])("carries over %j", (entry, expected) => {
    expect(rule(entry)).toMatchObject(expected);
  });

  it.each([
    [{ trigger: "" }, "no trigger"],
    [{ enabled: "no" }, "true or false"],
    [{ replacement: null }, "must be text"],
  ])("reports %j", (entry, why) => {
    expect(imported([{ trigger: "x", replacement: "y", ...entry }])).toMatchObject({
      rules: [],
      skipped: [{ why: expect.stringContaining(why) }],
    });
  });
});

it.each([
  ["(o, editor) => { setTimeout(() => {}, 5); return o.original; }", "needs a timer"],
  ["async (o) => o.original", "needs a timer or waits"],
  ["(o, e) => { e.replaceRange('x', e.getCursor()); }", "writes to the editor (replaceRange)"],
  ["(o) => app.vault.getName()", "uses app"],
  ["(o) => moment().format()", "uses moment"],
])("names an Auto Replacer function that cannot work: %s", (transform, remark) => {
  const rules = [
    { key: "bad", regex: { pattern: "a" }, transform },
    {
      key: "good",
      regex: { pattern: "b" },
      transform: "(o, editor) => /x/.exec(editor.getLine(0)) + 'my app.'",
    },
  ];
  const remarks = imported({ rules }).notes.filter((note) => note.startsWith("The function"));
  expect(remarks).toEqual([expect.stringContaining(`“bad” ${remark}`)]);
});
