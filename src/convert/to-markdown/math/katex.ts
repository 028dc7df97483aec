// Reads KaTeX's drawing as MathML. KaTeX draws all that is stacked, from scripts to a matrix's
// columns, as a `vlist`, whose meaning is in the class of the element around it.
import {
  contentOf,
  createElement,
  find,
  findAll,
  isElement,
  type HtmlElement,
  type HtmlNode,
} from "../html/tree";
import { glyphsOf, joinPieces, lengthOf, mathml, withScripts } from "./drawing";
import { UnreadableMath } from "./unreadable";

/** Reads the layers of a stack, which come lowest first in all but a column. */
type StackReader = (layers: HtmlElement[], owner: HtmlElement) => HtmlElement;

const variants = new Map([
  ["mathbb", "double-struck"],
  ["mathcal", "script"],
  ["mathscr", "script"],
  ["mathfrak", "fraktur"],
  ["mathbf", "bold"],
  ["boldsymbol", "bold-italic"],
  ["mathsf", "sans-serif"],
  ["mathtt", "monospace"],
  ["mathrm", "normal"],
  ["textbf", "bold"],
  ["textit", "italic"],
  ["texttt", "monospace"],
]);

/** Tall brackets that are drawn as one SVG path, by how the path goes. */
const bracketPaths: [path: RegExp, bracket: string][] = [
  [/^M863,/, "("],
  [/^M76,/, ")"],
  [/^M403 1759[^z]*v602/, "⌈"],
  [/^M347 1759[^z]*v602/, "⌉"],
  [/^M403 1759/, "["],
  [/^M347 1759/, "]"],
  [/^M319 602[^z]*v1715/, "⌊"],
  [/^M319 602/, "⌋"],
  [/^M145 15[^]*M367 15/, "‖"],
  [/^M145 15/, "|"],
];

/** By a class of the stack's owner. */
const stackReaders = new Map<string, StackReader>(
  Object.entries<StackReader>({
    mfrac: readFraction,
    sqrt: (layers, owner) => {
      const index = owner.children.filter(isElement).find((child) => has(child, "root"));
      const radicand = row(layers.filter((layer) => !holds(layer, "hide-tail", 1)));
      return index ? mathml("mroot", radicand, read(index)) : mathml("msqrt", radicand);
    },
    accent: ([base, mark]) => {
      if (!base || !mark) throw new UnreadableMath();
      return mathml("mover", read(base), mathml("mo", glyphsOf(mark).trim() || drawnSign(mark)));
    },
    overline: (layers) => createElement("menclose", { notation: "top" }, layers.map(read)),
    underline: (layers) => createElement("menclose", { notation: "bottom" }, layers.map(read)),
    "op-limits": readLimits,
    mover: (layers) => readBrace(layers, "mover", "⏞"),
    munder: (layers) => readBrace([...layers].reverse(), "munder", "⏟"),
    "x-arrow": readArrow,
  }),
);

/** Throws `UnreadableMath` for a stack that it does not know. */
export function katexToMathml(drawing: HtmlElement): HtmlElement {
  const tag = tagOf(drawing);
  const formula = read(drawing);
  if (!tag) return formula;
  const labelled = (label: HtmlElement, cells: HtmlNode[]): HtmlElement =>
    mathml("mlabeledtr", mathml("mtext", glyphsOf(label)), ...cells);
  // Rows that are numbered one by one have a stack of numbers beside them.
  const labels = layersOf(tag);
  if (labels.length === 0) return mathml("mtable", labelled(tag, [mathml("mtd", formula)]));
  const rows = (
    formula.tag === "mtable" ? formula : find(formula, ({ tag }) => tag === "mtable")
  )?.children.filter(isElement);
  if (rows?.length !== labels.length) throw new UnreadableMath();
  return mathml(
    "mtable",
    ...rows.map(({ children }, index) => labelled(labels[index] ?? tag, children)),
  );
}

/** The equation's number, if it has one that is written out. */
export function tagOf(drawing: HtmlElement): HtmlElement | undefined {
  const tag = find(drawing, (element) => has(element, "tag"));
  return tag && glyphsOf(tag).trim() ? tag : undefined;
}

/** Recent versions put `katex-` before the class names that a page might also use. */
function has({ classes }: HtmlElement, name: string): boolean {
  return classes.includes(name) || classes.includes(`katex-${name}`);
}

/** Whether an element of the class is at most `depth` levels down. */
function holds(element: HtmlElement, name: string, depth = 2): boolean {
  return element.children.some(
    (child) =>
      isElement(child) && (has(child, name) || (depth > 1 && holds(child, name, depth - 1))),
  );
}

function row(nodes: HtmlElement[]): HtmlElement {
  return mathml("mrow", ...nodes.map(read));
}

