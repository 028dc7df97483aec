// @vitest-environment jsdom
import { describe, expect, test, vi } from "vitest";
import { insertables } from "../../src/rules/insertable";
import { coded, type Fields, instant, onTab, regex, rulesOf, word } from "../engine/running";
import { TestEditor } from "./test-editor";
import { atAnySpeed } from "./typing-table";

const snippet = (find: string, replace: string, more: Fields = {}) =>
  instant(find, replace, { snippet: true, ...more });
const pattern = (find: RegExp, replace: string, more: Fields = {}) =>
  regex(find, replace, { snippet: true, trigger: "instant", ...more });
const paired = { autoPair: true };

describe("one snippet fires for a key", () =>
  atAnySpeed([
    [[snippet("o/", "ø"), snippet("\\o/", "🙌")], "‸", "\\o/ o/", "🙌 ø‸"],
    [[snippet("ab", "1"), snippet("b", "2", { priority: 1 })], "‸", "ab", "a2‸"],
    [[snippet("ab", "1", { priority: -1 }), snippet("b", "2")], "‸", "ab", "a2‸"],
    [[snippet("a", "1"), snippet("a", "2")], "‸", "a", "1‸"],
    [[snippet(":h", "see :s"), snippet(":s", "S"), instant("see", "saw")], "‸", ":h", "see :s‸"],
    [[snippet(":h", "teh"), word("teh", "the")], "‸", ":h ", "teh ‸"],
    [[snippet("..", "…"), word("teh", "the")], "‸", "teh ..", "the …‸"],
    [[snippet("ab", "$&", { priority: 1 }), snippet("b", "2")], "‸", "ab b", "ab 2‸"],
    [
      [coded(/ab/, "() => null", { snippet: true, trigger: "instant" }), snippet("b", "2")],
      "‸",
      "ab",
      "a2‸",
    ],
    [[snippet("xa", "1"), snippet("ya", "2")], "x‸ y‸ z‸", "a", "1‸ 2‸ za‸"],
    [
      snippet("", "", {
        findAs: "list",
        words: [
          ["ab", "1"],
          ["bc", "2"],
        ],
      }),
      "ab‸",
      "c",
      "a2‸",
    ],
    [snippet("&hearts;", "♥"), "‸", "I &hearts;", "I ♥‸"],
    [snippet("{{sig}}", "Al"), "‸", "{{sig}}", "Al‸"],
    [snippet("@a", "α"), "‸", "so @a", "so α‸"],
    [snippet("ab", "1"), "‸", "ab\b", "ab‸"],
    [snippet("ab", "1"), "‸", "ab↶", "ab‸"],
  ]));

describe("its match ends at the caret", () =>
  atAnySpeed([
    [pattern(/:up (.*)\./, "<$1>"), "‸Old.", ":up ", ":up ‸Old."],
    [pattern(/:up (.*)\./, "<$1>"), "‸Old.", ":up a.", "<a>‸Old."],
    [snippet("aa", "1"), "a‸", "a", "1‸"],
    [snippet("aa", "1"), "aa‸", "a", "a1‸"],
    [snippet("ab", "1"), "‸b", "a", "a‸b"],
    [snippet("ab", "1", { wholeWord: true }), "‸c", "ab", "ab‸c"],
    [word("omw", "on my way", { snippet: true }), "‸", "omw, omws ", "on my way, omws ‸"],
    [word("omw", "on my way", { snippet: true }), "omw‸", " ", "omw ‸"],
    [word("omw", "on my way", { snippet: true }), "‸", "omw\n", "on my way\n‸"],
    [word("omw", "on my way", { snippet: true }), "‸", "omw⌀", "on my way‸"],
    [snippet("ab", "X", { after: "cd" }), "‸", "abcd", "abcd‸"],
    [snippet("ab", "X", { after: "cd" }), "‸cde", "ab", "X‸e"],
    [pattern(/(a)b/, "$2<<cursor>>$1", { after: "(\\d+)" }), "‸12.", "ab", "12‸a."],
    [pattern(/ab/, "X", { after: "(?!\\w)" }), "‸c ‸", "ab", "ab‸c X‸"],
  ]));

