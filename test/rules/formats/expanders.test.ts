// @vitest-environment jsdom
import { describe, expect, it, vi } from "vitest";
import { isUsual } from "../../../src/bulk/passes";
import { rewrite } from "../../engine/running";
import { imported } from "../importing";
import { typed } from "./typing";

const reasons = (file: unknown) => imported(file).skipped.map(({ what, why }) => `${what} ${why}`);

describe("Espanso", () => {
  const file = (matches: string) => `matches:\n${matches.replace(/^.+/gm, "  - {$&}")}`;

  it.each([
    ["regex: ':up (?P<t>.*)\\.', replace: '<{{t}}>'", "‸Old one.", ":up ", ":up ‸Old one."],
    ["regex: ':up (?P<t>.*)\\.', replace: '<{{t}}>'", "‸", ":up a.", "<a>‸"],
    ["trigger: ':a', replace: 'see :b'\ntrigger: ':b', replace: B", "‸", ":a", "see :b‸"],
    ["trigger: o/, replace: ø\ntrigger: \\o/, replace: 🙌", "‸", "\\o/ o/", "🙌 ø‸"],
    ['trigger: "qed\\t", replace: ∎', "‸", "qed qed\t", "qed ∎‸"],
    ["trigger: '&amp;', replace: and", "‸", "a &amp;", "a and‸"],
    ["trigger: ':s', replace: '\\{ a \\}'", "‸", ":s", "\\{ a \\}‸"],
    ["trigger: op, replace: X, word: true", "‸", "co-op (op) opt ", "co-op (X) opt ‸"],
    ["trigger: pre, replace: X, left_word: true", "‸", "ápre prefix", "ápre Xfix‸"],
    ["trigger: fix, replace: X, right_word: true", "‸", "prefix fixé ", "preX fixé ‸"],
    ["trigger: ':a', replace: b", "# `‸`", ":a", "# `b‸`"],
    ["trigger: ':b', replace: '<$|$>$|$'", "‸", ":bx", "<x‸>"],
    ["trigger: ':f', form: '[[a]], [[b]], [[a]]'", "‸", ":fx\ty\t", "x, y, x‸"],
    ["trigger: ;a, replace: an apple, propagate_case: true", "‸", ";a ;A", "an apple AN APPLE‸"],
    [
      "trigger: ;ny, replace: new york, propagate_case: true, uppercase_style: capitalize_words",
      "‸",
      ";Ny ;NY",
      "New York NEW YORK‸",
    ],
    [
      "trigger: ':r', replace: '{{v}}($|$)', vars: [{name: v, type: random, params: {choices: [a]}}]",
      "‸",
      ":rx",
      "a(x‸)",
    ],
  ])("%s", async (matches, doc, keys, want) => {
    expect(await typed(file(matches), doc, keys)).toBe(want);
  });

  it.each([
    ['  - trigger: ":a"\n    replace: "one\\n\n    two"', "one\n two"],
    ["  - trigger: ':a'\n    replace: 'it''s\n\nso'", "it's\nso"],
    ['  - triggers: [\n  ":a"\n  ]\n    replace: b', "b"],
    ['  - trigger: ":a"\n    replace: |-\n      "one\n      two"', '"one\ntwo"'],
  ])("reads later lines that are not indented enough: %j", (matches, text) => {
    expect(imported(`matches:\n${matches}`).rules).toMatchObject([{ find: ":a", replace: text }]);
  });

  it("leaves the code and links of existing text alone", () => {
    const { rules } = imported(file("trigger: o/, replace: ø"));
    expect(rewrite(rules, "o/ `o/` https://a.io/b")).toBe("ø `o/` https://a.io/b");
  });
});

