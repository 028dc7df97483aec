import fc from "fast-check";
import { expect, it } from "vitest";
import { imported, sample } from "../importing";
import { seeded } from "../../seeded";

const words = (input: string | Uint8Array): unknown => imported(input).rules[0]?.words;
const pairs = [
  ["teh", "the"],
  ["eur", "€ é"],
];

it("makes one rule, named after the file, with every value as text", () => {
  expect(imported(sample("words.csv"), "lists/My typos.csv").rules).toMatchObject([
    {
      id: "my-typos",
      name: "My typos",
      findAs: "list",
      replaceAs: "text",
      words: [
        ["teh", "the"],
        ["cafe", "café"],
        ["brb", "back soon, promise"],
        ["1/2", "½"],
        ["007", "1.50"],
      ],
    },
  ]);
});

it.each([
  ["no header", "teh,the\neur,€ é"],
  ["semicolons and CRLF", "Typo;Correction\r\nteh;the\r\n;\r\neur;€ é\r\n"],
  ["tabs and CR", "Replace\tWith\rteh\tthe\reur\t€ é\r"],
  ["a title", "My list, 2024:\n\nFind,Replace with\nteh, the\neur, € é"],
  ["a title and no header", "My list,\nteh,the\neur,€ é"],
  ["a declared separator", "sep=|\nteh|the\neur|€ é"],
  ["an empty first column", ",teh,the,\n,eur,€ é,"],
  ["columns in another order", "note,replace,find\nx,the,teh\n,€ é,eur"],
])("reads a table with %s", (_, text) => {
  expect(words(text)).toEqual(pairs);
});

const text = "teh,the\neur,€ é";
it.each([
  ["UTF-8 with a mark", Buffer.from(`\uFEFF${text}`)],
  ["UTF-16", Buffer.from(`\uFEFF${text}`, "utf16le")],
  ["big-endian UTF-16 with no mark", Buffer.from(text, "utf16le").swap16()],
  ["Windows-1252", Buffer.from("teh,the\neur,\x80 \xE9", "latin1")],
])("reads %s", (_, bytes) => {
  expect(words(bytes)).toEqual(pairs);
});

it("says when it assumed an encoding", () => {
  expect(imported(Buffer.from("cafe,café", "latin1")).notes[0]).toMatch(/Windows-1252.*café/);
});

it("takes a row that looks like a header for a pair when pairs come before it", () => {
  expect(words("teh,the\nfrom,to")).toHaveLength(2);
});

it("does not take brackets for JSON, nor a lone quote between tabs for quoting", () => {
  expect(words('[[\t«\n"\t”')).toEqual([
    ["[[", "«"],
    ['"', "”"],
  ]);
});

it("lists each row that it leaves out, by its line", () => {
  const { skipped } = imported('a,"1\n2"\nb,2\nc,3\nd,\na,4\ne,5,6\nf,"7');
  expect(skipped.map(({ what, why }) => `${what} ${why}`)).toEqual([
    expect.stringMatching(/^Line 5.*no replacement/),
    expect.stringMatching(/^Line 6.*earlier row/),
    expect.stringMatching(/^Line 7.*3 columns/),
    expect.stringMatching(/^Line 8.*not closed/),
  ]);
});

it("reads back whatever a spreadsheet would quote", () => {
  const cell = fc
    .string({ unit: fc.constantFrom(...'aé,;\t"\n$ '), minLength: 1 })
    // Words that each end in a comma are a list of candidates, which is refused.
    .filter((s) => s.trim() !== "" && !/,.*,\s*$/s.test(s));
  const table = fc.uniqueArray(fc.tuple(cell, cell), { minLength: 1, selector: ([find]) => find });
  fc.assert(
    fc.property(table, fc.constantFrom(",", ";", "\t"), (rows, separator) => {
      const quote = (value: string): string => `"${value.replaceAll('"', '""')}"`;
      expect(words(rows.map((row) => row.map(quote).join(separator)).join("\r\n"))).toEqual(rows);
    }),
    seeded(500),
  );
});

it.each(["=", " = ", " -> ", " => ", "→", "＝"])("reads lines parted by %j", (sign) => {
  expect(words(pairs.map((pair) => pair.join(sign)).join("\r\n"))).toEqual(pairs);
});

it("tells a comma in a list of signs from a sign in a table", () => {
  expect(words("brb -> back soon, promise")).toEqual([["brb", "back soon, promise"]]);
  expect(words("<=,≤\nemc,E = mc²")).toEqual([
    ["<=", "≤"],
    ["emc", "E = mc²"],
  ]);
});
