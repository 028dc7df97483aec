import { codeText, languageNamed, languageOf } from "../html/code";
import { selector } from "../html/selector";
import { isBlock, keepsLineEnds } from "../html/style";
import { cellsOf, rowsOf } from "../html/table";
import {
  become,
  contentOf,
  find,
  isElement,
  onlyContentOf,
  remove,
  textOf,
  type HtmlElement,
  type HtmlNode,
} from "../html/tree";
import type { Repairs } from "./repair";

const isPre = selector("pre");
const isCode = selector("pre, code");
const isUnnumberedCode = selector("td.blob-code, .syntaxhighlighter td.code");
const hasDiffSign = selector("[data-code-marker]");
const gutterClass = /gutter|line-?n(o|um)|blob-num|ln-numbers/i;

/** Line numbers and labels, which are seen but are no part of the code. */
export const gutters: Repairs = {
  [`pre .lineno, pre .linenos, pre .line-number, pre .line-numbers-rows, pre .ln, pre .lnt, .linenumber,
    .react-syntax-highlighter-line-number, .cm-gutters, .CodeMirror-gutters, .CodeMirror-gutter-wrapper,
    .CodeMirror-measure, .line-numbers-wrapper, .react-line-numbers, .pre-numbering`]: (gutter) => {
    if (/^[\d\s]*$|^x+$/.test(textOf(gutter))) remove(gutter);
  },
  "code > div[class*=header], code > div[class*=toolbar]": (bar) => {
    if (languageNamed(textOf(bar)) !== undefined) remove(bar);
  },
  ".syntaxhighlighter > .toolbar, .copybutton": remove,
  pre: (pre) => {
    removeLeadingNumbers(pre);
    removeControls(pre);
  },
};

const controlLabel =
  /^(copy( code| to clipboard)?|copied!?|kopieren|copier|copiar|копировать|[复複][制製](代码)?|コピー(する)?|복사)$/i;
const longestControl = 20;
const widgetDepth = 4;
const mostWidgetParts = 9;

/** Buttons that are not `button`s are known by their role or words, in the few boxes around the code. */
function removeControls(pre: HtmlElement): void {
  const search = (box: HtmlElement, depth: number): void => {
    if (!/^(div|span|a)$/.test(box.tag) || box.children.length > mostWidgetParts) return;
    const parts = contentOf(box);
    if (isControl(box)) remove(box);
    else if (depth > 0 && parts.every(isElement)) for (const part of parts) search(part, depth - 1);
  };
  let widget = pre;
  for (let step = 0; step < widgetDepth && widget.parent?.tag === "div"; step++)
    widget = widget.parent;
  search(widget, widgetDepth * 2);
}

export function isControl(box: HtmlElement): boolean {
  if (box.attributes.role === "button")
    return !find(box, isPre) && textOf(box).trim().length <= longestControl;
  const only = onlyContentOf(box);
  return typeof only === "string" && controlLabel.test(only.trim());
}

/** Whatever their class, elements that open every line and count up are a gutter. */
function removeLeadingNumbers(pre: HtmlElement): void {
  const numbers: HtmlElement[] = [];
  let place: "start" | "after number" | "within" = "start";
  // Numbers that are data have a space or a sign after them.
  let touchesWord = false;
  const scan = (node: HtmlNode): boolean => {
    if (!isElement(node)) {
      if (place === "after number") touchesWord ||= /^\p{L}/u.test(node);
      if (place === "start" ? node.trim() : /\n./.test(node)) return false;
      if (node) place = node.endsWith("\n") ? "start" : "within";
    } else if (place === "start" && isNumber(node)) {
      numbers.push(node);
      place = "after number";
    } else {
      if (!node.children.every(scan)) return false;
      if (node.tag === "br" || isBlock(node)) place = "start";
    }
    return true;
  };
  if (!pre.children.every(scan) || numbers.length < 2 || !touchesWord) return;
  const values = numbers.map((number) => Number(textOf(number)));
  if (values.every((value, index) => value - index === values[0])) numbers.forEach(remove);
}

function isNumber({ children }: HtmlElement): boolean {
  return children.length === 1 && typeof children[0] === "string" && /^ *\d+ *$/.test(children[0]);
}

/** A table of line numbers beside code: a row for each line, or one row for them all. */
export function unnumberLines(table: HtmlElement): void {
  const rows = rowsOf(table).map(cellsOf);
  if (!rows.some((cells) => cells.some((cell) => isGutter(cell) || isUnnumberedCode(cell)))) return;
  const sources = rows.map((cells) => cells.filter((cell) => !isGutter(cell)));
  if (!sources.every((cells) => cells.length <= 1 && cells.every(isCodeCell))) return;
  const lines = sources.flat();
  const language = (lines[0] && languageOf(lines[0])) || languageOf(table);
  const text = lines.map(codeIn).join("\n");
  become(table, "pre", { "data-language": find(table, hasDiffSign) ? "diff" : language }, [text]);
}

/** White space around a cell's `pre` is only layout. */
function codeIn(cell: HtmlElement): string {
  const pre = find(cell, isPre);
  const sign = find(cell, hasDiffSign)?.attributes["data-code-marker"] ?? "";
  return sign + codeText(pre && textOf(pre).trim() === textOf(cell).trim() ? pre : cell);
}

function isGutter(cell: HtmlElement): boolean {
  const isNamed = cell.classes.some((name) => gutterClass.test(name));
  if (!isNamed && !find(cell, isPre)) return false;
  const text = textOf(cell);
  return (
    /^[\d\s]*$/.test(text) && (isNamed || cell.classes.includes("lntd") || /^\s*1\s+2\b/.test(text))
  );
}

function isCodeCell(cell: HtmlElement): boolean {
  return (
    /code|line/.test(cell.attributes.class ?? "") || !!keepsLineEnds(cell) || !!find(cell, isCode)
  );
}