describe("AutoHotkey", () => {
  it.each([
    ["::ty::Thanks, all", "ty pity ", "Thanks, all pity ‸"],
    ["::btw::by the way ; a comment", "Btw BTW ", "By the way BY THE WAY ‸"],
    [":C:fo::of", "fo Fo ", "of Fo ‸"],
    [":C1:ny::New York", "NY ", "New York ‸"],
    [":*:j@::j@x.org", "aj@ j@", "aj@ j@x.org‸"],
    [":?:ign::ing", "goign igna ", "going igna ‸"],
    [":O:ar::arc", "ar s car ", "arcs car ‸"],
    [":*b0:<em>::</em>{left 5}", "<em>a", "<em>a‸</em>"],
    ["::b::(){Left}", "b x", "( x‸)"],
    ["::a::x`ny{Enter}{!}+z `; `", "a.", "x\ny\n!Z ; .‸"],
    [":R:a::{Enter}^c", "a ", "{Enter}^c ‸"],
    ["::hi::Hello!", "hi ", "Hello! ‸"],
    ["::sig::\n(\nA {b}\n  c\n)", "sig ", "A {b}\n  c ‸"],
    ["#Hotstring *\n::a1::x\n#Hotstring *0\n::b1::y", "a1 b1", "x b1‸"],
    ["#Hotstring EndChars `t\n::a::x", "a a\t", "a x‸"],
    [":B0:design::\n:B0:sign::\nreturn\n:?:ign::ing", "design codesign ", "design codesing ‸"],
    ["::desing::design\n:?:ign::ing", "desing ", "design ‸"],
    ["/*\n::a::x\n*/\n::b::y", "a b ", "a y ‸"],
  ])("%j", async (script, keys, want) => {
    expect(await typed(script, "‸", keys)).toBe(want);
  });

  it("lists what runs code, presses keys or is for another window", () => {
    const script = `::d::\nSendInput %A_Now%\nreturn\n:X:m::MsgBox\n::c::^c\n::f::{F5}\n#IfWinActive Notepad\n::n::x\n#IfWinActive\n::k::kept\n::K::again`;
    expect(imported(script).rules).toMatchObject([{ find: "k" }]);
    expect(reasons(script)).toEqual([
      "Line 1, “d” It runs code.",
      "Line 4, “m” It runs code.",
      expect.stringContaining("presses Ctrl"),
      "Line 6, “f” It presses {F5}.",
      expect.stringContaining("certain windows"),
      expect.stringContaining("earlier hotstring"),
    ]);
  });
});

describe("TextExpander", () => {
  it.each([
    ['";b","**%|**",""', "a;b ;bx", "a;b **x‸**"],
    [";b,**%|**,\n;c,See,Label", ";c", "See‸"],
    ['"pc","50%% of %2C","Label"', "pc", "50% of %2C‸"],
    ['"a","<a href=\\"x\\">","L"', "a", '<a href="x">‸'],
    ['"n","Al",""\n"hi","Hi %snippet:n%",""', "hi", "Hi Al‸"],
    ['"f","%fill:a%/%filltext:name=b:default=B%/%fill:a%",""', "fx\t\t", "x/B/x‸"],
    ['"d","%Y-%1m-%d %@+1D%e",""', "d", "2024-2-28 29‸"],
    ['"d","%Y-%1m",""', "d", "2024-2‸"],
  ])("%j", async (csv, keys, want) => {
    vi.setSystemTime(new Date(2024, 1, 28));
    expect(await typed(csv, "‸", keys)).toBe(want);
  });

  it("lists what it cannot write", () => {
    const csv =
      '"","x","No name"\n"k","%key:tab%",""\n"s","#!/bin/sh\nls",""\n"o","%snippet:o%",""';
    expect(reasons(csv)).toEqual([
      "Line 1, “No name” It has no abbreviation.",
      "Line 2, “k” It presses tab.",
      "Line 3, “s” It is a script.",
      "Line 5, “o” Its snippets include each other.",
    ]);
  });

  it("reads a group's own file", async () => {
    const snippet = (name: string, type: number) =>
      `<dict><key>abbreviation</key><string>${name}</string><key>abbreviationMode</key><integer>2</integer><key>plainText</key><string>a &amp; b</string><key>snippetType</key><integer>${type}</integer></dict>`;
    const plist = `<plist><dict><key>snippetsTE2</key><array>${snippet("ab", 0)}${snippet("sh", 3)}</array></dict></plist>`;
    expect(await typed(plist, "‸", "Ab")).toBe("A & b‸");
    expect(reasons(plist)).toEqual(["“sh” It is a script."]);
  });
});

