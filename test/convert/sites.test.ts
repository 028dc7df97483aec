// @vitest-environment jsdom
import { describe } from "vitest";
import { converts } from "./convert";

describe("buttons", () => {
  const stays = (html: string, markdown: string): void =>
    converts(html, `<p>${html}</p>`, markdown);
  stays("A <span><button><i>neap tide</i></button></span> is weak.", "A *neap tide* is weak.");
  stays("It is a <button>neap tide</button>.", "It is a neap tide.");
  stays("<button>Neaps</button> are weak.", "Neaps are weak.");
  stays("See <button>Oban</button>, <button>Mull</button> or both.", "See Oban, Mull or both.");
  stays("Press <button>Copy</button> to go on.", "Press Copy to go on.");
  stays("这是<button>小潮</button>。", "这是小潮。");
  stays("It is weak. <button>Tides</button> So is this.", "It is weak. So is this.");
  stays("It is weak <button><svg></svg>tides</button>.", "It is weak.");
  stays("It is weak <button>Almanac +2</button>.", "It is weak.");
  stays("Buy some rope <button>Delete</button>", "Buy some rope");
});

describe("sidenotes", () => {
  const note = "Owls hoot[^1] at dusk.\n\n[^1]: Not all do.";
  converts(
    "one that the list repeats",
    '<p>Owls hoot<sup><a href="#fn1">1</a></sup><span class="sidenote"><span>1. </span>Not all do.</span> at dusk.</p><ol><li id="fn1">Not all do.</li></ol>',
    note,
  );
  converts(
    "one with a checkbox",
    '<p>Owls hoot<label for="a" class="margin-toggle"></label><input type="checkbox" id="a"><span class="sidenote">Not all do.</span> at dusk.</p>',
    note,
  );
  converts(
    "one that shows on hover",
    '<p>Owls hoot<span>4<span class="footnoteContent" style="display:none">Not all do.</span></span> at dusk.</p>',
    note,
  );
  converts(
    "among footnotes",
    '<p>a<span class="marginnote">first</span> b<sup><a href="#fn1">1</a></sup></p><ol><li id="fn1">second</li></ol>',
    "a[^1] b[^2]\n\n[^1]: first\n[^2]: second",
  );
});

describe("footnotes", () => {
  const text = "<p>Owls hoot.<sup>1</sup> Bats squeak.<sup>2</sup></p>";
  const notes = "Owls hoot.[^1] Bats squeak.[^2]\n\n[^1]: At dusk.\n[^2]: Very high.";
  converts("a list with arrows", `${text}<ol><li>At dusk. ↩</li><li>Very high. ↩︎</li></ol>`, notes);
  converts(
    "a named list",
    `${text}<div class="post-footnotes"><ol><li>At dusk.</li><li>Very high.</li></ol></div>`,
    notes,
  );
  converts(
    "numbered paragraphs",
    `${text}<hr><p><sup>1</sup> At dusk.</p><p><b>2</b> Very high.</p>`,
    notes,
  );
  converts(
    "lines of one paragraph",
    `${text}<hr><p><sup>1</sup> At dusk.<br><sup>2</sup> Very high.</p>`,
    notes,
  );
  converts(
    "two at one place",
    '<p>Owls hoot.<sup>1,2</sup></p><ol class="footnotes"><li>a</li><li>b</li></ol>',
    "Owls hoot.[^1][^2]\n\n[^1]: a\n[^2]: b",
  );
  converts(
    "answers that each count from one",
    '<p>Owls<sup>1</sup></p><ol class="footnotes"><li>a</li></ol><p>Bats<sup>1</sup></p><ol class="footnotes"><li>b</li></ol>',
    "Owls[^1]\n\nBats[^2]\n\n[^1]: a\n[^2]: b",
  );
  converts(
    "a marker in wrappers, and a caret back",
    '<p>Owls<span role="doc-noteref" id="r"><sup><span><a href="/p#n">[1]</a></span></sup></span></p><ol><li id="n"><sup><a href="/p#r">^</a></sup><p>At dusk.</p></li></ol>',
    "Owls[^1]\n\n[^1]: At dusk.",
  );
  converts(
    "a bracketed link to an item",
    '<p>Owls <a href="#r">[1]</a></p><ol><li><a id="r"></a>a</li></ol>',
    "Owls [^1]\n\n[^1]: a",
  );
  converts(
    "a power is none",
    '<p>5 km<sup>1</sup> and 10<sup>1</sup></p><ol class="footnotes"><li>a</li></ol>',
    "5 km<sup>1</sup> and 10<sup>1</sup>\n\n1. a",
  );
  converts(
    "an ordinary list is none",
    "<p>Owls<sup>1</sup></p><ol><li>a</li></ol>",
    "Owls<sup>1</sup>\n\n1. a",
  );
  converts(
    "verses are none",
    "<p><sup>1</sup>Rain fell. <sup>2</sup>It stopped.</p><p><sup>2</sup>Sun shone.</p>",
    "<sup>1</sup>Rain fell. <sup>2</sup>It stopped.\n\n<sup>2</sup>Sun shone.",
  );
});

