// The author and the date that a page shows its reader, for pages whose tags give neither.
import { isHidden, nameWords } from "./clutter";

/** Parts of a page whose names and dates are other people's and other articles'. */
const foreign =
  /^(?:comments?|reply|replies|related\w*|recommend\w*|suggest\w*|popular|trending|sidebar|teaser)$/;
const months = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
const month = String.raw`\b(${months.join("|")})[a-z]*\.?`;
const writtenDate = new RegExp(
  String.raw`(?:${month} (\d\d?)(?:st|nd|rd|th)?|\b(\d\d?)(?:st|nd|rd|th)? ${month}),? (\d{4})|\b(\d{4})[-/年](\d\d?)[-/月](\d\d?)`,
  "i",
);
const by =
  /^(?:(?:posted|written|words|published|reviewed) )?(?:by|par|von|por|door|author)\b:? */i;
/** How many elements to each side of the headline a byline can be. */
const reach = 25;

function textOf(element: Element): string {
  return element.textContent.replace(/\s+/g, " ").trim();
}

function isOwn(element: Element): boolean {
  for (let at: Element | null = element; at && at.localName !== "body"; at = at.parentElement) {
    const isForeign = at.matches("nav, aside") || nameWords(at).some((word) => foreign.test(word));
    // A wrapper of the whole article may have any class, such as `has-sidebar`.
    if ((isForeign || isHidden(at)) && !at.querySelector("h1")) return false;
  }
  return true;
}

/** The first date in a text as `YYYY-MM-DD`, if it is written so that day and month cannot be confused. */
export function dayIn(text: string): string | undefined {
  const found = writtenDate.exec(text);
  if (!found) return undefined;
  const [, leadingMonth, lateDay, leadingDay, lateMonth, year, isoYear, isoMonth, isoDay] = found;
  const name = (leadingMonth ?? lateMonth)?.toLowerCase();
  const [monthNumber, day] = [
    name ? months.indexOf(name) + 1 : Number(isoMonth),
    Number(lateDay ?? leadingDay ?? isoDay),
  ];
  if (monthNumber < 1 || monthNumber > 12 || day < 1 || day > 31) return undefined;
  return [year ?? isoYear, monthNumber, day].map((part) => String(part).padStart(2, "0")).join("-");
}

/** The names in a byline, without `By`, the date or an address. Nothing if what is left is no name. */
export function namesIn(byline: string): string | undefined {
  const [rest = ""] = byline
    .replace(by, "")
    .split(/ [|·•–—-] | on | *https?:|\b(?:updated|published|posted)\b/i);
  const names = rest
    .replace(new RegExp(`(?:\\b\\w+day,? )?(?:${writtenDate.source}).*`, "i"), "")
    .replace(/^[\s,]+|[\s,|·•(]+$/g, "");
  return /\p{L}/u.test(names) && names.length <= 150 ? names : undefined;
}

/** The short texts around the page's headline, those after it first. */
function nearHeadline(page: Document): Element[] {
  const heading = page.querySelector("article h1, main h1") ?? page.querySelector("h1, article h2");
  if (!heading) return [];
  const walker = page.createTreeWalker(page.body, NodeFilter.SHOW_ELEMENT);
  const near: Element[] = [];
  for (const step of ["nextNode", "previousNode"] as const) {
    walker.currentNode = heading;
    for (let count = 0; count < reach && walker[step](); count++)
      near.push(walker.currentNode as Element);
  }
  const isShort = (element: Element): boolean =>
    element.childElementCount < 20 && textOf(element).length <= 160;
  return near.filter(
    (element) =>
      !element.contains(heading) &&
      !heading.contains(element) &&
      !element.matches("script, style") &&
      isShort(element) &&
      isOwn(element),
  );
}

/** From the surest mark of an author to the least sure. */
const authorMarks = [
  "[itemprop~=author] [itemprop~=name]",
  "[itemprop~=author]",
  "a[rel~=author]",
  ".p-author, .author .fn, [class*=author-name i], [class*=authorName i], [class*=author__name i]",
  "[class*=byline i] a[href*=author], [class*=byline i] [class*=name i], [class*=byline i] [class*=author i]",
  ".author, .post-author, .entry-author, .article-author",
  "[class*=byline i]",
];

export function visibleAuthor(page: Document): string | undefined {
  const nameOf = (element: Element): string | undefined => {
    const text = element.getAttribute("content") ?? textOf(element);
    return text.length <= 200 && isOwn(element) ? namesIn(text) : undefined;
  };
  for (const selector of authorMarks) {
    const marked = Array.from(page.querySelectorAll(selector)).slice(0, 20);
    const first = marked.find(nameOf);
    if (!first) continue;
    const group = first.closest("p, li, address, [class*=byline i]") ?? first.parentElement;
    const names = marked.filter(
      (element) => element === first || (group?.contains(element) && !first.contains(element)),
    );
    return [...new Set(names.map(nameOf).filter(Boolean))].join(", ");
  }
  const bylines = nearHeadline(page)
    .map(textOf)
    .filter(
      (text) =>
        by.test(text) && /^\P{Ll}/u.test(text.replace(by, "")) && !/\p{Ll}{3}[.!?]$/u.test(text),
    );
  return bylines.map(namesIn).find(Boolean);
}

export function visibleDate(page: Document): string | undefined {
  const dateOf = (element: Element): string | undefined =>
    dayIn(element.getAttribute("datetime") ?? element.getAttribute("content") ?? "") ??
    dayIn(textOf(element).slice(0, 200));
  const marked = (selector: string): Element[] =>
    Array.from(page.querySelectorAll(selector))
      .slice(0, 20)
      .filter((element) => isOwn(element) && !element.closest("td"));
  // A date inside a sentence is what the article is about.
  const isDateline = (element: Element): boolean =>
    !/\p{Ll}{3}[.!?](?: |$)|\d{4}\.$/u.test(textOf(element));
  return [
    ...marked("[itemprop~=datePublished], time[pubdate], .dt-published, time.published"),
    ...nearHeadline(page).filter((element) => element.matches("time") || isDateline(element)),
    ...marked("article time, main time"),
    ...marked(".post-date, .entry-date, .date-header, .dateline, .published, [class*=byline i]"),
  ]
    .map(dateOf)
    .find(Boolean);
}
