// Pages set an equation's number beside it with a table or a floated label. TeX has `\tag`.
import { isBlock } from "../html/style";
import { cellsOf, rowsOf } from "../html/table";
import {
  become,
  closest,
  contentOf,
  createElement,
  findAll,
  isElement,
  siblingOf,
  textOf,
  type HtmlElement,
  type HtmlNode,
} from "../html/tree";
import { equationNumber, withTag, writeEquations, type EquationRow } from "../math/tex";

const equationClass = /eqn|equation|numblk|formula/i;
const numberClass = /eq|label|num|tag/i;

/** Undoes the layout around the given `:math` elements. */
export function repairEquations(formulas: HtmlElement[]): void {
  const tables = new Set(formulas.map((formula) => closest(formula, ({ tag }) => tag === "table")));
  for (const table of tables) if (table) readTable(table);
  for (const formula of formulas) takeNumber(formula);
}

/** A table with a formula in each cell may be data, unless it has numbers, padding or a telling class. */
function readTable(table: HtmlElement): void {
  const lines = rowsOf(table).map(cellsOf);
  const rows = lines.map(readRow);
  const [first] = rows;
  const isNamed = equationClass.test(table.attributes.class ?? "");
  const isAlone = rows.length === 1 && first?.cells.filter(Boolean).length === 1;
  const isPlain = rows.every(Boolean) && lines.flat().every(({ tag }) => tag === "td");
  if (!isNamed && !(isPlain && (isAlone || rows.some((row) => row?.label)))) return;
  if (
    !rows.some(Boolean) ||
    contentOf(table).some((child) => isElement(child) && child.tag === "caption")
  )
    return;

  const blocks: HtmlElement[] = [];
  let group: EquationRow[] = [];
  const endGroup = (): void => {
    const used = (_: string, column: number): boolean => group.some(({ cells }) => cells[column]);
    const trimmed = group.map(({ cells, label }) => ({ cells: cells.filter(used), label }));
    if (group.length > 0)
      blocks.push(createElement(":math", { tex: writeEquations(trimmed), display: "block" }));
    group = [];
  };
  rows.forEach((row, index) => {
    if (row) return void (row.cells.some(Boolean) && group.push(row));
    endGroup();
    blocks.push(
      createElement(
        "div",
        {},
        lines[index]?.flatMap(({ children }) => [...children, " "]),
      ),
    );
  });
  endGroup();
  become(table, "div", {}, blocks);
}

/** Undefined if the row holds more than formulas, their punctuation and one number. */
function readRow(cells: HtmlElement[]): EquationRow | undefined {
  const row: EquationRow = { cells: [] };
  for (const cell of cells) {
    const text = textOf(cell).trim();
    const parts = findAll(cell, ({ tag }) => tag === ":math" || tag === "img");
    const label = parts.length === 0 ? equationNumber(text) : undefined;
    if (label && !row.label) row.label = label;
    else if (!/^[.,;]?$/.test(text) || parts.some(({ tag }) => tag === "img")) return undefined;
    const tex = parts
      .map(({ attributes }) => attributes.tex?.replace(/^\\displaystyle\s*/, ""))
      .join(" ");
    row.cells.push(label ? "" : tex + text);
  }
  return row.label && !row.cells.some(Boolean) ? undefined : row;
}

/** A number belongs to a formula when the two are all that a block holds. */
function takeNumber(formula: HtmlElement): void {
  let holder = formula;
  const neighbours = (): HtmlNode[] =>
    [siblingOf(holder, -1), siblingOf(holder, 1)].filter((node) => node !== undefined);
  while (holder.parent && neighbours().length === 0) holder = holder.parent;
  const { parent } = holder;
  const [label, other] = neighbours();
  if (!parent || label === undefined || other !== undefined || /^(tr|[uod]l)$/.test(parent.tag))
    return;
  if (parent.children.length > 9 || contentOf(parent).length !== 2) return;
  const number = equationNumber(textOf(label).replace(/[¶#\uf0c1]/g, ""));
  const isNamed = isElement(label) && numberClass.test(label.attributes.class ?? "");
  const { tex = "", display } = formula.attributes;
  if (
    !number ||
    /\\tag\b/.test(tex) ||
    !(
      display ||
      (isNamed && (isBlock(parent) || equationClass.test(parent.attributes.class ?? "")))
    )
  )
    return;
  if (isElement(label) && findAll(label, ({ tag }) => tag === ":math").length > 0) return;
  formula.attributes = { tex: withTag(tex, number), display: "block" };
  parent.children = [holder];
}
