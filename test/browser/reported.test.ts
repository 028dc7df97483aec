// Faults that users of other replacers have reported, each with its right outcome.
import { expect, test } from "vitest";
import { type Fields, instant, onTab, regex, word } from "../engine/running";
import { open, type OpenApp, type Options } from "./harness";

const inMath = (find: string, replace: string) => instant(find, replace, { skips: [] });
const curly = [
  regex(/(^|[\s(])"/m, "$1“", { trigger: "instant" }),
  regex(/"/, "”", { trigger: "instant" }),
];
const arrow = word("->", "→");
const dash = instant("--", "—");
const noPairs = { config: { autoPair: "" } };

/** Among keys, `↶` is undo, and `⇥` is End. Each key waits for the worker. */
async function keys(app: OpenApp, all: string) {
  for (const key of all) {
    if (key === "↶") await app.undo();
    else if (key === "⇥") await app.press("End");
    else await app.type(key);
    await app.workers.quiet();
  }
}

test.each<[string, Fields | Fields[], string, string, string, Options?]>([
  ["undo keeps the last key", inMath("a/", "\\frac{a}{}"), "$‸$", "a/↶", "$a/‸$"],
  ["undo does not set the rule off again", inMath("sq", "\\sqrt{}"), "$‸$", "sq↶↶↶", "$‸$"],
  ["a shortcut is no letter", inMath("to", "\\to"), "$‸$", "to↶", "$to‸$"],
  [
    "Backspace does not revert once the caret has left",
    instant('"', "“"),
    '‸hello"',
    '"⇥\b',
    "“hello‸",
    noPairs,
  ],
  ["an emoji does not put the caret short", instant(":)", "🙂 <<cursor>>"), "‸", ":)", "🙂 ‸"],
  [
    "the caret lands inside emphasis in Live Preview",
    onTab("dn", "(*<<cursor>>*)\n"),
    "‸",
    "dn\t",
    "(*‸*)\n",
  ],
  ["auto-pair leaves no spare quote", curly, "‸", '"hi"', "“hi”‸"],
  [
    "every caret expands",
    onTab("noop", "function () {}"),
    "noop‸\nnoop‸\nnoop‸",
    "\t",
    Array(3).fill("function () {}‸").join("\n"),
  ],
  [
    "and does so in one undo step",
    onTab("noop", "function () {}"),
    "noop‸\nnoop‸\nnoop‸",
    "\t↶",
    "noop‸\nnoop‸\nnoop‸",
  ],
  ["math is left alone", arrow, "$$\na ‸\n$$", "-> ", "$$\na -> ‸\n$$"],
  ["code is left alone", instant("!=", "≠"), "```cpp\na ‸\n```", "!= ", "```cpp\na != ‸\n```"],
  [
    "so is an unclosed tilde fence in a callout",
    instant("!=", "≠"),
    "> [!note]\n> ~~~\n> a ‸",
    "!= ",
    "> [!note]\n> ~~~\n> a != ‸",
  ],
  [
    "Templater keeps its quotes",
    curly,
    "<% tp.file.creation_date(‸) %>",
    '"YYYY"',
    '<% tp.file.creation_date("YYYY"‸) %>',
  ],
  [
    "a half-typed URL is left alone",
    instant(":O", "😮"),
    "http://example.com/wiki/Blog‸",
    ":Obs",
    "http://example.com/wiki/Blog:Obs‸",
  ],
  [
    "parentheses do not end a link's target",
    instant("(", " ("),
    "[x](https://example.com/Gox_‸)",
    "(2014)",
    "[x](https://example.com/Gox_(2014)‸)",
  ],
  [
    "frontmatter is left alone",
    word("Ex", "Other"),
    "---\naliases: ‸\n---\n",
    "Ex ",
    "---\naliases: Ex ‸\n---\n",
  ],
  ["a divider or a frontmatter fence can be typed", dash, "‸", "---", "---‸"],
  [
    "so can a table's separator row",
    dash,
    "| a |\n‸",
    "|---|",
    "| a |\n|---|‸",
    { mode: "source" },
  ],
  ["and a comment", dash, "‸", "<!-- a --> b--", "<!-- a --> b—‸"],
  [
    "output stays in its list",
    onTab("Callout", "> [!Note]\n> "),
    "- A list\n\n  ‸",
    "Callout\t",
    "- A list\n\n  > [!Note]\n  > ‸",
  ],
  ["an accented letter is no word break", word("e", "espanso"), "‸", "liée größe ", "liée größe ‸"],
  ["a Cyrillic trigger fires", instant(":дд", "Добрий день"), "‸", ":дд", "Добрий день‸"],
  ["output does not trigger its own rule", instant(":em", ":emulate"), "‸", ":em x", ":emulate x‸"],
  [
    "a malformed template leaves nothing pending",
    onTab("in1", "\\UnaryInfC{$1}$2", { skips: [] }),
    "$‸$",
    "in1\tab",
    "$in1\tab‸$",
  ],
])("%s", async (_, rules, note, pressed, expected, options) => {
  const app = await open({ rules: [rules].flat(), note, ...options });
  await keys(app, pressed);
  await app.stays(expected);
});

test("no rule fires inside a composition", async () => {
  const app = await open({ rules: [instant("mk", "$$<<cursor>>$$")], note: "Vim‸" });
  await app.compose("k");
  await app.stays("Vimk‸");
  await app.compose("き", "きー", "キー");
  await app.commit("キー");
  await app.stays("Vimキー‸");
});

test("what an input method commits is examined", async () => {
  const app = await open({ rules: [instant("「「", "[[")] });
  for (const text of ["「", "「"]) {
    await app.compose(text);
    await app.commit(text);
  }
  await app.shows("[[‸");
});

test("instant rules fire on a keyboard that composes ordinary words", async () => {
  const app = await open({ rules: [inMath(".a", "\\alpha")], note: "$$\n‸\n$$", mobile: true });
  await app.commit(".");
  await app.compose("a");
  await app.commit("a");
  await app.shows("$$\n\\alpha‸\n$$");
});

test("a vim command is not typing", async () => {
  const app = await open({ rules: [instant("mk", "x")], note: "m‸ath" });
  await app.vim("k");
  await app.blur();
  await app.stays("mk‸ath");
});

test.each([
  ["rules fire in a table cell", arrow, "a", " -> ", "a → ‸"],
  [
    "and the cell keeps the focus",
    regex(/(\p{sc=Han})([A-Z])/u, "$1 $2", { trigger: "instant" }),
    "中文",
    "Ab",
    "中文 Ab‸",
  ],
])("%s", async (_, rule, cell, pressed, expected) => {
  const app = await open({ rules: [rule], note: `| h |\n| --- |\n| ${cell} |\n\n‸` });
  await app.clickCell(1, 0);
  await keys(app, pressed);
  expect(await app.cellText()).toBe(expected);
  expect(await app.text()).toContain(`| ${expected.slice(0, -1).trim()} `);
});

test("two panes on one note give one replacement, and each keeps its caret", async () => {
  const app = await open({ rules: [word("teh", "the teh")], note: "‸top\n" });
  await app.openNote("Note.md", { split: true });
  await app.type("teh more");
  await app.stays("top\nthe teh more‸", 1);
  await app.stays("‸top\nthe teh more", 0);
});

test("synced rules apply at once, and are not written back", async () => {
  const app = await open({ rules: [word("a", "old")] });
  await app.sync({ rules: [word("a", "new")] });
  await app.type("a ");
  await app.stays("new ‸");
  expect((await app.writes()).filter((path) => path.includes("plugins"))).toEqual([]);
});
