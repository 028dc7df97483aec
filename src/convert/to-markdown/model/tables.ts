import { isBlock, isInherited } from "../html/style";
import { cellsOf, rowsOf } from "../html/table";
import { isContent, find, findAll, isElement, textOf, type HtmlElement } from "../html/tree";
import { checkLimit } from "../../limits";
import { enter, inPlace, type ElementContext } from "./context";
import { blocksWithoutCovering, type Alignment, type Block, type Table } from "./document";

/** A row's cells by the column they start in. What a span covers is left empty. */
type GridRow = Map<number, HtmlElement>;

const widestSpan = 1000;
/** In characters. A cell of data with paragraphs is rarely longer. */
const longestCell = 1000;
const noBlocks: Block[] = [];

/** Whether a table only arranges things on the page, as e-mails and older sites do. */
export function isLayout(table: HtmlElement): boolean {
  const { role, border, cellpadding } = table.attributes;
  if (role === "presentation" || role === "none") return true;
  const rows = rowsOf(table).map(cellsOf);
  if (rows.some((row) => row.some(({ tag }) => tag === "th"))) return false;
  const cells = rows.flat();
  if (cells.length <= 1) return true;
  const isSpreadsheet = table.children.some(
    (child) => isElement(child) && child.tag.startsWith("col"),
  );
  if (isSpreadsheet || Number(border) > 0) return false;
  const isSignature = rows.length === 1 && !!find(table, ({ tag }) => tag === "img");
  const hasPadding = cellpadding !== undefined || (border === "0" && cells.length > rows.length);
  return (
    (cellpadding !== undefined && isSignature) ||
    ((hasPadding || rows.length === 1) && isOneColumn(rows)) ||
    cells.some((cell) => holdsPassage(cell, rows.length === 1 ? 0 : longestCell)) ||
    !!find(table, ({ tag }) => /^(table|h1|h2)$/.test(tag))
  );
}

/** Whether a cell has several blocks, and more than `length` characters, as a forum's post does. */
function holdsPassage(cell: HtmlElement, length: number): boolean {
  if (textOf(cell).length <= length) return false;
  const holdsText = (block: HtmlElement): boolean =>
    isBlock(block) &&
    block.children.some((child) => (!isElement(child) || !isBlock(child)) && textOf(child).trim());
  return findAll(cell, holdsText).length > 1;
}

/** Mail and forums pad their one column with empty cells. */
function isOneColumn(rows: HtmlElement[][]): boolean {
  const filled = rows.flatMap((row) =>
    row.flatMap((cell, column) => (isFilled(cell) ? [column] : [])),
  );
  return new Set(filled).size <= 1;
}

function isFilled(cell: HtmlElement): boolean {
  return (
    !!textOf(cell).trim() ||
    !!find(cell, ({ tag }) => tag === "img" || tag === "input" || tag.startsWith(":"))
  );
}

/** Markdown tables must have a header, so the first row is one unless it plainly is not. Undefined when every cell is empty. */
export function readTable(table: HtmlElement, context: ElementContext): Table | undefined {
  const elements = headFirst(rowsOf(table));
  const grid = layOut(elements, context).filter((row) => row.size > 0);
  if (isInherited(table.style)) alignCutRow(grid);
  // A column in which no cell starts is only the width of a merged cell.
  const starts = new Set<number>();
  for (const row of grid) row.forEach((_, column) => starts.add(column));
  const columns = [...starts].sort((a, b) => a - b);
  const rows = grid.map((row) => columns.map((column) => readCell(row.get(column), context)));
  const [first] = rows;
  if (!first || rows.every((row) => row.every((cell) => cell.length === 0))) return undefined;
  if (isListOfFields(grid, rows)) rows.unshift([noBlocks, noBlocks]);
  else rows[0] = first.map((cell) => blocksWithoutCovering(cell, "strong"));
  return {
    kind: "table",
    alignments: columns.map((column) => columnAlignment(grid, column)),
    rows,
  };
}

