import {
  closest,
  contentOf,
  find,
  isElement,
  textOf,
  type HtmlElement,
  type HtmlNode,
} from "../html/tree";
import { join, spell } from "./characters";
import { environment, equationNumber, writeEquations, type EquationRow } from "./tex";
import {
  accentsOver,
  accentsUnder,
  fonts,
  functions,
  matrices,
  textFonts,
  wideAccents,
} from "./tex-symbols";
import { UnreadableMath } from "./unreadable";

type ElementWriter = (element: HtmlElement, parts: string[]) => string;

const fenceSpellings: Partial<Record<string, string>> = {
  "∣": "|",
  "∥": "\\|",
  "‖": "\\|",
  "": ".",
};
const openers = "([{⟨⌊⌈|∣‖∥";
const closers = ")]}⟩⌋⌉|∣‖∥";
const takesLimits =
  /^\\(sum|prod|coprod|big[a-z]{3,}|i*int|oint|lim|max|min|sup|inf|det|gcd|Pr|overbrace|underbrace)/;
const relation = /^[=<>≤≥≠≈≡∼≃≅∝⇒⇔→⊂⊆∈]/;
const arrows = new Map([
  ["\\to", "\\xrightarrow"],
  ["\\leftarrow", "\\xleftarrow"],
]);
/** MathML's named widths, in eighteenths of an em from 1. */
const namedSpaces = [
  "veryverythin",
  "verythin",
  "thin",
  "medium",
  "thick",
  "verythick",
  "veryverythick",
];
/** Each with the least width, in ems, that it stands for. */
const spaces = [
  [2, "\\qquad"],
  [1, "\\quad"],
  [0.26, "\\;"],
  [0.2, "\\:"],
  [0.1, "\\,"],
  [-0.1, ""],
  [-Infinity, "\\!"],
] as const;
/** Each with the least height, in ems, that KaTeX or MathJax gives it. */
const bracketSizes = [
  [2.45, "\\Bigg"],
  [1.9, "\\bigg"],
  [1.4, "\\Big"],
  [1.1, "\\big"],
] as const;
const enclosures = [
  [/strike/, "\\cancel"],
  [/^top$/, "\\overline"],
  [/^bottom$/, "\\underline"],
  [/radical/, "\\sqrt"],
] as const;

/** How many arguments an element has. With fewer, a selection has cut it, and which remain is unknown. */
const arities = new Map(
  Object.entries({
    mfrac: 2,
    mroot: 2,
    msub: 2,
    msup: 2,
    msubsup: 3,
    munder: 2,
    mover: 2,
    munderover: 3,
  }),
);

/** Elements whose children are their arguments. Any other element is a table or a row. */
const writers = new Map<string, ElementWriter>(
  Object.entries<ElementWriter>({
    mi: identifier,
    mn: (element) => inFont(element, spell(tokenText(element))),
    mo: operator,
    mtext: text,
    ms: text,
    mspace: space,
    mfrac: fraction,
    msqrt: (_, parts) => `\\sqrt{${join(parts)}}`,
    mroot: (_, [base = "", index = ""]) => `\\sqrt${index && `[${index}]`}{${base}}`,
    msub: (element, [base = "", below]) => scripts(element, base, below),
    msup: (element, [base = "", above]) => scripts(element, base, undefined, above),
    msubsup: (element, [base = "", below, above]) => scripts(element, base, below, above),
    munderover: (_, [base = "", below, above]) => limits(base, below, above),
    munder: (element, [base = "", below]) =>
      accented(element, base, accentsUnder) ?? limits(base, below),
    mover: (element, [base = "", above]) =>
      accented(element, base, accentsOver) ?? limits(base, undefined, above),
    mmultiscripts: multiscripts,
    mfenced: ({ attributes: { open = "(", close = ")", separators = "," } }, parts) =>
      join([`\\left${fence(open)}`, parts.join(separators.charAt(0)), `\\right${fence(close)}`]),
    menclose: ({ attributes: { notation = "" } }, parts) =>
      `${enclosures.find(([name]) => name.test(notation))?.[1] ?? "\\boxed"}{${join(parts)}}`,
    mphantom: (_, parts) => `\\phantom{${join(parts)}}`,
    maction: (_, [shown = ""]) => shown,
  }),
);

