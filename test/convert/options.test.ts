// @vitest-environment jsdom
import { describe, expect, test } from "vitest";
import { readHtml, type ReadOptions } from "../../src/convert/to-markdown/read-html";
import { toMarkdown } from "../../src/convert/to-markdown/convert";
import { converts } from "./convert";

const links = '<a href="/a">a</a> <a href="/b" title="T">b</a> <a href="/a">c</a>';
const image = 'a <img src="/b.png" alt="b">';

describe("spelling", () => {
  converts(
    "setext headings",
    "<h1>Title</h1><h2>b</h2><h3>c</h3>",
    "Title\n=====\n\nb\n---\n\n### c",
    { headingStyle: "setext" },
  );
  converts("the bullet", "<ul><li>a<ul><li>b</ul></ul>", "+ a\n    + b", { bullet: "+" });
  converts("the emphasis marker", "<i>a</i> <b>b</b>", "_a_ **b**", { emphasis: "_" });
  converts("an asterisk within a word", "a<i>b</i>c", "a*b*c", { emphasis: "_" });
  converts("indented code", "<pre>a\n b</pre>", "    a\n     b", { codeBlocks: "indented" });
  converts("a fence to keep a language", '<pre lang="js">a</pre>', "```js\na\n```", {
    codeBlocks: "indented",
  });
  converts("a fence after a list", "<ul><li>a</ul><pre>b</pre>", "- a\n\n```\nb\n```", {
    codeBlocks: "indented",
  });
  converts("reference links", links, '[a][1] [b][2] [c][1]\n\n[1]: /a\n[2]: /b "T"', {
    links: "reference",
  });
  converts("labels clear of the note's", links, '[a][2] [b][4] [c][2]\n\n[2]: /a\n[4]: /b "T"', {
    links: "reference",
    takenLabels: ["1", "3"],
  });
  converts("prose clear of the labels", '[1] <a href="/a">a</a>', "\\[1\\] [a][1]\n\n[1]: /a", {
    links: "reference",
  });
  converts("images as their text", image, "a b", { images: "alt" });
  converts("no images", image, "a", { images: "remove" });
  converts("into a cell", "<h1>a</h1><p>b|c</p>", "**a**<br>b\\|c", { inCell: true });
});

describe("reading", () => {
  const read = async (html: string, options: Partial<ReadOptions>) => {
    const parsed = await readHtml(html, { removeSelectors: [], ...options });
    return { markdown: toMarkdown(parsed).markdown, warnings: parsed.warnings };
  };

  test("selectors remove what they match", async () => {
    const html = '<nav>a</nav><p>b<i class="ad">c</i></p><p>d</p>';
    const removeSelectors = ["nav, .ad", "p + p", " "];
    expect(await read(html, { removeSelectors })).toEqual({ markdown: "b", warnings: [] });
  });

  test("a bad selector is named, and the others still work", async () => {
    expect(await read("<nav>a</nav>b", { removeSelectors: ["p[", "nav"] })).toEqual({
      markdown: "b",
      warnings: ['"p[" is not a valid CSS selector, so it was ignored.'],
    });
  });

  test("relative addresses are resolved against a given base", async () => {
    const html = '<a href="../a">a</a><img src="//b.example/b.png">';
    const { markdown } = await read(html, { baseUrl: "https://a.example/x/y/" });
    expect(markdown).toBe("[a](https://a.example/x/a)![](https://b.example/b.png)");
  });
});
