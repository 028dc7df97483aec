// Writes MathML's tables as TeX: matrices, aligned equations and their numbers.
import {
  closest,
  contentOf,
  isElement,
  textOf,
  type HtmlElement,
  type HtmlNode,
} from "../html/tree";
import { environment, equationNumber, writeEquations, type EquationRow } from "./tex";

type CellWriter = (cell: HtmlNode) => string;

const relation = /^[=<>≤≥≠≈≡∼≃≅∝⇒⇔→⊂⊆∈]/;

/** An element's children without annotations, and the bare text that a sanitiser leaves of one. */
export function childrenOf(element: HtmlElement): HtmlNode[] {
  const children = contentOf(element).filter(
    (child) => !isElement(child) || !child.tag.startsWith("annotation"),
  );
  return children.some(isElement) ? children.filter(isElement) : children;
}

export function table(element: HtmlElement, write: CellWriter): string {
  const rows = rowsOf(element, write);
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

export function rowsOf(element: HtmlElement, write: CellWriter): EquationRow[] {
  const isPadded = isFullWidth(element);
  const isFiller = (cell: HtmlNode): boolean =>
    isElement(cell) && /\b(mtr-glue|mml-eqn-num)\b/.test(cell.attributes.class ?? "");
  return childrenOf(element).map((line) => {
    const nodes = cellsOf(line).filter((cell) => !isFiller(cell));
    const isLabelled = isElement(line) && line.tag === "mlabeledtr";
    const endsInNumber = isPadded && nodes.length > 1 && isNumberCell(nodes);
    const label = isLabelled ? nodes.shift() : endsInNumber && nodes.pop();
    const cells = nodes.map((cell) => write(cell));
    if (isPadded && !cells[0]) cells.shift();
    while (isPadded && cells.length > 1 && !cells[cells.length - 1]) cells.pop();
    return { cells, label: label ? labelOf(label) : undefined };
  });
}

/** Whether a row's last cell is a number, or is any text in brackets after an empty cell. */
function isNumberCell(cells: HtmlNode[]): boolean {
  const [before = "", last = ""] = cells.slice(-2).map(textOf);
  return !!equationNumber(last) || (cells.length > 2 && !before && /^\(.*\)$/.test(last));
}

/** `\tag` takes text, and adds the brackets itself. */
function labelOf(label: HtmlNode): string {
  return textOf(label)
    .trim()
    .replace(/^\((.*)\)$/, "$1")
    .replace(/[{}$%#&_\\]/g, "");
}

/** A drawing states no alignment, but rows that break before a relation are aligned on it. */
export function isAligned(element: HtmlElement): boolean {
  const { columnalign } = element.attributes;
  if (columnalign) return columnalign.startsWith("right left");
  const rights = childrenOf(element).map((line) => textOf(cellsOf(line)[1] ?? "").trim());
  return rights.some((right) => right.length > 1 && relation.test(right));
}

/** The argument of `array`. In MathML, the last entry of a list stands for all later columns. */
export function columnsOf(element: HtmlElement): string {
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
