// @vitest-environment jsdom
import { describe, expect, test, vi } from "vitest";
import { checkChoice, type ContentChoice, readContent } from "../../src/clip/content";
import { parsePage } from "../../src/clip/parse-page";
import { findArticle } from "../../src/clip/readability";
import { toMarkdown } from "../../src/convert/to-markdown/convert";
import { prose } from "./site";

async function clip(html: string, choice: Partial<ContentChoice> = {}, find = findArticle) {
  const parsed = await readContent(
    { document: await parsePage(html), base: "https://a.test/b/", title: "Tides | Gazette" },
    { content: "article", selector: "", removeSelectors: [], ...choice },
    async (outline) => find(outline),
  );
  const { markdown, definitions } = toMarkdown(parsed);
  return [markdown, definitions, ...parsed.warnings].filter(Boolean).join("\n\n");
}

const page = (
  middle: string,
  after = "",
) => `<header><h1>Gazette</h1></header><nav><a href=/>Menu</a></nav>Stray
  <article>${prose("First")}${middle}${prose("Last")}</article>
  <div class=sidebar><h2>Popular</h2><pre>Advert</pre><img src=ad.png></div>${after}<footer>Imprint</footer>`;

test("a page is parsed once, and not at all if it is far too deep", async () => {
  const parse = vi.spyOn(DOMParser.prototype, "parseFromString");
  await parsePage("<p>a");
  await expect(parsePage("<div>".repeat(6_000))).rejects.toThrow("500 levels");
  expect(parse).toHaveBeenCalledOnce();
  parse.mockRestore();
});

describe("the article", () => {
  test("leaves the rest of the page behind", async () => {
    const markdown = await clip(
      page('<div class="share"><h3>Share</h3><a href=/s>Post it</a></div>'),
    );
    expect(markdown).toMatch(/^First[^\n]*\n\nLast[^\n]*$/);
  });

  test.each([
    ["styled text", '<p><span style="font-weight:700">a</span></p>', "**a**"],
    [
      "Word's equations",
      "<p>So <!--[if gte msEquation 12]><m:oMath><m:r>x</m:r></m:oMath><![endif]--> holds.</p>",
      "So $x$ holds.",
    ],
    ["tasks", "<ul><li><input type=checkbox checked> a</li></ul>", "- [x] a"],
    [
      "code in a box with an unlucky name",
      '<div class="code-toolbar widget"><pre class="language-c"><span class=comment>// a</span></pre></div>',
      "```c\n// a\n```",
    ],
    ["a heading that is a link", '<div class="header"><h2><a href="#a">A</a></h2></div>', "## [A]"],
    ["a callout", '<aside class="admonition warning"><p>a</p></aside>', "> [!warning]\n> a"],
    [
      "hidden TeX",
      '<p><span class="mwe-math-element"><span style="display:none"><math alttext="x^2"></math></span></span> b</p>',
      "$x^2$ b",
    ],
    ["a lazy picture", "<img data-src=../c.png alt=a>", "![a](https://a.test/c.png)"],
    [
      "text between breaks",
      "<div>One, with words<br><br>two & <o:p>more</o:p></div>",
      "two & more",
    ],
    [
      "what a form holds",
      "<form><input name=firstChild><input name=matches><input id=parentNode>" +
        prose("Held") +
        "</form>",
      "Held",
    ],
  ])("keeps %s", async (_, html, markdown) => expect(await clip(page(html))).toContain(markdown));

  test("keeps a headline that stands apart", async () => {
    expect(await clip(`<div class=banner><h1>Tides</h1></div>${page("")}`)).toMatch(
      /^# Tides\n\nFirst/,
    );
  });
  test("is not a stray line on a page of links", async () => {
    const links = '<li><a href="a">A link to another page</a></li>'.repeat(60);
    expect(await clip(`<p>An index, by name</p><ul class="menu">${links}</ul>`)).toContain(
      "A link",
    );
  });
  test("keeps its footnotes", async () => {
    const notes = "<footer><ol class=footnotes><li id=fn1>The note</li></ol></footer>";
    expect(await clip(page('<p>a<sup><a href="#fn1">1</a></sup></p>', notes))).toMatch(
      /a\[\^1\][^]*\[\^1\]: The note$/,
    );
  });
  test("is the whole page, with a word to the user, if none is found", async () => {
    expect(await clip("<nav>a</nav>", {}, () => [])).toBe(
      "a\n\nNo article could be picked out, so the whole page was clipped.",
    );
  });
});

describe("a selector", () => {
  const select = (html: string, selector: string, removeSelectors: string[] = []) =>
    clip(html, { content: "selector", selector, removeSelectors });
  test("takes every match once", async () => {
    expect(await select("<span>a <span>b</span></span> c <span>d</span>", "span")).toBe("a b\n\nd");
  });
  test("may match the whole page", async () => expect(await select("a", "html")).toBe("a"));
  test("yields to the removal selectors", async () => {
    expect(await select("<p>a<i>b</i></p><nav><p>c</p></nav>", "p", ["nav", "i"])).toBe("a");
  });
  test("that matches nothing says so", () =>
    expect(select("a", ".b")).rejects.toThrow('Nothing on the page matches ".b".'));
  test("that is invalid says so", () => {
    expect(() => checkChoice({ content: "selector", selector: "p[" })).toThrow(
      "not a valid CSS selector",
    );
  });
});

test("the whole page loses only what the removal selectors match, and gets absolute links", async () => {
  const html = "<base href=b/><nav><a href=c>a</a></nav><div><p>b</p><p>c</p></div>";
  expect(await clip(html, { content: "page", removeSelectors: ["p:first-child", "p[", ""] })).toBe(
    '[a](https://a.test/b/c)\n\nc\n\n"p[" is not a valid CSS selector, so it was ignored.',
  );
});
