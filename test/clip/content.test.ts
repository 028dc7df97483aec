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

describe("what Readability drops of an article is kept", () => {
  test.each([
    [
      "a list with formulas as pictures",
      "<ul><li>Speed <img src=a.png alt=v></li><li>Drift <img src=b.png alt=d></li></ul>",
      "Drift",
    ],
    [
      "a term with an unlucky class",
      "<dl><dt class=subheaders>Cleat</dt><dd><p>It holds a line.</p></dd></dl>",
      "Cleat",
    ],
    [
      "a folded callout",
      '<div class=callout data-callout=faq><div class=callout-content style="display: none"><p>Below deck.</p></div></div>',
      "Below deck.",
    ],
    [
      "an accordion's panel",
      "<h3><button aria-expanded=false aria-controls=a>Dogs?</button></h3><div id=a hidden><p>Only on a lead.</p></div>",
      "Only on a lead.",
    ],
    [
      "a tab that is not the first",
      "<div role=tabpanel hidden><pre>pip install tides</pre></div>",
      "pip install tides",
    ],
  ])("%s", async (_, html, text) => expect(await clip(page(html))).toContain(text));

  test("a closing section, but no teaser or advert", async () => {
    const html = `<article><div>${prose("First")}${prose("Next")}</div>
      <section class=extra><h2>Thanks</h2><p>To the whole crew.</p></section>
      <div class=newsletterBox><p>Sign up for more today.</p></div>
      <ul><li><h3><a href=/b>Storms</a></h3><p>What a winter it was.</p></li></ul></article>`;
    expect(await clip(html)).toMatch(/## Thanks\n\nTo the whole crew\.$/);
  });

  test("an article whose every part has a promotion's class", async () => {
    const part = (text: string) =>
      `<p class=h2-related>${text} of the two ways to tie up at the quay.</p>`;
    expect(await clip(`<article>${part("One")}${part("Another")}</article>`)).toMatch(
      /^One[^]*Another/,
    );
  });

  test("the prose around the code of a short article", async () => {
    const code =
      "<div class=highlight><pre>tables = load(year, port, datum)\nprint(tables.high, tables.low)</pre></div>";
    expect(
      await clip(`<article><p>Load the tables first:</p>${code}<p>Then plot them.</p></article>`),
    ).toMatch(/^Load[^]*plot them\.$/);
  });

  test("notes that no link leads to", async () => {
    const notes = "<div><h4>Notes</h4><ol><li>By a tenth.</li></ol></div>";
    expect(await clip(page("<p>Fares rose.<sup>1</sup></p>", notes))).toContain("By a tenth.");
    expect(await clip(page("", notes))).not.toContain("By a tenth.");
  });
});

describe("an article that a script would show", () => {
  const article = prose("First") + prose("Last");
  test.each([
    [
      "streamed in parts",
      `<main><!--$?--><template id="B:0"></template><p>Loading</p><!--/$--></main>
      <div hidden id="S:0">${prose("First")}<template id="P:1"></template></div><div hidden id="S:1">${prose("Last")}</div>`,
    ],
    ["hidden", `<div style="display:none">${article}</div>`],
    ["in an overlay", `<div aria-hidden=true><div role=dialog>${article}</div></div>`],
    ["for browsers without scripts", `<div id=app></div><noscript>${article}</noscript>`],
  ])("%s", async (_, html) => expect(await clip(html)).toMatch(/^First[^\n]*\n\nLast[^\n]*$/));

  test("is not a hidden box beside a visible article", async () => {
    expect(await clip(page("", `<div hidden>${prose("Terms")}</div>`))).not.toContain("Terms");
  });
});

test("the share of prose that was left out is given if it is large, comments apart", async () => {
  const leftOut = async (rest: string) => {
    const document = await parsePage(`<article>${prose("First")}</article>${rest}`);
    const choice = { content: "article" as const, selector: "", removeSelectors: [] };
    return (
      await readContent({ document, base: "https://a.test/", title: "" }, choice, async () => [0])
    ).leftOut;
  };
  const three = prose("Other").repeat(3);
  expect(await leftOut(`<div>${three}</div>`)).toBeCloseTo(0.75, 1);
  expect(await leftOut(`<div id=comments>${three}</div>`)).toBeUndefined();
});
