import { expect, test } from "vitest";
import { selector, selectorTable } from "../../src/convert/to-markdown/html/selector";
import { buildTree, findAll } from "../../src/convert/to-markdown/html/tree";

const { root: tree } = buildTree("<ul\0@class a b\0<li\0@id note-1\0<m:r\0>\0!c\0>\0>");

test.each([
  ["ul.a.b", "ul"],
  ["ul > li[id^=note], .c", "li"],
  [".a m:r", "m:r"],
  ["ul > m:r", ""],
  ["[id*=-1] > #comment[text=c]", "#comment"],
])("%s finds %j", (list, tags) => {
  expect(
    findAll(tree, selector(list))
      .map(({ tag }) => tag)
      .join(),
  ).toBe(tags);
});

test.each([
  ...["#x", "a#x", "a:not(.b)", "p:empty", "a::before", "*", "a + b", "a ~ b", "a>b", "> a"],
  ...["a >", "a,", "", "[a$=b]", "[a~=b]", '[a="b"]', "[a=b i]", "[a", "a..b"],
])("%j is refused", (list) => {
  expect(() => selector(list)).toThrow("do not support");
  expect(() => selectorTable([[list, 1]])).toThrow("do not support");
});
