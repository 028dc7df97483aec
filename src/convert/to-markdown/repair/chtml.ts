// MathJax 3 draws a formula with empty elements, whose classes name their characters. Its MathML
// cannot be selected, so Chromium copies only the drawing.
import { contentOf, createElement, isElement, textOf, type HtmlElement } from "../html/tree";

type ChtmlReader = (drawn: HtmlElement) => HtmlElement;

/** The fonts that MathJax draws plain letters in, by the end of their class. */
const variants = new Map([
  ["TEX-A", "double-struck"],
  ["TEX-C", "script"],
  ["TEX-B", "bold"],
]);

/** Where the parts are drawn in another order than MathML's. Any other element is a row. */
const readers = new Map<string, ChtmlReader>(
  Object.entries<ChtmlReader>({
    mi: readToken,
    mn: readToken,
    mo: readToken,
    mtext: readToken,
    mfrac: (drawn) => {
      const linethickness = partOf(drawn, "line") ? undefined : "0";
      return createElement("mfrac", { linethickness }, parts(drawn, "num", "den"));
    },
    msqrt: (drawn) => createElement("msqrt", {}, parts(drawn, "box")),
    mroot: (drawn) => createElement("mroot", {}, parts(drawn, "box", "root")),
    msub: (drawn) => readScripts(drawn, "msub"),
    msup: (drawn) => readScripts(drawn, "msup"),
    msubsup: (drawn) => readScripts(drawn, "msubsup"),
    munder: (drawn) => readLimits(drawn, "msub", "under"),
    mover: (drawn) => readLimits(drawn, "msup", "over"),
    munderover: (drawn) => readLimits(drawn, "msubsup", "under", "over"),
    mtable: (drawn) => sameIn(drawn, partOf(drawn, "itable")),
    mtr: sameIn,
    mlabeledtr: (drawn) => createElement("mtr", {}, readChildren(drawn)),
    mspace: () => createElement("mspace", { width: "0.2em" }),
    mphantom: sameIn,
  }),
);

export function chtmlToMathml(drawn: HtmlElement): HtmlElement {
  return readers.get(nameOf(drawn))?.(drawn) ?? createElement("mrow", {}, readChildren(drawn));
}

function nameOf({ tag }: HtmlElement): string {
  return tag.slice("mjx-".length);
}

function childrenOf(drawn: HtmlElement): HtmlElement[] {
  return contentOf(drawn)
    .filter(isElement)
    .filter(({ tag }) => !/strut$|spacer$/.test(tag));
}

function readChildren(drawn: HtmlElement): HtmlElement[] {
  return childrenOf(drawn).map(chtmlToMathml);
}

function sameIn(drawn: HtmlElement, holder = drawn): HtmlElement {
  return createElement(nameOf(drawn), {}, readChildren(holder));
}

/** Looks through the boxes that only arrange the parts, and never into a part. */
function partOf(drawn: HtmlElement, name: string): HtmlElement | undefined {
  for (const child of childrenOf(drawn)) {
    if (nameOf(child) === name) return child;
    const arranges = /^(frac|dbox|dtable|row|box|sqrt|table|munder)$/.test(nameOf(child));
    const found = arranges && partOf(child, name);
    if (found) return found;
  }
  return undefined;
}

function parts(drawn: HtmlElement, ...names: string[]): HtmlElement[] {
  return names.map((name) => chtmlToMathml(partOf(drawn, name) ?? createElement("mjx-mrow")));
}

/** Of two scripts, the upper is drawn first. */
function readScripts(drawn: HtmlElement, tag: string): HtmlElement {
  const [base = createElement("mjx-mrow")] = childrenOf(drawn).filter(
    (child) => nameOf(child) !== "script",
  );
  const scripts = childrenOf(drawn).find((child) => nameOf(child) === "script");
  return createElement(tag, {}, [
    chtmlToMathml(base),
    ...(scripts ? readChildren(scripts).reverse() : []),
  ]);
}

/** Within a line, limits are drawn as scripts. */
function readLimits(drawn: HtmlElement, asScripts: string, ...limits: string[]): HtmlElement {
  if (childrenOf(drawn).some((child) => nameOf(child) === "script"))
    return readScripts(drawn, asScripts);
  return createElement(nameOf(drawn), {}, parts(drawn, "base", ...limits));
}

function readToken(drawn: HtmlElement): HtmlElement {
  const classes = childrenOf(drawn).flatMap((glyph) => glyph.classes);
  const text = childrenOf(drawn).map(characterOf).join("");
  const mathvariant = classes.map((name) => variants.get(name)).find(Boolean);
  return createElement(nameOf(drawn), { mathvariant }, [
    mathvariant ? text.normalize("NFKC") : text,
  ]);
}

function characterOf(glyph: HtmlElement): string {
  const code = /\bmjx-c([\dA-F]{1,5})\b/.exec(glyph.attributes.class ?? "")?.[1];
  return code ? String.fromCodePoint(parseInt(code, 16)) : textOf(glyph);
}
