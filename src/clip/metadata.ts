import { webUrl } from "./address";
import { dayIn, namesIn, visibleAuthor, visibleDate } from "./byline";
import { pageTitle } from "./title";

/** What a page says about itself. Each text is one line. */
export interface Metadata {
  title?: string;
  description?: string;
  /** The canonical address. */
  url?: string;
  date?: string;
  language?: string;
  author?: string;
  /** By the names that follow `og:`. */
  openGraph: Map<string, string>;
  /** The source of each JSON-LD script that holds valid JSON. */
  jsonLd: string[];
}

type Thing = Partial<Record<string, unknown>>;

const longestValue = 2_000;
const longestJsonLd = 1_000_000;
const mostOpenGraph = 50;

/** The first of the values that is a text with something in it. */
export function firstLine(...values: unknown[]): string | undefined {
  const text = values.find(
    (value): value is string => typeof value === "string" && /\S/.test(value),
  );
  // Cutting may part a surrogate pair.
  return text
    ?.trim()
    .slice(0, longestValue)
    .replace(/\p{Cs}/gu, "")
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim();
}

const dateTags = [
  "article:published_time",
  "datepublished",
  "date",
  "dc.date",
  "dcterms.date",
  "dc.date.issued",
  "citation_publication_date",
  "citation_date",
  "parsely-pub-date",
  "sailthru.date",
  "pubdate",
  "publish-date",
];
/** `article:author` is often the address of a profile, which `namesIn` refuses. */
const authorTags = [
  "article:author",
  "parsely-author",
  "sailthru.author",
  "byl",
  "dcterms.creator",
];

/** The values that are texts, less any that a site's template left unfilled. */
function stated(...values: unknown[]): string[] {
  return values
    .flatMap((value) => firstLine(value) ?? [])
    .filter((text) => !/^\{\{.*\}\}$/.test(text));
}

/** A paper has a tag for each author, often as `Last, First`. */
function citedAuthors(page: Document): string {
  const tags = Array.from(page.querySelectorAll("meta[name=citation_author]")).slice(0, 8);
  const names = stated(...tags.map((tag) => tag.getAttribute("content")));
  return names.join(names.some((name) => name.includes(",")) ? "; " : ", ");
}

export function readMetadata(page: Document, base: string): Metadata {
  const metas = metaTags(page);
  const meta = (...names: string[]): string | undefined =>
    firstLine(...names.map((name) => metas.get(name)));
  const text = (selector: string): unknown => page.querySelector(selector)?.textContent;
  const attribute = (selector: string, name: string): string | null | undefined =>
    page.querySelector(selector)?.getAttribute(name);

  const scripts = Array.from(page.querySelectorAll('script[type="application/ld+json" i]'));
  const jsonLd = scripts
    .map(({ textContent }) =>
      textContent.replace(/^\s*(?:\/\/\s*)?<!\[CDATA\[|(?:\/\/\s*)?\]\]>\s*$/g, "").trim(),
    )
    .filter(parseJson);
  const things = jsonLd.flatMap((source) => thingsIn(parseJson(source)));
  const work = things.find((thing) => thing.headline ?? thing.datePublished) ?? {};
  const openGraph = [...metas]
    .filter(([name]) => /^og:[\w:]{1,50}$/.test(name))
    .slice(0, mostOpenGraph);

  return {
    title: pageTitle({
      titles: stated(
        meta("og:title"),
        text("title:not(svg *)"),
        work.headline,
        meta("twitter:title"),
        text("h1"),
      ),
      headlines: stated(
        work.headline,
        ...Array.from(page.querySelectorAll("h1"), (h1) => h1.textContent).slice(0, 20),
      ),
      siteNames: stated(
        meta("og:site_name"),
        meta("application-name"),
        namesOf(work.publisher, things),
      ),
      host: new URL(base).hostname,
    }),
    description: firstLine(
      meta("description", "og:description", "twitter:description"),
      work.description,
    ),
    url: webUrl(attribute("link[rel~=canonical i]", "href"), base) ?? webUrl(meta("og:url"), base),
    date:
      dayOf(stated(...dateTags.map((name) => meta(name)), work.datePublished)[0]) ??
      visibleDate(page),
    language: firstLine(
      attribute("html", "lang"),
      meta("content-language"),
      meta("og:locale")?.replace("_", "-"),
    ),
    author:
      stated(
        meta("author"),
        meta("dc.creator"),
        citedAuthors(page),
        namesOf(work.author, things),
        ...authorTags.map((name) => meta(name)),
      )
        .map(namesIn)
        .find(Boolean) ?? visibleAuthor(page),
    openGraph: new Map(openGraph.map(([name, value]) => [name.slice("og:".length), value])),
    jsonLd,
  };
}

/** The first value of each name. */
function metaTags(page: Document): Map<string, string> {
  const metas = new Map<string, string>();
  for (const tag of Array.from(page.querySelectorAll("meta[content]"))) {
    const value = firstLine(tag.getAttribute("content"));
    for (const attribute of ["property", "name", "itemprop", "http-equiv"]) {
      const name = tag.getAttribute(attribute)?.trim().toLowerCase();
      if (name && value && !metas.has(name)) metas.set(name, value);
    }
  }
  return metas;
}

function parseJson(source: string): unknown {
  try {
    return source.length <= longestJsonLd ? JSON.parse(source) : undefined;
  } catch {
    return undefined;
  }
}

function thingsIn(json: unknown): Thing[] {
  const objects = (value: unknown): Thing[] =>
    [value].flat().filter((item): item is Thing => typeof item === "object" && item !== null);
  return objects(json).flatMap((thing) => [thing, ...objects(thing["@graph"])]);
}

/** An author is a name, a person, a reference to a person, or a list of those. */
function namesOf(authors: unknown, things: Thing[]): string {
  const byId = new Map(things.map((thing) => [thing["@id"], thing]));
  const names = [authors].flat().map((author) => {
    const [person] = thingsIn(author);
    return firstLine(author, person?.name, person?.["@id"] && byId.get(person["@id"])?.name);
  });
  return names.filter(Boolean).join(", ");
}

/** The day as the page gives it, in its own time zone. A date in another notation stays as it is. */
function dayOf(date: string | undefined): string | undefined {
  return date && (dayIn(date) ?? date);
}
