// @vitest-environment jsdom
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import type { ImportJob } from "../../../src/rules/formats/imported";
import { readImport } from "../../../src/rules/formats/read";
import { Sandbox } from "../../../src/worker/sandbox";
import { atAnySpeed, type Case } from "../../editor/typing-table";
import { wasm } from "../../engine/running";
import { seeded } from "../../seeded";

const sandbox = await Sandbox.start(new Uint8Array(wasm).buffer);

const read = (input: string | object, included?: ImportJob["included"]) =>
  readImport(typeof input === "string" ? input : JSON.stringify(input), "", { sandbox, included });

function imported(...args: Parameters<typeof read>) {
  const result = read(...args);
  if ("error" in result) throw new Error(result.error);
  expect(result.format).toBe("Latex Suite");
  return result;
}

/** `#` stands for a dollar sign before a brace, which a template literal would take as its own. */
const js = (text: TemplateStringsArray) => text.raw.join("").replaceAll("#{", "${");

const file = js`// Ours, in Latex Suite's form.
export default [
  { trigger: "eq", replacement: "$$0$", options: "tAw" },
  { trigger: "qq", replacement: "^{2}", options: "mA" },
  { trigger: "ov", replacement: "\\frac{$0}{$1}$2", options: "mA" },
  { trigger: "lm", replacement: "\\lim_{#{0:k} \\to #{1:0}} $2", options: "m" },
  { trigger: "tw", replacement: "#{0:a}-#{0:a}$1", options: "MA" },
  { trigger: /([a-z])(\d)/, replacement: "[[0]]_[[1]][[2]]", options: "mA", priority: -1, excludedMacros: ["ce"] },
  { trigger: "z9", replacement: "Z", options: "mA" },
  { trigger: "([^\\\\])(#{GREEK})", replacement: "[[0]]\\[[1]]", options: "rmA" },
  { trigger: "api", replacement: "shorter", options: "mA" },
  { trigger: "W", replacement: "\\boxed{#{VISUAL}}", options: "mA" },
  { trigger: /(\w)!!/, replacement: "<#{0:[[0]]}>$1", options: "mA" },
  { trigger: /n(\d)x/, replacement: (m) => "x".repeat(m[1]) + "($0)$1 ", options: "mA", priority: 1 },
  { trigger: /me\w/, replacement(m) { return m[0] === "mes" && this.trigger.source; }, options: "mA" },
  { trigger: "<", triggerAfter: ">", replacement: "[$0]", options: "mA" },
  { trigger: "pr", replacement: "print($0)", options: "A", language: "python" },
  { trigger: "tt", replacement: "{{date}} <<1>> $&", options: "TA" },
];`;

const block = (tex: string) => `$$\n${tex}\n$$`;

describe("a file of snippets", () => {
  const { rules, skipped } = imported(file);
  const inBlock = (keys: string, tex: string): Case => [rules, block("‸"), keys, block(tex)];
  test("is read whole", () => expect(skipped).toEqual([]));
  atAnySpeed([
    [rules, "‸", "seq qq eqxqq\t.", "seq qq $x^{2}$.‸"],
    inBlock("ovov1\t2\t\t3\t+", "\\frac{\\frac{1}{2}}{3}+‸"),
    inBlock("lm\t\t1\tx", "\\lim_{k \\to 1} x‸"),
    [rules, "$‸$", "lm\t\t\t", "$\\lim_{k \\to 0}‸$"],
    inBlock("twb\t.", "b-b.‸"),
    [rules, "$‸$", "tw", "$tw‸$"],
    inBlock("x1 z9", "x_1[[2]] Z‸"),
    [rules, "$\\ce{‸}$", "h2", "$\\ce{h2‸}$"],
    inBlock("api", "a\\pi‸"),
    [rules, "$«ab»$", "W", "$\\boxed{ab}‸$"],
    inBlock("y!!", "<«y»>"),
    [rules, block("n2‸"), "xa\tb", block("xx(a)b‸ ")],
    [rules, "$n2‸$", "x", "$xx(‸)$"],
    inBlock("met mes", "met (?:me\\w)$‸"),
    [rules, "$a‸>$", "<", "$a[‸]$"],
    [rules, "```python\n‸\n```\n‸", "pr", "```python\nprint(‸)\n```\npr‸"],
    [rules, "$\\text{‸}$", "qqtt", "$\\text{qq{{date}} <<1>> $&‸}$"],
    inBlock("a+b/c\t", "a+\\frac{b}{c}‸"),
  ]);
});

