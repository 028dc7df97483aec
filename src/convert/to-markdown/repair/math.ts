import { selector } from "../html/selector";
import {
  become,
  closest,
  contentOf,
  createElement,
  find,
  isElement,
  onlyContentOf,
  remove,
  siblingOf,
  textOf,
  type HtmlElement,
  type HtmlNode,
} from "../html/tree";
import { formulaOfImage } from "../math/image";
import { formulaGlyphs, readFormula } from "../math/read-formula";
import { displayEnvironment, hasTexCommand, withoutDelimiters } from "../math/tex";
import type { Repairs } from "./repair";

const mathjax2 = `.MathJax, .MathJax_Display, .MathJax_SVG, .MathJax_SVG_Display, .MathJax_CHTML, .MJXc-display,
  .MathJax_PHTML, .MathJax_PHTML_Display, .MathJax_MathML, .MathJax_PlainSource, .MathJax_PlainSource_Display`;
const texAttributes = [
  "data-math",
  "data-latex",
  "data-tex",
  "data-formula",
  "data-equation",
  "data-expr",
];

const isMathjax2 = selector(mathjax2);
const isTexScript = selector("script[type^=math/tex]");
const isProse = selector("p, li, h1, h2, h3, h4, h5, h6, table");
const isDisplayed =
  selector(`math[display=block], mjx-container[display=true], script[type*=display], m:omathpara,
  .katex-display, .math-block, .math-display, .math.display, div.math, div.arithmatex, .js-display-math,
  .MathJax_Display, .MathJax_SVG_Display, .MJXc-display, .MathJax_PHTML_Display, .MathJax_PlainSource_Display,
  .mwe-math-fallback-image-display, .katex--display, .block-equation, [data-type=block-math], d-math[block],
  [data-eeimg=2], [data-mathml*=display=]`);
const hasBareTex = selector(
  `.math.inline, .math.display, .math-inline, .math-display, .katex-eq, .wp-katex-eq, d-math, tex-math`,
);
const opensDisplayEnvironment = new RegExp(`^\\\\begin\\{${displayEnvironment}\\}`);

/** The parts that a selection inside one formula has at its top, and the class of their missing wrapper. */
const looseParts: [isPart: (element: HtmlElement) => boolean, wrapper: string][] = [
  [
    ({ tag, classes, attributes }) =>
      (tag.startsWith("mjx-") && tag !== "mjx-container") ||
      /^(mjx-(?!chtml|full-width)|MJXp-)/.test(classes[0] ?? "") ||
      !!attributes.id?.startsWith("MathJax-Span-") ||
      !!attributes["data-mml-node"],
    "MathJax",
  ],
  [
    ({ classes }) =>
      /^(katex-strut|m(ord|op|bin|rel|open|close|punct|inner|space)|arraycolsep|frac-line|vlist-s)$/.test(
        classes[0] ?? "",
      ),
    "katex-html",
  ],
];
const isWholeFormula = selector(`.katex, .katex-html, mjx-container, ${mathjax2}`);

/** Turns each formula that markup marks as one into a `:math`, or if it cannot be read into `:glyphs`. */
export const math: Repairs = {
  body: wrapLooseParts,
  [texAttributes.map((name) => `[${name}]`).join()]: (element) =>
    readAttribute(element, texAttributes.map((name) => element.attributes[name]).find(Boolean)),
  ".ql-formula[data-value], .hurmet-tex[data-entry]": (element) =>
    readAttribute(element, element.attributes["data-value"] ?? element.attributes["data-entry"]),
  // A selection that starts inside a formula has these two without their wrapper.
  ".katex-mathml": (source) => {
    const drawing = siblingOf(source, 1);
    if (!isElement(drawing) || !drawing.classes.includes("katex-html")) return;
    become(source, "span", {}, [{ ...source }, { ...drawing }]);
    source.classes = ["katex"];
    remove(drawing);
    readRendered(source);
  },
  "math, m:omath, .katex-display, .katex, .katex-html, mjx-container, .mwe-math-element":
    readRendered,
  // MathJax 2 writes a preview, a drawing and the source in a script. A browser's copy omits the script.
  ".MathJax_Preview": (preview) => {
    const next = siblingOf(preview, 1);
    if (isElement(next) && (isMathjax2(next) || isTexScript(next))) remove(preview);
  },
  [mathjax2]: (drawing) => {
    const next = siblingOf(drawing, 1);
    if (isElement(next) && isTexScript(next)) remove(drawing);
    else readRendered(drawing);
  },
  "script[type^=math/tex]": (script) =>
    becomeMath(script, textOf(script).replace(/^\s*% <!\[CDATA\[|%\]\]>\s*$/g, "")),
  img: (image) => {
    const formula = formulaOfImage(image);
    if (formula) becomeMath(image, formula.tex, formula.displayed);
  },
  ".math, .math-inline, .math-display, .math-container, .math-tex, .mathjax-tex, .arithmatex, .katex-eq, .wp-katex-eq, math-renderer, d-math, tex-math":
    readUnrendered,
};

