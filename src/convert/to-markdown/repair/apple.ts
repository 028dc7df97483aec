import { fontSize } from "../html/style";
import {
  become,
  contentOf,
  isElement,
  textOf,
  type HtmlElement,
  type HtmlNode,
} from "../html/tree";

/** How much larger than the body's text a heading of each level is, at least. */
const scales = [1.45, 1.15];
const longestHeading = 120;
/** The body of a note on a phone. A Mac's is smaller. */
const largestBody = 17;

/** Apple's apps mark a heading only by bold, larger letters. */
export function restoreHeadings(body: HtmlElement): void {
  const blocks = body.children.filter(isElement);
  const paragraphs = blocks.filter((block) => block.tag === "p" && textOf(block).trim());
  const plain = blocks.filter((block) => textOf(block).trim() && !isBold(block));
  const sizes = plain
    .map(sizeOf)
    .filter(Boolean)
    .sort((a, b) => a - b);
  const usual = sizes[Math.floor(sizes.length / 2)] ?? largestBody;
  for (const paragraph of paragraphs) {
    const level = scales.findIndex((scale) => sizeOf(paragraph) >= usual * scale) + 1;
    if (level > 0 && isBold(paragraph) && textOf(paragraph).length <= longestHeading)
      become(paragraph, `h${level}`);
  }
}

/** The size that the first letters have. */
function sizeOf(element: HtmlElement): number {
  const [first] = contentOf(element);
  return (isElement(first) && sizeOf(first)) || fontSize(element);
}

function isBold(node: HtmlNode): boolean {
  if (!isElement(node)) return !node.trim();
  return node.tag === "b" || node.style["font-weight"] === "bold" || node.children.every(isBold);
}
