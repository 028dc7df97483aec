// @vitest-environment jsdom
import { describe, expect, test, vi } from "vitest";
import { coded, type Fields, instant, onTab, regex, word } from "../engine/running";
import { TestEditor, type Options } from "./test-editor";

const teh = word("teh", "the");
const narnia = word("Narnia", "**Narnia**");
const arrows = [instant("<-", "←"), instant("←>", "↔")];

type Case = [
  rules: Fields | Fields[],
  note: string,
  keys: string,
  expected: string,
  options?: Options,
];

const table = (cases: Case[]) =>
  test.each(cases.map((row) => [row[1].slice(-40), row[2], row] as const))(
    "%j, keys %j",
    async (_, keys, [rules, note, , expected, options]) => {
      expect(await new TestEditor(rules, note, options).type(keys)).toBe(expected);
    },
  );

describe("a word ends", () =>
  table([
    [teh, "‸", "teh", "teh‸"],
    [teh, "‸", "teh ", "the ‸"],
    [teh, "‸", "teh\n", "the\n‸"],
    [teh, "‸", "teh, teh. (teh) teh。teh؟teh।", "the, the. (the) the。the؟the।‸"],
    [teh, "‸", "tehran ", "tehran ‸"],
    [teh, "‸", "teh⌀", "the‸"],
    [teh, "a ‸", "teh⇤", "‸a the"],
    [teh, "‸", "teh⇠", "te‸h"],
    [teh, "한국 ‸ end", "teh ", "한국 the ‸ end"],
    [word("don", "Don"), "‸", "don't", "don't‸"],
    [word("e.g.", "for example"), "‸", "e.g. ", "for example ‸"],
    [regex(/\d+\.\d+/, "<$&>"), "‸", "3.14 ", "<3.14> ‸"],
    [word("(c)", "©"), "‸", "(c) ", "© ‸"],
    [[], "‸", "teh -> ", "teh -> ‸"],
  ]));

describe("a match that may yet grow waits", () => {
  const cities: Fields = {
    findAs: "list",
    words: [
      ["new", "NEW"],
      ["new york", "NYC"],
      ["i.e.", "that is"],
      ["i", "I"],
    ],
  };
  table([
    [regex(/\bTODO\b.*/, "==$&=="), "‸", "TODO a b\n", "==TODO a b==\n‸"],
    [regex(/[ \t]+$/m, ""), "‸", "a b  \nc", "a b\nc‸"],
    [regex(/um\s+/, ""), "‸", "um ", "‸"],
    [regex(/^-> $/m, "→ "), "‸", "-> ", "→ ‸"],
    [cities, "‸", "new york new car i.e.", "NYC NEW car that is‸"],
    [cities, "‸", "new ⌀", "NEW ‸"],
    [
      word("x", "*$&*", { replaceAs: "template" }),
      "---\nlive-replace.rule-1: [Al, Al Li]\n---\n",
      "Al Li Al x ",
      "---\nlive-replace.rule-1: [Al, Al Li]\n---\n*Al Li* *Al* x ‸",
    ],
  ]);
});

describe("only fresh text is replaced", () =>
  table([
    [teh, "teh ‸", "teh ", "teh the ‸"],
    [teh, "teh‸", " ", "teh ‸"],
    [teh, "te‸", "h ", "the ‸"],
    [teh, "tehx‸", "\b ", "teh ‸"],
    [narnia, "‸", "**Narnia** ", "**Narnia** ‸"],
    [narnia, "‸", "**Narnia is far** Narnia ", "**Narnia is far** **Narnia** ‸"],
    [instant("->", "→"), "a $2x‸$ b", " -> 1", "a $2x -> 1‸$ b"],
    [narnia, "‸", "Narnia is far ", "**Narnia** is far ‸"],
    [[word("a", "b"), word("b", "a")], "‸", "a x y ", "a x y ‸"],
    [arrows, "‸", "<->", "↔‸"],
    [regex(/\d+(?= km)/, "*$&*"), "‸", "5 km ", "*5* km ‸"],
    [regex(/a(?=\s+b)/, "A"), "‸", "a\nb ", "a\nb ‸"],
    [regex(/^a/, "A"), `${"a".repeat(2000)} ‸`, "a ", `${"a".repeat(2000)} a ‸`],
  ]));

