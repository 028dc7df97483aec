import { find, isElement, textOf, type HtmlElement, type HtmlNode } from "../html/tree";
import { join, spell } from "./characters";
import { childrenOf, columnsOf, isAligned, rowsOf, table } from "./mathml-tables";
import {
  closers,
  fence,
  identifier,
  inFont,
  openers,
  operator,
  space,
  text,
  tokenText,
} from "./mathml-tokens";
import { environment } from "./tex";
import { accentsOver, accentsUnder, matrices, wideAccents } from "./tex-symbols";
import { UnreadableMath } from "./unreadable";

type ElementWriter = (element: HtmlElement, parts: string[]) => string;

const takesLimits =
  /^\\(sum|prod|coprod|big[a-z]{3,}|i*int|oint|lim|max|min|sup|inf|det|gcd|Pr|overbrace|underbrace)/;
const arrows = new Map([
  ["\\to", "\\xrightarrow"],
  ["\\leftarrow", "\\xleftarrow"],
]);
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
  if (node.tag === "mtable") return table(node, mathmlToTex);
  const children = childrenOf(node);
  if (children.length < (arities.get(node.tag) ?? 0)) throw new UnreadableMath();
  // KaTeX gives a whole expression the spacing of a token by putting it inside one.
  const holdsExpression =
    /^m[ion]$/.test(node.tag) &&
    children.some((child) => isElement(child) && child.tag.startsWith("m"));
  const writer = holdsExpression ? undefined : writers.get(node.tag);
  return writer ? writer(node, children.map(mathmlToTex)) : row(children);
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
        rowsOf(inner, mathmlToTex).map(({ cells }) => cells.join(" & ")),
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
