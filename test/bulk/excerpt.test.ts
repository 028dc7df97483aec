import { expect, it } from "vitest";
import { excerpts } from "../../src/bulk/excerpt";

const marks = { kept: ["", ""], removed: ["[", "]"], added: ["{", "}"] };

function shown(text: string, find = /teh/g, insert = "the"): string[] {
  const edits = [...text.matchAll(find)].map(({ 0: found, index }) => ({
    from: index,
    to: index + found.length,
    insert,
  }));
  return [...excerpts(text, edits)].map(
    ({ line, pieces }) =>
      `${line}: ${pieces.map(({ kind, text }) => marks[kind].join(text)).join("")}`,
  );
}

it("shows each change in its own line", () => {
  expect(shown("teh quay\n\nat teh\nteh")).toEqual([
    "1: [teh]{the} quay",
    "3: at [teh]{the}",
    "4: [teh]{the}",
  ]);
});

it("shows neighbours together", () => {
  expect(shown("teh ship and teh sea")).toEqual(["1: [teh]{the} ship and [teh]{the} sea"]);
});

it("splits a long run of changes, and never shows one as unchanged", () => {
  const rows = shown("teh ".repeat(20));
  expect(rows).toHaveLength(3);
  expect(rows.join("").match(/\[teh\]/g)).toHaveLength(20);
  expect(rows.join("").replaceAll("[teh]", "")).not.toContain("teh");
});

it("cuts long context between characters", () => {
  const boats = "🚢".repeat(19);
  expect(shown(`${boats}${boats} teh ${boats}${boats}`)).toEqual([
    `1: …${boats} [teh]{the} ${boats}…`,
  ]);
});

it("shows deletions, insertions and changes across lines", () => {
  expect(shown("a\n\n\nb\nc\n\n\nd", /\n\n\n/g, "")).toEqual(["1: a[\n\n\n]b", "5: c[\n\n\n]d"]);
  expect(shown("a\nb", /^/gm, "> ")).toEqual(["1: {> }a", "2: {> }b"]);
});