describe("undo and Backspace", () =>
  table([
    [teh, "‸", "teh ↶", "teh ‸"],
    [teh, "‸", "teh ↶x y ⌀", "teh x y ‸"],
    [teh, "‸", "teh ↶↷", "the ‸"],
    [teh, "‸", "teh \b", "teh ‸"],
    [teh, "‸", "teh ⎋\b", "the‸"],
    [teh, "‸", "teh \b\b ⌀", "teh ‸"],
    [teh, "‸", "teh \b", "the‸", { backspaceReverts: false }],
    [teh, "‸", "teh x\b\b", "the‸"],
    [teh, "‸", "teh ⇠⇢\b", "the‸"],
    [[word("a", "b"), word("b", "c")], "‸", "a ↶", "a ‸"],
  ]));

describe("carets", () =>
  table([
    [teh, "‸\n‸", "teh ", "the ‸\nthe ‸"],
    [teh, "‸\n‸", "teh ↶", "teh ‸\nteh ‸"],
    [teh, "«old» text", "teh ", "the ‸ text"],
    [instant("dn", "(<<cursor>>)"), "‸ ‸", "dnx", "(x‸) (x‸)"],
    [word("sig", "a<<cursor>>b", { replaceAs: "template" }), "‸", "sig ", "a‸b "],
    [instant("dn", "(<<cursor>>)"), "d‸ ‸", "nx", "(x‸) nx‸"],
    [instant("x", ""), "a‸b", "x", "a‸b"],
  ]));

describe("on demand", () => {
  const link = onTab("lk", "[<<1:text>>](<<2:url>>)");
  table([
    [link, "‸", "lk ", "lk ‸"],
    [link, "lk‸", "\t", "[«text»](url)"],
    [link, "‸", "lk\ta\t", "[a](«url»)"],
    [link, "‸", "lk\ta\tb\t!", "[a](b)!‸"],
    [link, "‸", "lk\t⎋\t", "  [«text»](url)"],
    [link, "‸", "lk\t↶", "lk‸"],
    [link, "‸", "other\t", "  other‸"],
    [onTab("env", "<<1:a>> <<1:a>><<cursor>>."), "‸", "env\tb\t", "b b‸."],
    [onTab("env", "<<1:a>>-<<1>>"), "‸", "env\t", "«a»-«a»"],
    [teh, "‸", "teh\t", "  teh‸"],
    [instant("//", "{<<1>>}/{<<2>>}"), "‸", "////a\tb\t+\tc\t!", "{{a}/{b}+}/{c}!‸"],
  ]);

  test("the command expands a rule of any trigger, or says that there is none", async () => {
    const editor = new TestEditor(teh, "teh‸");
    const otherwise = vi.fn();
    editor.editing.expandAtCaret(editor.view, otherwise);
    expect(await editor.settled()).toBe("the‸");
    editor.editing.expandAtCaret(editor.view, otherwise);
    await editor.settled();
    expect(otherwise).toHaveBeenCalledOnce();
  });
});

describe("auto-pairing", () => {
  const quotes = regex(/"([^"]*)"/, "“$1”", { trigger: "instant" });
  table([
    [quotes, "‸", '"hi"', "“hi”‸", { autoPair: true }],
    [quotes, "‸", '"hi⇢', "“hi”‸", { autoPair: true }],
    [instant('"', "“"), "- ‸", '["', '- ["‸"]', { autoPair: true }],
    [teh, "‸", "(teh)", "(the)‸", { autoPair: true }],
    [instant(":(", "☹"), "‸", "(a :( b", "(a ☹ b‸)", { autoPair: true }],
    [word(":(", "☹"), "‸", ":( b", "☹ b‸", { autoPair: true }],
    [instant("(", "（"), "‸", "(", "（‸)", { autoPair: true }],
    [instant("(c)", "©"), "‸", "(cat) (c)", "(cat) ©‸", { autoPair: true }],
  ]);
});

