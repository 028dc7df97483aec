// The formulas that scripts/formulas.mjs copies, and a page of them for each renderer.
const r = String.raw;

const inline = [
  r`e^{i\pi}+1=0`,
  r`\sigma_{xy}^2\approx\frac{1}{n-1}`,
  r`\sqrt{2\pi n}\,(n/e)^n`,
  r`\mathbb{E}[X]\geq\mathcal{O}(\ln n)`,
  r`g''(t)=-\omega^2\cos\omega t`,
  r`\bar{z}\cdot\hat{\beta}_0`,
  r`\{x\in\mathbb{Z}:x\neq0\}`,
  r`A\cup B\subseteq\overline{C}`,
  r`\mathbf{A}^{-1}\mathbf{b}`,
  r`v_{\text{max}}=3\times10^8`,
  r`\binom{2n}{n}\sim4^n`,
  r`\det(M)\Rightarrow\exists\lambda`,
];
const displayed = [
  r`\sum_{n=0}^{\infty}\frac{x^n}{n!}`,
  r`\int_a^b f(x)\,dx=F(b)-F(a)`,
  r`\lim_{h\to0}\frac{f(x+h)-f(x)}{h}`,
  r`\left(1+\frac{1}{n}\right)^n\tag{3}`,
  r`R=\begin{bmatrix}\cos t&-\sin t\\\sin t&\cos t\end{bmatrix}`,
  r`\delta_{ij}=\begin{cases}1&i=j\\0&i\neq j\end{cases}`,
  r`\begin{aligned}u&=(a+b)^2\\&=a^2+2ab+b^2\end{aligned}`,
  r`\sqrt[n]{\prod_{i=1}^{n}x_i}`,
];
export const formulas = [
  ...inline.map((tex) => ({ tex, display: false })),
  ...displayed.map((tex) => ({ tex, display: true })),
];

const body = formulas.map(({ tex, display }, index) => {
  const source = tex.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
  const formula = display ? `\\[${source}\\]` : `\\(${source}\\)`;
  return `<p>Other.</p><p id="p${index}">Before ${formula} after.</p>`;
});

const page = (head) => `<!doctype html><head>${head}</head><body>${body.join("")}<p>End.</p>`;

const katex = (output) =>
  page(`<link rel="stylesheet" href="/katex/dist/katex.css">
    <script src="/katex/dist/katex.js"></script><script src="/katex/dist/contrib/auto-render.js"></script>
    <script>onload = () => { renderMathInElement(document.body, { output: "${output}" }); window.isSet = true; }</script>`);

/** `AssistiveMML`, which the standard configurations load, is what writes `data-mathml`. */
const mathjax2 = (output, extensions = ["AssistiveMML.js"]) =>
  page(`<script type="text/x-mathjax-config">
    MathJax.Hub.Config({
      jax: ["input/TeX", "output/${output}"],
      extensions: ${JSON.stringify(["tex2jax.js", ...extensions])},
      TeX: { extensions: ["AMSmath.js", "AMSsymbols.js"] },
      "HTML-CSS": { imageFont: null },
    });
    MathJax.Hub.Register.StartupHook("End", () => (window.isSet = true));
    </script><script src="/mj2/MathJax.js"></script>`);

const mathjax = (script) =>
  page(`<script>MathJax = {
      loader: { paths: { fonts: "/@mathjax" } },
      startup: { pageReady: () => MathJax.startup.defaultPageReady().then(() => (window.isSet = true)) },
    };</script><script src="/${script}"></script>`);

export const renderers = {
  katex: katex("htmlAndMathml"),
  "katex-html": katex("html"),
  "katex-mathml": katex("mathml"),
  ...Object.fromEntries([
    ...["CommonHTML", "HTML-CSS", "SVG", "PreviewHTML", "NativeMML", "PlainSource"].map(
      (output) => [`mathjax2-${output}`, mathjax2(output)],
    ),
    ...["CommonHTML", "HTML-CSS", "SVG"].map((output) => [
      `mathjax2-${output}-no-mathml`,
      mathjax2(output, []),
    ]),
  ]),
  "mathjax3-chtml": mathjax("mj3/es5/tex-chtml.js"),
  "mathjax3-svg": mathjax("mj3/es5/tex-svg.js"),
  "mathjax4-chtml": mathjax("mj4/tex-chtml.js"),
  "mathjax4-svg": mathjax("mj4/tex-svg.js"),
};
