// @vitest-environment jsdom
import { tests as examples } from "commonmark-spec";
import fc from "fast-check";
import Prism from "prismjs";
import { describe, expect, test } from "vitest";
import { type RenderJob, toHtml } from "../../src/convert/to-html/render";
import { forClipboard } from "../../src/convert/to-html/clipboard";
import { forPreview } from "../../src/convert/to-html/preview";
import { sanitize } from "../../src/convert/to-html/sanitize";
import { parse, paste } from "./convert";
import { seeded } from "../seeded";

/** `«»` marks what is selected. */
function job(marked: string): RenderJob {
  const parts = marked.split(/[«»]/);
  const ends = parts.map((_, index) => parts.slice(0, index + 1).join("").length);
  const ranges = ends.flatMap((to, index) => (index % 2 ? { from: ends[index - 1], to } : []));
  return { text: parts.join(""), parseMode: "note", ranges: ranges.length ? ranges : undefined };
}

const oneLine = (html: string) => html.replace(/>\n+/g, ">").replace(/\n</g, "<");
const render = async (marked: string) => oneLine(await sanitize(toHtml(job(marked)).html));
const renders = (name: string, marked: string, html: string) =>
  test(name, async () => expect(await render(marked)).toBe(html));
const shows = (name: string, marked: string, markdown: string) =>
  test(name, () => expect(toHtml(job(marked)).markdown).toBe(markdown));

describe("Obsidian's syntax", () => {
  const box = (state = "") => `<input ${state}disabled="" type="checkbox">`;
  renders("a line end is a break", "a\nb", "<p>a<br>b</p>");
  renders(
    "wikilinks are their text",
    "[[A]] [[B|b]] [[C#D]] [[E#^id]] [[#F]]",
    "<p>A b C &gt; D E F</p>",
  );
  renders("a wikilink's name is text", "[[a <b> *c*]]", "<p>a &lt;b&gt; *c*</p>");
  renders(
    "a wikilink in a table",
    "|h|\n|-|\n|[[A\\|b]]|",
    "<table><thead><tr><th>h</th></tr></thead><tbody><tr><td>b</td></tr></tbody></table>",
  );
  renders(
    "a link whose text is in brackets",
    "[[1]](https://a.test)",
    '<p><a href="https://a.test">[1]</a></p>',
  );
  renders("an embedded note is its name", "![[Diary#May]]", "<p>Diary &gt; May</p>");
  renders(
    "an embedded image keeps its size",
    "![[a b.png|20x10]]",
    '<p><img src="a b.png" alt="a b.png" width="20" height="10"></p>',
  );
  renders(
    "so does a linked one",
    '![a "b"|20](c.png)',
    '<p><img src="c.png" alt="a &quot;b&quot;" width="20"></p>',
  );
  renders(
    "highlights",
    "==a **b**== but x == y == z",
    "<p><mark>a <strong>b</strong></mark> but x == y == z</p>",
  );
  renders("one tilde strikes nothing", "H~2~O ~~b~~", "<p>H~2~O <del>b</del></p>");
  renders(
    "math stays as written",
    "*a $b*c<d_1$*",
    '<p><em>a <span class="math inline">$b*c&lt;d_1$</span></em></p>',
  );
  renders("prices are not math", "$5 and **$6**", "<p>$5 and <strong>$6</strong></p>");
  renders(
    "a math block",
    "so\n$$\na\n- b \\\\\n$$",
    '<p>so</p><div class="math display">$$\na\n- b \\\\\n$$</div>',
  );
  renders("block ids go", "a ^x1\n\n- b\n\n^x2\n\n2^3", "<p>a</p><ul><li>b</li></ul><p>2^3</p>");
  renders(
    "any mark completes a task",
    "- [ ] a\n- [/] b",
    `<ul><li>${box()} a</li><li>${box('checked="" ')} b</li></ul>`,
  );
  renders(
    "code is left alone",
    "`[[a]] ==b== %%c%% $d$`",
    "<p><code>[[a]] ==b== %%c%% $d$</code></p>",
  );
  renders(
    "callouts, nested and folded",
    "> [!TIP]- A *b*\n> c\n> > [!bug]",
    '<blockquote class="callout" data-callout="tip"><p class="callout-title">A <em>b</em></p><p>c</p>' +
      '<blockquote class="callout" data-callout="bug"><p class="callout-title">Bug</p></blockquote></blockquote>',
  );

  test("footnotes are numbered as they are used", async () => {
    const page = parse(
      await render(
        "a[^z] b^[in *line*] c[^Z] [^none]\n[^unused]: no\n[^z]: one[^y]\n\n    more\n\n[^y]: last[^z]",
      ),
    );
    expect(page.querySelector("p")?.textContent).toBe("a1 b2 c1 [^none]");
    expect([...page.querySelectorAll("li")].map((item) => item.textContent)).toEqual([
      "one3more",
      "in line",
      "last1",
    ]);
  });

  test("the HTML converts back to the same Markdown", async () => {
    const markdown =
      "# A\n\n==b== $c_1$ d[^1]\n\n> [!tip] E\n> f\n\n- [x] g\n\n```js\nh\n```\n\n$$\ni\n$$\n\n[^1]: j";
    expect(await paste(await sanitize(toHtml(job(markdown)).html))).toBe(markdown);
  });
});