describe("Auto Replacer's habits", () => {
  table([
    [
      teh,
      `${"teh ".repeat(4_000)}‸ teh`,
      "a ",
      `${"the ".repeat(4_000)}a ‸ the`,
      { wholeNote: true },
    ],
    [teh, "teh\n\n‸", "a ", "the\n\na ‸", { wholeNote: true }],
    [narnia, "**Narnia** ‸", "Narnia a b ", "**Narnia** **Narnia** a b ‸", { wholeNote: true }],
    [teh, "‸", "teh ↶a\nb ", "teh a\nb ‸", { wholeNote: true }],
    [word("a", "b a c"), "‸", "a x y ", "b a c x y ‸", { wholeNote: true }],
  ]);

  test.each([
    [0, "teh‸"],
    [2, "the‸"],
  ])("with an idle time of %d s, a pause gives %j", async (idleSeconds, expected) => {
    const editor = new TestEditor(teh, "‸", { idleSeconds });
    await editor.type("teh");
    vi.advanceTimersByTime(1_900);
    expect(await editor.settled()).toBe("teh‸");
    vi.advanceTimersByTime(200);
    expect(await editor.settled()).toBe(expected);
  });
});

describe("keys that overtake the worker", () => {
  test.each<Case>([
    [teh, "‸", "teh teh more", "the the more‸"],
    [arrows, "‸", "<-> <-", "↔ ←‸"],
    [teh, "‸", "teh \b", "teh ‸"],
    [teh, "‸", "teh ⎋\b", "the‸"],
    [teh, "‸", "teh x\b\b\b\b", "t‸"],
    [teh, "‸", "teh \b\b\b", "te‸"],
    [teh, "‸", "teh ↶", "‸"],
    [teh, "‸", "teh \ba ", "teh a ‸", { wholeNote: true }],
    [instant("dn", "(<<cursor>>)"), "‸", "dnabc", "(abc‸)"],
    [onTab("lk", "[<<1:text>>](<<2:url>>)"), "‸", "lk\tab", "[ab‸](url)"],
    [onTab("lk", "[<<1:text>>](<<2:url>>)"), "‸", "lk\t\t", "[text](«url»)"],
    [onTab("lk", "[<<1:text>>](<<2:url>>)"), "‸", "lk\t⌀", "[«text»](url)"],
  ])("%#", async (...[rules, note, keys, expected, options]) => {
    const editor = new TestEditor(rules, note, options);
    editor.press(keys);
    expect(await editor.settled()).toBe(expected);
  });

  test("an edit follows its text past an outside change, and is dropped if that text changed", async () => {
    const editor = new TestEditor(teh);
    editor.press("teh teh ");
    editor.view.dispatch({
      changes: [
        { from: 0, insert: "so " },
        { from: 5, to: 6, insert: "a" },
      ],
      userEvent: "set",
    });
    expect(await editor.settled()).toBe("so the tah ‸");
  });

  test("an edit is dropped if the editor has moved to another file", async () => {
    const editor = new TestEditor(teh);
    editor.press("teh ");
    editor.path = "Other.md";
    expect(await editor.settled()).toBe("teh ‸");
  });
});

test.each(["set", "undo", "input.paste", "input.complete", "input.type.compose", undefined])(
  "a change tagged %s is not typing",
  async (userEvent) => {
    const editor = new TestEditor(teh);
    editor.view.dispatch(editor.view.state.replaceSelection("teh "), { userEvent });
    expect(await editor.type("a ")).toBe("teh a ‸");
  },
);

test("what is typed during a pause stays after it", async () => {
  const editor = new TestEditor(teh);
  editor.runtime.setPaused(true);
  await editor.type("teh ");
  editor.runtime.setPaused(false);
  expect(await editor.type("teh ")).toBe("teh the ‸");
});

test("an override applies as soon as it is typed", async () => {
  const editor = new TestEditor(teh, "---\n‸\n---\n");
  expect(await editor.type("live-replace: false⇥teh ")).toMatch(/teh ‸$/);
});

test("a function that throws is reported once, and costs only its rule", async () => {
  const editor = new TestEditor([
    coded(/a/, "() => { throw Error('no') }", { name: "Sulky" }),
    teh,
  ]);
  expect(await editor.type("a teh a ")).toBe("a the a ‸");
  expect(editor.notices).toEqual([expect.stringMatching(/Sulky.*no/)]);
});

test("a worker that dies in a pass is replaced, and no rule is blamed", async () => {
  const editor = new TestEditor(teh);
  await editor.type("a ");
  editor.press("teh ");
  await editor.worker.answer(0);
  editor.worker.kill();
  expect(await editor.settled()).toBe("a the ‸");
  expect(editor.notices).toEqual([]);
});
