import { Pace } from "../convert/pace";
import { callouts, formulas, outlineOf } from "./outline";

/** Gives the numbers of the pieces that Readability keeps of an outline. */
export type FindArticle = (outline: string) => Promise<number[]>;

/** Inside an article these are content, though Readability drops them for a class's name or their links. */
const content = `pre, table, figure, ${callouts}, ${formulas}`;
const headings = "h1, h2, h3, h4, h5, h6";
const furniture = "nav, aside, footer, [role=navigation], [role=complementary]";
const noteLinks =
  'sup a[href^="#"], a[href^="#"]:is([role=doc-noteref], .footnote-ref, .footnote-reference)';

/**
 * Removes all but the article from a page, and says whether there is one. Readability only chooses:
 * its own output has lost the styles, checkboxes and formulas that conversion needs.
 */
export async function keepArticle(
  page: Document,
  title: string,
  findArticle: FindArticle,
): Promise<boolean> {
  const outline = await outlineOf(page);
  if (!outline) return false;
  const { xml, pieces } = outline;
  const chosen = new Set(await findArticle(xml));
  const found = pieces.filter((_, index) => chosen.has(index));
  if (isScrap(found, pieces)) return false;

  const kept = new Set<Node>(found);
  const first = pieces.findIndex((piece) => kept.has(piece));
  const last = [...chosen].reduce((most, index) => Math.max(most, index));
  const pace = new Pace();
  // Backwards, because a heading stays if what follows it does.
  for (let index = last; index >= first; index--) {
    if (pace.due) await pace.rest();
    const [piece, next] = [pieces[index], pieces[index + 1]];
    if (!isElement(piece) || kept.has(piece) || piece.parentElement?.closest(furniture)) continue;
    if (piece.matches(content) || (piece.matches(headings) && next && kept.has(next)))
      kept.add(piece);
  }
  const heading = headline(page, title);
  if (heading) kept.add(heading);
  for (const note of footnotes(page, kept)) kept.add(note);

  const holders = new Set<Node>();
  for (const node of kept) {
    for (let at = node.parentNode; at && !holders.has(at); at = at.parentNode) holders.add(at);
  }
  for (const piece of pieces) {
    if (pace.due) await pace.rest();
    if (holders.has(piece) || isWithin(piece, kept)) continue;
    let unwanted = piece;
    while (unwanted.parentElement && !holders.has(unwanted.parentElement))
      unwanted = unwanted.parentElement;
    unwanted.remove();
  }
  return true;
}

/** On a page of links Readability settles for a stray line, which is not what anyone meant to keep. */
function isScrap(found: Node[], all: Node[]): boolean {
  const isLongerThan = (nodes: Node[], most: number): boolean => {
    let length = 0;
    return nodes.some(({ textContent }) => (length += textContent?.trim().length ?? 0) > most);
  };
  return found.length === 0 || (!isLongerThan(found, 100) && isLongerThan(all, 1_000));
}

function isElement(node: Node | undefined): node is Element {
  return node?.nodeType === Node.ELEMENT_NODE;
}

function isWithin(node: Node | null, kept: Set<Node>): boolean {
  return !!node && (kept.has(node) || isWithin(node.parentNode, kept));
}

/** It often stands apart from the text. Other `h1`s may hold the site's name, which ends its titles. */
function headline(page: Document, title: string): Element | undefined {
  const isHeadline = (heading: Element): boolean => {
    const text = heading.textContent.replace(/[\s¶#]+/g, " ").trim();
    return (
      text !== "" &&
      title.includes(text) &&
      (title.startsWith(text) || text.length > title.length / 2)
    );
  };
  const all = Array.from(page.querySelectorAll("h1"));
  return all.filter(isHeadline).pop() ?? page.querySelector("article h1, main h1") ?? undefined;
}

/** The notes that the article refers to, wherever the page puts them. */
function footnotes(page: Document, kept: Set<Node>): Element[] {
  return Array.from(page.querySelectorAll(noteLinks))
    .filter((link) => isWithin(link, kept))
    .flatMap((link) => {
      const target = page.getElementById(link.getAttribute("href")?.slice(1) ?? "");
      return target?.closest("li, aside, p, .footnote") ?? [];
    });
}