describe("what is private stays out", () => {
  shows("frontmatter", "---\na: b\n---\n\ntext", "text");
  shows("frontmatter with CRLF and a BOM", "\ufeff---\r\na: b\r\n---\r\ntext", "text");
  shows("but not a lone divider", "---\nNote: this", "---\nNote: this");
  shows("comments in a line", "a %%b%% c <!-- d -->", "a c");
  shows("a comment over several blocks", "a\n\n%%\nb\n\n# c\n```\n%%\n\nd", "a\n\n\nd");
  shows("a comment between items", "- a\n%% b %%\n- c", "- a\n- c");
  shows("a comment that is never closed", "a %%b\n\nc", "a");
  shows(
    "a comment in a heading, a quote or a cell",
    "# a %%x%%\n> b %%x%%\n\n|c %%x%%|\n|-|",
    "# a\n> b\n\n|c |\n|-|",
  );
  shows("a comment right after an address", "https://a.test/%%x%% b", "https://a.test/ b");
  shows("a comment after half-typed syntax", "costs $x or ` %%x%% b", "costs $x or ` b");
  shows(
    "a comment after an address with percent signs",
    "https://a.test/%%\n\nb %%x%%",
    "https://a.test/%%\n\nb",
  );
  shows("but not a lone HTML opener", "type <!-- first", "type <!-- first");
  shows("but not percent signs in code", "```\n%%a%%\n```\n`%%b%%`", "```\n%%a%%\n```\n`%%b%%`");
  shows("a selection that starts in the frontmatter", "---\na: «b\n---\nc» d", "c");
  shows("a selection that starts in a comment", "%%a «b%% c» d", " c");
});

describe("a selection", () => {
  renders(
    "uses definitions from elsewhere",
    "«[a][b]»\n\n[b]: https://c.test",
    '<p><a href="https://c.test">a</a></p>',
  );
  renders(
    "of nested items is a list",
    "- a\n\t- b\n«\t\t- c\n\t\t- d»",
    "<ul><li>c</li><li>d</li></ul>",
  );
  renders(
    "inside a fence is code",
    "```js\na\n«*b* < c»\n```",
    '<pre><code class="language-js">*b* &lt; c</code></pre>',
  );
  renders(
    "that runs out of a fence",
    "```\nx\n```\n~~~c\n«a\n~~~\nb»",
    '<pre><code class="language-c">a</code></pre><p>b</p>',
  );
  renders("just after a fence is prose", "```\na\n```\n«b»", "<p>b</p>");
  renders("of a whole fence is one block", "«```\na\n```»", "<pre><code>a</code></pre>");
  renders("in several parts", "«a» b «c»", "<p>a</p><p>c</p>");
  test("brings its own footnotes only", async () => {
    expect(parse(await render("a[^1] «b[^2]»\n\n[^1]: x\n[^2]: y")).textContent).toBe("b1y");
  });
  test("in a table's cell has no blocks", () => {
    expect(toHtml({ text: "# *a*", parseMode: "cell" }).html).toBe("# <em>a</em>");
  });
});

