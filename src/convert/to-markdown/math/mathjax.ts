// Reads MathJax's drawings as MathML. Each of its outputs names an element after the MathML that
// it draws: by tag in the HTML of versions 3 and 4, by `data-mml-node` in their SVG, and by class
// in the HTML of version 2. Other elements only arrange these.
import { closest, createElement, find, isElement, type HtmlElement } from "../html/tree";
import { glyphsOf, joinPieces, lengthOf, mathml, withScripts } from "./drawing";
import { UnreadableMath } from "./unreadable";

type NodeReader = (drawn: HtmlElement) => HtmlElement;

const nodeName =
  /^(math|mrow|texatom|mstyle|mpadded|mphantom|menclose|mfenced|semantics|m[ions]|mtext|mspace|mfrac|msqrt|mroot|msu[bp]|msubsup|munder|mover|munderover|mmultiscripts|mtable|mtr|mlabeledtr|mtd)$/;

/** Each MathML variant, by the names that the versions give its font. */
const variants: [font: RegExp, variant: string][] = [
  [/TEX-A\b|TeX-ams|MathJax_AMS/, "double-struck"],
  [/TEX-S?C\b|TeX-(cal|script)|MathJax_(Caligraphic|Script)/, "script"],
  [/TeX-frak|MathJax_Fraktur/, "fraktur"],
  [/TeX-math-BI|MathJax_Math-bold/, "bold-italic"],
  [/TeX-main-B\b|font-weight: (bold|700)|MathJax_Main-bold/, "bold"],
  [/TeX-sans|MathJax_SansSerif/, "sans-serif"],
  [/TeX-type|MathJax_Typewriter/, "monospace"],
  [/-I\b|MathJax_Math|italic/, "italic"],
];
const largeFont = /TEX-(S\d|[SL]O)|TeX-size|MathJax_Size|stretchy-v|delim-v/;

/** Any other node is a row of the nodes in it. */
const readers = new Map<string, NodeReader>(
  Object.entries<NodeReader>({
    mi: readToken,
    mn: readToken,
    mo: readToken,
    ms: readToken,
    mtext: readToken,
    mspace: (drawn) => createElement("mspace", { width: `${lengthOf(drawn, "width") || 0.2}em` }),
    mfrac: readFraction,
    msqrt: readRoot,
    mroot: readRoot,
    msub: readScripts,
    msup: readScripts,
    msubsup: readScripts,
    munder: readScripts,
    mover: readScripts,
    munderover: readScripts,
    mtable: readTable,
    mphantom: (drawn) => mathml("mphantom", ...readAll(nodesIn(drawn))),
    menclose: (drawn) => {
      const isStruck = find(drawn, ({ tag }) => /^line$|strike$/.test(tag));
      return createElement(
        "menclose",
        { notation: isStruck ? "updiagonalstrike" : "box" },
        readAll(nodesIn(drawn)),
      );
    },
    mmultiscripts: () => {
      throw new UnreadableMath();
    },
  }),
);

/** Throws if the drawing does not name its nodes, as the SVG of version 2 does not. */
export function mathjaxToMathml(drawing: HtmlElement): HtmlElement {
  const nodes = nodesIn(drawing);
  // A selection inside a fraction or a script has the boxes that place its parts, but not their node.
  const isPlaced = (node: HtmlElement): boolean =>
    boxesOf(node, drawing)
      .slice(1)
      .some((box) =>
        /^(su[bp]|script|over|under|num(erator)?|den(ominator)?|root)$/.test(nameOf(box)),
      );
  const heights = new Set(nodes.map((node) => heightOf(node, drawing)).filter(Number.isFinite));
  if (nodes.length === 0 || nodes.some(isPlaced) || heights.size > 1) throw new UnreadableMath();
  return mathml("mrow", ...readAll(nodes));
}

function read(drawn: HtmlElement): HtmlElement {
  return readers.get(nameOf(drawn))?.(drawn) ?? mathml("mrow", ...readAll(nodesIn(drawn)));
}

function readAll(nodes: HtmlElement[]): HtmlElement[] {
  return nodes.map(read);
}

function rowOf(nodes: HtmlElement[]): HtmlElement | undefined {
  return nodes.length > 0 ? mathml("mrow", ...readAll(nodes)) : undefined;
}

function nameOf({ tag, attributes, classes }: HtmlElement): string {
  const name = attributes["data-mml-node"] ?? (tag === "span" ? classes[0] : tag);
  return name?.toLowerCase().replace(/^mjxp?-/, "") ?? "";
}

/** Version 3 also has an `mjx-munder` that only arranges the limits of an `mjx-munderover`. */
function isNode(element: HtmlElement): boolean {
  const arranges =
    element.tag === "mjx-munder" &&
    element.parent?.tag === "mjx-box" &&
    element.parent.parent?.tag === "mjx-munderover";
  return !arranges && nodeName.test(nameOf(element));
}

/** The nearest descendants that are nodes. */
function nodesIn(drawn: HtmlElement): HtmlElement[] {
  return drawn.children
    .filter(isElement)
    .flatMap((child) => (isNode(child) ? child : nodesIn(child)));
}

/** The elements that arrange `node` inside `parent`, from the inside out, with the node first. */
function boxesOf(node: HtmlElement, parent: HtmlElement): HtmlElement[] {
  return node === parent || !node.parent ? [] : [node, ...boxesOf(node.parent, parent)];
}

