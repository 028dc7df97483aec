// @vitest-environment jsdom
import { expect, test } from "vitest";
import { paste } from "./convert";

const sized = (length: number): string => `a<!--${"x".repeat(length - "a<!---->".length)}-->`;
const nested = (tag: string, levels: number): string => `${`<${tag}>`.repeat(levels)}a`;
const spanned = (rows: number): string => `<table>${"<tr><th colspan=1000>a".repeat(rows)}</table>`;

test("20 MB of HTML converts, and a character more does not", async () => {
  expect(await paste(sized(20 * 2 ** 20))).toBe("a");
  await expect(paste(sized(20 * 2 ** 20 + 1))).rejects.toThrow("The HTML is larger than 20 MB.");
});

test.each(["div", "span", "blockquote"])(
  "500 levels of %s convert, and 501 do not",
  async (tag) => {
    expect(await paste(nested(tag, 500))).toMatch(/^(> )*a$/);
    await expect(paste(nested(tag, 501))).rejects.toThrow("nested more than 500 levels deep");
  },
);

test("runaway nesting is refused before it is parsed", async () => {
  await expect(paste(nested("div", 1_000_000))).rejects.toThrow("500 levels");
});

test("levels that a list only states cannot outgrow the stack", async () => {
  const items = Array.from({ length: 2_000 }, (_, level) => `<li data-indent=${level}>a`);
  expect((await paste(`<ul>${items.join("")}</ul>`)).match(/- a/g)).toHaveLength(2_000);
});

test("a million cells after spans convert, and a row more does not", async () => {
  expect((await paste(spanned(1_000))).split("\n")).toHaveLength(1_001);
  await expect(paste(spanned(1_001))).rejects.toThrow("more than 1 million table cells");
});

test("the cells of all tables count together", async () => {
  await expect(paste(spanned(500) + spanned(501))).rejects.toThrow("1 million table cells");
});