describe("only in", () => {
  const inMath = snippet("sr", "^2", { onlyIn: ["inline-math", "block-math"] });
  const inPython = snippet("pr", "print", { onlyIn: ["code-block"], codeLanguages: ["Python"] });
  const arrow = snippet("->", "\\to", { onlyIn: ["block-math"], neverInside: ["\\ce"] });
  const inCases = snippet("if", "&", { onlyInside: ["cases"] });
  atAnySpeed([
    [inMath, "‸", "disrupt", "disrupt‸"],
    [inMath, "$‸$", "xsr", "$x^2‸$"],
    [inMath, "a $‸$ b", "sr", "a $^2‸$ b"],
    [inMath, "‸", "so $xsr", "so $x^2‸"],
    [inMath, "‸", "$5 and disrupt", "$5 and disrupt‸"],
    [inMath, "‸", "$path is disrupted", "$path is disrupted‸"],
    [inMath, "‸", "pay $$ to disrupt", "pay $$ to disrupt‸"],
    [inMath, "$a$‸", "sr", "$a$sr‸"],
    [inMath, "`$‸$`", "xsr", "`$xsr‸$`"],
    [inMath, "$$\n‸\n$$", "xsr", "$$\nx^2‸\n$$"],
    [inMath, "$$\na\n$$‸", "sr", "$$\na\n$$sr‸"],
    [inMath, "$$\na\n$$\n‸", "sr", "$$\na\n$$\nsr‸"],
    [inMath, "> [!note]\n> $$\n> ‸\n> $$", "xsr", "> [!note]\n> $$\n> x^2‸\n> $$"],
    [inMath, "```math\n‸\n```", "xsr", "```math\nx^2‸\n```"],
    [inMath, "```\n$$\n‸\n$$\n```", "xsr", "```\n$$\nxsr‸\n$$\n```"],
    [inMath, "$\\text{a {‸}}$", "sr", "$\\text{a {sr‸}}$"],
    [inMath, "$\\text{a} ‸$", "sr", "$\\text{a} ^2‸$"],
    [inMath, "$$\n\\text{if $‸$}\n$$", "xsr", "$$\n\\text{if $x^2‸$}\n$$"],
    [inMath, "$\\textcolor{‸}{‸}$", "sr", "$\\textcolor{sr‸}{^2‸}$"],
    [{ ...inMath, onlyIn: ["inline-math"] }, "$$‸$$", "xsr", "$$xsr‸$$"],
    [{ ...inMath, snippet: false }, "‸ $x‸$", "sr", "sr‸ $x^2‸$"],
    [
      inPython,
      "```python\n‸\n```\n```js\n‸\n```\n‸",
      "pr",
      "```python\nprint‸\n```\n```js\npr‸\n```\npr‸",
    ],
    [{ ...inMath, onlyIn: ["inline-code"] }, "`a‸` ‸", "sr", "`a^2‸` sr‸"],
    [arrow, "$$\n\\ce{A_{‸}} ‸\n$$", "->", "$$\n\\ce{A_{->‸}} \\to‸\n$$"],
    [inCases, "$\\begin{cases}‸\\end{cases}‸$", "if", "$\\begin{cases}&‸\\end{cases}if‸$"],
  ]);
});

