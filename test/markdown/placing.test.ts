import { expect, test } from "vitest";
import { Note } from "../../src/markdown/note";
import { placePassage } from "../../src/markdown/placing";
import { survey } from "../../src/markdown/survey";

function pointOf(marked: string) {
  const [point] = survey(Note.of(marked.replace("‸", "")), [marked.indexOf("‸")]).points;
  return point;
}

function place(marked: string, markdown: string) {
  const [head, tail] = marked.split("‸");
  const [before, above = ""] = head.split("\n").reverse();
  const [after, below = ""] = tail.split("\n");
  const blocks = markdown.split("\n\n").map((block) => /^[-#|>`\d]/.test(block));
  const passage = { markdown, startsWithBlock: blocks[0], endsWithBlock: blocks.at(-1) ?? false };
  const { text, replacesBefore } = placePassage(passage, pointOf(marked), {
    above,
    before,
    after,
    below,
  });
  return head.slice(0, head.length - replacesBefore) + text + tail;
}

test.each([
  ["a ‸ b", "*x*", "a *x* b"],
  ["a‸b", "x\n\ny", "ax\n\nyb"],
  ["a‸b", "# x", "a\n\n# x\n\nb"],
  ["a\n‸\nb", "| x |\n| - |", "a\n\n| x |\n| - |\n\nb"],
  ["Hi!‸", "[x](y)", "Hi\\![x](y)"],
  ["- a\n\t- b\n\n‸", "x\n\ny", "- a\n\t- b\n\nx\n\ny"],
  ["- a\n‸", "- x\n- y", "- a\n- x\n- y"],
  ["## ‸", "# x", "## x"],
  ["> ‸", "x\n\ny", "> x\n>\n> y"],
  ["> [!note]\n> a‸", "- x\n- y", "> [!note]\n> a\n>\n> - x\n> - y"],
  ["- ‸", "x\n\ny", "- x\n\n  y"],
  ["- ‸", "```\nx\n```", "- ```\n  x\n  ```"],
  ["* ‸\n* b", "- x\n\t- y\n- z", "* x\n\t- y\n* z\n* b"],
  ["- a‸", "- x\n- y", "- a\n- x\n- y"],
  ["- a\n\t- ‸", "- x\n- y", "- a\n\t- x\n\t- y"],
  ["1. a\n2. ‸", "- x\n- y", "1. a\n2. x\n3. y"],
  ["- [ ] ‸", "- x\n- [x] y", "- [ ] x\n- [x] y"],
  ["> - ‸", "- x\n- y", "> - x\n> - y"],
  ["| h |\n| - |\n| ‸ |", "x|y\nz", "| h |\n| - |\n| x\\|y<br>z |"],
])("at %j, %j gives %j", (note, markdown, expected) => {
  expect(place(note, markdown)).toBe(expected);
});

test.each([
  "```\n‸\n```",
  "```\n‸",
  "`a‸`",
  "`‸`",
  "$a‸$",
  "$$\n‸\n$$",
  "---\na: ‸\n---",
  "[a](‸)",
  "[[‸]]",
  '<img src="‸">',
  "<% ‸ %>",
  "a\n\n    b‸",
])("%j takes plain text", (note) => {
  expect(pointOf(note).literal).toBe(true);
});

test.each([
  "‸",
  "`a`‸",
  "‸`a`",
  "```\na\n```\n‸",
  "# ‸",
  "%% ‸ %%",
  "[‸](a)",
  "https://a.b ‸",
  "\t‸",
  "costs $‸",
  "- a\n\t- ‸",
])("%j takes Markdown", (note) => {
  expect(pointOf(note).literal).toBe(false);
});

test.each([
  ["> - ```\n>   a‸", ">   "],
  ["- a\n\t- b‸", "      "],
  ["- a\n\n‸", ""],
  ["‸> a", ""],
])("the margin at %j is %j", (note, margin) => expect(pointOf(note).margin).toBe(margin));
