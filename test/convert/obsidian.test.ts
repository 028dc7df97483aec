// @vitest-environment jsdom
import { describe } from "vitest";
import { converts } from "./convert";

describe("math", () => {
  const annotated = (tex: string): string =>
    `<math><semantics><mi>x</mi><annotation encoding="application/x-tex">${tex}</annotation></semantics></math>`;
  const katex = `<span class="katex-mathml">${annotated("x^2")}</span><span class="katex-html">x2</span>`;
  converts("KaTeX", `a <span class="katex">${katex}</span>`, "a $x^2$");
  converts(
    "KaTeX, displayed",
    `<span class="katex-display"><span class="katex">${katex}</span></span>`,
    "$$\nx^2\n$$",
  );
  converts("KaTeX, selected from within", katex, "$x^2$");
  converts(
    "MathJax 2",
    '<p><span class="MathJax">x2</span><script type="math/tex">x^2</script></p>',
    "$x^2$",
  );
  converts(
    "MathJax 3",
    '<mjx-container display="true"><mjx-math>x</mjx-math><math><mi>x</mi></math></mjx-container>',
    "$$\nx\n$$",
  );
  converts("not yet rendered", '<span class="math">\\(a_1\\)</span>', "$a_1$");
  converts(
    "Wikipedia",
    '<span class="mwe-math-element"><img alt="{\\displaystyle a^{2}}" src="/m.svg"></span>',
    "$a^{2}$",
  );
  converts(
    "in a cell",
    `<table><tr><th>${annotated("|x|")}</table>`,
    "| $\\vert x\\vert$ |\n| --- |",
  );
  converts("before a digit", `${annotated("x")}2`, "$x$ 2");
});

describe("MathML", () => {
  const reads = (name: string, mathml: string, tex: string): void =>
    converts(name, `<math>${mathml}</math>`, `$${tex}$`);
  const [a, b] = ["<mi>a</mi>", "<mi>b</mi>"];
  const matrix = `<mtable><mtr><mtd>${a}</mtd><mtd>${b}</mtd></mtr></mtable>`;
  reads("a fraction", `<mfrac>${a}${b}</mfrac>`, "\\frac{a}{b}");
  reads("roots", `<msqrt>${a}</msqrt><mroot>${a}<mn>3</mn></mroot>`, "\\sqrt{a}\\sqrt[3]{a}");
  reads("scripts", `<msubsup>${a}${b}<mn>10</mn></msubsup>`, "a_b^{10}");
  reads("a sum", `<munderover><mo>∑</mo>${a}<mi>∞</mi></munderover>`, "\\sum_a^{\\infty}");
  reads(
    "symbols and functions",
    `<mi>sin</mi><mo>\u2061</mo><mi>θ</mi><mo>≤</mo>${a}`,
    "\\sin\\theta\\leq a",
  );
  reads("an accent", `<mover>${a}<mo>^</mo></mover>`, "\\hat{a}");
  reads("a font", '<mi mathvariant="double-struck">R</mi><mi>𝑥</mi>', "\\mathbb{R}x");
  reads("text", "<mtext>50% off</mtext>", "\\text{50\\% off}");
  reads(
    "a matrix",
    `<mrow><mo>[</mo>${matrix}<mo>]</mo></mrow>`,
    "\\begin{bmatrix} a & b \\end{bmatrix}",
  );
});

