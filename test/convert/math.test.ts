// @vitest-environment jsdom
import { renderToString } from "katex";
import { describe, expect, test } from "vitest";
import { convert, converts, escapeHtml, paste } from "./convert";

const r = String.raw;
const block = (tex: string): string => `$$\n${tex}\n$$`;
const math = (inner: string): string => `<math>${inner}</math>`;
const square = "<msup><mi>k</mi><mn>2</mn></msup>";

describe("KaTeX", () => {
  const formulas = [
    r`x^2+y_i^{n+1}`,
    r`\frac{a+b}{2c}`,
    r`\sqrt{x}-\sqrt[3]{y}`,
    r`\alpha\neq\beta\notin\Gamma`,
    r`f'(x)=\sin x`,
    r`\mathbb{R}^n\to\mathcal{L}(\mathbf{v})`,
    r`\hat{x}+\vec{v}+\widetilde{ab}+\overline{AB}`,
    r`\binom{n}{k}`,
    r`\text{if }|a|`,
    r`\lim_{n\to\infty}\sum_{k=1}^nk`,
    r`\int_0^1x\,dx`,
    r`\left(\frac{a}{b}\right)^2`,
    r`\begin{pmatrix} a & b \\ c & d \end{pmatrix}`,
    r`\begin{bmatrix} 1 \\ 2 \\ 3 \\ 4 \end{bmatrix}`,
    r`\begin{cases} x & x>0 \\ 0 & x<0 \end{cases}`,
    r`\begin{aligned} a & =b \\ & =c \end{aligned}`,
    r`\underbrace{a+b}_n\overset{!}{=}\boxed{z}`,
    r`A\xrightarrow{f}B`,
    r`E=mc^2 \tag{7}`,
    r`\begin{align*} x & =1 \tag{1} \\ y & =2 \tag{2} \end{align*}`,
  ];
  const copies = {
    "without its annotation, as Chromium copies it": (tex: string) =>
      renderToString(tex, { displayMode: true }).replace(/<annotation[^]*<\/annotation>/, ""),
    "from its drawing alone": (tex: string) =>
      renderToString(tex, { displayMode: true, output: "html" }),
  };
  describe.each(Object.entries(copies))("%s", (_, copy) => {
    test.each(formulas)("%s", async (tex) => {
      expect((await paste(copy(tex))).replaceAll(" ", "")).toBe(block(tex).replaceAll(" ", ""));
    });
  });

  const drawn = (tex: string): string => renderToString(tex, { output: "html" });
  const inside = (tex: string): string =>
    drawn(tex).replace(/^<span[^>]*><span[^>]*>|<\/span><\/span>$/g, "");
  converts("a selection within one formula", inside("a_1+b"), "$a_1+b$");
  converts(
    "a drawing without its styles",
    drawn("a_1^2+b_3+c^4").replace(/ style="[^"]*"/g, ""),
    "$a_1^2+b_3+c^4$",
  );
  const flattened = (text: string, tex: string): string =>
    drawn(tex).replace('<span class="katex">', `$&<span class="katex-mathml">${text}</span>`);
  converts(
    "MathML flattened to lines",
    flattened("\n \n p\n \n q\n \n p\\over q\n \n", r`p\over q`),
    r`$p\over q$`,
  );
  converts("flattened without its TeX", flattened("\n \n p\n \n 5\n \n", "p^5"), "$p^5$");
  converts("flattened to one line", flattened("p5p^5", "p^5"), "$p^5$");
});

describe("MathJax", () => {
  const source = `data-mathml="${escapeHtml(math(`${square}<mo>&#x2264;</mo><mspace width="1em" />`))}"`;
  test.each(["MathJax", "MathJax_SVG", "mjx-chtml MathJax_CHTML", "MathJax_PHTML"])(
    "2, as %s",
    async (name) => {
      expect(await paste(`<p>So <span class="${name}" ${source}><span>k2</span></span>.</p>`)).toBe(
        r`So $k^2\leq\quad$.`,
      );
    },
  );
  converts(
    "2, displayed",
    `<div class="MathJax_Display"><span class="MathJax" ${source}></span></div>`,
    block(r`k^2\leq\quad`),
  );
  converts(
    "2, in a page where only one formula has its script",
    `<p><span class="MathJax" ${source}></span> or <span class="MathJax">z</span><script type="math/tex">z</script></p>`,
    r`$k^2\leq\quad$ or $z$`,
  );
  const token = (name: string, text: string): string =>
    `<span class="mjx-${name}"><span class="mjx-char MJXc-TeX-math-I">${text}</span></span>`;
  converts(
    "2, drawn in CommonHTML with no source",
    `<span class="mjx-chtml MathJax_CHTML"><span class="mjx-msubsup"><span class="mjx-base">${token("mi", "u")}</span><span class="mjx-sub">${token("mi", "j")}</span></span></span>`,
    "$u_j$",
  );
  const glyph = (name: string, code: string, y = 0): string =>
    `<g data-mml-node="${name}" transform="translate(9,${y})"><use data-c="${code}"></use></g>`;
  const svg = (inner: string, more = ""): string =>
    `<mjx-container class="MathJax" jax="SVG"><svg><g><g data-mml-node="math" ${more}>${inner}</g></g></svg></mjx-container>`;
  const [u, one, two] = [glyph("mi", "1D462"), glyph("mn", "31", -200), glyph("mn", "32", 400)];
  converts("3, scripts in SVG", svg(`<g data-mml-node="msubsup">${u}${two}${one}</g>`), "$u_1^2$");
  converts(
    "3, a fraction in SVG",
    svg(`<g data-mml-node="mfrac">${two}${u}<rect></rect></g>`),
    r`$\frac{2}{u}$`,
  );
  converts(
    "3, a root in SVG",
    svg(`<g data-mml-node="mroot"><g>${u}</g>${two}${glyph("mo", "221A")}</g>`),
    r`$\sqrt[2]{u}$`,
  );
  converts(
    "3, bold and upright letters",
    svg(glyph("mi", "1D42F") + glyph("mi", "64")),
    r`$\mathbf{v}\mathrm{d}$`,
  );
  converts("4, which keeps its TeX", svg(u, r`data-latex="u\!"`), r`$u\!$`);
  converts(
    "3, a selection within one formula",
    '<mjx-mi><mjx-c class="mjx-c1D462"></mjx-c></mjx-mi><mjx-mo><mjx-c class="mjx-c21"></mjx-c></mjx-mo>',
    "$u!$",
  );
});

