// Repairs for spacing and emphasis that are only in a page's styles.
import { selector } from "../html/selector";
import { isBlock, isInherited, isMonospace } from "../html/style";
import {
  closest,
  contentOf,
  createElement,
  find,
  findAll,
  isElement,
  textOf,
  type HtmlElement,
  type HtmlNode,
} from "../html/tree";
import type { Repairs } from "./repair";

/** In pixels. Less is only the padding of a word. */
const leastMargin = 4;
const isCode = selector("pre, code");
const isLineEnd = selector("br, div");
const isParagraph = selector("p");

export const layout: Repairs = {
  body: keepContrast,
  "[style*=flex], [style*=grid], [style*=table-row]": (box) => {
    if (box.tag !== "tr" && /flex|grid|row$/.test(box.style.display ?? "") && !closest(box, isCode))
      spaceChildren(box);
  },
  "[style*=inline-]": (box) => {
    if (!box.style.display?.startsWith("inline-") || closest(box, isCode)) return;
    if (isInSentence(box)) keepInLine(box);
    else spaceFromNext(box);
  },
};

/** The children of a flex box are spaced on the screen, and a browser copies no space between them. */
function spaceChildren(box: HtmlElement): void {
  const children = contentOf(box);
  if (children.length < 2) return;
  const isColumn = box.style.display === "flex" && box.style["flex-direction"] === "column";
  const gapBefore = (child: HtmlNode, previous: HtmlNode | undefined): HtmlNode[] => {
    if (!previous || touchesSign(previous, /[($€£@#]$/) || touchesSign(child, /^[.,;:!?)%]/))
      return [];
    return isColumn && [child, previous].every(isWords) ? [createElement("br")] : [" "];
  };
  box.children = children.flatMap((child, index) => [
    ...gapBefore(child, children[index - 1]),
    child,
  ]);
}

function touchesSign(node: HtmlNode, sign: RegExp): boolean {
  return !isElement(node) && sign.test(node);
}

function isWords(node: HtmlNode): boolean {
  return !isElement(node) || (!isBlock(node) && !find(node, isBlock) && !!textOf(node).trim());
}

/** Only the first siblings are looked at, so that a long row of boxes stays quick. */
function isInSentence({ parent }: HtmlElement): boolean {
  return !!parent?.children.slice(0, 20).some((node) => !isElement(node) && node.trim());
}

/** A chip or a mention is built of boxes, which must not cut the sentence around it. */
function keepInLine(chip: HtmlElement): void {
  const boxes = findAll(chip, isBlock);
  const isOneLine = boxes.every(
    (box, index) => box.tag === "div" && (index === 0 || box.parent === boxes[index - 1]),
  );
  if (isOneLine) for (const box of boxes) box.style = { ...box.style, display: "inline-flex" };
}

/** Tags and badges in a row are parted only by a margin. The space ends up outside any link. */
function spaceFromNext(badge: HtmlElement): void {
  const isApart = parseFloat(badge.style["margin-right"] ?? "") >= leastMargin;
  if (isApart && textOf(badge).trim()) badge.children.push(" ");
}

/**
 * A browser's copy spells out the font of every top-level block, the page's own included. One that
 * differs from a plain paragraph's was meant.
 */
function keepContrast(body: HtmlElement): void {
  const blocks = body.children
    .filter(isElement)
    .filter(({ tag, style }) => /^(p|div)$/.test(tag) && isInherited(style));
  const isPlain = (block: HtmlElement): boolean =>
    isParagraph(block) &&
    !isMonospace(block) &&
    block.style["font-style"] === "normal" &&
    Number(block.style["font-weight"]) <= 400;
  if (!blocks.some(isPlain)) return;
  for (const block of blocks) {
    // One line in a monospace font is more often a date or a label than code.
    const isOwn = isMonospace(block)
      ? !find(block, isParagraph) && find(block, isLineEnd)
      : isParagraph(block);
    if (isOwn) block.style = { ...block.style, orphans: undefined };
  }
}
