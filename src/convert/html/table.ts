import { isElement, type HtmlElement } from "./tree";

function childrenNamed(parent: HtmlElement, tag: RegExp): HtmlElement[] {
  return parent.children.filter(isElement).filter((child) => tag.test(child.tag));
}

/** The table's own rows, without those of tables in its cells. */
export function rowsOf(table: HtmlElement): HtmlElement[] {
  return childrenNamed(table, /^t(r|head|body|foot)$/).flatMap((child) =>
    child.tag === "tr" ? child : childrenNamed(child, /^tr$/),
  );
}

export function cellsOf(row: HtmlElement): HtmlElement[] {
  return childrenNamed(row, /^t[dh]$/);
}
