import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { afterAll, afterEach, expect, test, vi } from "vitest";
import { main } from "../../scripts/measure/main.mjs";

const folder = mkdtempSync(path.join(tmpdir(), "measure-test-"));
afterAll(() => rmSync(folder, { recursive: true }));
afterEach(() => vi.restoreAllMocks());

/** Runs a measure on one file, and gives its exit status and what it printed. */
function measured(measure: string, name: string, content: string, ...options: string[]) {
  const file = path.join(folder, name);
  writeFileSync(file, content);
  let output = "";
  for (const stream of ["log", "error"] as const)
    vi.spyOn(console, stream).mockImplementation((text) => (output += text));
  return { status: main([measure, file, ...options]), output };
}

test("typography counts the typeset words of a book, and lists those that are missed", () => {
  const book = "<body><p>“It’s <i>late</i>\u2060—go.”</p><p>The Leith–Oban road.</p></body>";
  const { status, output } = measured("typography", "a.xhtml", book, "--misses");
  expect(status).toBe(0);
  expect(output).toContain("as published: 2 of 3");
  expect(output).toContain("missed\tLeith–Oban\tLeith—Oban");
  expect(output).toContain("as the bulk run leaves them: 2 of 2");
});

test("typography reads a note's prose in the given language", () => {
  const note = "- Voir « la mer » !\n\n```\n« a »\n```\n";
  expect(measured("typography", "a.md", note, "--language", "fr").output).toContain(
    "as published: 2 of 2",
  );
  expect(measured("typography", "a.md", note).output).toContain("as published: 0 of 2");
});

test("capitals counts sentences that get theirs back, and words that are spoilt", () => {
  const sentences = ["It rained, etc.", "We sang Help! and left.", "Good."];
  const treebank = sentences.map((text) => `# text = ${text}\n`).join("\n");
  const { output } = measured("capitals", "a.conllu", treebank);
  expect(output).toContain("restored: 2 of 3");
  expect(output).toContain("spoilt: 1 of 9");
});

test.each([
  ["typography", "a.txt", "There is no XHTML, Markdown or CoNLL-U in"],
  ["typography", "torn.xhtml", "torn.xhtml cannot be read"],
  ["capitals", "b.md", "Capitals are measured on CoNLL-U"],
  ["spelling", "b.md", "Name a measure."],
])("%s refuses %s", (measure, name, message) => {
  expect(measured(measure, name, "<p>a")).toEqual({
    status: 2,
    output: expect.stringContaining(message),
  });
});
