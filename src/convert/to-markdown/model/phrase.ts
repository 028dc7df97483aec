import { isBlock } from "../html/style";
import { find, isElement, textOf, type HtmlElement, type HtmlNode } from "../html/tree";

/** Whether the copy is words from within one line, which stay in line even if they are code. */
export function isPhrase(root: HtmlElement): boolean {
  const endsLine = (element: HtmlElement): boolean =>
    element.tag === "br" || (isBlock(element) && element.tag !== "body");
  return !find(root, endsLine) && !textOf(root).trim().includes("\n");
}

/** The spaces that were selected with a phrase. White space with a line end in it is only layout. */
export function edgeSpaces(root: HtmlElement): [string, string] {
  const text = textWithPlaceholders(root);
  const spaceFor = (edge: string): string => (edge && !edge.includes("\n") ? " " : "");
  return [
    spaceFor(text.slice(0, text.length - text.trimStart().length)),
    spaceFor(text.slice(text.trimEnd().length)),
  ];
}

/** The text, with `_` for each image, formula or note, and without the lines around the body's. */
function textWithPlaceholders(node: HtmlNode): string {
  if (!isElement(node)) return node;
  if (node.tag === "img" || node.tag.startsWith(":")) return "_";
  const isLayout = (child: HtmlNode): boolean =>
    node.tag === "body" && !isElement(child) && !child.trim() && child.includes("\n");
  return node.children
    .map((child) => (isLayout(child) ? "" : textWithPlaceholders(child)))
    .join("");
}
