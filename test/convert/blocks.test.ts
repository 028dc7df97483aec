// @vitest-environment jsdom
import { describe, expect, test } from "vitest";
import { convert, converts } from "./convert";

describe("headings", () => {
  converts("levels", "<h1>a</h1><h6>b</h6>", "# a\n\n###### b");
  converts("all bold", "<h2><b>a</b></h2>", "## a");
  converts("of two lines", "<h2>a<br>b</h2>", "## a b");
  converts("empty", "<h2> </h2><p>a</p>", "a");
  converts("by role", '<p role="heading" aria-level="3">a</p>', "### a");
  converts("with a permalink", '<h2>a<a href="/p#a">¶</a></h2>', "## a");
  converts("linked to itself", '<h2 id="a"><a href="/p#a">a</a></h2>', "## a");
  converts("numbered by a list", '<ol start="2"><li><h2><b>a</b></h2></li></ol>', "## 2. a");
  converts("in an accordion's button", "<h3><button>a</button></h3>", "### a");
});

describe("quotes and rules", () => {
  converts("nested", "<blockquote>a<blockquote>b</blockquote></blockquote>", "> a\n>\n> > b");
  converts("a rule", "a<hr>b", "a\n\n---\n\nb");
  converts("a first rule opens no frontmatter", "<hr>a", "___\n\na");
  converts(
    "a deep indent",
    '<p>a</p><p style="margin-left:1in">b</p><p style="margin-left:1in">c</p>',
    "a\n\n> b\n>\n> c",
  );
  converts("an indented section", '<h2>a</h2><p style="margin-left:1in">b</p>', "## a\n\nb");
  converts("a web page's margin", '<p>a</p><p style="margin-left:200px">b</p>', "a\n\nb");
  converts("definitions", "<dl><dt>a</dt><dd>b</dd></dl>", "**a**\n\nb");
});

describe("lists", () => {
  converts("nested", "<ul><li>a<ol><li>b</li></ol></li></ul>", "- a\n    1. b");
  converts("a start number", '<ol start="9"><li>a</li><li>b</li></ol>', "9. a\n10. b");
  converts("a start on the item", '<ol><li value="3">a</li></ol>', "3. a");
  converts(
    "tasks",
    "<ul><li><input type=checkbox checked> a</li><li><input type=checkbox> b</li></ul>",
    "- [x] a\n- [ ] b",
  );
  converts("directly in a list", "<ul><li>a</li><ul><li>b</li></ul></ul>", "- a\n    - b");
  converts("in an empty item", "<ul><li>a</li><li><ul><li>b</li></ul></li></ul>", "- a\n    - b");
  converts("selected from the middle", "<ol><ol><li>a</li></ol><li>b</li></ol>", "1. a\n2. b");
  converts("items without their list", "<li>a</li><li>b</li>", "- a\n- b");
  converts("cut into many", '<ol><li>a</li></ol><ol start="2"><li>b</li></ol>', "1. a\n2. b");
  converts("two that must stay apart", "<ol><li>a</li></ol><ol><li>b</li></ol>", "1. a\n\n1) b");
  converts("a paragraph in each item", "<ul><li><p>a</p></li><li><p>b</p></li></ul>", "- a\n- b");
  converts("two paragraphs in an item", "<ul><li><p>a</p><p>b</p></li></ul>", "- a\n\n  b");
  converts(
    "code in an item",
    "<ol><li>a<pre>b\n\nc</pre></li><li>d</li></ol>",
    "1. a\n\n   ```\n   b\n\n   c\n   ```\n\n2. d",
  );
  converts("stray text", "<ol>a<li>b</li><p>c</p><li>d</li></ol>", "1. a\n2. b\n\n   c\n3. d");
  converts(
    "an indent carries on an item",
    '<ol><li>a</li></ol><p style="margin-left:36pt">b</p><ol start="2"><li>c</li></ol>',
    "1. a\n\n   b\n2. c",
  );
  converts(
    "typed bullets",
    "<p>List:<br>• a<br>◦ b</p><p>•\t<b>c</b></p>",
    "List:\n\n- a\n    - b\n- **c**",
  );
  converts("typed boxes", "<p>☐ a</p><p>☒ b</p>", "- [ ] a\n- [x] b");
  converts("a bullet within a line", "<p>a • b</p><p>•</p>", "a • b\n\n•");
  converts("by role", '<div role="list"><div role="listitem">a</div></div>', "- a");
  converts(
    "a bullet that the page drew",
    "<ul><li>• a<li><span>•</span> <b>b</b></ul>",
    "- a\n- **b**",
  );
});