/** Presentation MathML as the TeX that a person would write for it. Throws `UnreadableMath`. */
export function mathmlToTex(node: HtmlNode): string {
  if (!isElement(node)) return spell(node.trim());
  if (node.tag === "mtable") return table(node);
  const children = childrenOf(node);
  if (children.length < (arities.get(node.tag) ?? 0)) throw new UnreadableMath();
  // KaTeX gives a whole expression the spacing of a token by putting it inside one.
  const holdsExpression =
    /^m[ion]$/.test(node.tag) &&
    children.some((child) => isElement(child) && child.tag.startsWith("m"));
  const writer = holdsExpression ? undefined : writers.get(node.tag);
  return writer ? writer(node, children.map(mathmlToTex)) : row(children);
}

/** Without annotations, and the bare text that a sanitiser leaves of one. */
function childrenOf(element: HtmlElement): HtmlNode[] {
  const children = contentOf(element).filter(
    (child) => !isElement(child) || !child.tag.startsWith("annotation"),
  );
  return children.some(isElement) ? children.filter(isElement) : children;
}

/** The element inside any rows that hold nothing else. */
function unwrapped(node: HtmlNode | undefined): HtmlElement | undefined {
  if (!isElement(node)) return undefined;
  const [only, ...others] = /^m(row|style|padded)$/.test(node.tag) ? childrenOf(node) : [];
  return isElement(only) && others.length === 0 ? unwrapped(only) : node;
}

function row(children: HtmlNode[]): string {
  const [first, inner, last] = children.slice(0, 3).map(unwrapped);
  if (children.length <= 3 && first?.tag === "mo" && inner && (!last || last.tag === "mo")) {
    const fences = tokenText(first) + (last ? tokenText(last) : "");
    const matrix = inner.tag === "mtable" && matrices.get(fences);
    if (matrix && !columnsOf(inner).includes("|") && !(matrix === "cases" && isAligned(inner)))
      return environment(
        matrix,
        rowsOf(inner).map(({ cells }) => cells.join(" & ")),
      );
    if (fences === "()" && inner.tag === "mfrac" && hasNoLine(inner))
      return `\\binom{${childrenOf(inner).map(mathmlToTex).join("}{")}}`;
  }
  const parts = children.map(mathmlToTex);
  const [open, close] = stretchedFences(children);
  if (open === undefined && close === undefined) return join(parts).replace(/\\not=/g, "\\neq ");
  const between = parts.slice(open === undefined ? 0 : 1, close === undefined ? undefined : -1);
  return join([`\\left${fence(open ?? "")}`, ...between, `\\right${fence(close ?? "")}`]);
}

/** The brackets at a row's ends that are marked as fences, or that stretch around something tall. */
function stretchedFences(children: HtmlNode[]): (string | undefined)[] {
  if (children.length < 2) return [];
  const ends = [children[0], children[children.length - 1]].map((node) =>
    isElement(node) &&
    node.tag === "mo" &&
    node.attributes.stretchy !== "false" &&
    !node.attributes.minsize
      ? node
      : undefined,
  );
  const signs = ends.map((end) => end && tokenText(end));
  const marked = signs.map((sign, index) =>
    ends[index]?.attributes.fence === "true" ? sign : undefined,
  );
  const [open, close] = signs;
  // A drawing lacks the invisible bracket of `\left.`.
  const last = children[children.length - 1];
  if (
    open === undefined &&
    /^[|∣]$/.test(close ?? "") &&
    isElement(last) &&
    last.attributes.stretchy === "true"
  )
    return signs;
  const isPair =
    open !== undefined &&
    close !== undefined &&
    openers.includes(open) &&
    closers.includes(close) &&
    !!(open + close);
  if (!isPair) return marked;
  const between = children.slice(1, -1).filter(isElement);
  const isTall = ({ tag }: HtmlElement): boolean =>
    /^m(frac|table|under|underover|sqrt)$/.test(tag);
  const closesEarly = between.some(
    (part) =>
      part.tag === "mo" &&
      part.attributes.stretchy !== "false" &&
      !!close &&
      tokenText(part) === close,
  );
  const stretches = !closesEarly && between.some((part) => isTall(part) || find(part, isTall));
  return stretches || marked.some((sign) => sign !== undefined) ? signs : [];
}

function fence(character: string): string {
  return fenceSpellings[character] ?? spell(character);
}

/** Without the invisible characters that mark a product or a function's application. */
function tokenText(element: HtmlElement): string {
  return textOf(element)
    .replace(/[\u2061-\u2064\u200b]/g, "")
    .trim();
}

function identifier(element: HtmlElement): string {
  const name = tokenText(element);
  const { mathvariant = "normal" } = element.attributes;
  if (functions.has(name) && mathvariant === "normal") return `\\${name}`;
  if (/^[a-z]{2,}$/i.test(name) && mathvariant === "normal") return `\\mathrm{${name}}`;
  return inFont(element, (name && fenceSpellings[name]) || spell(name));
}

