// Readability keeps the densest prose, and drops other parts of an article for a class's name, their
// pictures or their shortness. This finds those parts.
import { Pace } from "../convert/pace";
import { isClutter, isMostlyLinks, isPromotion, isTeaser, pageParts, textLength } from "./clutter";
import { callouts, formulas } from "./outline";

const headings = "h1, h2, h3, h4, h5, h6";
/** Inside an article these are content, whatever their class is. */
const content = `pre, table, figure, ${callouts}, ${formulas}`;
const textBlocks = `p, li, dt, dd, blockquote, details, figcaption, ${headings}`;
const articles = "article, [role=article], [itemprop=articleBody]";
/** An article shorter than this is too short for Readability's scores to mean much. */
const shortArticle = 500;

export function isElement(node: Node | undefined): node is Element {
  return node?.nodeType === Node.ELEMENT_NODE;
}

function elementOf(node: Node): Element | null {
  return isElement(node) ? node : node.parentElement;
}

/** The elements that contain any of the nodes. */
export function ancestorsOf(nodes: Iterable<Node>): Set<Node> {
  const ancestors = new Set<Node>();
  for (const node of nodes) {
    for (let at = node.parentNode; at && !ancestors.has(at); at = at.parentNode) ancestors.add(at);
  }
  return ancestors;
}

function lengthOf(nodes: readonly Node[]): number {
  return nodes.reduce((sum, node) => sum + textLength(node), 0);
}

/** The element that the article is in: the one that the page marks as such, or else the nearest. */
function containerOf(found: readonly Node[]): Element | null {
  const last = found.at(-1) ?? null;
  let common = found[0]?.parentElement ?? null;
  while (common && !common.contains(last)) common = common.parentElement;
  const isShort = lengthOf(found) < shortArticle;
  return common?.closest(isShort ? `${articles}, main, [role=main]` : articles) ?? common;
}

function isSentence(block: Element): boolean {
  const text = block.textContent.trim();
  return text.length >= 12 && /[\p{Sentence_Terminal}:：][\p{Pe}\p{Pf}"'\d[]*$/u.test(text);
}

/** Whether a piece is in a promotion inside the article, which runs between two `ends`. */
function inPromotion(piece: Node, ends: readonly Node[]): boolean {
  for (let at = elementOf(piece); at; at = at.parentElement) {
    const box = at;
    if (ends.every((end) => box.contains(end))) break;
    if (isPromotion(box)) return true;
  }
  return false;
}

/** The pieces of the article, given those that Readability `found`. */
export async function articlePieces(
  pieces: readonly ChildNode[],
  found: readonly ChildNode[],
  headline: Element | undefined,
): Promise<Set<Node>> {
  const containers = [containerOf(found), headline?.closest(articles)].filter(
    (element) => !!element,
  );
  const kept = new Set<Node>(found);
  const trusted = ancestorsOf(headline ? [...found, headline.parentElement ?? headline] : found);
  const inClutter = (element: Element | null): boolean =>
    !!element &&
    !containers.includes(element) &&
    ((trusted.has(element) ? isTeaser(element) : isClutter(element)) ||
      inClutter(element.parentElement));
  const first = pieces.indexOf(found[0] as ChildNode);
  const last = pieces.lastIndexOf(found.at(-1) as ChildNode);

  const belongs = (piece: ChildNode, index: number): boolean => {
    const element = elementOf(piece);
    const container = containers.find((each) => each.contains(piece));
    if (!element || !container) return false;
    const inside = first < index && index < last;
    const leadsOn = kept.has(pieces[index + 1] as Node);
    if (inside && element === piece && !piece.parentElement?.closest(pageParts)) {
      if (element.matches(content) || (element.matches(headings) && leadsOn)) return true;
    }
    if (inClutter(element)) return false;
    if (element.closest("pre") || element.closest(formulas)) return true;
    const block = element.closest(textBlocks);
    if (!block || !container.contains(block) || isMostlyLinks(block)) return false;
    if (block.matches(`${headings}, dt`)) return leadsOn;
    return (
      isSentence(block) ||
      (block.matches("li, dd") && (inside || (index > first && container.matches(articles))))
    );
  };

  const promotions: Node[] = [];
  const ends = [found[0], found.at(-1)] as Node[];
  const pace = new Pace();
  // Backwards, because a heading stays if what follows it does.
  for (let index = pieces.length - 1; index >= 0; index--) {
    if (pace.due) await pace.rest();
    const piece = pieces[index] as ChildNode;
    if (!kept.has(piece) && belongs(piece, index)) kept.add(piece);
    if (kept.has(piece) && inPromotion(piece, ends)) promotions.push(piece);
  }
  // Where many pieces have such a class, the site means something else by it.
  if (lengthOf(promotions) < 0.15 * lengthOf([...kept]))
    promotions.forEach((piece) => kept.delete(piece));
  return kept;
}
