import fc from "fast-check";
import { expect, test } from "vitest";
import { applyEdits } from "../../src/text/edits";
import { Normalized } from "../../src/text/normalize";
import { Pattern } from "../../src/engine/pattern";
import { context } from "../../src/engine/target";
import { Window } from "../../src/engine/window";
import { NoteText } from "../../src/text/note-text";
import { quotePlaceholders, splitPlaceholders } from "../../src/rules/placeholders";
import { quoteTemplate } from "../../src/rules/template";
import { seeded, textOf } from "../seeded";
import { pass, regex, rewrite, word } from "./running";

const scripts = [
  ..."ae é\u0301\u0323ßİǅ한\u1112\u1161\u11abがか\u3099й\u0306😀\u200d\ufe0fक़\u093cשּׁÅ=\u0338𝅗𝅥",
  "\u{2f800}",
];

test("every cut of normalised text maps back to the same cut of the original", () => {
  const property = fc.property(textOf(scripts, 12), fc.boolean(), (original, exact) => {
    const view = new Normalized(original, exact);
    expect(view.toOriginal(view.text.length)).toBe(original.length);
    for (let at = 0; at <= view.text.length; at++) {
      if (!view.cutsCleanly(at)) continue;
      const head = original.slice(0, view.toOriginal(at));
      expect(new Normalized(head, exact).text).toBe(view.text.slice(0, at));
    }
  });
  fc.assert(property, seeded(1_000));
});

test("a replacement among any letters changes nothing around it", () => {
  const around = textOf(scripts, 8);
  const property = fc.property(around, around, (before, after) => {
    const text = rewrite(word("teh", "the", { skips: [] }), `${before} te\u0301h ${after}`);
    expect(text).toBe(`${before} the ${after}`);
  });
  fc.assert(property, seeded(500));
});

const atoms =
  String.raw`a b c abc \x20 . \w [ab] [^a] \b \B ^ $ | ? * + {2} {0,2} ( ( (?: (?= (?! (?<= (?<! ) ) ) \1 A \n`.split(
    " ",
  );
const compiles = (source: string) => {
  try {
    return !new RegExp(source).test("\ue000");
  } catch {
    return false;
  }
};

test("a pattern finds in ASCII text what the bare regex finds", () => {
  const sources = textOf(atoms, 6).filter(compiles);
  const flagSets = fc.constantFrom("", "i", "m", "s");
  const property = fc.property(
    sources,
    flagSets,
    textOf([..."abcA \n", "abc"], 14),
    (source, flags, text) => {
      const pattern = new Pattern([source], { flags, wholeWord: false, exactAccents: false });
      const found = (all: string) =>
        [...pattern.find(Window.alone(NoteText.of(all), { from: 0, to: all.length }))]
          .filter(({ from, to }) => from < to)
          .map(({ from, groups }) => [from, ...groups]);
      const bare = (all: string) =>
        [...all.matchAll(new RegExp(source, `${flags}g`))]
          .filter(([whole]) => whole)
          .map((match) => [match.index, ...match]);
      expect(found(text)).toEqual(bare(text));
      // A sign that is no letter calls for the boundaries of every script, which must agree here.
      expect(found(`${text}§`)).toEqual(bare(`${text}§`));
    },
  );
  fc.assert(property, seeded(1_500));
});

test("a pass around fresh text makes the edits that a pass over the whole note makes there", () => {
  const patterns = [
    /^a/,
    /b$/,
    /^a/m,
    /b$/m,
    /\bab\b/,
    /(?<!b )a/,
    /a(?!\s*b)/,
    /a\nb/,
    /é b/,
    /(?<![^])./,
    /.(?![^])/,
  ];
  const pieces = [
    "a",
    "b",
    "ab",
    " ",
    " ",
    "\n",
    "é",
    "`",
    "\n```\n",
    "x".repeat(context - 2),
    "x ".repeat(context / 2),
  ];
  const property = fc.property(
    fc.constantFrom(...patterns),
    textOf(pieces, 14),
    (pattern, text) => {
      const rule = regex(pattern, "<$&>");
      const whole = pass(rule, text).edits;
      const spots = [...text.matchAll(/[^x ]|^.|.$/g)].map(({ index }) => index);
      for (const from of spots) {
        const ranges = [{ from, to: from + 1 }];
        const near = pass(rule, text, {
          target: { kind: "fresh", ranges, wordEnd: true, open: [], ahead: [] },
        });
        expect(near.edits).toEqual(whole.filter((edit) => edit.from <= from && from < edit.to));
      }
    },
  );
  fc.assert(property, seeded(200));
});

