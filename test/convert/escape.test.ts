// @vitest-environment jsdom
import { describe, expect, test } from "vitest";
import { converts, escapeHtml, paste } from "./convert";

const pasteProse = (text: string): Promise<string> => paste(`<p>${escapeHtml(text)}</p>`);

test.each([
  ["*a* _b_", "\\*a\\* \\_b\\_"],
  ["~~a~~ ==b==", "\\~\\~a\\~\\~ \\=\\=b\\=\\="],
  ["`a`", "\\`a\\`"],
  ["# a", "\\# a"],
  ["- a", "\\- a"],
  ["1. a", "1\\. a"],
  ["> a", "\\> a"],
  ["---", "\\---"],
  ["[a](b)", "\\[a\\](b)"],
  ["[a]: b", "\\[a]: b"],
  ["List<T>", "List\\<T>"],
  ["&amp;", "\\&amp;"],
  ["a\\*", "a\\\\*"],
  ["%%a%%", "\\%\\%a\\%\\%"],
  ["$a$", "\\$a\\$"],
  ["<% tp.date %>", "<\\% tp.date %>"],
  ["[[a]]", "\\[\\[a\\]\\]"],
  ["a[^1]", "a\\[^1\\]"],
  ["a #tag", "a \\#tag"],
  ["a ^id", "a \\^id"],
])("%s is escaped", async (text, markdown) => expect(await pasteProse(text)).toBe(markdown));

test.each([
  "snake_case_name and [note]",
  "2 * 3 * 4, or 5*",
  "$5 and $6",
  "a < b > c, x<5",
  "AT&T & co",
  "C:\\Users\\me",
  "C# and issue #12",
  "50% of 100%",
  "a == b, ~5 to ~6",
  "-5, 1.5 and a | b",
  "x^2 (really!)",
  "https://a.example/_a_/~b#c",
])("%s is left alone", async (text) => expect(await pasteProse(text)).toBe(text));

describe("by its place", () => {
  converts("after a break", "a<br>- b<br>===", "a  \n\\- b  \n\\===");
  converts("at the end of a heading", "<h1>a #</h1>", "# a \\#");
  converts("before a link", 'Wow!<a href="/a">a</a>', "Wow\\![a](/a)");
  converts("in a link", '<a href="/a">[a]</a>', "[\\[a\\]](/a)");
  converts("in an item", "<ul><li>[x] a</li></ul>", "- \\[x] a");
  converts("a rule with its bullet", "<ul><li>--</li></ul>", "- \\--");
  converts("across a cell's paragraphs", "<p>*a.</p><p>b*</p>", "\\*a.<br>b\\*", { inCell: true });
  converts("in a quote", "<blockquote>[!note] a</blockquote>", "> \\[!note] a");
  converts("across tags", "<span>&lt;</span><span>% a</span>", "<\\% a");
  converts("a label that the note defines", "[Home] [away]", "\\[Home\\] [away]", {
    takenLabels: ["home"],
  });
});
