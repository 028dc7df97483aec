import { selector } from "../html/selector";
import {
  become,
  closest,
  contentOf,
  createElement,
  find,
  findAll,
  isElement,
  onlyContentOf,
  remove,
  textOf,
  type HtmlElement,
} from "../html/tree";
import { unwrap, type Repairs } from "./repair";

export const isHeading = selector("h1, h2, h3, h4, h5, h6");
const isImage = selector("img");
const isLocalLink = selector("a[href^=#]");

/** Headings that are not marked as such, and the links and numbers that pages wrap around them. */
export const headings: Repairs = {
  "[role=heading]": (element) => {
    const level = Math.min(6, Math.max(1, parseInt(element.attributes["aria-level"] ?? "") || 2));
    if (!isHeading(element)) become(element, `h${level}`);
  },
  "a[href*=#]": (link) => {
    const heading = closest(link, isHeading);
    if (!heading && !link.classes.includes("headerlink")) return;
    if (isPermalinkSign(link)) remove(link);
    else if (heading && leadsTo(link, heading)) unwrap(link);
  },
  "a[href]": moveIntoHeading,
  ol: numberHeadings,
};

function isPermalinkSign(link: HtmlElement): boolean {
  return /^[#¶§🔗\uf0c1\u200b]?$/u.test(textOf(link).trim()) && !find(link, isImage);
}

/** Documentation sites make each heading a link to itself. */
function leadsTo(link: HtmlElement, heading: HtmlElement): boolean {
  return [link, heading, heading.parent].some((element) => {
    const id = element?.attributes.id;
    return !!id && link.attributes.href?.endsWith(`#${id}`);
  });
}

/** Markdown cannot link a whole card. Its heading is where a person would put the link. */
function moveIntoHeading(link: HtmlElement): void {
  const heading = find(link, isHeading);
  if (!heading) return;
  become(heading, heading.tag, heading.attributes, [
    createElement("a", link.attributes, heading.children),
  ]);
  unwrap(link);
}

/** A word processor numbers headings by making each a list item. Only a heading is in the outline. */
function numberHeadings(list: HtmlElement): void {
  if (!isOutline(list)) return;
  let number = parseInt(list.attributes.start ?? "") || 1;
  for (const item of contentOf(list).filter(isElement)) {
    const title = titleIn(item);
    if (!title) continue;
    prependText(title, `${number++}. `);
    become(item, "div");
  }
  become(list, "div");
}

function isOutline(list: HtmlElement): boolean {
  return contentOf(list).every(
    (entry) => isElement(entry) && (entry.tag === "ol" ? isOutline(entry) : !!titleIn(entry)),
  );
}

/** The heading that is all of an item. */
function titleIn(item: HtmlElement): HtmlElement | undefined {
  const title = item.tag === "li" ? onlyContentOf(item) : undefined;
  return isElement(title) && isHeading(title) && textOf(title).trim() ? title : undefined;
}

/** Goes inside the first word's formatting, so that what covered the whole still does. */
function prependText(element: HtmlElement, text: string): void {
  const [first] = contentOf(element);
  if (isElement(first) && /^(span|b|strong)$/.test(first.tag)) prependText(first, text);
  else element.children.unshift(text);
}

/** A note has no ids: it finds a heading by its words. */
export function pointLinksAtHeadings(root: HtmlElement): void {
  const links = findAll(root, isLocalLink);
  if (links.length === 0) return;
  const addresses = new Map<string, string>();
  for (const heading of findAll(root, isHeading)) {
    const words = textOf(heading)
      .replace(/[\s#|^:%[\]]+/g, " ")
      .trim();
    for (const { attributes } of [heading, ...findAll(heading, () => true)]) {
      const id = attributes.id ?? attributes.name;
      if (id && words) addresses.set(`#${id}`, `#${words}`);
    }
  }
  for (const { attributes } of links) {
    attributes.href = addresses.get(attributes.href ?? "") ?? attributes.href;
  }
}
