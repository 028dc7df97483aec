// @vitest-environment jsdom
import { describe, expect, test } from "vitest";
import { capitals } from "../../src/rules/packs/capitals";
import { rulesOf } from "../../src/rules/packs/catalog";
import { newRule } from "../../src/rules/rule";
import { rewrite } from "../engine/running";
import { packRules } from "../rules/pack-cases";
import { inLanguage, proseTable, typed } from "./prose-table";

const rules = rulesOf(capitals);

describe("a sentence's first letter", () =>
  proseTable(rules, [
    ["it rained. we left! did they? yes", "It rained. We left! Did they? Yes"],
    [`"Really?" she asked. "yes," he said.`, `"Really?" she asked. "Yes," he said.`],
    [`"go." he went. *then* it's over`, `"Go." He went. *Then* it's over`],
    ["In 1995. then.[^1] and so. [2] next", "In 1995. Then.[^1] And so. [2] Next"],
    ["See `a`. then https://example.com. done", "See `a`. Then https://example.com. Done"],
    ["Done. (see the map.) good. (optional)", "Done. (See the map.) Good. (optional)"],
    ["He said no. then the no. of cases", "He said no. Then the no. of cases"],
    ["A line that\ngoes on.\nand one more", "A line that\ngoes on.\nAnd one more"],
    ["# Title\n\ntext\n\n> quoted", "# Title\n\nText\n\n> Quoted"],
    ["> [!note] title\n> text", "> [!note] title\n> Text"],
    ["élan. это так. ωραία. ¿qué?", "Élan. Это так. Ωραία. ¿Qué?"],
    "Bring rope, e.g. hemp, etc. and ask Dr. van Loon at 5 p.m. today",
    "Ask J. de Witt, vs. him, approx. ten, the U.S. army",
    "Well... maybe (really?) not. Why? thought Ann. Oh! well",
    "Steps: 1. mix 2. bake",
    "Rope, *etc*. and oars",
    "*Why not?* she wondered. Was it true? he thought, and left",
    ["Really? she said nothing.", "Really? She said nothing."],
    "iPhone first. example.com next. npm too. my_var and. x is",
    "status: done",
    ["note: this one is whole. reason: none", "Note: this one is whole. Reason: none"],
    ["Good! :-) then...?! so. 🙂 yes", "Good! :-) Then...?! So. 🙂 Yes"],
    "net total = 3",
    "querer -> quiero",
    "Use `java`. or `javax`",
    "icon 锚点用于对齐",
    "`code` is first",
    "# a heading",
    "Let\n$$\nx\n$$\nwhere it holds,\n\nso it goes",
    "Das gilt z. B. für den 3. oder 4. bzw. alle",
    "გამარჯობა. ßa",
  ]));

test("lines of words with no sentence's end are a list, and get no capital", () => {
  const list = "entre la pelota\n\nlejos de la planta\ncerca del sofá\n";
  expect(rewrite(rules, list)).toBe(list);
  expect(rewrite(rules, "it goes on\nand ends.\n\nso long")).toBe(
    "It goes on\nand ends.\n\nSo long",
  );
});

describe("list items and cells", () => {
  proseTable(rules, [
    "- milk. eggs\n1. one\n- [ ] task",
    "| a b | cell |",
    ["- Buy milk. then eggs", "- Buy milk. Then eggs"],
  ]);
  describe("when chosen", () =>
    proseTable(rulesOf(capitals, { lists: true }), [
      ["- milk. eggs\n1. one\n- [ ] task", "- Milk. Eggs\n1. One\n- [ ] Task"],
      ["| one | two |", "| One | Two |"],
    ]));
});

describe("two initial capitals", () =>
  proseTable(rules, [
    ["THe CDs and IDs are in LOndon", "The CDs and IDs are in London"],
    ["It WAs ABout INside, ПРивет, SChön", "It Was About Inside, Привет, Schön"],
    "Use OAuth, IPython, TFile, 5 MHz, VMware, JUnit, EBook, IJssel, DMed, OSes, my_THe, case-INsensitive, THe.md",
  ]));

describe("the English pronoun and weekdays", () =>
  proseTable(rules, [
    ["So i said i'm here, i.e. point (i) holds", "So I said I'm here, i.e. point (i) holds"],
    ["You and i. The step i took, i walked", "You and I. The step I took, I walked"],
    ["Done on monday, and fridays", "Done on Monday, and Fridays"],
    "For i in rows, if i = 3, when i is odd, so i and j, from 0 to i",
    "Kot i pies i do domu, en egenskab i den fil",
    "See monday.com, #monday and ;monday",
  ]));

describe("other languages", () => {
  describe("German", () =>
    proseTable(
      rules,
      [
        [
          "am 3. oder 4. kam er, z. B. mit dem Rad. dann ging er",
          "Am 3. oder 4. kam er, z. B. mit dem Rad. Dann ging er",
        ],
        ["Es war 1990. so i am monday", "Es war 1990. So i am monday"],
        "Heinrich VIII. starb in der Hauptstr. oder evtl. am 1.2. dort",
      ],
      inLanguage("de"),
    ));
  describe("French", () =>
    proseTable(
      [...packRules("typography"), ...rules],
      [[`quoi ? rien. "où ?" dit-il. l'eau`, "Quoi⍽? Rien. «⍽Où⍽?⍽» dit-il. L’eau"]],
      inLanguage("fr"),
    ));
  describe("Russian", () =>
    proseTable(
      rules,
      [["— да! — сказал он, т. е. нет. в пути", "— Да! — сказал он, т. е. нет. В пути"]],
      inLanguage("ru"),
    ));
  describe("Turkish", () =>
    proseTable(rules, [["iyi. ırmak. KIrmızı", "İyi. Irmak. Kırmızı"]], inLanguage("tr")));
  describe("Dutch", () => proseTable(rules, [["ijs smelt", "IJs smelt"]], inLanguage("nl")));
});

describe("while typing", () => {
  test.each([
    ["it ", "It ‸"],
    ["example.", "example.‸"],
    ["Well, so i ", "Well, so I ‸"],
    ["it \brains ", "it rains ‸"],
    ["it ↶rains ", "it rains ‸"],
  ])("%j gives %j", async (keys, result) => expect(await typed(rules, keys)).toBe(result));

  test("the user's own rule sees a word before it gets its capital", async () => {
    const own = newRule({ id: "omw", find: "omw", replace: "on my way" });
    expect(await typed([...rules, own], "omw ")).toBe("On my way ‸");
  });
});
