import { isValidSelector, type ParsedHtml, readElement } from "../convert/to-markdown/read-html";
import type { ClipSettings } from "../rules/settings";
import { type Coverage, type FindArticle, keepArticle } from "./article";

export interface ContentChoice extends Pick<ClipSettings, "content" | "selector"> {
  removeSelectors: string[];
}

/** Throws, worded for the user, if the choice could suit no page. */
export function checkChoice({
  content,
  selector,
}: Pick<ContentChoice, "content" | "selector">): void {
  if (content !== "selector") return;
  if (!selector.trim()) throw new Error("Enter a CSS selector for the content.");
  if (!isValidSelector(selector)) throw new Error(`"${selector}" is not a valid CSS selector.`);
}

/** The chosen part of a page. */
export interface PageContent extends ParsedHtml {
  /** The share of the page's prose that its article leaves out, if that is enough to tell the user. */
  leftOut?: number;
}

/** Comments, menus and the like do not count: the user chose the article to be rid of those. */
function notableShare({ kept, leftOut }: Coverage): number | undefined {
  const share = leftOut / (kept + leftOut);
  return leftOut >= 300 && share >= 0.25 ? share : undefined;
}

/** Reads the chosen part of a page for conversion. The document is used up. */
export async function readContent(
  page: { document: Document; base: string; title: string },
  choice: ContentChoice,
  findArticle: FindArticle,
): Promise<PageContent> {
  const { document } = page;
  const { body } = document;
  // All are matched first: removing one element changes which is `:first-child`.
  const valid = choice.removeSelectors.filter(isValidSelector);
  const unwanted = valid.flatMap((selector) => Array.from(body.querySelectorAll(selector)));
  const chosen = choice.content === "selector" ? outermost(document, choice.selector) : [];
  for (const element of [...unwanted, ...Array.from(body.querySelectorAll("base"))])
    element.remove();

  const warnings: string[] = [];
  let leftOut: number | undefined;
  if (choice.content === "selector" && !chosen.some((element) => element.contains(body))) {
    const remaining = chosen.filter((element) => body.contains(element));
    body.replaceChildren();
    for (const element of remaining) body.append(inBlock(element));
  } else if (choice.content === "article") {
    const coverage = await keepArticle(document, page.title, findArticle);
    if (coverage) leftOut = notableShare(coverage);
    else warnings.push("No article could be picked out, so the whole page was clipped.");
  }
  // The invalid selectors are passed on for their warnings.
  const removeSelectors = choice.removeSelectors.filter((selector) => !valid.includes(selector));
  const html = await readElement(body, { removeSelectors, baseUrl: page.base });
  return { ...html, leftOut, warnings: [...warnings, ...html.warnings] };
}

function outermost(page: Document, selector: string): Element[] {
  const found: Element[] = [];
  for (const element of Array.from(page.querySelectorAll(selector))) {
    if (!found.at(-1)?.contains(element)) found.push(element);
  }
  if (found.length === 0) throw new Error(`Nothing on the page matches "${selector}".`);
  return found;
}

/** Matches that stood apart on the page must not run together, even if they are inline. */
function inBlock(element: Element): Element {
  const block = element.ownerDocument.createElementNS(
    element.ownerDocument.body.namespaceURI,
    "div",
  );
  block.append(element);
  return block;
}