/** How high a node is placed, in the outputs that place by coordinates. NaN in the others. */
function heightOf(node: HtmlElement, parent: HtmlElement): number {
  if (node.tag !== "g")
    return node.tag === "span" && node.parent !== parent ? -lengthOf(node.parent, "top") : NaN;
  return Number(/translate\([-\d.]+[, ]+([-\d.]+)/.exec(node.attributes.transform ?? "")?.[1] ?? 0);
}

type Level = "base" | "above" | "below";

/** Sorts the nodes in a fraction, or in a base with scripts or limits, by where they are drawn. */
function byLevel(drawn: HtmlElement): Record<Level, HtmlElement[]> {
  const nodes = nodesIn(drawn);
  const name = nameOf(drawn);
  const levelOf = (node: HtmlElement, index: number): Level => {
    const boxes = boxesOf(node, drawn).slice(1).map(nameOf).join(" ");
    if (/\b(sup|over|num|numerator)\b/.test(boxes)) return "above";
    if (/\b(sub|under|den|denominator)\b/.test(boxes)) return "below";
    if (/\b(base|op)\b/.test(boxes)) return "base";
    if (node.parent?.tag === "mjx-script") {
      // Of two scripts the upper comes first, so the last is the lower.
      const isLower = /^m(sub|under)/.test(name) && index === nodes.length - 1;
      return isLower ? "below" : "above";
    }
    if (name === "mfrac") return index === 0 ? "above" : "below";
    if (index === 0) return "base";
    if (/^m(sup|over)$/.test(name)) return "above";
    if (/^m(sub|under)$/.test(name)) return "below";
    const other = nodes[nodes.length === 3 ? 3 - index : 0] ?? node;
    const rise = heightOf(node, drawn) - heightOf(other, drawn);
    if (Number.isNaN(rise)) throw new UnreadableMath();
    return rise > 0 ? "above" : "below";
  };
  const levels: Record<Level, HtmlElement[]> = { base: [], above: [], below: [] };
  nodes.forEach((node, index) => levels[levelOf(node, index)].push(node));
  return levels;
}

function readScripts(drawn: HtmlElement): HtmlElement {
  const { base, above, below } = byLevel(drawn);
  const kind = nameOf(drawn).startsWith("msu") ? "scripts" : "limits";
  return withScripts(kind, rowOf(base) ?? mathml("mrow"), rowOf(below), rowOf(above));
}

function readFraction(drawn: HtmlElement): HtmlElement {
  const { above, below } = byLevel(drawn);
  const [numerator, denominator] = [rowOf(above), rowOf(below)];
  if (!numerator || !denominator) return numerator ?? denominator ?? mathml("mrow");
  const isLine = (box: HtmlElement): boolean =>
    (/^(line|rect|rule)$/.test(nameOf(box)) ||
      /border[\w-]*:[^;]*solid/.test(box.attributes.style ?? "")) &&
    closest(box, isNode) === drawn;
  const linethickness = find(drawn, isLine) ? undefined : "0";
  return createElement("mfrac", { linethickness }, [numerator, denominator]);
}

/** The index is in a box of its own, or else is the last node. */
function readRoot(drawn: HtmlElement): HtmlElement {
  const nodes = nodesIn(drawn).filter(
    (node) => nameOf(node) !== "mo" || !/[√⎷]/.test(glyphsOf(node)),
  );
  const boxed = nodes.find((node) => boxesOf(node, drawn).some((box) => nameOf(box) === "root"));
  const index =
    boxed ?? (nameOf(drawn) === "mroot" && nodes.length > 1 ? nodes[nodes.length - 1] : undefined);
  const radicand = mathml("mrow", ...readAll(nodes.filter((node) => node !== index)));
  return index ? mathml("mroot", radicand, read(index)) : mathml("msqrt", radicand);
}

/** Equation numbers are drawn after all the rows, in a column of their own. */
function readTable(drawn: HtmlElement): HtmlElement {
  const nodes = nodesIn(drawn);
  const isLabel = (node: HtmlElement): boolean =>
    boxesOf(node, drawn).some(
      (box) => /^labels?$/.test(nameOf(box)) || !!box.attributes["data-labels"],
    );
  const labels = nodes.filter((node) => isLabel(node) && glyphsOf(node).trim());
  const rows = nodes
    .filter((node) => !isLabel(node))
    .map((row) => {
      if (!nameOf(row).endsWith("tr")) throw new UnreadableMath();
      const cells = nodesIn(row).map((cell) => mathml("mtd", ...readAll(nodesIn(cell))));
      const label = nameOf(row) === "mlabeledtr" && labels.shift();
      return label ? mathml("mlabeledtr", read(label), ...cells) : mathml("mtr", ...cells);
    });
  return mathml("mtable", ...rows);
}

function readToken(drawn: HtmlElement): HtmlElement {
  const tag = nameOf(drawn);
  const glyph = drawn.children.find(isElement);
  const font = [drawn, glyph]
    .filter(isElement)
    .map(({ tag, attributes }) =>
      [tag, attributes.class, attributes["xlink:href"], attributes.style].join(" "),
    )
    .join(" ");
  const glyphs = glyphsOf(drawn);
  const text = tag === "mo" ? joinPieces(glyphs) : glyphs;
  const isLarge =
    text !== glyphs || largeFont.test(font) || (isElement(glyph) && glyph.tag === "svg");
  const variant = variants.find(([name]) => name.test(font))?.[1];
  // Versions 3 and 4 write italic letters as Unicode's, so a plain letter is upright.
  const upright = tag === "mi" && /^[a-z]$/i.test(text) ? "normal" : undefined;
  const mathvariant =
    /^[a-z\d]+$/i.test(text) || variant?.startsWith("bold") ? (variant ?? upright) : undefined;
  return createElement(tag, { mathvariant, stretchy: tag === "mo" ? String(isLarge) : undefined }, [
    text,
  ]);
}
