import { afterEach, describe, expect, it, vi } from "vitest";
import { Engine } from "../../src/engine/engine";
import { fileFactsOf } from "../../src/engine/facts";
import type { VaultNames } from "../../src/engine/vault-names";
import { Note } from "../../src/markdown/note";
import { starterPacks } from "../../src/rules/packs/catalog";
import type { Phase, Rule } from "../../src/rules/rule";
import { readRules } from "../../src/rules/formats/stored";
import { triggers } from "../../src/rules/triggers";
import { ruleProblems } from "../../src/rules/validate";
import { Sandbox } from "../../src/worker/sandbox";
import { wasm } from "../engine/running";
import { cases, frontmatter, packRules, title, untouchable } from "./pack-cases";

const functions = await Sandbox.start(new Uint8Array(wasm).buffer);
const everyRule = starterPacks.flatMap((pack) => pack.rules());
/** The math pack works at the caret, so its tests type. */
const forText = starterPacks.filter(({ id }) => id !== "math");
const allRules = forText.flatMap((pack) => pack.rules());
/** The samples here are fragments, which would each get a capital. */
const forFragments = allRules.filter(({ id }) => id !== "sentence-capitals");

const vault: VaultNames = {
  notes: [["Oban.md"]],
  style: { markdown: false, format: "shortest" },
};

function applied(
  rules: Rule[],
  text: string,
  { name = title, phase = null as Phase | null, engine = Engine } = {},
): string {
  const note = Note.of(text, "note");
  const target = { kind: "stretch" as const, ranges: [{ from: 0, to: text.length }], alone: false };
  const pass = { target, phase, file: fileFactsOf(`${name}.md`), vault };
  const { edits, faults } = new engine(rules).run(note, pass, { functions });
  expect(faults).toEqual([]);
  return note.apply(edits).text.slice(0);
}

/** Runs the rules that fire without being asked, on the body of a note that lists some names. */
function rewritten(rules: Rule[], body: string): string {
  const unasked = rules.filter(({ trigger }) => trigger !== "on-demand");
  return applied(unasked, frontmatter + body).slice(frontmatter.length);
}

afterEach(() => vi.useRealTimers());