describe("in place of a key", () => {
  const bold = snippet("b", "**<<selection>>**", { trigger: "selection" });
  const quote = snippet('"', "“<<selection>>”", { trigger: "selection" });
  const link = snippet("k", "[<<selection>>](<<1:url>>)", { trigger: "selection" });
  const pair = snippet("《", "", { trigger: "backspace", after: "》" });
  const row = snippet(";", ";\n- ", { trigger: "enter" });
  atAnySpeed([
    [bold, "a «word»", "b", "a **«word»**"],
    [bold, "a «word»", "bb", "a ****«word»****"],
    [bold, "a «word»", "cb", "a cb‸"],
    [bold, "«a» «c»", "b", "**«a»** **«c»**"],
    [bold, "> «a\n> c»", "b", "> **«a\n> c»**"],
    [bold, "`«a»`", "b", "`b‸`"],
    [quote, "a «word»", '"', "a “«word»”", paired],
    [quote, "a «word»", '"', "a “«word»”"],
    [link, "«here»", "kx\t.", "[here](x).‸"],
    [
      coded(/u/, "(_, editor) => editor.getSelection().toUpperCase()", { trigger: "selection" }),
      "«ab» c",
      "u",
      "AB‸ c",
    ],
    [pair, "a《‸》b", "\b", "a‸b"],
    [pair, "a《‸》b", "\b\b", "‸b"],
    [pair, "a《x‸》b", "\b", "a《‸》b"],
    [pair, "a《x‸》b", "\b\by", "ay‸b"],
    [pair, "a《‸b", "\b", "a‸b"],
    [row, "‸", "a;\nb\nc", "a;\n- b\nc‸"],
  ]);
});

describe("stops", () => {
  const fraction = snippet("//", "\\frac{<<1>>}{<<2>>}<<3>>");
  const root = snippet("rt", "\\root{<<1>>}<<2>>");
  const spare = snippet("", " & ", { trigger: "spare-tab" });
  const byFunction = (code: string) => coded(/f/, code, { trigger: "instant" });
  atAnySpeed([
    [[onTab("pair", "(<<1>>, <<2>>)"), onTab("alp", "α")], "‸", "pair\talp\t\tb", "(α, b‸)"],
    [[onTab("p", "(<<1:alp>>, <<2>>)"), onTab("alp", "α")], "‸", "p\t\t", "(alp, ‸)"],
    [[fraction, root], "‸", "//rtx\t\tb", "\\frac{\\root{x}}{b‸}"],
    [[fraction, spare], "‸", "//a\tb\t\tc", "\\frac{a}{b} & c‸"],
    [fraction, "‸", "//a\tb↰c", "\\frac{c‸}{b}"],
    [[fraction, spare], "‸", "//a⎋\t", "\\frac{a & ‸}{}"],
    [[fraction, pattern(/(.)sin/, "$1\\sin")], "‸", "//sin\t↰", "\\frac{«\\sin»}{}"],
    [snippet("env", "<<1:a>>-<<1>>."), "‸", "envxy\t", "xy-xy.‸"],
    [snippet("dm", "$$$$\n<<cursor>>\n$$$$"), "> ‸", "dmx", "> $$\n> x‸\n> $$"],
    [pattern(/(> )dm/, "$1a\nb"), "> ‸", "dm", "> a\n> b‸"],
    [
      byFunction(`() => ["(", { stop: 1, text: "a" }, ")", { stop: "cursor" }, "."]`),
      "‸",
      "fx\ty",
      "(x)y‸.",
    ],
    [
      byFunction(`() => ({ template: "<<1:a>> <<1>> $1 <<date>>" })`),
      "‸",
      "f",
      "«a» «a» $1 <<date>>",
    ],
    [byFunction(`() => "<<1>><<cursor>>"`), "‸", "f", "<<1>><<cursor>>‸"],
  ]);

  test("a function that returns a list of something else is told so", async () => {
    const editor = new TestEditor(byFunction("() => [{ stop: 0 }]"));
    expect(await editor.type("f")).toBe("f‸");
    expect(editor.notices).toEqual([expect.stringMatching(/not of texts and stops/)]);
  });
});