describe("Easy Typing 6", () => {
  const rule = (trigger: string, replacement: string, options = "", more = {}) => ({
    trigger,
    replacement,
    options,
    ...more,
  });
  const right = (trigger_right: string) => ({ trigger_right });

  it.each([
    [[rule("(\\n\\s*)[>]", "[[1]]> $0", "r")], "a‸\n> b", "\n", "a\n‸\n> b"],
    [[rule("ab", "X$0", "", right("cd"))], "‸", "abcd", "abcd‸"],
    [[rule("ab", "[[R0]]$0[[0]]", "", right("cd"))], "‸cd", "ab", "cd‸ab"],
    [[rule("(.)\\1", "[[0]]-[[R0]]-[[R1]]", "r", right("(y)\\1"))], "‸yy", "xx", "xx-yy-y‸"],
    [[rule("->", "→"), rule("→", "-->")], "‸", "a->", "a→‸"],
    [[rule("b", "1"), rule("ab", "2")], "‸", "ab", "a1‸"],
    [[rule("b", "1"), rule("ab", "2", "", { priority: 5 })], "‸", "ab", "2‸"],
    [[rule("l", "[${0:text}]($1)", "T")], "‸", "l\ta\tb", "[a](b‸)"],
    [[rule("(\\d)x", "${0:[[1]]}!", "r")], "‸", "7x\t", "7!‸"],
    [[rule("$", "", "d", right("$"))], "a $‸$", "\b", "a ‸"],
    [[rule("sr", "^2", "f")], "‸ $x$", "sr⇢⇢⇢sr", "sr $x^2‸$"],
    [[rule("p", "P", "c", { scope_language: "py" })], "```js\n‸\n```", "p", "```js\np‸\n```"],
    [[rule("p", "P", "c", { scope_language: "py" })], "```py\n‸\n```", "p", "```py\nP‸\n```"],
    [[rule("<", "return '<$0>'", "F")], "‸", "<a", "<a‸>"],
    [[rule("a", "return", "F"), rule("a", "b")], "‸", "a", "b‸"],
    [
      [
        rule(
          "(a)b",
          'return [...leftMatches, ...rightMatches] + "\\\\n[[R1]]"',
          "rF",
          right("(c)d"),
        ),
      ],
      "‸cd",
      "ab",
      "ab,a,cd,c\nc‸",
    ],
    [[rule("·", "`${0:${SEL}}`", "s")], "«a»", "·", "`«a»`"],
    [[rule("+-", "${KEY}${SEL}${KEY}", "s")], "«a»", "-", "-a-‸"],
    [[rule("¥【", "return key + '${0:${SEL}}' + key", "sF")], "«$1»", "【", "【«$1»【"],
  ])("%j", async (rules, doc, keys, want) => {
    expect(await typed(rules, doc, keys)).toBe(want);
  });

  it("does not run a rule that opens a pair on existing text, unless asked", () => {
    expect(imported([rule("（", "（$0）"), rule("。。", ".")]).rules.map(isUsual)).toEqual([
      false,
      true,
    ]);
  });
});