describe("a formula that cannot be read", () => {
  const uses = '<use xlink:href="#MJMATHI-78"></use><use xlink:href="#MJMAIN-32"></use>';
  test.each([
    [`<span class="MathJax_SVG"><svg><g>${uses}</g></svg></span>`, "So x2 it is.", "as plain text"],
    [math("<msubsup><mi>i</mi><mi>n</mi></msubsup>"), "So in it is.", "as plain text"],
    [
      '<span class="katex"><span class="katex-html"><span class="vlist-t"><span class="vlist"><span style="display:block">a</span><span style="display:block">b</span></span></span></span></span>',
      "So ab it is.",
      "as plain text",
    ],
    [
      '<mjx-container><svg><path d="M0 0"></path></svg></mjx-container>',
      "So it is.",
      "was left out",
    ],
  ])("%s", async (html, markdown, notice) => {
    expect(await convert(`<p>So ${html} it is.</p>`)).toMatchObject({
      markdown,
      warning: expect.stringContaining(notice),
    });
  });
});

describe("TeX in an attribute or an address", () => {
  converts("data-tex", r`<span data-tex="\beta_j"><svg></svg></span>`, r`$\beta_j$`);
  converts(
    "ending in a line break",
    r`<p>a<span data-tex="k\\">k\\</span></p>`,
    `a\n\n${block("k")}`,
  );
  converts("Quill", '<span class="ql-formula" data-value="k^2">k2</span>', "$k^2$");
  converts("a switch is no formula", '<span data-math="true">words</span>', "words");
  converts("nor is a sheet's", '<span data-formula="=A1">7</span>', "7");
  converts(
    "a picture's query",
    '<img src="https://a.example/equation?tex=k%5E2+%2B1" alt="[formula]">',
    "$k^2 +1$",
  );
  converts("a picture's description", r`<img src="/1.png" alt="$\pi r$">`, r`$\pi r$`);
  converts(
    "a picture of a formula in words",
    '<img class="formula" src="/1.png" alt="Baby formula">',
    "![Baby formula](/1.png)",
  );
  converts("Pandoc's bare TeX", '<span class="math inline">k^2</span>', "$k^2$");
});

describe("equation numbers", () => {
  const table = (...rows: string[][]): string =>
    `<table>${rows.map((cells) => `<tr><td>${cells.join("<td>")}`).join("")}</table>`;
  const tex = (source: string): string => `<math alttext="${source}"></math>`;
  converts("in a table", table(["", math(square), "(2.1)"]), block(r`k^2 \tag{2.1}`));
  converts(
    "of aligned rows",
    table(["", tex(r`\displaystyle a`), tex("=b"), "(1)"], ["", "", tex("=c"), ""]),
    block(r`\begin{align*} a & =b \tag{1} \\  & =c \end{align*}`),
  );
  converts(
    "a table of formulas is a table",
    table([tex("a"), tex("b")], [tex("c"), tex("d")]),
    "| $a$ | $b$ |\n| --- | --- |\n| $c$ | $d$ |",
  );
  converts(
    "in a label",
    r`<div class="math"><span class="eqno">(3)</span>\[k^2\]</div>`,
    block(r`k^2 \tag{3}`),
  );
  converts("a number in a sentence", `<p>${math(square)} (3)</p>`, "$k^2$ (3)");
  converts(
    "in MathML",
    `<math display="block"><mtable><mlabeledtr><mtd><mtext>(A)</mtext></mtd><mtd>${square}</mtd></mlabeledtr></mtable></math>`,
    block(r`k^2 \tag{A}`),
  );
});

describe("TeX that was never rendered", () => {
  test.each([
    [r`Let \(n\) or \( a_i &lt; 3 \) be`, "Let $n$ or $a_i < 3$ be"],
    [r`\[<br>\int f<br>\]`, block(r`\int f`)],
    ["$$F = ma$$", block("F = ma")],
    [r`Pay $5, or $\pi r^2$ for $r$`, r`Pay \$5, or $\pi r^2$ for $r$`],
    [r`\begin{align}a&amp;=b\\[2pt]c\end{align}`, block(r`\begin{align}a&=b\\[2pt]c\end{align}`)],
  ])("%s", async (html, markdown) => expect(await paste(`<p>${html}</p>`)).toBe(markdown));

  test.each([
    "From $5 to $6, or $7-$8",
    "Set $HOME_DIR/$USER",
    r`Match \([a-z]+\) or \(.*\) or \(\d+\)`,
    r`An aside \(like this one\) and a note \[1\]`,
    r`<code>\(x^2\)</code>`,
    r`Type <span style="font-family: Consolas">$x^2$</span>`,
  ])("%s is no formula", async (html) => {
    const markdown = await paste(`<p>${html}</p>`);
    expect(markdown.replace(/`.*`|\\./g, "")).not.toMatch(/\$[^\s$]+\$(?!\d)|\$\$/);
  });
});
