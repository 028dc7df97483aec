import { selector } from "../html/selector";
import { find, isElement, textOf, type HtmlElement } from "../html/tree";
import { glyphsOf } from "./drawing";
import { katexToMathml, tagOf } from "./katex";
import { mathjaxToMathml } from "./mathjax";
import { mathmlToTex } from "./mathml";
import { ommlToMathml } from "./omml";
import { parseMathml } from "./parse-mathml";
import { hasTexCommand } from "./tex";
import { UnreadableMath } from "./unreadable";

type Test = (element: HtmlElement) => boolean;

const isTexAnnotation = selector("annotation[encoding*=tex], annotation[encoding*=TeX]");
const isKatexDrawing = selector(".katex-html");

/**
 * Where a rendered formula may have its source, and how each is read. A renderer gives a formula up
 * to three times, as TeX, as MathML and as a drawing, and a copy may have any of them. The most
 * exact comes first.
 */
const sources: [Test, (holder: HtmlElement, formula: HtmlElement) => string | undefined][] = [
  [selector("script[type^=math/tex], .MathJax_PlainSource"), textOf],
  [isTexAnnotation, textOf],
  [selector("math[alttext]"), ({ attributes }) => attributes.alttext],
  [
    selector("math[data-latex], mjx-math[data-latex], g[data-mml-node=math][data-latex]"),
    ({ attributes }) => attributes["data-latex"],
  ],
  [
    selector("[data-mathml]"),
    ({ attributes }) => fromMathml(parseMathml(attributes["data-mathml"] ?? "")),
  ],
  [
    selector("math"),
    (mathml, formula) => {
      const tex = fromMathml(mathml);
      // KaTeX's MathML lacks the numbers of an `align`'s rows, which its drawing has.
      return !tex.includes("\\tag") && tagOf(formula)
        ? (readSafely(() => mathmlToTex(katexToMathml(formula))) ?? tex)
        : tex;
    },
  ],
  [selector("m:omath"), (equation) => mathmlToTex(ommlToMathml(equation))],
  [selector(".katex-mathml"), flattenedSource],
  [isKatexDrawing, (drawing) => mathmlToTex(katexToMathml(drawing))],
  [selector("img[alt]"), ({ attributes }) => attributes.alt],
  [
    selector("mjx-container, [class*=MathJax], .MJXc-display"),
    (drawing) => mathmlToTex(mathjaxToMathml(drawing)),
  ],
];

/** The TeX of one rendered formula. Undefined if it cannot be read. */
export function readFormula(formula: HtmlElement): string | undefined {
  for (const [test, read] of sources) {
    const holder = test(formula) ? formula : find(formula, test);
    const tex = holder && readSafely(() => read(holder, formula))?.trim();
    if (tex) return tex;
  }
  return undefined;
}

function readSafely(read: () => string | undefined): string | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof UnreadableMath) return undefined;
    throw error;
  }
}

/** What a formula shows, on one line, or else what it tells a screen reader. */
export function formulaGlyphs(formula: HtmlElement): string {
  const glyphs = glyphsOf(find(formula, isKatexDrawing) ?? formula);
  const described = [formula, find(formula, ({ tag }) => tag === "svg")].filter(isElement);
  const text =
    glyphs.trim() || described.map(({ attributes }) => attributes["aria-label"]).find(Boolean);
  return (text ?? "")
    .replace(/[\u{1d400}-\u{1d7ff}]/gu, (letter) => letter.normalize("NFKC"))
    .replace(/[\ue000-\uf8ff]/g, "")
    .replace(/\s+/g, " ");
}

function fromMathml(mathml: HtmlElement): string {
  const annotation = find(mathml, isTexAnnotation);
  return (annotation && textOf(annotation).trim()) || mathmlToTex(mathml);
}

/**
 * A site that strips MathML's tags leaves their text: a line for each glyph, and then the TeX. The
 * last lines are the TeX if they hold every letter and digit that is drawn.
 */
function flattenedSource(holder: HtmlElement, formula: HtmlElement): string | undefined {
  const chunks = textOf(holder)
    .trim()
    .split(/\n[ \t]*\n\s*/);
  const last = chunks[chunks.length - 1] ?? "";
  if (chunks.length < 2) return undefined;
  const drawing = find(formula, isKatexDrawing);
  if (!drawing) return hasTexCommand(last) || /[_^]/.test(last) ? last : undefined;
  let rest = last;
  for (const glyph of glyphsOf(drawing).match(/[a-z\d]/gi) ?? []) {
    if (!rest.includes(glyph)) return undefined;
    rest = rest.replace(glyph, "");
  }
  return last;
}