function inFont(element: HtmlElement, tex: string): string {
  const mathvariant =
    closest(element, ({ attributes }) => !!attributes.mathvariant)?.attributes.mathvariant ?? "";
  const font = fonts.get(mathvariant);
  const applies =
    mathvariant === "normal" ? /^[a-z]+$/i.test(tex) : !!tex && !tex.startsWith("\\math");
  return font && applies ? `${font}{${tex}}` : tex;
}

function operator(element: HtmlElement): string {
  const name = tokenText(element).replace(/^lim\s+(?=sup|inf)/, "lim");
  if (functions.has(name)) return `\\${name}`;
  if (name === "mod") return "\\bmod";
  if (/^[a-z]{2,}$/i.test(name)) return `\\operatorname{${name}}`;
  const height = /em$/.test(element.attributes.minsize ?? "")
    ? parseFloat(element.attributes.minsize ?? "")
    : 0;
  const size = bracketSizes.find(([least]) => height >= least)?.[1];
  return size && `${openers}${closers}/`.includes(name) ? size + fence(name) : spell(name);
}

function text(element: HtmlElement): string {
  const written = textOf(element).replace(/[\u200b\u2061\u2062]/g, "");
  // KaTeX writes `\!` as a space and an invisible separator.
  if (written.includes("\u2063")) return "\\!";
  if (!written.trim())
    return spell(written.replace(/[ \n\t]+/g, "\u00a0").replace("\u2005\u200a", "\u2004"));
  const command = textFonts.get(element.attributes.mathvariant ?? "") ?? "\\text";
  return `${command}{${written.replace(/\s+/g, " ").replace(/[{}$%#&_]/g, "\\$&")}}`;
}

function space({ attributes: { linebreak, width = "" } }: HtmlElement): string {
  if (linebreak === "newline") return "\\\\";
  const named = namedSpaces.indexOf(width.replace(/^negative|mathspace$/g, "")) + 1;
  const ems = named ? (width.startsWith("negative") ? -named : named) / 18 : parseFloat(width) || 0;
  return spaces.find(([least]) => ems >= least)?.[1] ?? "";
}

function hasNoLine({ attributes }: HtmlElement): boolean {
  return parseFloat(attributes.linethickness ?? "") === 0;
}

/** A style that holds only a fraction sets its size. One that is all of a cell is the table's. */
function fraction(element: HtmlElement, [above = "", below = ""]: string[]): string {
  if (hasNoLine(element)) return `{${above} \\atop ${below}}`;
  const { parent } = element;
  const isSized =
    parent?.tag === "mstyle" && parent.parent?.tag !== "mtd" && unwrapped(parent) === element;
  const stated = isSized ? parent.attributes.displaystyle : undefined;
  const size = stated && (stated === "true" ? "d" : "t");
  return `\\${size ?? ""}frac{${above}}{${below}}`;
}

function argument(tex: string): string {
  return tex.length === 1 ? tex : `{${tex}}`;
}