function read(drawn: HtmlElement): HtmlElement {
  if (has(drawn, "tag") || has(drawn, "mathml")) return mathml("mrow");
  if (has(drawn, "mtable") || drawn.children.some(isColumn)) return readTable(drawn);
  if (has(drawn, "delimsizing") || has(drawn, "delimcenter") || has(drawn, "nulldelimiter"))
    return readBracket(drawn);
  if (has(drawn, "newline")) return createElement("mspace", { linebreak: "newline" });
  if (/(^|[; ])color: transparent/.test(drawn.attributes.style ?? ""))
    return mathml("mphantom", ...readChildren(drawn));
  const isPlain = (): boolean =>
    !find(drawn, (inner) => has(inner, "vlist") || has(inner, "mathnormal"));
  if (has(drawn, "text") && isPlain()) {
    const mathvariant = variantOf(drawn.children.find(isElement) ?? drawn);
    return createElement("mtext", { mathvariant }, [glyphsOf(drawn)]);
  }
  if (has(drawn, "mop") && /^[a-z]{2,}$/i.test(glyphsOf(drawn)) && isPlain())
    return mathml("mo", glyphsOf(drawn));
  // A slash that is laid over a neighbour negates it.
  if (has(drawn, "rlap") && /^(?:\ue020|\u0338)$/.test(glyphsOf(drawn)))
    return mathml("mo", "\u0338");
  if (has(drawn, "mrel") && glyphsOf(drawn) === "∈/") return mathml("mo", "∉");
  const children = readChildren(drawn);
  return children.length === 1 && children[0] ? children[0] : mathml("mrow", ...children);
}

function readChildren(drawn: HtmlElement): HtmlElement[] {
  const parts: HtmlElement[] = [];
  const children = drawn.children.filter((child) =>
    isElement(child)
      ? !child.tag.startsWith("#") &&
        !has(child, "strut") &&
        !has(child, "pstrut") &&
        !has(child, "root")
      : /[^ \n\t\u200b]/.test(child),
  );
  children.forEach((child, index) => {
    if (!isElement(child)) parts.push(readToken(child, drawn));
    else if (has(child, "msupsub"))
      parts.push(readScripts(mathml("mrow", ...parts.splice(has(drawn, "base") ? -1 : 0)), child));
    else if (has(child, "vlist-t")) parts.push(readStack(child, drawn));
    else if (child.tag === "svg" || has(child, "vlist") || holds(child, "pstrut", 1))
      throw new UnreadableMath();
    else if (!has(child, "mspace") || has(child, "newline") || child.children.length > 0)
      parts.push(read(child));
    else if (isTypedSpace(child, children[index - 1], children[index + 1]))
      parts.push(createElement("mspace", { width: `${lengthOf(child, "margin-right")}em` }));
  });
  return parts;
}

/** TeX sets its own spaces around operators. One that is wide, or is between operands, was typed. */
function isTypedSpace(space: HtmlElement, ...neighbours: (HtmlNode | undefined)[]): boolean {
  const isOperand = (node: HtmlNode | undefined): boolean =>
    isElement(node) && ["mord", "mopen", "mclose"].some((name) => has(node, name));
  return lengthOf(space, "margin-right") >= 0.5 || neighbours.every(isOperand);
}

function variantOf({ classes }: HtmlElement): string | undefined {
  return classes.map((name) => variants.get(name)).find(Boolean);
}

function readToken(text: string, holder: HtmlElement): HtmlElement {
  if (!text.trim()) return mathml("mtext", text);
  const isOperator = ["mbin", "mrel", "mopen", "mclose", "mpunct", "mop"].some((name) =>
    has(holder, name),
  );
  if (isOperator) return createElement("mo", { stretchy: "false" }, [text]);
  // Neighbouring glyphs of one font share an element. In an `mi` they would be one upright name.
  const tag = text.length === 1 ? "mi" : "mn";
  return createElement(tag, { mathvariant: variantOf(holder) }, [text]);
}

function readBracket(drawn: HtmlElement): HtmlElement {
  const path = find(drawn, ({ tag }) => tag === "path")?.attributes.d;
  const sign =
    joinPieces(glyphsOf(drawn).trim()) ||
    (path ? bracketPaths.find(([start]) => start.test(path))?.[1] : "");
  if (sign === undefined) throw new UnreadableMath();
  const isFence = !has(drawn, "delimsizing") || has(drawn.parent?.parent ?? drawn, "minner");
  if (isFence) return createElement("mo", { fence: sign ? "true" : undefined }, [sign]);
  const size = Number(/size(\d)/.exec(drawn.attributes.class ?? "")?.[1] ?? 4);
  return createElement("mo", { minsize: `${0.6 + 0.6 * size}em` }, [sign]);
}

function layersOf(stack: HtmlElement): HtmlElement[] {
  const list = find(stack, (element) => has(element, "vlist"));
  return list ? contentOf(list).filter(isElement) : [];
}

