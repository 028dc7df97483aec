/** Parts of a page that surround its article. */
export const pageParts = "nav, aside, footer, [role=navigation], [role=complementary]";

const hidden =
  '[hidden]:not([hidden=until-found]), [aria-hidden=true], [style*="display:none"], [style*="display: none"], [style*="visibility:hidden"], [style*="visibility: hidden"]';
const controls =
  "header, form, button, dialog, [role=dialog], [role=alert], [role=menu], [role=banner]";

/** Words of class names and ids that mark what is not the article. */
const clutterWord =
  /^(?:ads?|advert\w*|sponsor\w*|promo\w*|banner|cta|share|sharing|sharedaddy|social|follow|related\w*|recommend\w*|recirc\w*|more|next|prev\w*|pag(?:er|ination)|popular|trending|teaser|newsletter|subscri\w+|signup|login|donat\w+|paywall|cookies?|consent|comments?|disqus|respond|reply|replies|feedback|sidebar|rail|nav\w*|menu|breadcrumbs?|toc|toolbar|tools|actions|footer|copyright|legal|disclaimer|byline|authors?|bio|meta|date\w*|timestamp|tags?|categories|catlinks|print\w*|noprint|modal|popup|overlay|tooltip|hidden|hide|gallery|slideshow|carousel|player|video)$/;

/** Those of them that no part of an article's own text is named with. */
const promotionWord =
  /^(?:advert\w*|promo|cta|share|sharing|sharedaddy|related|newsletter|subscribe|signup|cookies?|breadcrumbs?)$/;

/** Whether an element is a small box that asks the reader to share, subscribe or read on. */
export function isPromotion(element: Element): boolean {
  if (
    !element.matches("div, section, p, ul") ||
    !nameWords(element).some((word) => promotionWord.test(word))
  )
    return false;
  return textLength(element) < 400 && !element.querySelector("pre, table, figure");
}

/** The words of an element's classes and id: `postMeta__date` gives `post`, `meta` and `date`. */
export function nameWords(element: Element): string[] {
  const names = `${element.getAttribute("class") ?? ""} ${element.getAttribute("id") ?? ""}`;
  return (
    names
      .replace(/([a-z])([A-Z])/g, "$1 $2")
      .toLowerCase()
      .match(/[a-z]+/g) ?? []
  );
}

export function isHidden(element: Element): boolean {
  return element.matches(hidden);
}

/** Whether an element only announces another page, under a heading that links to it. */
export function isTeaser(element: Element): boolean {
  const link = ':is(h2, h3, h4) a[href]:not([href*="#"]), a[href] :is(h2, h3, h4)';
  return element.matches("li, article") && element.querySelector(link) !== null;
}

/** Whether an element is hidden, or is marked as something other than the article's own text. */
export function isClutter(element: Element): boolean {
  if (element.matches(`${pageParts}, ${controls}, ${hidden}`) || isTeaser(element)) return true;
  // A heading's id is made of its words.
  return (
    !/^h\d$/.test(element.localName) && nameWords(element).some((word) => clutterWord.test(word))
  );
}

export function textLength(node: Node): number {
  return node.textContent?.replace(/\s+/g, "").length ?? 0;
}

/** Whether most of an element's text is links. */
export function isMostlyLinks(element: Element): boolean {
  if (element.closest("a[href]")) return true;
  const links = Array.from(element.querySelectorAll("a[href]"));
  return links.reduce((sum, link) => sum + textLength(link), 0) > textLength(element) / 2;
}

/** The length of a paragraph that is long enough to be prose and is not a list of links, or else 0. */
export function proseLength(paragraph: Element): number {
  const length = textLength(paragraph);
  return length >= 60 && !isMostlyLinks(paragraph) ? length : 0;
}