/** A base that ends in a script of its own needs braces, or TeX would see a double script. */
function scripts(
  element: HtmlElement | undefined,
  base: string,
  below?: string,
  above?: string,
): string {
  const baseTag = element && unwrapped(childrenOf(element)[0])?.tag;
  const needsBraces =
    !base ||
    (/[_^']/.test(base) &&
      !/[)\]|]$/.test(base) &&
      !/^m(over|text|i|sqrt|frac)$/.test(baseTag ?? ""));
  const raised =
    above &&
    (/^(\\prime|')+$/.test(above) ? above.replace(/\\prime/g, "'") : `^${argument(above)}`);
  return (needsBraces ? `{${base}}` : base) + (below ? `_${argument(below)}` : "") + (raised ?? "");
}

function limits(base: string, below?: string, above?: string): string {
  if (takesLimits.test(base))
    return base + (below ? `_${argument(below)}` : "") + (above ? `^${argument(above)}` : "");
  const arrow = arrows.get(base);
  if (arrow) return `${arrow}${below ? `[${below}]` : ""}{${above?.replace(/\\[,:;]$/, "") ?? ""}}`;
  const under = below ? `\\underset{${below}}{${base}}` : base;
  return above ? `\\overset{${above}}{${under}}` : under;
}

function multiscripts(element: HtmlElement, parts: string[]): string {
  const split = childrenOf(element).findIndex(
    (child) => isElement(child) && child.tag === "mprescripts",
  );
  const [base = "", ...after] = split < 0 ? parts : parts.slice(0, split);
  const pairs = (list: string[], first: string): string =>
    list
      .map((below, index) =>
        index % 2 ? "" : scripts(undefined, index ? "" : first, below, list[index + 1]),
      )
      .join("");
  return (split < 0 ? "" : pairs(parts.slice(split + 1), "")) + (pairs(after, base) || base);
}

/** An accent over more than one letter, or one that is said to stretch, takes its wide form. */
function accented(
  element: HtmlElement,
  base: string,
  accents: Map<string, string>,
): string | undefined {
  const [letters = "", mark] = childrenOf(element);
  const sign = unwrapped(mark);
  const command = sign && accents.get(textOf(sign).trim());
  if (!sign || !command) return undefined;
  const { stretchy, accent } = sign.attributes;
  const isWide =
    stretchy === "true" ||
    accent === "false" ||
    (stretchy !== "false" && [...textOf(letters).trim()].length > 1);
  return `${(isWide && wideAccents.get(command)) || command}{${base}}`;
}

function table(element: HtmlElement): string {
  const rows = rowsOf(element);
  const lines = rows.map(({ cells }) => cells.join(" & "));
  if (rows.some(({ label }) => label) || isFullWidth(element)) return writeEquations(rows);
  if (isAligned(element)) return environment("aligned", lines);
  const isInLimit = closest(element, ({ tag }) => /^m(under|underover|sub|subsup)$/.test(tag));
  if (isInLimit && rows.every(({ cells }) => cells.length === 1))
    return `\\substack{${lines.join(" \\\\ ")}}`;
  const columns = columnsOf(element);
  return /[lr|]/.test(columns)
    ? environment("array", lines, columns)
    : environment("matrix", lines);
}

/** Browsers lack `mlabeledtr`, so a numbered equation can be a full-width table, padded with empty cells. */
function isFullWidth({ attributes }: HtmlElement): boolean {
  return attributes.width === "100%" || /(^|[; ])width: ?100%/.test(attributes.style ?? "");
}

function cellsOf(row: HtmlNode | undefined): HtmlNode[] {
  return isElement(row) ? childrenOf(row) : [];
}

function rowsOf(element: HtmlElement): EquationRow[] {
  const isPadded = isFullWidth(element);
  const isFiller = (cell: HtmlNode): boolean =>
    isElement(cell) && /\b(mtr-glue|mml-eqn-num)\b/.test(cell.attributes.class ?? "");
  return childrenOf(element).map((line) => {
    const nodes = cellsOf(line).filter((cell) => !isFiller(cell));
    const isLabelled = isElement(line) && line.tag === "mlabeledtr";
    const endsInNumber =
      isPadded &&
      nodes.length > 1 &&
      (!!equationNumber(textOf(nodes[nodes.length - 1] ?? "")) ||
        (/^\(.*\)$/.test(textOf(nodes[3] ?? "")) && !textOf(nodes[2] ?? "")));
    const label = isLabelled ? nodes.shift() : endsInNumber && nodes.pop();
    const cells = nodes.map(mathmlToTex);
    if (isPadded && !cells[0]) cells.shift();
    while (isPadded && cells.length > 1 && !cells[cells.length - 1]) cells.pop();
    return { cells, label: label ? labelOf(label) : undefined };
  });
}

/** `\tag` takes text, and adds the brackets itself. */
function labelOf(label: HtmlNode): string {
  return textOf(label)
    .trim()
    .replace(/^\((.*)\)$/, "$1")
    .replace(/[{}$%#&_\\]/g, "");
}

/** A drawing states no alignment, but rows that break before a relation are aligned on it. */
function isAligned(element: HtmlElement): boolean {
  const { columnalign } = element.attributes;
  if (columnalign) return columnalign.startsWith("right left");
  const rights = childrenOf(element).map((line) => textOf(cellsOf(line)[1] ?? "").trim());
  return rights.some((right) => right.length > 1 && relation.test(right));
}

/** The argument of `array`. In MathML, the last entry of a list stands for all later columns. */
function columnsOf(element: HtmlElement): string {
  const { columnalign = "center", columnlines = "none" } = element.attributes;
  const entry = (list: string, index: number): string =>
    list
      .trim()
      .split(/\s+/)
      .slice(0, index + 1)
      .pop() ?? "";
  const width = childrenOf(element).reduce((most, line) => Math.max(most, cellsOf(line).length), 0);
  return Array.from({ length: width }, (_, index) => {
    const hasLine = index < width - 1 && entry(columnlines, index) !== "none";
    return entry(columnalign, index).charAt(0) + (hasLine ? "|" : "");
  }).join("");
}
