// Editors leave empty elements, doubled tags and no-break spaces behind by accident. In what a
// Markdown renderer wrote, an author typed each of them, so they are kept.
import {
  become,
  closest,
  createElement,
  find,
  isElement,
  replaceInText,
  textOf,
  type HtmlElement,
} from "../html/tree";
import type { Repairs } from "./repair";

const renderedTag =
  /^(html|head|body|#comment|p|h\d|[uo]l|li|blockquote|pre|code|em|strong|a|img|[bh]r)$/;
const renderedAttribute = /^(href|title|src|alt|start|text)$/;

/** Whether the HTML is as CommonMark spells it: its few tags, bare, and a line end after each block. */
export function isRenderedMarkdown(root: HtmlElement): boolean {
  const isForeign = ({ tag, attributes }: HtmlElement): boolean =>
    !renderedTag.test(tag) ||
    (tag === "#comment" && !!attributes.text) ||
    Object.keys(attributes).some(
      (name) => !renderedAttribute.test(name) && !(tag === "code" && name === "class"),
    );
  const blocks = find(root, ({ tag }) => tag === "body")?.children ?? [];
  return (
    blocks.length % 2 === 0 &&
    blocks.every((node, index) => (index % 2 ? node === "\n" : isElement(node))) &&
    !find(root, isForeign)
  );
}

export const rendered: Repairs = {
  "a, h1, h2, h3, h4, h5, h6": (element) => {
    if (element.children.length === 0) element.children.push(html(""));
  },
  "body > #comment": (comment) => become(comment, "p", {}, [html("<!-- -->")]),
  "em, strong": spellOutDoubles,
  code: (code) => {
    if (textOf(code).includes("\u00a0") && !isInCode(code.parent)) spellOut(code);
  },
  "p, li, a, em, strong, h1, h2, h3, h4, h5, h6": keepNoBreaks,
  "em em, strong strong": (inner) => become(inner, `:${inner.tag}`),
};

function html(text: string): HtmlElement {
  return createElement(":html", { text });
}

/** Emphasis that covers just what the same emphasis around it covers. */
function spellOutDoubles({ tag, children }: HtmlElement): void {
  const [inner] = children;
  if (children.length > 1 || !isElement(inner) || inner.tag !== tag) return;
  spellOutDoubles(inner);
  spellOut(inner);
}

/** Writes an element as the tags that it has, where Markdown's own markers would lose something. */
function spellOut(element: HtmlElement): void {
  const { tag, children } = element;
  become(element, "span", {}, [html(`<${tag}>`), ...children, html(`</${tag}>`)]);
  keepNoBreaks(element);
}

function keepNoBreaks(element: HtmlElement): void {
  if (isInCode(element)) return;
  replaceInText(element, /\u00a0/g, () => html("&nbsp;"));
}

function isInCode(element: HtmlElement | undefined): boolean {
  return !!closest(element, ({ tag }) => tag === "pre" || tag === "code");
}
