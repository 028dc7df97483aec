import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { applyEdits } from "../../src/text/edits";
import type { Edit } from "../../src/text/edits";
import { fingerprint, plain, restore, rewrite } from "../../src/bulk/raw-text";
import { seeded } from "../seeded";

/** Replaces each `find` of the plain text. */
function replaced(raw: string, find: string, insert: string): string {
  const edits = [...plain(raw).matchAll(new RegExp(find, "g"))].map(({ 0: found, index }) => ({
    from: index,
    to: index + found.length,
    insert,
  }));
  return rewrite(raw, edits).raw;
}

describe("rewriting a raw text", () => {
  it.each([
    ["keeps each kind of line ending", "x\r\nx\rx\nx", "x", "yy", "yy\r\nyy\ryy\nyy"],
    ["keeps the byte-order mark in front", "\ufeffx\r\n", "^", "> ", "\ufeff> x\r\n"],
    ["ends new lines as their line ends", "x\r\nx\nx\r", "x", "a\nb", "a\r\nb\r\na\nb\na\rb\r"],
    ["ends new lines in the last line as the one above", "a\r\nx", "x", "b\n", "a\r\nb\r\n"],
    ["uses line feeds in a note of one line", "x", "x", "a\nb", "a\nb"],
    ["removes a CRLF whole", "a\r\n\r\nb", "\n\n", " ", "a b"],
    ["does not let a CR and an LF run together", "a\rx\nb", "x", "", "a\r\r\nb"],
  ])("%s", (_, raw, find, insert, expected) => expect(replaced(raw, find, insert)).toBe(expected));

  const textOf = (...units: string[]) =>
    fc.string({ unit: fc.constantFrom(...units), maxLength: 12 });
  const cases = fc
    .tuple(fc.constantFrom("", "\ufeff"), textOf("a", "é", "\r", "\n", "\r\n"))
    .map(([mark, text]) => mark + text)
    .chain((raw) => {
      const offset = fc.nat(plain(raw).length);
      const edits = fc.array(fc.tuple(offset, offset, textOf("b", "\n"))).map((drawn) => {
        const offsets = drawn.flatMap(([a, b]) => [a, b]).sort((a, b) => a - b);
        return drawn.map(([, , insert], index): Edit => {
          return { from: offsets[2 * index]!, to: offsets[2 * index + 1]!, insert };
        });
      });
      return fc.tuple(fc.constant(raw), edits);
    });

  it("reads as the edited plain text, and is restored exactly on the disk and in an editor", () => {
    fc.assert(
      fc.property(cases, ([before, edits]) => {
        const { raw, undo } = rewrite(before, edits);
        expect(plain(raw)).toBe(applyEdits(plain(before), edits));
        expect(restore(raw, undo)).toBe(before);
        const inEditor = undo.map((edit) => ({ ...edit, insert: plain(edit.insert) }));
        expect(applyEdits(plain(raw), inEditor)).toBe(plain(before));
      }),
      seeded(5_000),
    );
  });
});

it("gives different fingerprints to texts that differ in one letter or in their order", () => {
  const texts = ["", "\0", "ab", "ba", "é", "e\u0301"];
  for (let n = 0; n < 20_000; n++) texts.push(`Day ${n} of the voyage`);
  expect(new Set(texts.map(fingerprint)).size).toBe(texts.length);
});
