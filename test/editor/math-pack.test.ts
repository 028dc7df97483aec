// @vitest-environment jsdom
import { describe, expect, test } from "vitest";
import { rulesOf } from "../../src/rules/packs/catalog";
import { math } from "../../src/rules/packs/math";
import { TestEditor } from "./test-editor";
import { atAnySpeed, type Case } from "./typing-table";

const rules = rulesOf(math);
const block = (tex: string) => `$$\n${tex}\n$$`;
const inBlock = (keys: string, tex: string): Case => [rules, block("‸"), keys, block(tex)];

describe("snippets", () =>
  atAnySpeed([
    [rules, "Let ‸", ";m\t@a/2\t\t be", "Let $\\frac{\\alpha}{2}$ be‸"],
    [rules, "‸", ";mm\tx", block("x‸")],
    [rules, "‸", "a sqrt of pi, @a, 1/2 -> x", "a sqrt of pi, @a, 1/2 -> x‸"],
    [rules, "‸", "$@a + 2pi$ or $//1\t2\t$", "$\\alpha + 2\\pi$ or $\\frac{1}{2}$‸"],
    inBlock("2pir+beta", "2\\pi r+\\beta‸"),
    [rules, "$‸$", "absx\ty...", "$\\lvert x \\rvert y\\ldots‸$"],
    inBlock("sinx+sinh y", "\\sin x+\\sinh y‸"),
    inBlock("coshx<=>xddot<->y", "\\cosh x\\iff \\ddot{x}\\leftrightarrow y‸"),
    inBlock("sqrt//a\tb\t\t!", "\\sqrt{\\frac{a}{b}}!‸"),
    inBlock("e^^-x\t__i\t", "e^{-x}_{i}‸"),
    inBlock("xhat+@wvec+hbar+a cdotb", "\\hat{x}+\\vec{\\omega}+\\hbar+a \\cdot b‸"),
    inBlock("x@@#R->y<=1", "x\\in \\mathbb{R}\\to y\\leq 1‸"),
    inBlock("sum\t\tm\tk", "\\sum_{k=1}^{m}k‸"),
    inBlock("textif pi/2\tpi", "\\text{if pi/2}\\pi‸"),
  ]));

test.each([
  "\\frac{a}{b}+\\sqrt{x}",
  "\\limsup \\limits \\sinh \\infty \\int \\intercal \\lnot",
  "\\mathcal{L} \\overbar \\mathrm{max} \\operatorname{sinc}",
  "\\begin{pmatrix}a\\end{pmatrix}",
  "\\left/ a \\right. x^{1/2}",
])("%s, typed in full, stays as it is", async (tex) => {
  expect(await new TestEditor(rules, block("‸")).type(tex)).toBe(block(`${tex}‸`));
});

describe("a slash", () =>
  atAnySpeed([
    inBlock("a+2x/3\t-1", "a+\\frac{2x}{3}-1‸"),
    inBlock("(a+b)/c", "\\frac{a+b}{c‸}"),
    inBlock("(a)(b+c)/d", "\\frac{(a)(b+c)}{d‸}"),
    inBlock("f(x/2", "f(\\frac{x}{2‸}"),
    inBlock("@pr/2", "\\frac{\\pi r}{2‸}"),
    inBlock("()/a\tb", "\\frac{a}{b‸}"),
    inBlock("a)/", "a)/‸"),
    inBlock("a /", "a /‸"),
    inBlock("sum\t\t\t1/k", "\\sum_{k=1}^{n}\\frac{1}{k‸}"),
    inBlock("(sum\t\t\tk)/n", "\\frac{\\sum_{k=1}^{n}k}{n‸}"),
    inBlock("1+2absx\t/2", "1+\\frac{2\\lvert x \\rvert}{2‸}"),
    inBlock("partial f/partial x", "\\frac{\\partial f}{\\partial x‸}"),
    inBlock("f(1/x)=1/g(x)", "f(\\frac{1}{x})=\\frac{1}{g(x)‸}"),
    inBlock("\\{1/n\\}+sqrt\\{a\\}", "\\{\\frac{1}{n}\\}+\\sqrt{\\{a\\}‸}"),
    [rules, "$‸$", "f(1/x)+", "$f(\\frac{1}{x})+‸$", { autoPair: true }],
    [rules, "‸", "$x/2$ is", "$\\frac{x}{2}$ is‸"],
    [rules, "$‸$", "x/2$ is", "$\\frac{x}{2}$ is‸"],
    [rules, "$«a+b»$", "/c", "$\\frac{a+b}{c‸}$"],
    [rulesOf(math, { fraction: "\\dfrac" }), "$‸$", "a/", "$\\dfrac{a}{‸}$"],
  ]));

describe("in a matrix", () =>
  atAnySpeed([
    inBlock("pmatrix1\t2\n3\t4", "\\begin{pmatrix}\n1 & 2 \\\\\n3 & 4‸\n\\end{pmatrix}"),
    inBlock("cases1/2\t\tx", "\\begin{cases}\n\\frac{1}{2} & x‸\n\\end{cases}"),
    inBlock("aligned\ta\nb", "\\begin{aligned}\n & a \\\\\n & b‸\n\\end{aligned}"),
    inBlock("a\nb", "a\nb‸"),
    inBlock("pmatrix1\n\nx", "\\begin{pmatrix}\n1\n\\end{pmatrix}x‸"),
    [
      rules,
      "$\\begin{matrix}(a‸)\\end{matrix}$",
      "\t\tb",
      "$\\begin{matrix}(a) & b‸\\end{matrix}$",
    ],
    [
      rules,
      "> $$\n> ‸\n> $$",
      "cases1\n2",
      "> $$\n> \\begin{cases}\n> 1 \\\\\n> 2‸\n> \\end{cases}\n> $$",
    ],
  ]));

describe("Tab leaves", () =>
  atAnySpeed([
    [rules, "$(a‸+b)c$", "\t", "$(a+b)‸c$"],
    [rules, "$\\left|a‸\\right|$", "\t", "$\\left|a\\right|‸$"],
    [rules, "so $x‸$ and", "\t,", "so $x$,‸ and"],
    [rules, "$‸$", "x<=\t.", "$x\\leq$.‸"],
    [rules, "$‸a+b$", "\t", "  $‸a+b$"],
    [rules, block("x ‸"), "\ty", `${block("x")}\ny‸`],
    [rules, `${block("x‸")}\nnext`, "\t", `${block("x")}\n‸next`],
    [rules, "> $$\n> x‸\n> $$", "\ty", "> $$\n> x\n> $$\n> y‸"],
    [rules, "text‸", "\t", "  text‸"],
    [rules, "$(‸)$", "a\t↶", "$(‸)$"],
  ]));

describe("pairs", () =>
  atAnySpeed([
    inBlock("sqrtx}+", "\\sqrt{x}+‸"),
    [rules, "$‸$", "f(g(x))+", "$f(g(x))+‸$", { autoPair: true }],
    [rules, "a $x‸$ b", "\b\b", "a ‸ b"],
    [rules, "$a$‸$b$", "\b", "$a‸$b$"],
  ]));
