import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import fc from "fast-check";
import { expect, it, onTestFinished } from "vitest";
import { unifiedDiff } from "../../src/bulk/diff";
import { plain, rawEdits, rewrite } from "../../src/bulk/raw-text";

function changed(name: string, before: string, find: RegExp, insert: string) {
  const edits = [...plain(before).matchAll(find)].map(({ 0: found, index }) => ({
    from: index,
    to: index + found.length,
    insert,
  }));
  const { raw, undo } = rewrite(before, edits);
  return { name, before, after: raw, diff: unifiedDiff(name, before, raw, rawEdits(raw, undo)) };
}

it("shows three lines around each change, and joins hunks that meet", () => {
  const text = "a\nb\nc\nd\nteh\ne\nteh\nf\ng\nh\ni\nj\nk\nl\nteh";
  expect(changed("N.md", text, /teh/g, "the").diff.split("\n")).toEqual([
    ...["--- a/N.md", "+++ b/N.md", "@@ -2,9 +2,9 @@", " b", " c", " d", "-teh", "+the", " e"],
    ...["-teh", "+the", " f", " g", " h", "@@ -12,4 +12,4 @@", " j", " k", " l", "-teh"],
    ...["\\ No newline at end of file", "+the", "\\ No newline at end of file", ""],
  ]);
});

it("is empty when edits change nothing", () => {
  expect(changed("N.md", "a\nb", /a/g, "a").diff).toBe("");
});

it.each([
  ["git", "-c", "core.autocrlf=false", "apply", "--whitespace=nowarn"],
  ["patch", "-p1", "--fuzz=0"],
])("is applied by %s, byte for byte", (command, ...args) => {
  const parts = fc.constantFrom("teh", "é🚢", " ", "--", "+", "\\", "\n", "\n", "\n", "\r\n", "\r");
  const cases = fc.tuple(
    fc.constantFrom("", "a b ", 'a"b', "é\\", "a\tb"),
    fc.constantFrom("", "\ufeff"),
    fc.array(parts, { maxLength: 80, size: "max" }),
    fc.constantFrom(/teh/g, /teh\n*/g, /\n/g, /^/gm, /$/g, /é[^]{0,9}\+/gu),
    fc.constantFrom("", "the", "\n", "x\ny", "x\n"),
  );
  const notes = fc
    .sample(cases, { numRuns: 400, seed: 9 })
    .map(([name, mark, text, find, insert], n) =>
      changed(`${name}${n}.md`, mark + text.join(""), find, insert),
    );
  const cwd = mkdtempSync(path.join(tmpdir(), "diff-"));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  for (const { name, before } of notes) writeFileSync(path.join(cwd, name), before);
  execFileSync(command, args, { cwd, input: notes.map(({ diff }) => diff).join("") });
  for (const { name, after } of notes)
    expect(readFileSync(path.join(cwd, name), "utf8")).toBe(after);
});
