// @vitest-environment jsdom
import { describe, expect, test } from "vitest";
import { convert, converts } from "./convert";

describe("formatting", () => {
  converts(
    "bold and italics",
    "<b>a</b> <strong>b</strong> <i>c</i> <em>d</em>",
    "**a** **b** *c* *d*",
  );
  converts("strike", "<s>a</s>, <del>b</del>, <strike>c</strike>", "~~a~~, ~~b~~, ~~c~~");
  converts("highlight", "<mark>a</mark>", "==a==");
  converts(
    "tags that stay",
    "H<sub>2</sub> x<sup>2</sup> <u>u</u> <kbd>K</kbd>",
    "H<sub>2</sub> x<sup>2</sup> <u>u</u> <kbd>K</kbd>",
  );
  converts("styles", '<span style="font-weight:700;font-style:italic">a</span>', "***a***");
  converts("a style that cancels its tag", '<b style="font-weight:normal">a</b>', "a");
  converts("a marker pen", '<span style="background:#ff0">a</span>', "==a==");
  converts("a page's own background", '<span style="background:#f5f5f5">a</span>', "a");
  converts("a weight that a browser spelt out", '<p style="font-weight:600;orphans:2">a</p>', "a");
  converts("spaces go outside", "a<b> b </b>c", "a **b** c");
  converts("pieces are joined", "<b>a</b><b>b</b>", "**ab**");
  converts("doubled tags", "<strong><strong>a</strong></strong>", "**a**");
  converts("empty tags", "a<b></b><i> </i>b", "a b");
  converts("overlaps", "<b>a <i>b</i></b><i> c</i>", "**a *b*** *c*");
  converts("punctuation that would stop a marker", "<b>注意：</b>中文", "**注意**：中文");
  converts("a tag where no marker works", 'a<b>"b"</b>c', 'a<strong>"b"</strong>c');
  converts("no Markdown inside a tag", "<u><b>a</b></u>", "**<u>a</u>**");
  converts("quotation marks", "<q>a</q>", "“a”");
  converts("ruby", "<ruby>漢<rp>(</rp><rt>kan</rt><rp>)</rp></ruby>", "漢(kan)");
  converts("a comma that is bold by accident", "a<b>,</b> b", "a, b");
  converts("Arabic punctuation at the edge", "<i>ا،</i>ب", "*ا*،ب");
  converts("keys within keys", "<kbd><kbd>a</kbd>+<kbd>b</kbd></kbd>", "<kbd>a</kbd>+<kbd>b</kbd>");
});

describe("spaces and breaks", () => {
  converts("a break", "a<br>b", "a  \nb");
  converts("two breaks", "a<br><br>b", "a\n\nb");
  converts("breaks at the edge", "<p><br>a<br></p>", "a");
  converts("white space collapses", "<p>\n a \t b\n</p>", "a b");
  converts("shown line ends", '<p style="white-space:pre-wrap">a\nb</p>', "a  \nb");
  converts("a stray no-break space", "<p>a&nbsp;b&nbsp; c</p>", "a b c");
  converts("a wanted no-break space", "<p>10&nbsp;kg</p>", "10\u00a0kg");
  converts("joiners stay", "<p>👩‍💻 می‌خواهم</p>", "👩‍💻 می‌خواهم");
  converts("a phrase keeps its edges", "<span> a </span>", " a ");
  converts(
    "flex items stand apart",
    '<div style="display:flex"><span>a</span><span>b</span></div>',
    "a b",
  );
  converts("no space is left by a button", "<p>Fact <button>source</button>.</p>", "Fact.");
  converts("Chinese that wraps in the source", "<p>中\n文 a\nb 한\n글</p>", "中文 a b 한 글");
  converts(
    "the indent of later lines",
    '<p style="white-space:pre-wrap">a\n    b\n  - c\n d</p>',
    "a  \n    b  \n  \\- c  \nd",
  );
});

describe("code spans", () => {
  converts("code", "<code>a*b*</code>", "`a*b*`");
  converts("with backticks", "<code>`a`</code>", "`` `a` ``");
  converts("by its font", 'Run <span style="font-family:Consolas">ls </span>now', "Run `ls` now");
  converts("in coloured pieces", "<code><b>a</b><i>b</i></code>", "`ab`");
  converts("with a link inside", '<code><a href="/a">a</a></code>', "[`a`](/a)");
});

describe("links", () => {
  converts("a link", '<a href="https://a.example/" title="T">a</a>', '[a](https://a.example/ "T")');
  converts(
    "its own address",
    '<a href="https://a.example/">https://a.example/</a>',
    "<https://a.example/>",
  );
  converts("an awkward address", '<a href="/a b(c">a</a>', "[a](/a%20b\\(c)");
  converts("a title that repeats", '<a href="/a" title="a">a</a>', "[a](/a)");
  converts("no text", 'a<a href="/a"></a>', "a");
  converts("no address", '<a name="a">a</a> <a href="#">b</a>', "a b");
  converts("underlined", '<a href="/a"><u>a</u></a>', "[a](/a)");
  converts(
    "a redirect",
    '<a href="https://www.google.com/url?q=https://a.example/&sa=D">a</a>',
    "[a](https://a.example/)",
  );
  converts("around a card", '<a href="/a"><h3>T</h3><p>text</p></a>', "### [T](/a)\n\ntext");
  converts("around paragraphs", '<a href="/a"><p>a</p><p>b</p></a>', "[a](/a)\n\n[b](/a)");
  converts(
    "to a heading in the paste",
    '<a href="#s1">a</a><h2 id="s1">Next steps</h2>',
    "[a](#Next%20steps)\n\n## Next steps",
  );
  converts(
    "against a base",
    '<base href="https://a.example/b/"><a href="../c">c</a>',
    "[c](https://a.example/c)",
  );
  converts(
    "against the page's address",
    '<link rel="canonical" href="https://a.example/b/"><a href="c">c</a>',
    "[c](https://a.example/b/c)",
  );
  converts(
    "a player",
    '<iframe src="https://a.example/v" title="Talk"></iframe>',
    "[Talk](https://a.example/v)",
  );
  converts(
    "a host that the browser gave a slash",
    '<a href="https://a.test/">https://a.test</a>',
    "<https://a.test>",
  );
});

describe("images", () => {
  converts("an image", '<img src="/a.png" alt="a [b]" title="T">', '![a \\[b\\]](/a.png "T")');
  converts("linked", '<a href="/b"><img src="/a.png" alt="a"></a>', "[![a](/a.png)](/b)");
  converts(
    "embedded",
    '<img alt="a" src="data:image/png;base64,AA+/==">',
    "![a](data:image/png;base64,AA+/==)",
  );
  converts("loaded late", '<img src="data:image/gif;base64,R0" data-src="/a.png">', "![](/a.png)");
  converts("only in a source set", '<img srcset="/a.png 1x, /b.png 2x">', "![](/a.png)");
  converts("a tracking pixel", 'a<img src="/t.gif" width="1" height="1">', "a");
  converts("an emoji", 'a <img src="/e.png" alt="🎉">', "a 🎉");
  converts(
    "with a caption",
    '<figure><img src="/a.png"><figcaption>b</figcaption></figure>',
    "![](/a.png)\n\nb",
  );

  test("one that only its app can see leaves its description, and a warning", async () => {
    const { markdown, warning } = await convert('<img src="blob:a" alt="Plan"><img src="cid:b">');
    expect(markdown).toBe("Plan");
    expect(warning).toMatch(/^2 images were left out/);
  });
  converts("a picture that opens itself", '<a href="/a.png"><img src="/a.png"></a>', "![](/a.png)");
});
