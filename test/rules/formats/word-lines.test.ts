import fc from "fast-check";
import { expect, test } from "vitest";
import { readWordLines, writeWordLines } from "../../../src/rules/formats/word-lines";
import { seeded } from "../../seeded";

test.each([
  ["teh = the", "teh", "the"],
  ["  teh=the  ", "teh", "the"],
  ["teh\tthe, really = yes", "teh", "the, really = yes"],
  ["teh -> the", "teh", "the"],
  ["teh→the", "teh", "the"],
  ["brb,back soon, promise", "brb", "back soon, promise"],
  ["おつ＝お疲れ、またね", "おつ", "お疲れ、またね"],
  ["الى، إلى", "الى", "إلى"],
  ["-> = →", "->", "→"],
  [">= = ≥", ">=", "≥"],
  ["== = ≡", "==", "≡"],
  ["emc = E = mc²", "emc", "E = mc²"],
  ["um =", "um", ""],
  ['"a = b" = " c\\n"', "a = b", " c\n"],
  ['"a,b","c"', "a,b", "c"],
  ['" = ”', '"', "”"],
  ['hi = "Hi," she said', "hi", '"Hi," she said'],
  ["dir = C:\\new", "dir", "C:\\new"],
])("reads %j", (line, find, replace) => {
  expect(readWordLines(line)).toEqual({ words: [[find, replace]] });
});

test("names the first line that is not a pair, and keeps the others", () => {
  expect(readWordLines("a = b\n\nlonely\nc = d\nalone")).toEqual({
    words: [
      ["a", "b"],
      ["c", "d"],
    ],
    problem: "Line 3 needs an = between “lonely” and its replacement.",
  });
  expect(readWordLines(" = b").problem).toBe("Line 1 has nothing to find.");
  expect(readWordLines("= b").problem).toBe("Line 1 has nothing to find.");
  expect(readWordLines("\tb").problem).toBe("Line 1 has nothing to find.");
});

test("points out a repeat", () => {
  expect(readWordLines("a = b\nc = d\na = e").repeat).toMatch(/^Line 3 .* line 1/);
});

test("quotes only what would be misread", () => {
  const text = writeWordLines([
    ["teh", "the"],
    ["sig", "Yours,\nme"],
    [" x", "y"],
  ]);
  expect(text).toBe('teh = the\nsig = "Yours,\\nme"\n" x" = "y"');
});

test("any list reads back as it was written", () => {
  const unit = fc.constantFrom(...'ab "\\=,;→->\t\n\r\u00a0\u2028😀', " = ", " -> ");
  const pair = fc.tuple(fc.string({ unit, minLength: 1 }), fc.string({ unit }));
  const readsBack = fc.property(fc.array(pair, { maxLength: 4 }), (words) => {
    const reading = readWordLines(writeWordLines(words));
    expect([reading.words, reading.problem]).toEqual([words, undefined]);
  });
  fc.assert(readsBack, seeded(3_000));
});
