import { describe, expect, test } from "vitest";
import { type Fields, pass, regex, rewrite, word } from "./running";

const table = (cases: [Fields | Fields[], string, string][]) =>
  test.each(cases)("%# %j: %j", (rules, text, expected) => {
    expect(rewrite(rules, text)).toBe(expected);
  });

describe("text", () =>
  table([
    [word("teh", "the"), "teh tehran ateh teh.", "the tehran ateh the."],
    [word("teh", "the", { wholeWord: false }), "tehran", "theran"],
    [word("teh", "the"), "Teh", "Teh"],
    [word("teh", "the", { ignoreCase: true }), "Teh", "the"],
    [word("a.b*", "x"), "a.b* aXbb", "x aXbb"],
    [word("->", "→"), "a->b -> c", "a→b → c"],
    [word("C++", "C"), "C++, C++11 ObjC++", "C, C11 ObjC++"],
    [word("um ", ""), "so um yes", "so yes"],
    [word("usd", "$1 <<date>> $&"), "usd", "$1 <<date>> $&"],
  ]));

describe("keep case", () =>
  table([
    [word("teh", "the", { keepCase: true }), "teh Teh TEH", "the The THE"],
    [word("ето", "это", { keepCase: true }), "Ето ЕТО", "Это ЭТО"],
    [word("strasse", "straße", { keepCase: true }), "STRASSE", "STRASSE"],
    [word("nyc", "*new york*", { keepCase: true }), "Nyc", "*New york*"],
    [word("BTW", "by the way", { keepCase: true }), "BTW", "by the way"],
    [word("iphone", "iPhone", { keepCase: true }), "Iphone", "iPhone"],
    [word("gh", "https://a.b/c", { keepCase: true }), "Gh GH", "https://a.b/c https://a.b/c"],
    [word("iyi", "iyidir", { keepCase: true }), "İyi İYİ", "İyidir İYİDİR"],
    [
      [word("için", "a"), word("ışk", "b")].map((rule) => ({ ...rule, keepCase: true })),
      "İçin Işk",
      "A B",
    ],
    [word("i", "i myself", { keepCase: true }), "I", "I myself"],
  ]));

describe("templates", () =>
  table([
    [regex(/(\w+)@@(\w+)/, "$2 $1"), "a@@b", "b a"],
    [regex(/(?<n>\d+)pc/, "$<n>% ($&) $$"), "5pc", "5% (5pc) $"],
    [regex(/(a)|(b)/, "[$1$2]", { skips: [] }), "ab", "[a][b]"],
    [regex(/(a)/, "$10"), "a", "a0"],
    [regex(/a/y, "b"), "xa a", "xb b"],
    [regex(/^/m, "> "), "a\nb", "> a\n> b"],
    [regex(/x*/, "-"), "axb", "a-b"],
    [regex(/a.b/s, "c"), "a\nb", "c"],
    [regex(/[\p{L}--[a-z]]/v, "_"), "aЖb", "a_b"],
  ]));

describe("accents", () =>
  table([
    [word("creme", "cream"), "crème cre\u0300me creme", "cream cream cream"],
    [word("creme", "cream", { exactAccents: true }), "crème creme", "crème cream"],
    [word("crème", "cream"), "creme crème cre\u0300me", "creme cream cream"],
    [word("cre\u0300me", "cream"), "creme crème", "creme cream"],
    [regex(/(cr.me) (\w+)/, "$2 $1"), "cre\u0300me brûlée", "brûlée cre\u0300me"],
    [regex(/\u00e9/, "E"), "e é", "e E"],
    [regex(/[à-ü]/, "?"), "a à", "a ?"],
    [word("teh", "the"), "한국 が 👩‍👩‍👧 teh", "한국 が 👩‍👩‍👧 the"],
    [word("한국", "Korea"), "한국".normalize("NFD") + " x", "Korea x"],
    [word("か", "ka", { wholeWord: false }), "がか\u3099か", "がか\u3099ka"],
    [word("=", "is"), "≠ =\u0338 =", "≠ =\u0338 is"],
    [word("мои", "my"), "мой мои", "мой my"],
    [regex(/./, "x"), "😀a", "😀x"],
  ]));

