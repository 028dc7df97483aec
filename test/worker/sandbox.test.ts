import { beforeAll, describe, expect, test } from "vitest";
import { Sandbox } from "../../src/worker/sandbox";
import { coded, pass, wasm, word } from "../engine/running";

const start = () => Sandbox.start(new Uint8Array(wasm).buffer);
let functions: Sandbox;
beforeAll(async () => void (functions = await start()));

const run = (code: string, text = "x") => pass(coded(/x/, code), text, { functions });
const value = (expression: string, text?: string) =>
  run(`(occurrence, editor, file) => String(${expression})`, text).edits[0]?.insert;

test.each([
  "() => 'y'",
  "o => { return 'y'; };",
  "function () { return 'y' }",
  "function named(o) { return 'y' };\n",
  "// why\n/* and how */ () => 'y' // the end",
])("a function may be written as %j", (code) => expect(run(code).text).toBe("y"));

describe("what it returns", () => {
  test.each([
    ["''", ""],
    ["0", "0"],
    ["1.5", "1.5"],
    ["undefined", "x"],
    ["null", "x"],
    ["false", "x"],
    ["'$& <<date>> \\0 😀'", "$& <<date>> \0 😀"],
  ])("%s gives %j", (returned, text) => {
    expect(run(`() => ${returned}`)).toMatchObject({ text, faults: [] });
  });

  test.each([
    ["() => true", "true"],
    ["() => ({})", "object"],
    ["async () => 'y'", "async"],
    ["() => { throw new Error('no luck') }", "no luck"],
    ["() => { throw 'no luck' }", "no luck"],
    ["() =>\n\nnothing.here", "line 3"],
    ["function f() { return f() + 1 }", "stack"],
    ["(o, editor) => editor.replaceRange('a')", "only reads"],
    ["'y'", "not a function"],
  ])("%j is a fault that says %j", (code, cause) => {
    expect(run(code)).toMatchObject({
      text: "x",
      faults: [{ cause: expect.stringContaining(cause), pause: false }],
    });
  });
});

test("occurrence has the original, the normalised text and the match", () => {
  const code =
    "({ original, normalized, match }) => [original, normalized, match[1], match[2] === undefined, match.length, match.index, match.groups.a].join()";
  expect(pass(coded(/(?<a>cre)(z)?me/, code), "a crème", { functions }).text).toBe(
    "a crème,creme,crè,true,3,2,crè",
  );
});

test.each([
  ["editor.getValue().length", "20"],
  ["editor.getLine(1)", "ship: Tern"],
  ["[editor.lineCount(), editor.lastLine()]", "4,3"],
  ["editor.getRange({ line: 1, ch: 6 }, { line: 1, ch: Infinity })", "Tern"],
  ["JSON.stringify(editor.offsetToPos(occurrence.match.index))", '{"line":3,"ch":0}'],
  ["editor.posToOffset(editor.getCursor())", "0"],
  ["[editor.somethingSelected(), editor.getSelection()]", "false,"],
  ["[file.basename, file.parent.path, file.stat.size, file.frontmatter.ship]", "Note,/,3,Tern"],
  ["(1234.5).toLocaleString('de-DE', { minimumFractionDigits: 2 })", "1.234,50"],
  ["new Date(0).toLocaleDateString('fr', { month: 'long', timeZone: 'UTC' })", "janvier"],
  ["'ä'.localeCompare('z', 'sv') + 'i'.toLocaleUpperCase('tr')", "1İ"],
])("%s is %j", (expression, expected) => {
  expect(value(expression, "---\nship: Tern\n---\nx")).toBe(expected);
});

test("a loop over many lines reads each as it is", () => {
  const text = `${Array.from({ length: 300 }, (_, line) => line).join("\n")}\nx`;
  const lines =
    "Array.from({ length: editor.lineCount() + 200 }, (_, line) => editor.getLine(line))";
  expect(value(`${lines}.join("\\n")`, text)).toBe(text + "\n".repeat(200));
});

test("nothing of the host is in reach", () => {
  const names =
    "window self document app require process fetch Worker importScripts setTimeout std os";
  expect(value(`"${names}".split(" ").filter((name) => name in globalThis)`)).toBe("");
  expect(value("editor.getLine.constructor('return typeof process')()")).toBe("undefined");
});

test("a rule keeps its own globals, and sees no other's", () => {
  const count = "() => (globalThis.n = (globalThis.n ?? 0) + 1)";
  expect(pass([coded(/a/, count), coded(/b/, count)], "a a b", { functions }).text).toBe("1 2 1");
});

test("console output is kept, with its rule", () => {
  expect(run("(o) => console.log('saw', o.original, { a: 1 })").logs).toEqual([
    { rule: "rule-1", line: 'saw x {"a":1}' },
  ]);
});

test("a syntax error is found without running anything", () => {
  expect(functions.syntaxProblem("() => { for (;;); }")).toBeNull();
  expect(functions.syntaxProblem("() => {")).toMatch(/SyntaxError.*at its end/);
  expect(functions.syntaxProblem("() => {\n)\n}")).toContain("line 2");
});

describe("memory", () => {
  const holding = (megabytes: number) =>
    coded(/x/, `() => Array.from({ length: ${megabytes} }, () => new Uint8Array(2 ** 20)).length`);

  test("a function may use most of the 64 MB", async () => {
    expect(pass(holding(48), "x", { functions: await start() }).text).toBe("48");
  });

  test.each([
    holding(65),
    coded(/x/, "() => { const all = []; for (;;) all.push({ all }); }"),
    coded(/x/, "() => { for (let s = 'x'; ; s = (s + s).toUpperCase()); }"),
  ])("one that wants more is paused, and the other rules run (%#)", async (rule) => {
    expect(pass([rule, word("a", "b")], "x a", { functions: await start() })).toMatchObject({
      text: "x b",
      faults: [{ rule: "rule-1", pause: true, cause: expect.stringContaining("64 MB") }],
    });
  });
});