describe("Easy Typing 5", () => {
  const converting = (...pairs: string[][]) => ({ userConvertRulesStrList: pairs });

  it.each([
    [converting(["omw|", "on my way|"]), "‸", "omw", "on my way‸"],
    [converting(["a\\|b|", "x\\n|\\|"]), "‸", "a|b", "x\n‸|"],
    [converting(["r/(\\d)(st|th) /|", "[[0]]^[[1]] [[5]]|"]), "‸", "1st ", "1^st [[5]]‸"],
    [converting(["r/(a)/|r/(b+)/", "[[1]]|[[0]]"]), "‸bb", "a", "bb‸a"],
    [converting(["r/(\\w)=/|", "${0: [[0]]}+$1!"]), "‸", "x=\ty", "x+y‸!"],
    [{ userDeleteRulesStrList: [["%%|r/ *%%/", "|"]] }, "a%%‸ %%", "\b", "a‸"],
    [
      {
        ...converting(),
        userSelRepRuleTrigger: ["-"],
        userSelRepRuleValue: [{ left: "~~", right: "~~" }],
      },
      "«a»",
      "-",
      "~~«a»~~",
    ],
  ])("%j", async (data, doc, keys, want) => {
    expect(await typed(data, doc, keys)).toBe(want);
  });

  it("lists an entry that is no rule", () => {
    expect(reasons(converting(["abc", "x|"], ["a|"]))).toEqual([
      expect.stringContaining("| for the caret"),
      expect.stringContaining("not a pair"),
    ]);
  });
});

describe("Typing Transformer", () => {
  it.each([
    ["'<<|' -> '«|»' # guillemets", "‸", "<<", "«‸»"],
    ["# mine\n'd|' -> 'don\\'t \\| \\a|'", "‸", "d", "don't | \\a‸"],
    ["'《《|》' -> '<|'\n'《|' -> '《|》'", "‸", "《《", "<‸"],
    ["'b|' -> '1|'\n'ab|' -> '2|'", "‸", "ab", "a1‸"],
    ["'（|）' -x '|'", "a（‸）", "\b", "a‸"],
    ["'·' -> '`' + '`'", "«a»", "·", "`a`‸"],
    ["'l' -> '[' + '](|)'", "«a»", "l", "[a](‸)"],
  ])("%j", async (rules, doc, keys, want) => {
    expect(await typed(rules, doc, keys)).toBe(want);
  });

  it("makes groups of profiles, with the chosen one on", () => {
    const profiles = ["global", "work", "home"].map((title) => ({
      title,
      content: `'${title}|' -> 'x|'`,
    }));
    expect(imported({ convertRules: "", profiles, activeProfile: "work" })).toMatchObject({
      rules: [
        { find: "work", group: "Profile work" },
        { find: "home" },
        { find: "global", group: "" },
      ],
      disabledGroups: ["Profile home"],
    });
  });

  it("writes the clipboard, and lists a file that is not at hand and a broken line", () => {
    const text = "'c|' -f '[|]($CLIPBOARD)'\n'f|' -f 'a.md'\n'x|' -> 'y'\n'z|' -> 'z|'\noops";
    expect(imported(text).rules[0]?.replace).toBe("[<<cursor>>](<<clipboard>>)");
    expect(reasons(text).join()).toMatch(/Line 2.*a\.md.*Line 3.*one \|.*Line 5/);
  });
});

describe("Text Snippets", () => {
  it.each([
    ["hi : Hello, all", "hi hi\t", "hi Hello, all‸"],
    ["a : 1\na : 2", "(a\t", "(2‸"],
    ["t : <$end$>$nl$\nx", "t\ty", "<y‸>\nx"],
    ["t : $tb$ and $tb$.", "t\ta\tb", "a and b‸."],
    [{ snippets_file: "t : x~y", newlineSymbol: "~", useSpace: true }, "at t ", "at x\ny‸"],
  ])("%j", async (file, keys, want) => {
    expect(await typed(file, "‸", keys)).toBe(want);
  });
});

describe("Smart Typography", () => {
  it.each([
    [
      { curlyQuotes: true },
      `"It's" a-- b--- c---- d... x /= y -> 1/2`,
      "“It’s” a– b— c--- d… x ≠ y → 1/2‸",
    ],
    [{ emDash: true, skipEnDash: true, fractions: true }, "a--b 1/2 11/2", "a—b ½ 11/2‸"],
    [{ openDouble: "„", closeDouble: "“", rightArrow: "⟶" }, '"a" ->', "„a“ ⟶‸"],
    [{ curlyQuotes: false, emDash: false }, '"a" b--', '"a" b--‸'],
  ])("%j", async (data, keys, want) => {
    expect(await typed(data, "‸", keys)).toBe(want);
  });
});
