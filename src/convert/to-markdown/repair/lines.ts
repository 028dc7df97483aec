import { selector } from "../html/selector";
import { isBlock, isMonospace } from "../html/style";
import {
  become,
  closest,
  contentOf,
  createElement,
  find,
  isElement,
  textOf,
  type HtmlElement,
  type HtmlNode,
} from "../html/tree";
import type { Repairs } from "./repair";

const isPre = selector("pre");
const isMailLine = selector(".gmail_default, [class*=elementToProof], [data-en-clipboard]");
const readsCheckboxes = selector("li, td, th, form, label, pre");

/** Groups lines into paragraphs. Mail and note apps write each line as a `div`. */
export const lines: Repairs = {
  "body, div, blockquote": (parent) => {
    if (parent.children.some(isEmptyLine) && !closest(parent, isPre)) joinLines(parent);
  },
  "input[type=checkbox]": (box) => {
    const [first, next] = box.parent?.children ?? [];
    const isToDo = first === box && next && (!isElement(next) || next.tag === "span");
    if (isToDo && textOf(next).trim() && !closest(box, readsCheckboxes))
      become(box, "span", {}, [box.attributes.checked === undefined ? "☐ " : "☑ "]);
  },
};

function isEmptyLine(node: HtmlNode): boolean {
  return isElement(node) && node.tag === "div" && holdsOnlyBreak(node);
}

function holdsOnlyBreak({ children }: HtmlElement): boolean {
  const [only] = children;
  if (children.length !== 1 || !isElement(only)) return false;
  return only.tag === "br" || (!isBlock(only) && holdsOnlyBreak(only));
}

/** Where empty lines part the paragraphs, lines that touch are one paragraph. */
function joinLines(parent: HtmlElement): void {
  const joined: HtmlNode[] = [];
  let paragraph: HtmlElement | undefined;
  for (const node of withFirstLine(parent.children)) {
    if (!isLine(node)) {
      if (isElement(node) ? !node.tag.startsWith("#") : node.trim()) paragraph = undefined;
      joined.push(node);
      continue;
    }
    if (!paragraph) {
      paragraph = { ...createElement("p"), parent };
      joined.push(paragraph);
    } else if (!endsLine(paragraph)) paragraph.children.push(createElement("br"));
    paragraph.children.push(Object.assign(node, { tag: "span", parent: paragraph }));
  }
  parent.children = joined;
}

/** An editable box gives a `div` to every line but its first. */
function withFirstLine(nodes: HtmlNode[]): HtmlNode[] {
  const end = nodes.findIndex((node) => isElement(node) && isBlock(node));
  const first = nodes.slice(0, end);
  if (!first.some((node) => !isElement(node) && node.trim())) return nodes;
  return [createElement("div", {}, first), ...nodes.slice(end)];
}

function isLine(node: HtmlNode): node is HtmlElement {
  return (
    isElement(node) &&
    node.tag === "div" &&
    !isEmptyLine(node) &&
    (isMailLine(node) ||
      Object.keys(node.attributes).every((name) => name === "style" || name === "dir")) &&
    contentOf(node).length > 0 &&
    !isMonospace(node) &&
    !find(node, (inner) => isBlock(inner) || !!isMonospace(inner))
  );
}

function endsLine({ tag, children }: HtmlElement): boolean {
  const last = children[children.length - 1];
  return tag === "br" || (isElement(last) && endsLine(last));
}
