// A reference's number or a bullet that a page sets in a box of its own, beside the text.
import { isBlock } from "../html/style";
import { cellsOf, rowsOf } from "../html/table";
import {
  become,
  contentOf,
  createElement,
  find,
  isElement,
  remove,
  siblingOf,
  textOf,
  type HtmlElement,
} from "../html/tree";
import type { Repairs } from "./repair";

const markerText = /^(\[[\p{L}\d+ .]{1,12}\]|\(?(\d{1,4}|[a-z]|[ivx]{1,4})[.)]|[•●◦▪])$/u;

export const markers: Repairs = {
  ".csl-left-margin": joinToNext,
  "div[style*=float], span[style*=float], [style*=flex] > div, [style*=flex] > span, [style*=grid] > div, div[style*=table-cell]":
    (box) => {
      const { style, parent } = box;
      const isBeside =
        style.float === "left" ||
        style.display === "table-cell" ||
        (/flex|grid/.test(parent?.style.display ?? "") &&
          parent?.style["flex-direction"] !== "column" &&
          siblingOf(box, -1) === undefined);
      if (isBeside && markerText.test(textOf(box).trim())) joinToNext(box);
    },
  // Mail makes a list of a table, with a bullet in the first cell of each row.
  table: (table) => {
    if (!/^\s*[•●·▪]/.test(textOf(rowsOf(table)[0] ?? ""))) return;
    const rows = rowsOf(table).map(cellsOf);
    const isItem = (cells: HtmlElement[]): boolean =>
      cells.length === 2 && /^[•●·▪]$/.test(textOf(cells[0] ?? "").trim());
    if (rows.every(isItem) && !find(table, ({ tag }) => tag === "caption"))
      become(
        table,
        "ul",
        {},
        rows.map(([, cell]) => createElement("li", {}, cell?.children)),
      );
  },
};

function joinToNext(marker: HtmlElement): void {
  let line = siblingOf(marker, 1);
  if (!isElement(line) || !/^(div|p|span)$/.test(line.tag)) return;
  for (
    let [first] = contentOf(line);
    isElement(first) && isBlock(first);
    [first] = contentOf(first)
  ) {
    if (!/^(div|p|h\d)$/.test(first.tag)) return;
    line = first;
  }
  line.children.unshift(`${textOf(marker).trim()} `);
  remove(marker);
}