describe("word boundaries", () =>
  table([
    [regex(/\be\b/, "X"), "größe liée e", "größe liée X"],
    [regex(/\bтест\b/, "X"), "опять тест, тесты", "опять X, тесты"],
    [regex(/\bтест/u, "X"), "опять тест протест", "опять X протест"],
    [regex(/\Bест/, "X"), "тест ест", "тX ест"],
    [word("שלום", "X"), "שלום ושלום", "X ושלום"],
    [word("कम", "X"), "कम कमी", "X कमी"],
    [word("λόγος", "X", { ignoreCase: true }), "ΛΌΓΟΣ", "X"],
    [word("teh", "the"), "中文teh中文", "中文the中文"],
    [word("東京", "X"), "私は東京に", "私はXに"],
    [word("ไม", "X"), "ไม่ ไม", "ไม่ X"],
    [word("क", "X", { wholeWord: false }), "कि कल", "कि Xल"],
    [regex(/\u093f/, "ी"), "कि", "की"],
    [word("teh", "the"), "_teh teh_ __teh__ a_teh teh_a", "_the the_ __the__ a_teh teh_a"],
    [word("да", "X"), "_да_ я_да да_я", "_X_ я_да да_я"],
    [word("a", "X"), "𐐀a a😀", "𐐀a X😀"],
    [regex(/[\b]/, "X"), "é\b", "éX"],
  ]));

describe("word lists", () => {
  const list = (words: [string, string][], more: Fields = {}): Fields => ({
    findAs: "list",
    words,
    ...more,
  });
  // prettier-ignore
  table([
    [list([["teh", "the"], ["adn", "and"]]), "teh adn tehadn", "the and tehadn"],
    [list([["a", "b"], ["b", "c"]]), "a b", "b c"],
    [list([["new", "N"], ["new york", "NY"]]), "new york, new yorker", "NY, N yorker"],
    [list([["teh", "the"]], { keepCase: true }), "Teh TEH", "The THE"],
    [list([["ou", "1"], ["où", "2"]]), "ou où oú", "1 2 1"],
    [list([["sık", "1"], ["için", "2"]], { ignoreCase: true }), "sik SIK İçin", "sik 1 2"],
    [list([["กร", "1"], ["teh", "the"]]), "กรุง _teh_ a_teh", "กรุง _the_ a_teh"],
    [list([["où", "2"]]), "ou", "ou"],
    [list([["me", "<<file.basename>>"]], { replaceAs: "template" }), "me", "Note"],
    [list([["__proto__", "x"]]), "__proto__ constructor", "x constructor"],
  ]);
});

describe("order", () => {
  table([
    [[word("a", "b"), word("b", "c")], "a b", "c c"],
    [[word("b", "c"), word("a", "b")], "a b", "b c"],
    [word("a", "a a"), "a", "a a"],
    [word("Narnia", "**Narnia**"), "**Narnia** *Narnia*", "**Narnia** ***Narnia***"],
    [word("x", "*x*"), "* x 2 * x *a x b* x", "* *x* 2 * *x* *a x b* *x*"],
    [word("!", "!!"), "!!", "!!!!"],
    [[word("x", "`y`"), word("y", "z")], "x y", "`y` z"],
  ]);

  test("an invalid rule costs only itself", () => {
    expect(rewrite([word("(", "x", { findAs: "regex" }), word("a", "b")], "a (")).toBe("b (");
  });

  test("a replacement of 1 MB is made, and a longer one refused", () => {
    expect(rewrite(word("a", "x".repeat(2 ** 20)), "a")).toHaveLength(2 ** 20);
    expect(pass([word("a", "x".repeat(2 ** 20 + 1)), word("b", "c")], "a b")).toMatchObject({
      text: "a c",
      faults: [{ rule: "rule-1", cause: expect.stringContaining("1 MB") }],
    });
  });
});

describe("output of several lines", () =>
  table([
    [word("x", "a\nb"), "- x", "- a\n  b"],
    [word("x", "a\nb"), "\t1. x", "\t1. x"],
    [word("x", "a\nb"), "- o\n\t1. x", "- o\n\t1. a\n\t   b"],
    [word("x", "a\r\nb"), "> [!note]\n> - x", "> [!note]\n> - a\n>   b"],
    [word("x", "a|\nb"), "| h |\n|---|\n| x |", "| h |\n|---|\n| a\\|<br>b |"],
  ]));