describe("footnotes", () => {
  const note = "a[^1]\n\n[^1]: b";
  converts(
    "a renderer's",
    '<p>a<sup><a href="#fn1" id="fnref1">1</a></sup></p><section><hr><ol><li id="fn1">b <a href="#fnref1">↩</a></ol></section>',
    note,
  );
  converts(
    "with absolute links",
    '<p>a<sup><a href="https://a.example/#fn:x">7</a></sup></p><ol><li id="fn:x">b</ol>',
    note,
  );
  converts(
    "under any name",
    '<p>a<sup><a href="#why">1</a></sup></p><ol><li id="why">b</ol>',
    note,
  );
  converts(
    "that link back",
    '<p>a<a id="r" href="#n"><sup>1</sup></a></p><p><a id="n" href="#r">1.</a> b</p>',
    note,
  );
  converts(
    "with a label",
    '<p>a<sup><a href="#x">1</a></sup></p><div class="footnote-definition" id="x"><sup>1</sup><p>b</p></div>',
    note,
  );
  converts(
    "used twice",
    '<p>a<a href="#fn1">1</a> c<a href="#fn1">1</a></p><p id="fn1">b</p>',
    "a[^1] c[^1]\n\n[^1]: b",
  );
  converts(
    "of two paragraphs",
    '<p>a<a href="#fn1">1</a></p><div id="fn1"><p>b</p><p>c</p></div>',
    `${note}\n\n    c`,
  );
  converts(
    "clear of the note's own",
    '<p>a<a href="#fn1">1</a></p><p id="fn1">b</p>',
    "a[^2]\n\n[^2]: b",
    { takenLabels: ["^1"] },
  );
  converts(
    "whose note was not copied",
    '<p>a<sup><a href="https://a.example/#fn1">1</a></sup></p>',
    "a[<sup>1</sup>](https://a.example/#fn1)",
  );
  converts(
    "a raised link to a section",
    '<p>a<sup><a href="#s">1</a></sup></p><div id="s">b</div>',
    "a[<sup>1</sup>](#s)\n\nb",
  );
});

describe("callouts", () => {
  converts(
    "a GitHub alert",
    '<div class="markdown-alert markdown-alert-tip"><p class="markdown-alert-title"><svg></svg>Tip</p><p>a</p></div>',
    "> [!tip]\n> a",
  );
  converts(
    "an admonition",
    '<div class="admonition warning"><p class="admonition-title">Hot</p><p>a</p></div>',
    "> [!warning] Hot\n> a",
  );
  converts(
    "Obsidian Publish",
    '<div data-callout="recipe"><div class="callout-title">T</div><div>a</div></div>',
    "> [!recipe] T\n> a",
  );
  converts("details", "<details><summary>More</summary>a</details>", "> [!note]- More\n> a");
  converts(
    "open details",
    "<details open><summary>More</summary><ul><li>a</ul></details>",
    "> [!note]+ More\n> - a",
  );
  converts(
    "a label that repeats the type",
    '<div class="notecard warning"><p><strong>Warning:</strong> a</p></div>',
    "> [!warning]\n> a",
  );
  converts(
    "an alert's title",
    '<div class="alert is-info"><p class="alert-title">a</p><p>b</p></div>',
    "> [!info] a\n> b",
  );
});

describe("MathJax's drawing without its MathML", () => {
  const box = (name: string, ...parts: string[]): string =>
    `<mjx-${name}>${parts.join("")}</mjx-${name}>`;
  const token = (name: string, code: string): string =>
    box(name, `<mjx-c class="mjx-c${code}"></mjx-c>`);
  const drawn = (...parts: string[]): string => box("container", box("math", ...parts));
  const [x, one, two, sum] = [
    token("mi", "1D465"),
    token("mn", "31"),
    token("mn", "32"),
    token("mo", "2211"),
  ] as const;
  const row = (...cells: string[]): string => box("mtr", ...cells.map((cell) => box("mtd", cell)));
  converts("scripts", drawn(box("msubsup", x, box("script", two, box("spacer"), one))), "$x_1^2$");
  converts(
    "a fraction",
    drawn(
      box(
        "mfrac",
        box("frac", box("num", one), box("dbox", box("line"), box("row", box("den", x)))),
      ),
    ),
    "$\\frac{1}{x}$",
  );
  converts(
    "a root",
    drawn(box("msqrt", box("sqrt", box("surd", token("mo", "221A")), box("box", x)))),
    "$\\sqrt{x}$",
  );
  converts(
    "limits",
    drawn(
      box(
        "munderover",
        box("over", two),
        box("box", box("munder", box("row", box("base", sum)), box("row", box("under", one)))),
      ),
    ),
    "$\\sum_1^2$",
  );
  converts("limits within a line", drawn(box("munder", sum, box("script", x))), "$\\sum_x$");
  converts(
    "an accent",
    drawn(box("mover", box("over", token("mo", "5E")), box("base", x))),
    "$\\hat{x}$",
  );
  converts("a font", drawn(token("mi", "1D431 TEX-B")), "$\\mathbf{x}$");
  converts(
    "a matrix",
    drawn(
      token("mo", "5B"),
      box("mtable", box("table", box("itable", row(one, two), row(x, x)))),
      token("mo", "5D"),
    ),
    "$\\begin{bmatrix} 1 & 2 \\\\ x & x \\end{bmatrix}$",
  );
});
