import { Pace } from "../convert/pace";
import { isClutter, proseLength } from "./clutter";
import { notesOf } from "./notes";
import { outlineOf } from "./outline";
import { ancestorsOf, articlePieces, isElement } from "./restore";

/** Gives the numbers of the pieces that Readability keeps of an outline. */
export type FindArticle = (outline: string) => Promise<number[]>;

/** How much of a page's prose its article has, in characters. */
export interface Coverage {
  kept: number;
  leftOut: number;
}

/**
 * Removes all but the article from a page. Gives nothing, and removes nothing, if there is none.
 * Readability only chooses: its own output has lost the styles, checkboxes and formulas that
 * conversion needs.
 */
export async function keepArticle(
  page: Document,
  title: string,
  findArticle: FindArticle,
): Promise<Coverage | undefined> {
  const outline = await outlineOf(page);
  if (!outline) return undefined;
  const { xml, pieces } = outline;
  const chosen = new Set(await findArticle(xml));
  const found = pieces.filter((_, index) => chosen.has(index));
  if (isScrap(found, pieces)) return undefined;

  const heading = headline(page, title);
  const kept = await articlePieces(pieces, found, heading);
  if (heading) kept.add(heading);
  const holdsText = ancestorsOf(kept);
  for (const note of notesOf(page, (node) => holdsText.has(node) || isWithin(node, kept)))
    kept.add(note);

  const ancestors = ancestorsOf(kept);
  const coverage = { kept: 0, leftOut: 0 };
  const unwanted = new Set<ChildNode>();
  const pace = new Pace();
  for (const piece of pieces) {
    if (pace.due) await pace.rest();
    if (ancestors.has(piece) || isWithin(piece, kept)) {
      coverage.kept += proseIn(piece);
      continue;
    }
    let outermost = piece;
    let inClutter = isElement(piece) && isClutter(piece);
    for (
      let parent = piece.parentElement;
      parent && !ancestors.has(parent);
      parent = parent.parentElement
    ) {
      outermost = parent;
      inClutter ||= isClutter(parent);
    }
    if (!inClutter) coverage.leftOut += proseIn(piece);
    unwanted.add(outermost);
  }
  for (const node of unwanted) node.remove();
  return coverage;
}

function proseIn(piece: ChildNode): number {
  if (isElement(piece)) return proseLength(piece);
  const length = piece.textContent?.trim().length ?? 0;
  return length >= 60 && !piece.parentElement?.closest("a") ? length : 0;
}

/** On a page of links Readability settles for a stray line, which is not what anyone meant to keep. */
function isScrap(found: Node[], all: Node[]): boolean {
  const isLongerThan = (nodes: Node[], most: number): boolean => {
    let length = 0;
    return nodes.some(({ textContent }) => (length += textContent?.trim().length ?? 0) > most);
  };
  return found.length === 0 || (!isLongerThan(found, 100) && isLongerThan(all, 1_000));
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
