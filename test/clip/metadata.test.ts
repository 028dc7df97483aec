// @vitest-environment jsdom
import { expect, test } from "vitest";
import { withAbsoluteLinks } from "../../src/clip/absolute-links";
import { readMetadata } from "../../src/clip/metadata";
import { parsePage } from "../../src/clip/parse-page";

const about = async (html: string) =>
  readMetadata(await parsePage(html), "https://www.gazette.test/a");

test.each([
  ["<title>Tides - The Daily</title><h1>Tides</h1>", "Tides"],
  ["<title>Tides – Gazette News</title>", "Tides"],
  ["<title>Gazette » Tides</title>", "Tides"],
  ["<title>Tides · Daily</title><meta property=og:site_name content=Daily>", "Tides"],
  ["<title>Spring tides | Daily</title>", "Spring tides"],
  ["<title>Spring tides - Daily</title><meta property=og:title content=Daily>", "Spring tides"],
  ["<title>Daily - Spring tides</title><h1>Daily</h1><h1>Spring tides</h1>", "Spring tides"],
  ["<title>Tides – a short guide</title>", "Tides – a short guide"],
  ["<title>Ebb | flow</title><h1>Ebb | flow</h1>", "Ebb | flow"],
  ["<meta property=og:title content={{title}}><title>Tides</title>", "Tides"],
])("the title of %s is %s", async (html, title) => expect((await about(html)).title).toBe(title));

test.each([
  ["<p class=byline>By <span itemprop=author>A. Reed</span></p>", "A. Reed"],
  ["<p><a rel=author>A. Reed</a> and <a rel=author>B. Pike</a></p>", "A. Reed, B. Pike"],
  ["<h1>Tides</h1><div>By Ann Reed on 3 May 2024</div>", "Ann Reed"],
  ["<div class=article-byline>Von Ann Reed | 5 min</div>", "Ann Reed"],
  [
    '<meta name=citation_author content="Reed, A"><meta name=citation_author content="Pike, B">',
    "Reed, A; Pike, B",
  ],
  ["<h1>Tides</h1><p>By noon the sea was out.</p>", undefined],
  ["<h1>Tides</h1><div id=comments><b class=author>Reader</b></div>", undefined],
])("the author of %s is %s", async (html, author) =>
  expect((await about(html)).author).toBe(author),
);

test.each([
  ["<h1>Tides</h1><span>March 9th, 2024</span>", "2024-03-09"],
  ["<time datetime=2024-03-09T10:00>Saturday</time><h1>Tides</h1>", "2024-03-09"],
  ['<meta name=date content="9 Mar 2024">', "2024-03-09"],
  ["<h1>潮</h1><span>2024年3月9日</span>", "2024-03-09"],
  ["<h1>Tides</h1><span>03/09/2024</span>", undefined],
  ["<h1>Tides</h1><p>The pier opened on 9 March 1924.</p>", undefined],
])("the date of %s is %s", async (html, date) => expect((await about(html)).date).toBe(date));

test.each([
  [
    '[a](b.md "c") ![d](/e(1).png)',
    '[a](https://a.test/x/b.md "c") ![d](https://a.test/e%281%29.png)',
  ],
  ["[a](<../b c>)", "[a](<https://a.test/b%20c>)"],
  ["[a]: ./b\n\n[^c]: d", "[a]: https://a.test/x/b\n\n[^c]: d"],
  ['<img src="//b.test/c">', '<img src="https://b.test/c">'],
  ["[a](#b) [c](mailto:d) [e](https://f.test)"],
  ['`[a](b)`\n\n```\n[a](b) <a href="c">\n```'],
  ['[note]: this is prose, as is src="b"'],
])("a site's Markdown %j gets absolute links", (markdown, expected?: string) => {
  expect(withAbsoluteLinks(markdown, "https://a.test/x/y")).toBe(expected ?? markdown);
});
