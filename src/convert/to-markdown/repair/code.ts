import { codeText, languageFrom, languageNamed, languageOf } from "../html/code";
import { selector } from "../html/selector";
import { isBlock, isInherited, isMonospace, keepsLineEnds } from "../html/style";
import {
  become,
  closest,
  contentOf,
  find,
  findAll,
  isElement,
  remove,
  textOf,
  type HtmlElement,
  type HtmlNode,
} from "../html/tree";
import { isControl, unnumberLines } from "./gutters";
import type { Repairs } from "./repair";

const isPre = selector("pre");
const isCode = selector("code");
const isWrappedCode = selector("pre, div > code, pre div code, .cm-content");
const labelName = /lang|header|label|title|toolbar/i;

/** How much of an editor's text is looked at to tell Markdown from code. */
const sampleLength = 5_000;

/** The many ways to show code other than `pre > code`. */
export const code: Repairs = {
  table: unnumberLines,
  pre: (pre) => {
    takeLabel(pre);
    unwrapToolbar(pre);
  },
  // A browser shows a text file in one `pre` that wraps.
  "body > pre[style*=break-word]": (pre) => {
    const isText = !pre.attributes.class && pre.children.every((child) => !isElement(child));
    if (isText && isAlone(pre) && isMarkdownSource(pre, 2)) become(pre, ":source");
  },
  "span[data-code-lang], .cm-content, .CodeMirror-code, .react-code-lines": (element) => {
    if (!closest(element, isPre)) becomeCode(element);
  },
  code: (element) => {
    const hasLines =
      isBlock(element) ||
      keepsLineEnds(element) ||
      element.attributes.class?.includes("language-") ||
      (element.parent?.tag !== "p" && find(element, ({ tag }) => tag === "br"));
    if (!hasLines || closest(element, isPre) || find(element, isPre)) return;
    if (codeText(element).trim().includes("\n")) becomeCode(element);
  },
  "div[style*=pre]": (element) => {
    if (!keepsLineEnds(element) || closest(element, isPre)) return;
    if (!isMonospace(element) && !isEditorInAnyFont(element)) return;
    if (!find(element, isPre)) readEditorCopy(element);
  },
  "pre[style*=JetBrains]": (pre) => {
    if (isMarkdownSource(pre)) become(pre, ":source");
  },
  // Some chat apps copy their Markdown as it is, in one element.
  "body > span": (span) => {
    const [text] = span.children;
    const isRaw = span.children.length === 1 && typeof text === "string" && text.includes("\n\n");
    if (isRaw && isAlone(span) && isMarkdownSource(span)) become(span, ":source");
  },
};

function becomeCode(element: HtmlElement): void {
  become(element, "pre", { "data-language": languageOf(element) });
}

/** A language's name that is in the `pre` but outside its code belongs on the fence. */
function takeLabel(pre: HtmlElement): void {
  const code = find(pre, isCode);
  const label = find(pre, (element) => {
    const { tag, attributes } = element;
    const isApart = code
      ? !closest(element, isCode) && !find(element, isCode)
      : tag === "div" && labelName.test(`${attributes.class} ${attributes["data-testid"]}`);
    return isApart && !!languageNamed(textOf(element));
  });
  if (!label || textOf(label).trim() === textOf(pre).trim()) return;
  if (
    !textOf(pre).trimStart().startsWith(textOf(label).trim()) &&
    !labelName.test(label.attributes.class ?? "")
  )
    return;
  pre.attributes["data-language"] = textOf(label);
  remove(label);
}

/** Chat apps put the whole widget in a `pre`: a label and buttons, then the code. */
function unwrapToolbar(pre: HtmlElement): void {
  const inner = find(pre, isWrappedCode);
  if (!inner?.parent || (inner.tag === "code" && contentOf(inner.parent).length > 1)) return;
  const isOneOfLines = find(
    pre,
    (other) =>
      other !== inner && isWrappedCode(other) && !closest(other, (outer) => outer === inner),
  );
  if (isOneOfLines) return;
  const { children } = inner;
  const language = languageOf(inner) || languageFrom(pre.attributes["data-language"] ?? "");
  if (!textOf(inner).trim() || closest(pre.parent, isPre)) return;
  inner.children = [];
  for (const box of findAll(pre, isControl)) remove(box);
  const label = textOf(pre).trim();
  const isLabel = language
    ? languageNamed(label) !== undefined
    : /^[\w#+-]{1,20}$/.test(label) || languageNamed(label) === "";
  if (isLabel || !label) {
    become(pre, "pre", { "data-language": language || languageFrom(label) }, children);
  } else {
    become(inner, "pre", { "data-language": language }, children);
    become(pre, "div");
  }
}

/**
 * A few words copied from one line of an editor are meant for the middle of a sentence. A line among
 * others is left to its font, which makes one block of them all.
 */
function readEditorCopy(element: HtmlElement): void {
  const text = codeText(element);
  if (isMarkdownSource(element)) become(element, ":source");
  else if (text.includes("\n")) becomeCode(element);
  else if (isAlone(element)) become(element, "code", {}, [text.trim()]);
}

/** Only a code editor copies one box whose lines never wrap, with the colour of its theme. */
function isEditorInAnyFont(box: HtmlElement): boolean {
  const { style } = box;
  return (
    style["white-space"] === "pre" && !!style.background && !isInherited(style) && isAlone(box)
  );
}

/** Whether the element is all that was copied. */
function isAlone(element: HtmlElement): boolean {
  const isBlank = (node: HtmlNode): boolean =>
    isElement(node) ? node.tag.startsWith("#") : !node.trim();
  const { parent } = element;
  return (
    parent?.tag === "body" && parent.children.every((node) => node === element || isBlank(node))
  );
}

/**
 * Markdown in an editor is already what the note wants. `# ` also starts a comment in many
 * languages, but themes set only a heading in bold.
 */
function isMarkdownSource(element: HtmlElement, leastSigns = 3): boolean {
  const isBoldMarkup = (token: HtmlElement): boolean =>
    token.style["font-weight"] === "bold" && /^(#{1,6}(\s|$)|\*\*\S)/.test(textOf(token));
  if (contentOf(element).some((line) => isElement(line) && find(line, isBoldMarkup))) return true;
  const text = codeText(element).slice(0, sampleLength);
  const signs = [
    /^#{1,6} \S/m,
    /^ *([-*]|\d+\.) \S/m,
    /(^|\s)!?\[[^[\]\n]+\]\([^\s()]+\)/,
    /^```/m,
    /(^|\s)\*\*\w[^*\n]*\*\*/,
    /^\|[ :]?--/m,
  ];
  const looksLikeCode = /[;{]$|^[ \t]*[\w.-]+( =|:$)/m.test(text.replace(/^```[^]*?^```/gm, ""));
  return !looksLikeCode && signs.filter((sign) => sign.test(text)).length >= leastSigns;
}