describe("every pack", () => {
  it("has valid rules with ids of their own, which are stored and read as they are", () => {
    expect(everyRule.flatMap(ruleProblems)).toEqual([]);
    expect(readRules(JSON.parse(JSON.stringify(everyRule)))).toEqual(everyRule);
  });

  it("needs no lookbehind", () => {
    expect(everyRule.filter(({ find, replace }) => /\(\?<[=!]/.test(find + replace))).toEqual([]);
  });

  it.each(allRules.filter(({ trigger }) => !triggers[trigger].snippet))(
    "$id has a sample that it changes",
    (rule) => {
      expect(applied([rule], rule.sampleText, { name: rule.sampleTitle })).not.toBe(
        rule.sampleText,
      );
    },
  );

  it.each(forText)("$name does what its example says", ({ example, name, rules }) => {
    vi.useFakeTimers({ now: new Date(2026, 2, 14), toFake: ["Date"] });
    const [written, result] = example.split(" → ");
    expect(rewritten(rules(), written)).toBe(result);
    expect(rules().every(({ group }) => group === name)).toBe(true);
  });

  it.each(untouchable)("leaves %j", (text) => {
    expect(rewritten(forFragments, text)).toBe(text);
  });

  it("works where the regex engine has no lookbehind", async () => {
    vi.resetModules();
    vi.doMock("../../src/rules/lookbehind", () => ({ hasLookbehind: false }));
    const { Engine: engine } = await import("../../src/engine/engine");
    const text = `“teh” a->b -- it's 2.5 km to grey harbour, not tehé`;
    expect(applied(allRules, text, { engine })).toBe(
      "“The” a→b – it’s *2,5 km* to **Grey Harbour**, not tehé",
    );
  });

  it("leaves frontmatter and fences", () => {
    const prose = `"teh" -> a--b... 2.5 km at 68°F in Grey Harbour`;
    const text = `---\na: ${prose}\n---\n~~~\n${prose}\n~~~\n> \`\`\`\n> ${prose}`;
    expect(applied(allRules, text)).toBe(text);
  });
});

describe.each(Object.entries(cases))("the %s pack", (id, { changes, leaves }) => {
  it.each([...changes, ...leaves.map((text) => [text, text])])(
    "%j gives %j, once",
    (text, result) => {
      expect(rewritten(packRules(id), text)).toBe(result);
      expect(rewritten(packRules(id), result)).toBe(result);
    },
  );
});

describe("in a note that is already written", () => {
  it.each(["Mara.md and Mara/notes", "68°F (20°C), 68°F / 20 °C, 20°C (68°F)", "60°F-70°F"])(
    "leaves %j",
    (text) => expect(rewritten(allRules, text)).toBe(text),
  );

  it.each([
    ["Zürich", "Zurich", "**Zürich**"],
    ["Москва", "москва", "**москва**"],
    ["Plan (draft)", "plan (draft)", "**Plan (draft)**"],
    ["gardening", "Gardening", "**Gardening**"],
    ["Untitled", "untitled", "untitled"],
  ])("bolds the title %j", (name, text, result) => {
    expect(applied(packRules("names"), text, { name })).toBe(result);
  });

  it("curls a mended contraction whichever pack was added first", () => {
    const [typos, typography] = [packRules("typos"), packRules("typography")];
    expect(applied([...typos, ...typography], "didnt")).toBe("didn’t");
    expect(applied([...typography, ...typos], "didnt")).toBe("didn’t");
  });
});

describe("the typo list", () => {
  const [{ words }] = packRules("typos");

  it("has each misspelling once, and none that is also a correction", () => {
    const all = [...words.map(([typo]) => typo), ...new Set(words.map(([, word]) => word))];
    expect(new Set(all.map((word) => word.toLowerCase())).size).toBe(all.length);
  });
});

describe("dates", () => {
  it("counts days across a year's end", () => {
    vi.useFakeTimers({ now: new Date(2026, 11, 31, 23, 59), toFake: ["Date"] });
    const text = ";yesterday ;Tomorrow ;thursday ;monday (;now) ;time";
    expect(applied(packRules("dates"), text)).toBe(
      "2026-12-30 2027-01-01 2027-01-07 2027-01-04 (2026-12-31 23:59) 23:59",
    );
  });
});

describe("pasted links", () => {
  const pasted = (text: string) =>
    applied(packRules("tracking"), text.replaceAll("@", "https://example.com/"), {
      phase: "markdown",
    }).replaceAll("https://example.com/", "@");

  it.each([
    ["@?utm_source=a", "@"],
    ["@a?utm_source=a&id=7&fbclid=b&q=x%20y#top", "@a?id=7&q=x%20y#top"],
    ["See @?gclid=a. Or (@?UTM_medium=b), **@?utm_a=c**!", "See @. Or (@), **@**!"],
    ['[a](@x_(1)?q=(2)&utm_a=b "Title") <@?utm_a=b>', '[a](@x_(1)?q=(2) "Title") <@>'],
    [String.raw`[@?utm\_a=b](@?utm_a=b)`, "[@](@)"],
    ["@?a[]=1&amp;utm_a=b&amp;c", "@?a[]=1&amp;c"],
    ["|@?utm_a=b|c|", "|@|c|"],
    ["@?utm_a=b。好", "@。好"],
    ["@?utm_a=b&token=x_", "@?token=x_"],
    [
      "https://youtu.be/a?si=b&t=9 https://x.com/a?s=20&t=b",
      "https://youtu.be/a?t=9 https://x.com/a",
    ],
  ])("%s gives %s", (text, result) => expect(pasted(text)).toBe(result));

  it.each([
    "@?si=1&s=2&t=3&ref=4&autumn_a=5",
    "https://netflix.com/?s=1",
    "@?next=%2F%3Futm_source%3Da",
    "@?next=/a?utm_source=b",
    "@#/route?utm_source=a",
    "@?utm_source=a&X-Amz-Signature=b",
    "@?utm_source=a|b&id=7",
    "`@?utm_source=a`",
    "```\n@?utm_source=a\n```",
  ])("leaves %j", (text) => expect(pasted(text)).toBe(text));
});
