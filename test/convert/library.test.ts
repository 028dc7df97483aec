import { expect, test } from "vitest";
import { htmlToMarkdown, type HtmlToMarkdownOptions } from "../../src/html-to-markdown";

test("converts where there is no DOM", () => {
  expect(typeof DOMParser).toBe("undefined");
  expect(htmlToMarkdown("<h1>A &amp; b</h1><p>c <b>d<p>e")).toBe("# A & b\n\nc **d**\n\n**e**");
  expect(htmlToMarkdown("")).toBe("");
});

test("definitions come at the end", () => {
  const options = { links: "reference", baseUrl: "https://a.example/b/" } as const;
  expect(htmlToMarkdown('<a href="c">d</a>', options)).toBe("[d][1]\n\n[1]: https://a.example/b/c");
});

test("selectors remove elements, and what was ignored or left out is reported", () => {
  const notices: string[] = [];
  const markdown = htmlToMarkdown('<p id="a">a<p>b<p class="c">c<img src="cid:1">', {
    removeSelectors: ["#a + p:not(.c)", "p[", " "],
    onNotice: (message) => notices.push(message),
  });
  expect(markdown).toBe("a\n\nc");
  expect(notices).toEqual([expect.stringContaining('"p["'), expect.stringContaining("An image")]);
});

test.each([
  [null, {}, "must be a string"],
  ["", { bullet: "•" }, "bullet must be one of: -, *, +."],
  ["", { removeSelectors: "nav" }, "list of strings"],
  ["", { baseUrl: "/a" }, "whole URL"],
])("%j with %j is refused", (html, options, cause) => {
  expect(() => htmlToMarkdown(html as string, options as HtmlToMarkdownOptions)).toThrow(cause);
});

test("the limit of depth is a paste's", () => {
  expect(htmlToMarkdown(`${"<div>".repeat(500)}a`)).toBe("a");
  expect(() => htmlToMarkdown(`${"<div>".repeat(501)}a`)).toThrow("500 levels");
});