describe("sanitising", () => {
  test.each([
    ["<script>a()</script><style>b{}</style><!-- c -->d", "d"],
    ['<img src="a.png" onerror="b()" srcset="c.png">', '<img src="a.png">'],
    ['<a href=" JaVa&#9;Script:a()">b</a>', "<a>b</a>"],
    ['<a href="data:text/html,a">b</a>', "<a>b</a>"],
    ['<iframe src="a"></iframe><svg><a>b</a></svg><video poster="c">d</video>', "d"],
    ['<form action="a"><input type="image" src="b"><button>c</button></form>', "c"],
    [
      '<p style="color: red; position: fixed; background: url(a)">b</p>',
      '<p style="color: red">b</p>',
    ],
    ['<p style="background: u\\72l(a)" class="modal" id="b">c</p>', "<p>c</p>"],
    [
      '<table background="a"><td constructor="b">c',
      "<table><tbody><tr><td>c</td></tr></tbody></table>",
    ],
    ["<td>a</td>", "a"],
    ["<pre>\n\na</pre>", "<pre>\n\na</pre>"],
    [
      "<kbd>a</kbd><details open><summary>b</summary></details>",
      '<kbd>a</kbd><details open=""><summary>b</summary></details>',
    ],
  ])("%s", async (html, clean) => expect(await sanitize(html)).toBe(clean));

  test("no mixture of markup leaves a script, a handler or anything that loads in a preview", async () => {
    const bits = `<math> <mtext> <table> <svg> <style> </style> <noscript> </noscript> <textarea> <xmp> <!-- -->
      <p|title=" "> <img|src=a|onerror=b> <a|href=javascript:c> <script> </p> <template> <form> &lt; <link|href=d>`;
    const bit = fc.constantFrom(...bits.split(/\s+/).map((text) => text.replaceAll("|", " ")));
    const property = fc.asyncProperty(fc.array(bit, { maxLength: 12 }), async (parts) => {
      const page = parse(await sanitize(parts.join(""), forPreview));
      expect(page.querySelector("script, style, link, svg, [src], [href], [onerror]")).toBeNull();
    });
    await fc.assert(property, seeded(100));
  });
});

describe("for the clipboard", () => {
  const readImage = async (path: string) =>
    path === "a.png" ? "data:image/png;base64,AA" : undefined;
  const copy = async (markdown: string) =>
    parse(await sanitize(toHtml(job(markdown)).html, forClipboard({ prism: Prism, readImage })));

  test("code is coloured by inline styles, and keeps its text", async () => {
    const page = await copy('```JS\nconst a = "<b>"; // c\n```');
    expect(page.querySelector("code")?.textContent).toBe('const a = "<b>"; // c');
    expect(
      [...page.querySelectorAll("code [style*=color]")].map((span) => span.textContent),
    ).toEqual(["const", '"<b>"', "// c"]);
  });
  test.each(["unknown\nconst", "extend\nconst", `js\nconst ${"a".repeat(2_000)}`])(
    "code stays plain where it cannot be coloured (%#)",
    async (code) => {
      expect((await copy(`\`\`\`${code}\n\`\`\``)).querySelector("code")?.children).toHaveLength(0);
    },
  );
  test("tasks are signs, and links into the vault are text", async () => {
    const page = await copy("- [x] [a](Note.md)\n- [ ] [b](https://b.test)");
    expect([...page.querySelectorAll("li")].map((item) => item.textContent)).toEqual([
      "☑ a",
      "☐ b",
    ]);
    expect([...page.querySelectorAll("a")].map((link) => link.href)).toEqual(["https://b.test/"]);
  });
  test("the vault's images travel along, or are named", async () => {
    const page = await copy("![[a.png]]![[gone.png]]![](https://c.test/d.png)");
    expect([...page.querySelectorAll("img")].map((image) => image.src)).toEqual([
      "data:image/png;base64,AA",
      "https://c.test/d.png",
    ]);
    expect(page.textContent).toBe("gone.png");
  });
});

// Most of the rest hold `[[`, which is a wikilink here, or a link or tag inside a link's text, which marked misreads.
test("at least 635 of CommonMark's 652 examples keep their words", () => {
  const scratch = document.createElement("div");
  const words = (html: string) =>
    Object.assign(scratch, { innerHTML: html }).textContent.replace(/\s+/g, "");
  const same = examples.filter(({ markdown, html }) => {
    const text = markdown.replaceAll("→", "\t");
    return (
      words(toHtml({ text, parseMode: "fragment" }).html) === words(html.replaceAll("→", "\t"))
    );
  });
  expect(same.length).toBeGreaterThanOrEqual(635);
});
