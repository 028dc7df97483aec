import { codeText, languageOf } from "../html/code";
import { selector } from "../html/selector";
import { isBlock, isMonospace, keepsLineEnds } from "../html/style";
import { cellsOf, rowsOf } from "../html/table";
import {
  become,
  closest,
  contentOf,
  find,
  isElement,
  remove,
  textOf,
  type HtmlElement,
} from "../html/tree";
import type { Repairs } from "./repair";

const isPre = selector("pre");
const isCode = selector("pre, code");
const isWrappedCode = selector("pre, div > code, .cm-content");
const gutterClass = /gutter|line-?n(o|um)|blob-num|ln-numbers/i;

/** Line numbers, which are seen but are no part of the code. */
export const gutters: Repairs = {
  [`pre .lineno, pre .linenos, pre .line-number, pre .line-numbers-rows, pre .ln, pre .lnt, .linenumber,
    .react-syntax-highlighter-line-number, .cm-gutters, .CodeMirror-gutters, .CodeMirror-gutter-wrapper,
    .CodeMirror-measure, .line-numbers-wrapper`]: remove,
};

/** The many ways to show code other than `pre > code`. */
export const code: Repairs = {
  table: unnumberLines,
  pre: unwrapToolbar,
  "span[data-code-lang], .cm-content, .CodeMirror-code": (element) => {
    if (!closest(element, isPre)) becomeCode(element);
  },
  code: (element) => {
    const hasLines =
      isBlock(element) || keepsLineEnds(element) || element.attributes.class?.includes("language-");
    if (hasLines && !closest(element, isPre) && codeText(element).trim().includes("\n"))
      becomeCode(element);
  },
  "div[style*=pre]": (element) => {
    if (!keepsLineEnds(element) || !isMonospace(element) || closest(element, isPre)) return;
    if (find(element, isPre)) return;
    if (isMarkdownSource(element)) become(element, ":source");
    else if (isLonePhrase(element)) become(element, "code", {}, [codeText(element).trim()]);
    else becomeCode(element);
  },
};

function becomeCode(element: HtmlElement, children = element.children): void {
  become(element, "pre", { "data-language": languageOf(element) }, children);
}

/** Chat apps put the whole widget in a `pre`: a label and buttons, then the code. */
function unwrapToolbar(pre: HtmlElement): void {
  const inner = find(pre, isWrappedCode);
  if (!inner?.parent || (!isPre(inner) && contentOf(inner.parent).length > 1)) return;
  const isOneOfLines = find(
    pre,
    (other) =>
      other !== inner && isWrappedCode(other) && !closest(other, (outer) => outer === inner),
  );
  if (isOneOfLines) return;
  becomeCode(inner);
  become(pre, "div");
}

/** A table of line numbers beside code: a row for each line, or one row for them all. */
function unnumberLines(table: HtmlElement): void {
  const rows = rowsOf(table).map(cellsOf);
  if (!rows.some((cells) => cells.some(isGutter) || cells[0]?.classes.includes("blob-code")))
    return;
  const sources = rows.map((cells) => cells.filter((cell) => !isGutter(cell)));
  if (!sources.every((cells) => cells.length <= 1 && cells.every(isCodeCell))) return;
  const lines = sources.flat();
  const language = (lines[0] && languageOf(lines[0])) || languageOf(table);
  const text = lines.map((cell) => codeText(find(cell, isPre) ?? cell)).join("\n");
  become(table, "pre", { "data-language": language }, [text]);
}

function isGutter(cell: HtmlElement): boolean {
  const isNamed = gutterClass.test(cell.attributes.class ?? "");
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

/** A few words copied from one line of an editor are meant for the middle of a sentence. */
function isLonePhrase(element: HtmlElement): boolean {
  const { parent } = element;
  return (
    parent?.tag === "body" && !codeText(element).includes("\n") && contentOf(parent).length === 1
  );
}

/**
 * Markdown in an editor is already what the note wants. `# ` also starts a comment in many
 * languages, but themes set only a heading in bold.
 */
function isMarkdownSource(element: HtmlElement): boolean {
  const isBoldMarkup = (token: HtmlElement): boolean =>
    token.style["font-weight"] === "bold" && /^(#{1,6}(\s|$)|\*\*\S)/.test(textOf(token));
  if (contentOf(element).some((line) => isElement(line) && find(line, isBoldMarkup))) return true;
  const text = codeText(element);
  const signs = [
    /^#{1,6} \S/m,
    /^ *([-*]|\d+\.) \S/m,
    /(^|\s)!?\[[^[\]\n]+\]\([^\s()]+\)/,
    /^```/m,
    /(^|\s)\*\*\w[^*\n]*\*\*/,
    /^\|[ :]?--/m,
  ];
  const looksLikeCode = /[;{]$|^\s*[\w.-]+( =|:$)/m.test(text.replace(/^```[^]*?^```/gm, ""));
  return !looksLikeCode && signs.filter((sign) => sign.test(text)).length >= 3;
}