describe("an auto-paired partner goes with its opener", () =>
  atAnySpeed([
    [instant("'a", "á"), "‸", "'arbol ", "árbol ‸", paired],
    [instant('"', "\\text{<<1>>}<<2>>"), "‸", '"if\ty', "\\text{if}y‸", paired],
    [snippet("(", "(<<1>>)"), "‸", "(a\tb", "(a)b‸", paired],
    [snippet("(", "(<<1>>)"), "‸", "(a)b", "(a)b‸", paired],
    [snippet("lr(", "\\left(<<1>>\\right)"), "‸", "[lr(a", "[\\left(a‸\\right)]", paired],
    [snippet("ab", "X"), "‸", '("ab', '("X‸")', paired],
    [snippet(")", ")", { after: ")" }), "‸", "((a)", "((a)‸)", paired],
    [snippet(")", ")", { after: ")" }), "((a‸))", ")", "((a)‸)", paired],
  ]));

describe("the clipboard", () => {
  const quoting = instant(";q", "“<<clipboard>>”");
  const holding = (readText: () => Promise<string>) => {
    const spy = vi.fn(readText);
    Object.defineProperty(navigator, "clipboard", { value: { readText: spy }, configurable: true });
    return spy;
  };

  test("is read only when the rule fires, and its text stays text", async () => {
    const read = holding(async () => "$1 <<1>>\nb");
    const editor = new TestEditor(quoting, "> ‸");
    await editor.type("a `;q` ");
    expect(read).not.toHaveBeenCalled();
    expect(await editor.type(";q")).toBe("> a `;q` “$1 <<1>>\n> b”‸");
    expect(read).toHaveBeenCalledOnce();
  });

  test("is not shown to a function in that pass", async () => {
    holding(async () => "secret");
    const nosy = coded(/”/, "(_, editor) => editor.getValue()", { trigger: "instant" });
    expect(await new TestEditor([quoting, nosy]).type(";q")).toBe("“secret”‸");
  });

  test("that cannot be read leaves the text, and says why", async () => {
    holding(() => Promise.reject(new Error("denied")));
    const editor = new TestEditor(quoting);
    expect(await editor.type(";q")).toBe(";q‸");
    expect(editor.notices).toEqual([expect.stringMatching(/clipboard.*denied/)]);
  });
});

describe("a snippet that is chosen from the list", () => {
  const greek = snippet("", "", {
    findAs: "list",
    words: [
      ["@a", "α"],
      ["@b", "β"],
    ],
    onlyIn: ["inline-math"],
  });
  const rules = rulesOf([
    onTab("lk", "[<<1:text>>](<<2>>)"),
    greek,
    snippet("b", "**<<selection>>**", { trigger: "selection" }),
    pattern(/\bee/, "e^{<<1>>}"),
    pattern(/(.)hat/, "^$1"),
    word("teh", "the"),
  ]);
  const chosen = async (note: string, rule: string, entry?: number) => {
    const editor = new TestEditor(rules, note);
    const otherwise = vi.fn();
    editor.editing.insertSnippet(editor.view, { rule, entry }, otherwise);
    const text = await editor.settled();
    return otherwise.mock.calls.length > 0 ? "nothing" : text;
  };

  test("is one that needs no typed text", () => {
    const listed = (hasSelection: boolean) =>
      insertables(rules, hasSelection).map(({ trigger }) => trigger);
    expect(listed(false)).toEqual(["lk", "@a", "@b", "\\bee"]);
    expect(listed(true)).toContain("b");
    expect(insertables(rules, false)[0]?.output).toBe("[text](…)");
  });

  test("is written at the caret, wherever that is", async () => {
    expect(await chosen("`a‸`", "rule-1")).toBe("`a[«text»]()`");
    expect(await chosen("a‸b ‸", "rule-2", 1)).toBe("aβ‸b β‸");
    expect(await chosen("«a» b", "rule-3")).toBe("**«a»** b");
    expect(await chosen("---\nlive-replace: false\n---\n‸", "rule-1")).toBe("nothing");
  });
});
