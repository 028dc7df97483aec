import { isElement, type HtmlElement, type HtmlNode } from "./tree";

const isRow = (node: HtmlNode): node is HtmlElement => isElement(node) && node.tag === "tr";
const isCell = (node: HtmlNode): node is HtmlElement =>
  isElement(node) && (node.tag === "td" || node.tag === "th");

/** Whether a table's child is a row or a section of rows, and so no caption. */
export function holdsCells(node: HtmlNode): node is HtmlElement {
  return (
    isElement(node) &&
    (node.tag === "tbody" || node.tag === "tr" || node.tag === "thead" || node.tag === "tfoot")
  );
}

/** The table's own rows, without those of tables in its cells. */
export function rowsOf(table: HtmlElement): HtmlElement[] {
  const rows: HtmlElement[] = [];
  for (const child of table.children.filter(holdsCells)) {
    if (child.tag === "tr") rows.push(child);
    else for (const row of child.children) if (isRow(row)) rows.push(row);
  }
  return rows;
}

export function cellsOf(row: HtmlElement): HtmlElement[] {
  return row.children.filter(isCell);
}