/** Two columns, with a bold label opening each row: its headers run down the side. */
function isListOfFields(grid: GridRow[], rows: Block[][][]): boolean {
  const isBold = ([block]: Block[] = []): boolean =>
    block?.kind === "paragraph" && !!block.runs[0]?.marks.includes("strong");
  const [first = []] = rows;
  if (first.length !== 2 || isBold(first[1]) || (grid[0]?.size === 1 && isBold(first[0])))
    return false;
  const fields = rows.filter((_, index) => grid[index]?.size === 2);
  return fields.length > 1 && fields.every(([label]) => isBold(label));
}

/** A selection in a browser that starts in the middle of a row leaves out the cells before it. */
function alignCutRow(grid: GridRow[]): void {
  const [first, second] = grid;
  const missing = first && second ? second.size - first.size : 0;
  const cells = [...(first?.values() ?? [])];
  const hasSpans = cells.some(
    ({ attributes: { colspan, rowspan } }) => Number(colspan) > 1 || Number(rowspan) > 1,
  );
  if (missing > 0 && !hasSpans)
    grid[0] = new Map(cells.map((cell, column) => [column + missing, cell]));
}

function headFirst(rows: HtmlElement[]): HtmlElement[] {
  const rank = ({ parent }: HtmlElement): number =>
    Number(parent?.tag === "tfoot") - Number(parent?.tag === "thead");
  return rows.some(rank) ? rows.sort((a, b) => rank(a) - rank(b)) : rows;
}

function layOut(rows: HtmlElement[], { conversion }: ElementContext): GridRow[] {
  /** For each column, the first row that no cell from above reaches into. */
  const freeFrom: number[] = [];
  const grid = rows.map((row, index) => {
    const cells: GridRow = new Map();
    let column = 0;
    for (const cell of cellsOf(row)) {
      while ((freeFrom[column] ?? 0) > index) column++;
      cells.set(column, cell);
      const { colspan = "1", rowspan = "1" } = cell.attributes;
      const end = column + Math.min(widestSpan, Math.max(1, parseInt(colspan) || 1));
      checkLimit("cells", conversion.cells + end * rows.length);
      const height = rowspan === "0" ? rows.length : parseInt(rowspan) || 1;
      while (column < end) freeFrom[column++] = index + height;
    }
    // A span ends with its section.
    if (rows[index + 1]?.parent !== row.parent) freeFrom.fill(0);
    return cells;
  });
  conversion.cells += freeFrom.length * rows.length;
  return grid;
}

function readCell(cell: HtmlElement | undefined, context: ElementContext): Block[] {
  if (!cell) return noBlocks;
  const inRow = cell.parent ? enter(cell.parent, context) : context;
  return context.conversion.readBlocks(cell.children, inPlace(enter(cell, inRow), "cell"));
}

/** What the body's cells agree on, or the header's alone when there is no body. */
function columnAlignment(grid: GridRow[], column: number): Alignment {
  const cells = grid.slice(grid.length > 1 ? 1 : 0).map((row) => row.get(column));
  const alignments = cells.filter(hasContent).map(alignmentOf);
  const first = alignments[0];
  const header = grid[0]?.get(column);
  // Word processors say `left` on everything, where a Markdown renderer says it only when asked.
  const stated = header?.tag === "th" ? header.attributes.align : undefined;
  if (alignments.some((other) => other !== first)) return undefined;
  return first === undefined || first === "left" ? toAlignment(stated) : first;
}

function hasContent(cell: HtmlElement | undefined): cell is HtmlElement {
  return !!cell && cell.children.some(isContent);
}

/** Word processors align the paragraph within the cell. */
function alignmentOf(element: HtmlElement): Alignment {
  const first = element.children.find(isContent);
  const inner = isElement(first) && /^(p|div)$/.test(first.tag) ? alignmentOf(first) : undefined;
  return inner ?? toAlignment(element.style["text-align"] ?? element.attributes.align);
}

function toAlignment(value: string | undefined): Alignment {
  if (!value) return undefined;
  return (["left", "center", "right"] as const).find((name) => value.toLowerCase().endsWith(name));
}