function wrapLooseParts(body: HtmlElement): void {
  const children: HtmlNode[] = [];
  let wrapper: HtmlElement | undefined;
  for (const child of body.children) {
    const kind = isElement(child) && missingWrapperOf(child);
    if (!kind) wrapper = undefined;
    else if (!wrapper?.classes.includes(kind)) {
      wrapper = { ...createElement("span", { class: kind }), classes: [kind], parent: body };
      children.push(wrapper);
    }
    if (wrapper && isElement(child))
      wrapper.children.push(Object.assign(child, { parent: wrapper }));
    else children.push(child);
  }
  body.children = children;
}

function missingWrapperOf(element: HtmlElement): string | undefined {
  if (
    !/^(span|nobr|svg|mjx-.*)$/.test(element.tag) ||
    isWholeFormula(element) ||
    find(element, isWholeFormula)
  )
    return undefined;
  return looseParts.find(([isPart]) => isPart(element) || find(element, isPart))?.[1];
}

/** Such an attribute can also be a switch, or a spreadsheet's formula. */
function readAttribute(element: HtmlElement, value = ""): void {
  if (/^(true|false|inline|block|display|=.*)$/.test(value) || find(element, isProse)) return;
  if (/^(html|body|table|t[rdh]|input|button|code|pre)$/.test(element.tag)) return;
  const { tex = value, displayed = false } = withoutDelimiters(value) ?? {};
  becomeMath(element, tex, displayed);
}

/** A page may give a renderer's class to its own prose, to have the formulas in it rendered. */
function readRendered(element: HtmlElement): void {
  if (element.tag !== "math" && find(element, ({ tag }) => tag === "p")) return;
  const tex = readFormula(element);
  if (tex) return becomeMath(element, tex);
  if (
    !/^(math|mjx-container)$/.test(element.tag) &&
    element.children.every((child) => !isElement(child))
  )
    return readUnrendered(element);
  const glyphs = formulaGlyphs(element);
  const isFormula = element.tag === "mjx-container" || find(element, ({ tag }) => tag === "svg");
  if (!glyphs && !isFormula) return remove(element);
  become(element, ":glyphs", { display: isOnOwnLine(element) ? "block" : undefined }, [glyphs]);
}

/** TeX that no script has rendered yet, in an element that is meant for it. */
function readUnrendered(element: HtmlElement): void {
  if (
    element.children.some((child) => isElement(child) && !/^(br|#comment)$/.test(child.tag)) &&
    !withoutDelimiters(textOf(element))
  )
    return;
  const text = textOf(element);
  const formula = withoutDelimiters(text);
  if (formula) becomeMath(element, formula.tex, formula.displayed);
  else if (
    !/\$|\\[([]/.test(text.replace(/\\\\/g, "")) &&
    (hasBareTex(element) || hasTexCommand(text))
  )
    becomeMath(element, text);
}

function becomeMath(element: HtmlElement, source: string, displayed = false): void {
  const written = source.trim().replace(/^\{\\(?:display|text)style\b\s*([^]*)\}$/, "$1");
  // Some editors have no displayed formulas, and their users end one with a line break to centre it.
  const tex = written.replace(/\\\\$/, "").trim();
  if (!tex) return;
  const isBlock =
    displayed ||
    tex !== written.trim() ||
    opensDisplayEnvironment.test(tex) ||
    isOnOwnLine(element);
  const holder =
    element.parent?.tag === "pre" && onlyContentOf(element.parent) ? element.parent : element;
  become(holder, ":math", { tex, display: isBlock ? "block" : undefined }, []);
}

/** Wikipedia sets a displayed formula as an inline one, indented on a line of its own. */
function isOnOwnLine(element: HtmlElement): boolean {
  const { parent } = element;
  const isMarked = (other: HtmlElement): boolean =>
    isDisplayed(other) && !other.attributes["data-mathml"]?.includes('display="inline"');
  return (
    !!closest(element, isMarked) ||
    !!find(element, isMarked) ||
    (parent?.tag === "dd" && parent.children.length < 9 && contentOf(parent).length === 1)
  );
}
