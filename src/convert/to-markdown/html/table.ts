import { isElement, type HtmlElement } from "./tree";

function childrenNamed(parent: HtmlElement, tag: RegExp): HtmlElement[] {
  return parent.children.filter(
    (child): child is HtmlElement => isElement(child) && tag.test(child.tag),
  );
}

/** The table's own rows, without those of tables in its cells. */
export function rowsOf(table: HtmlElement): HtmlElement[] {
  const rows: HtmlElement[] = [];
  for (const child of childrenNamed(table, /^t(r|head|body|foot)$/)) {
    for (const row of child.tag === "tr" ? [child] : childrenNamed(child, /^tr$/)) rows.push(row);
  }
  return rows;
}

export function cellsOf(row: HtmlElement): HtmlElement[] {
  return childrenNamed(row, /^t[dh]$/);
}
