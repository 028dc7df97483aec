import { selector } from "../html/selector";
import { become, closest, find, isElement, remove, textOf, type HtmlElement } from "../html/tree";
import { chtmlToMathml } from "./chtml";
import { mathmlToTex } from "./mathml";
import { ommlToMathml } from "./omml";
import type { Repairs } from "./repair";

const isMathml = selector("math");
const isTexAnnotation = selector("annotation[encoding*=tex], annotation[encoding*=TeX]");
const isTexScript = selector("script[type^=math/tex]");
const isDrawn = selector("mjx-math");
const isImage = selector("img[alt]");
const isDisplayed =
  selector(`math[display=block], mjx-container[display=true], script[type*=display], m:omathpara,
  .katex-display, .math-block, .math-display, .math.display, div.math, div.arithmatex, .js-display-math,
  .MathJax_Display, .MathJax_SVG_Display, .MJXc-display, .mwe-math-fallback-image-display`);

/** Renderers give each formula up to three times: as TeX, as MathML and as glyphs. One is kept. */
export const math: Repairs = {
  "[data-math], span[data-latex], div[data-latex], mjx-container[data-latex]": (element) => {
    becomeMath(element, element.attributes["data-math"] ?? element.attributes["data-latex"]);
  },
  "math, .katex-display, .katex, mjx-container, .mwe-math-element": (element) => {
    becomeMath(element, texWithin(element));
  },
  "m:omath": (equation) => becomeMath(equation, mathmlToTex(ommlToMathml(equation))),
  // A selection that starts inside a formula has its parts without their wrapper.
  ".katex-html": (glyphs) => {
    const siblings = glyphs.parent?.children.slice(0, 4) ?? [];
    if (siblings.some((node) => isElement(node) && node.classes.includes("katex-mathml")))
      remove(glyphs);
  },
  ".MathJax_Preview": remove,
  ".MathJax, .MathJax_Display, .MathJax_SVG, .MathJax_SVG_Display, .MathJax_CHTML, .MJXc-display": (
    rendering,
  ) => {
    if (hasScriptBeside(rendering)) remove(rendering);
    else becomeMath(rendering, texWithin(rendering));
  },
  "script[type^=math/tex]": (script) => becomeMath(script, textOf(script)),
  "img.latex, img.tex, img[class*=mwe-math-fallback-image]": (image) => {
    becomeMath(image, image.attributes.alt);
  },
  ".math, .arithmatex, math-renderer": readDelimited,
};

function texWithin(element: HtmlElement): string | undefined {
  const mathml = isMathml(element) ? element : find(element, isMathml);
  if (!mathml) {
    const drawn = find(element, isDrawn);
    return drawn ? mathmlToTex(chtmlToMathml(drawn)) : find(element, isImage)?.attributes.alt;
  }
  const annotation = find(mathml, isTexAnnotation);
  return (
    (annotation && textOf(annotation).trim()) || mathml.attributes.alttext || mathmlToTex(mathml)
  );
}

const scriptsByParent = new WeakMap<HtmlElement, boolean>();

/** MathJax 2 leaves the source in a script after each rendering. A browser's copy omits it. */
function hasScriptBeside({ parent }: HtmlElement): boolean {
  if (!parent) return false;
  const found =
    scriptsByParent.get(parent) ??
    parent.children.some((child) => isElement(child) && isTexScript(child));
  scriptsByParent.set(parent, found);
  return found;
}

/** TeX that no script has rendered yet, still between its delimiters. */
function readDelimited(element: HtmlElement): void {
  const match = /^(\$\$|\\\[|\$|\\\()([^]+?)(?:\$\$?|\\[\])])$/.exec(textOf(element).trim());
  if (match) becomeMath(element, match[2], match[1] === "$$" || match[1] === "\\[");
}

function becomeMath(element: HtmlElement, source: string | undefined, displayed = false): void {
  const tex = source?.trim().replace(/^\{\\(?:display|text)style\b\s*([^]*)\}$/, "$1");
  if (!tex) return;
  const isBlock =
    displayed ||
    closest(element, isDisplayed) ||
    find(element, isDisplayed) ||
    standsAlone(element);
  become(element, ":math", { tex, display: isBlock ? "block" : undefined }, []);
}

/** Wikipedia sets a displayed formula as an inline one, indented on a line of its own. */
function standsAlone(element: HtmlElement): boolean {
  const { parent } = element;
  const isOnlyChild = (child: HtmlElement | string): boolean =>
    child === element || (typeof child === "string" && !child.trim());
  return parent?.tag === "dd" && parent.children.every(isOnlyChild);
}