test.each([
  [context - 3, "A"],
  [context + 1, "a"],
])("a lookbehind that must reach back %d characters gives %j", (distance, expected) => {
  const text = `so b${"-".repeat(distance - 1)}a`;
  const ranges = [{ from: text.length - 1, to: text.length }];
  const target = { kind: "fresh" as const, ranges, wordEnd: true, open: [], ahead: [] };
  expect(rewrite(regex(/(?<=b-*)a/, "A"), text, { target }).at(-1)).toBe(expected);
});

test("one pass of several rules does what a pass for each does", () => {
  const letters = textOf("ab ", 3);
  const rule = fc
    .tuple(letters.filter(Boolean), letters)
    .map(([find, replace]) => word(find, replace, { wholeWord: false, skips: [] }));
  const property = fc.property(
    fc.array(rule, { maxLength: 4 }),
    textOf("ab ", 20),
    (rules, text) => {
      expect(rewrite(rules, text)).toBe(rules.reduce((sofar, each) => rewrite(each, sofar), text));
    },
  );
  fc.assert(property, seeded(500));
});

test("any text can be written literally in a template", () => {
  const pieces = [
    "<<",
    ">>",
    "{{",
    "}}",
    "<",
    ">",
    "{",
    "!",
    "date",
    "cursor",
    "1",
    ":",
    "$",
    "&",
    " ",
  ];
  const property = fc.property(textOf(pieces, 12), (text) => {
    expect(splitPlaceholders(quotePlaceholders(text)).join("")).toBe(text);
    const { edits } = pass(word("x", quoteTemplate(text), { replaceAs: "template" }), "x");
    expect(applyEdits("x", edits)).toBe(text);
  });
  fc.assert(property, seeded(1_000));
});

test("no frontmatter stops a pass", () => {
  const pieces = [
    "live-replace",
    ".rule-1",
    ": ",
    ":",
    "\n",
    "  ",
    "\t",
    "- ",
    ..."[]{}\"'/(*&|>#,",
    "{{mainRule}}",
    "a",
    "false",
  ];
  const property = fc.property(textOf(pieces, 14), (yaml) => {
    const rules = [word("a", "<<frontmatter.a>>", { replaceAs: "template" }), word("b", "c")];
    expect(
      pass(rules, `---\n${yaml}\n---\na b`).faults.filter(({ cause }) => !cause.includes("regex")),
    ).toEqual([]);
  });
  fc.assert(property, seeded(500));
});

test("the trigram filter drops no match, in any script and with any flags", () => {
  const letters = [
    ..."abé🎉🎈𐐀𐐨ßẞſKİıσςйи≠한",
    "e\u0301",
    "\u0301",
    "\u0306",
    "\u1112\u1161",
    "\u0338",
  ];
  const syntax = [
    "?",
    "*",
    "+",
    "{0,1}",
    "|",
    "(",
    ")",
    "\\u0301",
    "\\ud83c\\udf89",
    "\\u{1f389}",
    "\\p{M}",
  ];
  const property = fc.property(
    textOf([...letters, ...letters, ...syntax], 5),
    fc.constantFrom("", "i", "u", "iu", "v", "iv"),
    fc.boolean(),
    textOf(letters, 4),
    fc.nat(),
    (source, flags, exactAccents, around, seed) => {
      let pattern: Pattern;
      try {
        pattern = new Pattern([source], { flags, wholeWord: false, exactAccents });
      } catch {
        return;
      }
      // The pattern's own letters, less one, make a match likely.
      const own = [...source.replace(/\\\w|[ -@{-~]/g, "")];
      const near = own.filter((_, index) => index !== seed % (own.length + 1)).join("");
      const text = `${seed % 3 ? near : near.toUpperCase()}${around}`;
      const window = () => Window.alone(NoteText.of(text), { from: 0, to: text.length });
      const unfiltered = Object.assign(window(), { mayHold: () => true });
      expect([...pattern.find(window())]).toEqual([...pattern.find(unfiltered)]);
    },
  );
  fc.assert(property, seeded(3_000));
});