describe("code blocks", () => {
  const lines = "```\na\n  b\n```";
  converts("with its language", '<pre><code class="language-js">a\n</code></pre>', "```js\na\n```");
  converts(
    "named on a wrapper",
    '<div class="highlight highlight-source-python"><pre>a</pre></div>',
    "```python\na\n```",
  );
  converts("named by a label", "<div>C++</div><pre>a</pre>", "```cpp\na\n```");
  converts(
    "an unknown label that agrees",
    '<div>gleam</div><pre><code class="language-gleam">a</code></pre>',
    "```gleam\na\n```",
  );
  converts("a line that is no label", "<div>Example</div><pre>a</pre>", "Example\n\n```\na\n```");
  converts(
    "a label inside",
    '<pre><code class="language-sh"><div class="header">sh</div><div>a</div></code></pre>',
    "```sh\na\n```",
  );
  converts("a fence long enough", "<pre>````\na</pre>", "`````\n````\na\n`````");
  converts("lines as breaks", "<pre>a<br>&nbsp; b</pre>", lines);
  converts("lines as blocks", "<pre><div>a</div><div>  b</div></pre>", lines);
  converts(
    "lines as spans",
    '<pre><span class="line">a</span><span class="line">  b</span></pre>',
    lines,
  );
  converts("without a pre", "<code>a<br>  b</code>", lines);
  converts("a pre inside code", "<code><pre>a\n  b</pre></code>", lines);
  converts(
    "monospace paragraphs",
    '<p style="font-family:Menlo">a</p><p style="font-family:Menlo">&nbsp; b</p>',
    lines,
  );
  converts(
    "an editor's lines",
    ["a", "  b"]
      .map((line) => `<div style="white-space:pre;font-family:monospace">${line}</div>`)
      .join(""),
    lines,
  );
  converts(
    "a named gutter",
    '<pre><span class="lineno">1 </span>a\n<span class="lineno">2 </span>  b</pre>',
    lines,
  );
  converts(
    "an unnamed gutter",
    "<pre><div><i>7</i><div>a</div></div><div><i>8</i><div>  b</div></div></pre>",
    lines,
  );
  converts("numbers that are data", "<pre><i>1</i> a\n<i>2</i> b</pre>", "```\n1 a\n2 b\n```");
  converts(
    "a gutter cell",
    '<table><tr><td class="gutter"><pre>1\n2</pre><td><pre>a\n  b</pre></table>',
    lines,
  );
  converts(
    "lines that are rows of a grid",
    '<pre><code style="display:grid"><span>a</span><span></span><span>b</span></code></pre>',
    "```\na\n\nb\n```",
  );
  converts("a language that is the only class", '<pre class="rust">a</pre>', "```rust\na\n```");
  converts(
    "a language's short name",
    '<div class="highlight highlight-source-cs"><pre>a</pre></div>',
    "```csharp\na\n```",
  );
  converts(
    "controls that are not buttons",
    "<div><div><span>go</span><div><span>Copy code</span></div></div><pre>a</pre><a>复制</a><div role=button>Run</div></div>",
    "```go\na\n```",
  );
  converts(
    "a control's word in prose",
    "<div><p><span>Copy</span></p><pre>a</pre></div>",
    "Copy\n\n```\na\n```",
  );
});

