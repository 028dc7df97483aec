import { selector } from "../html/selector";
import { keepsLineEnds } from "../html/style";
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
const longestHeading = 300;
const isImage = selector("img");
export const isLocalLink = selector("a[href^=#]");

/** Headings that are not marked as such, and the links and numbers that pages wrap around them. */
export const headings: Repairs = {
  "[role=heading]": (element) => {
    const level = Math.min(6, Math.max(1, parseInt(element.attributes["aria-level"] ?? "") || 2));
    if (!isHeading(element) && !isMessage(element)) become(element, `h${level}`);
  },
  "h1, h2, h3, h4, h5, h6": (heading) => {
    if (isPassage(heading)) heading.tag = "div";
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

/** Chat apps mark the user's message as a heading, so that a screen reader can jump to it. */
function isMessage(element: HtmlElement): boolean {
  const isNamed = /query|prompt|message/i.test(element.attributes.class ?? "");
  const isSentence =
    !!find(element, ({ tag }) => tag === "p") && /[.?!。？！]$/.test(textOf(element).trim());
  return isNamed || isSentence || isPassage(element);
}

/** Whether an element holds more than any title does: paragraphs, a list, code, or long lines. */
function isPassage(element: HtmlElement): boolean {
  const text = textOf(element).trim();
  if (element.children.length === 1 && !isElement(element.children[0]) && !text.includes("\n"))
    return text.length > longestHeading;
  const blocks = findAll(
    element,
    (inner) => /^(p|li|pre|table)$/.test(inner.tag) && !!textOf(inner).trim(),
  );
  if (blocks.length > 1 || text.length > longestHeading) return true;
  const shownLines =
    !!keepsLineEnds(element) || /whitespace-pre/.test(element.attributes.class ?? "");
  if (shownLines && text.includes("\n")) return true;
  const lines = findAll(element, ({ tag }) => tag === "br" || tag === "div");
  return (
    lines.length > 1 && text.length > 60 && /[.?!。？！]$/.test(text) && /[.?!。？！:]./s.test(text)
  );
}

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
  for (const { attributes } of findAll(root, isLocalLink)) {
    attributes.href = addresses.get(attributes.href ?? "") ?? attributes.href;
  }
}