describe("a language's name in a pre", () => {
  const fence = "```ruby\nputs 1\n```";
  converts(
    "deep in a widget",
    "<pre><div><div><div>ruby</div></div><div><span><code>puts 1</code></span></div></div></pre>",
    fence,
  );
  converts(
    "beside the code",
    "<pre><span>Ruby</span><button>Copy</button><code>puts 1</code></pre>",
    fence,
  );
  converts(
    "with a control that is no button",
    "<pre><div><span>ruby</span><span>Copy code</span></div><div><code>puts 1</code></div></pre>",
    fence,
  );
  converts(
    "with no code element",
    '<pre><div class="code-header">ruby</div><div>puts 1</div></pre>',
    fence,
  );
  converts(
    "a word of the code stays",
    "<pre><code><span>ruby</span> a.rb</code></pre>",
    "```\nruby a.rb\n```",
  );
});

describe("a chat's prompt is no heading", () => {
  converts(
    "of paragraphs",
    '<div role="heading"><p>Hello</p><p>Name a bird</p></div>',
    "Hello\n\nName a bird",
  );
  converts(
    "of one line",
    '<div role="heading" class="query-text"><p>name a bird</p></div>',
    "name a bird",
  );
  converts(
    "of typed lines",
    '<h1 style="white-space: pre-line">Hello\n\nName a bird</h1>',
    "Hello\n\nName a bird",
  );
  converts("a title is one", '<div role="heading" aria-level="3">Why owls?</div>', "### Why owls?");
  converts("even of short lines", "<h1>Stop.<br>Look.<br>Listen.</h1>", "# Stop. Look. Listen.");
});

describe("lists", () => {
  const slide = (level: string, text: string): string =>
    `<div class="${level}" style="margin-left:.3in"><span style="mso-special-format:bullet">•</span>${text}</div>`;
  converts(
    "PowerPoint's levels",
    slide("", "a") + slide("O1", "b") + slide("O2", "c") + slide("O1", "d"),
    "- a\n    - b\n        - c\n    - d",
  );
  converts(
    "two in OneNote's indent",
    "<ul><ol><li value=1>a</li></ol><p>Then</p><ol><li value=1>b</li></ol></ul>",
    "1. a\n\nThen\n\n1. b",
  );
  converts(
    "an item that starts again",
    "<ol><li>a</li><li>b</li><li value=1>c</li></ol>",
    "1. a\n2. b\n\n1) c",
  );
  converts(
    "items that state the next number",
    "<ol><li value=4>a</li><li value=5>b</li></ol>",
    "4. a\n5. b",
  );
  converts(
    "OneNote's to-dos",
    '<p data-tag="important, to-do:completed">a</p><ul><li><span data-tag="to-do">b</span></li></ul>',
    "- [x] a\n- [ ] b",
  );
  converts(
    "a number that floats beside its text",
    '<div><div style="float:left">[2]</div><div><p>Owls.</p></div></div>',
    "\\[2] Owls.",
  );
  converts("bullets in a table", "<table><tr><td>•<td>a<tr><td>•<td>b</table>", "- a\n- b");
});

describe("layout tables", () => {
  converts(
    "a comment beside a spacer",
    '<table><tr><td><img src="s.gif" height="1" width="40"><td><div>ann</div></table>',
    "ann",
  );
  converts(
    "a post beside its author",
    "<table><tr><td>ann<td><p>a</p><p>b</p></table>",
    "ann\n\na\n\nb",
  );
  converts("a row of data stays", "<table><tr><td>a<td>b</table>", "| a | b |\n| --- | --- |");
});

describe("a text file in a browser", () => {
  const shown = (text: string): string =>
    `<pre style="word-wrap: break-word; white-space: pre-wrap;">${text}</pre>`;
  converts("Markdown", shown("## Kit\n\n- rope"), "## Kit\n\n- rope");
  converts("a script", shown("# Kit\nrope = 1"), "```\n# Kit\nrope = 1\n```");
});

describe("lazy images", () => {
  const pixel = "data:image/gif;base64,R0lGODlhAQABAAAAACw=";
  const image = "![a](/a.png)";
  converts(
    "with a twin in noscript",
    `<img alt="a" src="${pixel}"><noscript><img src="/a.png"></noscript>`,
    image,
  );
  converts(
    "only in noscript",
    '<figure><noscript><img alt="a" src="/a.png"></noscript></figure>',
    image,
  );
  converts(
    "loaded, with a twin",
    '<img alt="a" src="/a.png"><noscript><img alt="a b" src="/a.png"></noscript>',
    image,
  );
  converts(
    "with a placeholder file",
    '<img alt="a" src="/blank.gif" width="1" height="1" data-lazy-url="/a.png">',
    image,
  );
  converts(
    "in a picture",
    `<picture><source srcset="/a.png 2x, /b.png"><img alt="a" src="${pixel}"></picture>`,
    image,
  );
  converts("with no address at all", `<img alt="a" loading="lazy" src="${pixel}">`, "a");
  converts("a counter is none", 'a<noscript><img src="/count?1"></noscript>', "a");
});

converts(
  "a folded callout keeps its body",
  '<div class="callout" data-callout="faq" data-callout-fold="-"><div class="callout-title">Why?</div><div class="callout-content" style="display:none">So.</div></div>',
  "> [!faq]- Why?\n> So.",
);