/** How far above the baseline a layer is, in ems. NaN if its styles were not copied. */
function riseOf(layer: HtmlElement): number {
  const strut = layer.parent && find(layer.parent, (element) => has(element, "pstrut"));
  return -lengthOf(layer, "top") - lengthOf(strut, "height");
}

function readStack(stack: HtmlElement, owner: HtmlElement): HtmlElement {
  const layers = layersOf(stack);
  const reader = owner.classes
    .map((name) => stackReaders.get(name.replace("katex-", "")))
    .find(Boolean);
  if (reader) return reader(layers, owner);
  const enclosed = layers.find(
    (layer) => holds(layer, "boxpad", 1) || holds(layer, "cancel-pad", 1),
  );
  if (enclosed) {
    const notation = holds(enclosed, "boxpad", 1) ? "box" : "updiagonalstrike";
    return createElement("menclose", { notation }, [read(enclosed)]);
  }
  if (layers.length > 1) throw new UnreadableMath();
  return row(layers);
}

function readScripts(base: HtmlElement, scripts: HtmlElement): HtmlElement {
  const layers = layersOf(scripts);
  const [first, second] = layers.map(read);
  if (second || !layers[0]) return withScripts("scripts", base, first, second);
  // Only a stack that reaches below the baseline has a second row.
  const rise = riseOf(layers[0]);
  const isBelow = Number.isNaN(rise) ? holds(scripts, "vlist-t2", 1) : rise < 0;
  return withScripts("scripts", base, isBelow ? first : undefined, isBelow ? undefined : first);
}

function readFraction(layers: HtmlElement[]): HtmlElement {
  const parts = layers.filter((layer) => !holds(layer, "frac-line", 1));
  if (parts.length !== 2) return row(parts);
  const linethickness = parts.length === layers.length ? "0" : undefined;
  return createElement("mfrac", { linethickness }, parts.map(read).reverse());
}

/** The operator is the one layer whose content has no class. */
function readLimits(layers: HtmlElement[]): HtmlElement {
  const base = layers.findIndex(({ children }) =>
    children.some(
      (child) => isElement(child) && child.tag === "span" && child.classes.length === 0,
    ),
  );
  const parts = layers.map(read);
  if (!parts[base]) throw new UnreadableMath();
  return withScripts("limits", parts[base], parts[base - 1], parts[base + 1]);
}

/** One stack holds a brace and what it spans. With a label, a second holds the first and the label. */
function readBrace([base, mark]: HtmlElement[], tag: string, brace: string): HtmlElement {
  if (!base || !mark) throw new UnreadableMath();
  return mathml(tag, read(base), holds(mark, "brace-left") ? mathml("mo", brace) : read(mark));
}

function readArrow(layers: HtmlElement[]): HtmlElement {
  const arrow = layers.find((layer) => holds(layer, "hide-tail", 1));
  if (!arrow) throw new UnreadableMath();
  const [above, below] = layers.filter((layer) => layer !== arrow).map(read);
  return withScripts("limits", mathml("mo", drawnSign(arrow)), below, above);
}

/** An accent or arrow that is drawn as SVG. An arrow is anchored at its head; a hat has straight sides. */
function drawnSign(mark: HtmlElement): string {
  const [svg, ...others] = findAll(mark, ({ tag }) => tag === "svg");
  if (!svg || others.length > 0) throw new UnreadableMath();
  if (holds(mark, "overlay")) return "→";
  if (holds(mark, "hide-tail"))
    return svg.attributes.preserveAspectRatio?.startsWith("xMax") ? "→" : "←";
  return /^M\d+ 0h/.test(find(svg, ({ tag }) => tag === "path")?.attributes.d ?? "") ? "^" : "~";
}

function isColumn(node: HtmlNode): boolean {
  return isElement(node) && !!node.classes[0]?.startsWith("col-align-");
}

/** A table is drawn a column at a time, each from the top. A row's cells share their height. */
function readTable(table: HtmlElement): HtmlElement {
  const columns = table.children.filter(isElement).filter(isColumn);
  const sides: Partial<Record<string, string>> = { l: "left", r: "right" };
  const columnalign = columns
    .map(({ classes }) => sides[classes[0]?.slice(-1) ?? ""] ?? "center")
    .join(" ");
  const rows = new Map<number, HtmlElement[]>();
  columns.forEach((column, index) => {
    layersOf(column).forEach((layer, position) => {
      const rise = riseOf(layer);
      const depth = Number.isNaN(rise) ? position : Math.round(-rise * 10);
      const cells = rows.get(depth) ?? [];
      while (cells.length < index) cells.push(mathml("mtd"));
      rows.set(depth, [...cells, mathml("mtd", read(layer))]);
    });
  });
  const sorted = [...rows].sort(([a], [b]) => a - b).map(([, cells]) => mathml("mtr", ...cells));
  return createElement("mtable", { columnalign }, sorted);
}