describe("a file with code of its own", () => {
  const { rules } = imported(js`
    const ls = require("latex-suite");
    const twice = (text) => text + text;
    const wrapper = (name) => ({ trigger: name, replacement: () => twice(name) + "$0.", options: "mA" });
    export default [
      ["u", "v"].map(wrapper),
      { trigger: "/", replacement: [ls.capture_node("#{VISUAL}"), ls.text_node("$0"), ls.tabstop_node(0), "."], options: "mv" },
      { trigger: /(\d)k/, replacement: () => [ls.capture_node(0), ls.tabstop_node(0, "K")], options: "mA" },
    ];`);
  atAnySpeed([
    [rules, "$‸$", "v", "$vv‸.$"],
    [rules, block("«a»"), "/", block("a$0‸.")],
    [rules, "$‸$", "2k", "$2«K»$"],
  ]);
});

describe("data.json", () => {
  const snippets = js`[{trigger: "(#{PETS})s", replacement: "[[0]]!", options: "rm"}]`;
  const settings = { snippets, snippetVariables: '{ PETS: "cat|dog" }', snippetsEnabled: true };
  const withSettings = (more: object) => imported({ ...settings, ...more }).rules;
  const matrix = (tex: string) => `$\\begin{grid}${tex}\\end{grid}$`;
  atAnySpeed([
    [withSettings({}), "$‸$", "dogs\t", "$dog!‸$"],
    [withSettings({ snippetsTrigger: " " }), "$‸$", "dogs ", "$dog!‸$"],
    [withSettings({ snippetsEnabled: false }), "$‸$", "dogs\t", "$dogs$‸"],
    [withSettings({ autofractionEnabled: false }), "$‸$", "a/", "$a/‸$"],
    [
      withSettings({ autofractionSymbol: "\\cfrac", autofractionBreakingChars: "*" }),
      "$‸$",
      "a*b+c/",
      "$a*\\cfrac{b+c}{‸}$",
    ],
    [
      withSettings({ autofractionExcludedEnvs: '[["_{", "}"],]' }),
      "$a_{‸}b^{‸}$",
      "1/",
      "$a_{1/‸}b^{\\frac{1}{‸}}$",
    ],
    [withSettings({ matrixShortcutsEnvNames: "grid, cases" }), matrix("a‸"), "\t", matrix("a & ‸")],
    [withSettings({ taboutEnabled: false }), "$a‸$", "\t", "  $a‸$"],
    [withSettings({ taboutExitEquationOnlyOnEOL: false }), "$‸a$", "\t", "$a$‸"],
    [
      imported({ snippets: "[]", basicSettings: { autofractionEnabled: false } }).rules,
      "$‸$",
      "a/",
      "$a/‸$",
    ],
  ]);

  test("names the settings that have no counterpart", () => {
    const { notes } = imported({ ...settings, concealEnabled: true, mathPreviewEnabled: false });
    expect(notes.join()).toMatch(/no counterpart here: enlarging brackets;.*concealing/);
    expect(notes.join()).not.toMatch(/preview/);
  });

  test("takes snippets and variables from a folder, and lists a file that is broken or missing", () => {
    const fromFiles = {
      ...settings,
      snippets: "[]",
      loadSnippetsFromFile: true,
      loadSnippetVariablesFromFile: true,
      snippetsFileLocation: "tex/",
      snippetVariablesFileLocation: "tex",
    };
    const tex = [
      { fileName: "tex/a.md", input: snippets },
      { fileName: "tex/b.js", input: 'export default { "${PETS}": "owl" }' },
      { fileName: "tex/c.js", input: "[\n{trigger: }]" },
    ];
    const { rules, skipped } = imported(fromFiles, { tex });
    expect(rules[0]?.find).toBe("(owl)s");
    expect(skipped).toEqual([{ what: "“c.js”", why: expect.stringMatching(/line 2/) }]);
    expect(imported(fromFiles)).toMatchObject({
      refersTo: ["tex"],
      skipped: [{}, { what: "The snippets in “tex/”" }],
    });
  });
});