describe("tables", () => {
  const table = (...rows: string[]): string => `<table><tr>${rows.join("<tr>")}</table>`;
  const head = "| a | b |\n| --- | --- |\n";
  converts(
    "alignment",
    table("<th align=left>a<th>b<th>c", '<td>1<td align=center>2<td style="text-align:right">3'),
    "| a | b | c |\n| :-- | :-: | --: |\n| 1 | 2 | 3 |",
  );
  converts("no header row", table("<td><b>a</b><td><b>b</b>", "<td>1<td>2"), `${head}| 1 | 2 |`);
  converts(
    "headers down the side",
    table("<th>a<td>1", "<th>b<td>2"),
    "|  |  |\n| --- | --- |\n| **a** | 1 |\n| **b** | 2 |",
  );
  converts("a column span", table("<td>a<td>b", "<td colspan=2>1"), `${head}| 1 |  |`);
  converts("a row span", table("<td rowspan=2>a<td>b", "<td>1"), `${head}|  | 1 |`);
  converts(
    "selected from mid-row",
    '<table style="orphans:2"><tr><td>a<tr><td>1<td>2</table>',
    "|  | a |\n| --- | --- |\n| 1 | 2 |",
  );
  converts("ragged rows", table("<td>a", "<td>1<td>2"), "| a |  |\n| --- | --- |\n| 1 | 2 |");
  converts(
    "an invisible cell",
    table("<td>a<td>b", '<td style="visibility:hidden">1<td>2'),
    `${head}|  | 2 |`,
  );
  converts(
    "pipes",
    table("<td>a<td>b", "<td>1|2<td><code>3|4</code>"),
    `${head}| 1\\|2 | \`3\\|4\` |`,
  );
  converts(
    "blocks in cells",
    table("<td>a<td>b", "<td><p>1<p>2<td><ul><li>3<li>4</ul>"),
    `${head}| 1<br>2 | - 3<br>- 4 |`,
  );
  converts(
    "code in a cell",
    table("<th>a<th>b", "<td><pre>1\n2</pre><td>"),
    `${head}| \`1\`<br>\`2\` |  |`,
  );
  converts(
    "a table in a cell",
    table("<th>a<th>b", `<td>${table("<td>1<td>2")}<td>`),
    `${head}| 1 \\| 2 |  |`,
  );
  converts("a caption", "<table><caption>T</caption><tr><td>a<td>b</table>", `T\n\n${head.trim()}`);
  converts("rows without their table", "<tr><td>a</td><td>b</td></tr>", head.trim());
  converts(
    "by role",
    '<div role="table"><div role="row"><i role="cell">a</i><i role="cell">b</i></div></div>',
    head.trim(),
  );
  converts("one cell", table("<td><h2>a</h2>b"), "## a\n\nb");
  converts("a layout", '<table role="presentation"><tr><td>a<td>b</table>', "a\n\nb");
  converts(
    "a mail signature",
    '<table cellpadding=0><tr><td><img src="/a.png"><td>b</table>',
    "![](/a.png)\n\nb",
  );
});

describe("edges", () => {
  test.each([
    ["<b>a</b>", false, false],
    ["<h1>a</h1>b", true, false],
    ["a<ul><li>b</li></ul>", false, true],
  ])(
    "%s says which ends need a line of their own",
    async (html, startsWithBlock, endsWithBlock) => {
      expect(await convert(html)).toMatchObject({ startsWithBlock, endsWithBlock });
    },
  );
});

describe("layout", () => {
  const copied = (tag: string, style: string, html: string): string =>
    `<${tag} style="font-weight:400;font-style:normal;orphans:2;${style}">${html}</${tag}>`;
  converts(
    "text in a flex box",
    '<p style="display:flex">a<b>b</b>, $<i>5</i></p>',
    "a **b**, $*5*",
  );
  converts(
    "a flex column",
    '<div style="display:flex;flex-direction:column"><span>a</span><span>b</span></div>',
    "a  \nb",
  );
  converts(
    "cells by style",
    '<div style="display:table-row"><span>a</span><span>b</span></div>',
    "a b",
  );
  converts(
    "badges",
    '<p><a href="/a" style="display:inline-block;margin:0 6px">a</a><a href="/b">b</a></p>',
    "[a](/a) [b](/b)",
  );
  converts(
    "a chip in a sentence",
    '<div>a <span style="display:inline-block"><div>b</div></span> c</div>',
    "a b c",
  );
  converts(
    "a bold paragraph beside a plain one",
    copied("p", "", "a") + copied("p", "font-weight:700", "b"),
    "a\n\n**b**",
  );
  converts(
    "monospace lines beside a plain paragraph",
    copied("p", "", "a") + copied("div", "font-family:monospace", "b<br>c"),
    "a\n\n```\nb\nc\n```",
  );
});
