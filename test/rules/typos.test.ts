import { describe, expect, it } from "vitest";
import { english } from "../../src/engine/packs/english/vocabulary";
import { packWords, WordTree } from "../../src/engine/packs/english/word-tree";
import { rewrite } from "../engine/running";
import { packRules } from "./pack-cases";

const [typos] = packRules("typos");
const mended = (text: string, rule = typos) => rewrite(rule, text);

describe("slips that are not listed", () => {
  it.each([
    ["two letters swapped", "mountian hosue", "mountain house"],
    ["a letter doubled", "winndow thinkk", "window think"],
    ["a letter not doubled", "runing biger", "running bigger"],
    ["a letter left out", "importnt mountan", "important mountain"],
    ["another vowel", "elephunt consequance", "elephant consequence"],
    ["an ending put on wrongly", "makeing happyness", "making happiness"],
    [
      "a capital that starts a sentence",
      "Hosue first. Mountian next",
      "House first. Mountain next",
    ],
  ])("are mended: %s", (_, typed, result) => {
    expect(typos.words.filter(([slip]) => typed.split(" ").includes(slip))).toEqual([]);
    expect(mended(typed)).toBe(result);
  });

  it.each([
    ["rare words", "a calender, the quoin, a lightening, the wether, it quantifies"],
    ["either spelling", "colour honor travelled realise"],
    ["names", "with Hosue and Marra in denver. Robb came."],
    ["jargon", "params struct stdout logits"],
    ["new words", "untick linkable skillset"],
    ["the rest of a word after emphasis", "**P**erformance and **S**yntactically"],
    ["a link's text", "by [recklyss](https://example.com/me)"],
    ["a name that an address or code has", "pistacchio is at https://example.com/pistacchio"],
    ["other languages' words", "le projet, la familia"],
    ["speech", "somethin sooo gonna"],
    ["identifiers", "my-hosue hosue_1 hosueBoat hosue() a/hosue hosue.txt HOSUE"],
    ["terms in italics", "the *hosue*"],
    ["slips of two words", "fomm wich"],
  ])("are told from %s", (_, text) => expect(mended(text)).toBe(text));
});

describe("the note's language", () => {
  const own = { ...typos, words: [...typos.words, ["udn", "und"] as [string, string]] };

  it("leaves all but the user's own entries when it is not English", () => {
    const properties = "---\nlang: de\n---\n";
    expect(mended(`${properties}teh hosue udn`, own)).toBe(`${properties}teh hosue und`);
    expect(mended("teh hosue", packRules("typos", { language: "fr" })[0])).toBe("teh hosue");
  });

  it.each([
    "Saya minum teh dan kopi",
    "le livre dont je parle",
    "Im Haus ist es warm",
    "Wir sind im Haus",
  ])("is told from the words around a slip in %j", (text) => expect(mended(text)).toBe(text));

  it("is told from the paragraphs around a line that gives no sign", () => {
    const text = "Questa è la pagina che spiega il sito.\n\n| Versione | strutture |";
    expect(mended(text)).toBe(text);
  });

  it("is not told from a piece of a word in a long note", () => {
    const rest = "calm sea ".repeat(900);
    expect(mended(`teh ${rest}`)).toBe(`the ${rest}`);
  });

  it("is not told from a piece of a word far along the line", () => {
    const [before, after] = [`house${" x".repeat(198)}  `, `${" x".repeat(198)}  sea`];
    expect([mended(`${before}teh`), mended(`teh${after}`)]).toEqual([
      `${before}the`,
      `the${after}`,
    ]);
  });

  it("is English again in the next sentence that is", () => {
    expect(mended("Das ist nicht wahr.\n\nBut im sure you dont")).toBe(
      "Das ist nicht wahr.\n\nBut I'm sure you don't",
    );
  });
});

describe("the list", () => {
  it("never makes a correction that was removed, and goes on with the rest", () => {
    const words = typos.words.filter(([slip]) => slip !== "wierd");
    expect(mended("wierd teh hosue", { ...typos, words })).toBe("wierd the house");
  });

  it("wins over what would be worked out", () => {
    expect(mended("hosue", { ...typos, words: [["hosue", "hose"]] })).toBe("hose");
  });

  it("has no common word as a slip", () => {
    expect(typos.words.filter(([slip]) => english().isCommon(slip))).toEqual([]);
  });
});

it("reads back the words that were packed", () => {
  const ranks = new Map(Object.entries({ a: 1, an: 2, ant: 3, anthem: 1, be: 2, bed: 1 }));
  const tree = new WordTree(packWords(ranks));
  expect([...ranks.keys(), "anth", "b", "c"].map((word) => tree.rankOf(word))).toEqual([
    ...ranks.values(),
    0,
    0,
    0,
  ]);
});