test.each([
  '[{"trigger":";u","replacement":"\\\\tau","options":"mA"}]',
  '{trigger: ";u", replacement: "\\\\tau", options: "mA"},\n',
  '```js\n/* mine */ [,{trigger: ";u", replacement: `\\\\tau`, options: "mA"},];\n```',
])("%j is Latex Suite's", (text) => {
  expect(imported(text).rules[0]).toMatchObject({
    find: ";u",
    replace: "\\tau",
    onlyIn: ["inline-math", "block-math"],
  });
});

test("a snippet that cannot be carried over is listed, and the others come", () => {
  const { rules, skipped, notes } = imported(`[7, {trigger: "a", replacement: 1, options: "m"},
    {trigger: "ab", replacement: "x", options: "mv"},
    {trigger: "k", replacement: "x", options: "m", triggerKey: "Ctrl-k"}]`);
  expect(skipped.map(({ what }) => what)).toEqual(["Snippet 1", "“a”", "“ab”"]);
  expect(rules[0]).toMatchObject({ find: "k", trigger: "on-demand" });
  expect(notes[0]).toMatch(/Ctrl-k.*runs on Tab.*“k”/);
});

const entry = '{trigger: "a", replacement: "b", options: "mA"}';

test.each([
  [`[\n${entry}\n${entry}]`, /SyntaxError.*line 3/],
  [`[${entry},\n`, /at its end/],
  [`const fs = require("fs");\nexport default [${entry}]`, /requires fs/],
  [`const app = window.app;\nexport default [${entry}]`, /window.*line 1/],
  [`export default Array(10001).fill(${entry})`, /more than 10,000 snippets/],
  ['export default { "${PETS}": "owl" }', /variables, and no snippets/],
])("%j is refused with its cause", (text, cause) => {
  expect(read(text)).toEqual({ error: expect.stringMatching(cause) });
});

test("its JavaScript is not read without the sandbox", () => {
  expect(readImport(`[${entry}]`)).toEqual({ error: expect.stringMatching(/sandbox/) });
});

test("ten times the usual number of snippets are read", () => {
  const entries = Array.from(
    { length: 2_000 },
    (_, n) => `{trigger: "t${n}", replacement: "$0${n}", options: "mA"}`,
  );
  expect(imported(`[${entries.join()}]`).rules.filter(({ builtIn }) => !builtIn)).toHaveLength(
    2_000,
  );
});

test("a damaged file or entry gives rules or a cause, and never an accident", () => {
  const accident = /It could not be read|\[object|undefined/;
  const damaged = fc
    .tuple(
      fc.nat(file.length),
      fc.nat(12),
      fc.constantFrom("", '"', "$", "\\", "}", "[", "/", "${", "null", "\n"),
    )
    .map(([at, length, text]) => file.slice(0, at) + text + file.slice(at + length));
  const fields =
    "trigger replacement triggerAfter triggerKey flags priority language description excludedMacros includedMacros excludedEnvironments";
  const odd = fc
    .dictionary(fc.constantFrom(...fields.split(" ")), fc.jsonValue({ maxDepth: 2 }))
    .map((more) => JSON.stringify([{ trigger: "a", replacement: "b", options: "mAw", ...more }]));
  fc.assert(
    fc.property(fc.oneof(damaged, odd), (text) => {
      const result = read(text);
      const said = "error" in result ? [result.error] : result.skipped.map(({ why }) => why);
      expect(said.filter((why) => !why.includes("JavaScript")).join()).not.toMatch(accident);
      if ("rules" in result) expect(result.rules.filter(({ damage }) => damage)).toEqual([]);
    }),
    seeded(300),
  );
});