describe("a whole word is no piece of something larger", () => {
  const asText = (find: string, text: string) => rewrite(word(find, "X", { skips: [] }), text);
  const inList = (find: string, text: string) =>
    rewrite({ findAs: "list", words: [[find, "X"]], skips: [] }, text);

  test.each([
    ["wierd", "wierd.xyz"],
    ["teh", "a.teh"],
    ["teh", "@teh"],
    ["teh", "teh@host"],
    ["env", "the .env file"],
    ["i", "i.e."],
    ["e", "i.e."],
    ["1/2", "1/2/2027"],
    ["2/3", "1/2/3"],
    ["03", "2026-03-14"],
    ["30", "12:30"],
    ["000", "1,000"],
    ["re", "we're"],
    ["don", "don’t"],
    ["it", "it's"],
    ["s", "Oban's"],
    ["l", "l'eau"],
    ["brien", "o'brien"],
    ["т", "т.е."],
  ])("%s stays in %s", (find, text) => {
    expect([asText(find, text), inList(find, text)]).toEqual([text, text]);
  });

  test.each([
    ["Oban", "Oban's Oban’s", "X's X’s"],
    ["eleve", "l'élève d’eleve qu'eleve", "l'X d’X qu'X"],
    ["amico", "dell'amico", "dell'X"],
    ["teh", "teh-end mid-teh", "X-end mid-X"],
    ["or", "and/or", "and/X"],
    ["teh", "'teh' teh. ...teh teh: _teh._", "'X' X. ...X X: _X._"],
    ["12", "10-12, 12", "10-X, X"],
    ["e.g.", "e.g. this", "X this"],
    ["teh", "teh.你好", "X.你好"],
    ["b c", "a.b c, b c", "a.b c, X"],
  ])("%s is found in %s", (find, text, expected) => {
    expect([asText(find, text), inList(find, text)]).toEqual([expected, expected]);
  });
});

describe("the two apostrophes find each other", () => {
  const both = "Ka'el Ka’el";
  test.each(["Ka'el", "Ka’el"])("%s", (name) => {
    expect(rewrite(word(name, "X"), both)).toBe("X X");
    expect(rewrite({ findAs: "list", words: [[name, "X"]], exactAccents: true }, both)).toBe("X X");
    expect(rewrite(regex(/<<file.basename>>/, "X"), both, { path: `${name}.md` })).toBe("X X");
    const note = `---\nlive-replace.rule-1: ["${name}"]\n---\n`;
    expect(rewrite(word("a", "X"), note + both)).toBe(`${note}X X`);
  });

  test("but not in a regex, which may be about one of them", () => {
    expect(rewrite(regex(/'/, "X"), both)).toBe("KaXel Ka’el");
  });

  test("a name is not wrapped again for its other apostrophe", () => {
    expect(rewrite(word("Ka'el", "**Ka'el**"), "**Ka’el**")).toBe("**Ka’el**");
  });
});

describe("accents", () => {
  test.each([
    word("eleve", "élève", { keepCase: true }),
    regex(/\beleve\b/, "élève", { keepCase: true }),
    { findAs: "list", words: [["eleve", "élève"]], keepCase: true },
  ])("a pair that only adds them finds exactly what it spells (%#)", (rule) => {
    expect(rewrite(rule, "élevé eleve Eleve élève")).toBe("élevé élève Élève élève");
  });

  test.each([/\u0301/, /\u{301}/u, /[\u0300-\u036f]/, /\p{M}/u])(
    "%s finds a combining one",
    (mark) => {
      expect(rewrite(regex(mark, ""), "за\u0301мок cafe\u0301")).toBe("замок cafe");
    },
  );
});

test.each([/done🎉?/u, /done\ud83c\udf89*/u, /🎉{0,2}done/u])(
  "%s finds its text with no emoji",
  (pattern) => {
    expect(rewrite(regex(pattern, "OK"), "done now")).toBe("OK now");
  },
);
