import { textOf, type HtmlElement, type HtmlTree } from "../html/tree";
import type { Link } from "./document";

const scheme = /^([a-z][a-z\d+.-]*):/i;
const unsafeLink = /^(javascript|vbscript|livescript|data|blob|about):/i;
/** Other schemes, such as `blob:`, `cid:` and `file:`, point at what only the source app can see. */
const reachableImage = /^(https?:|data:image\/)/i;

/** Redirects that apps wrap around a link, and the parameter that holds the real one. */
const redirects: [RegExp, string][] = [
  [/^https:\/\/www\.google\.com\/url\?/, "q"],
  [/^https:\/\/\w+\.safelinks\.protection\.outlook\.com\//, "url"],
];

/** Reads the targets of links and images, against a base where one is known. */
export class LinkResolver {
  /** How many pictures so far only the source app can see. */
  unreachableImages = 0;
  private readonly links = new Map<string, Link>();

  constructor(private readonly base: string | undefined) {}

  /** Undefined when the element leads nowhere, or to a script. */
  link(anchor: HtmlElement): Link | undefined {
    const { href } = anchor.attributes;
    if (href === undefined || href === "#") return undefined;
    const url = withoutRedirect(resolve(href, this.base));
    if (unsafeLink.test(url)) return undefined;
    const title = this.titleOf(anchor, url);
    const key = `${url}\n${title}`;
    const link = this.links.get(key) ?? { url, title };
    this.links.set(key, link);
    return link;
  }

  /** Undefined when the picture cannot be shown from a note. */
  image(image: HtmlElement): Link | undefined {
    const written = image.attributes.src;
    const url = written && resolve(written, this.base);
    if (!url) return undefined;
    if (!scheme.test(url) || reachableImage.test(url))
      return { url, title: this.titleOf(image, url) };
    this.unreachableImages++;
    return undefined;
  }

  /** Left out is a title that repeats the text, the address or a wiki page's name, or names a key. */
  private titleOf(element: HtmlElement, url: string): string {
    const { title = "", alt, accesskey } = element.attributes;
    if (!title) return title;
    const words = title.replace(/\s+/g, " ").trim();
    const isRepeat = words === (alt ?? textOf(element)).trim() || words === url;
    return isRepeat || accesskey || url.includes("/wiki/") ? "" : words;
  }
}

/** The address that relative ones start from: the page's `<base>`, the given one, or its own. */
export function baseOf({ tagged }: HtmlTree, given: string | undefined): string | undefined {
  const stated = (element: HtmlElement | undefined): string | undefined => {
    const href = element?.attributes.href;
    const url = href && resolve(href, given);
    return url && /^https?:/i.test(url) ? url : undefined;
  };
  const canonical = tagged("link").find(({ attributes }) => attributes.rel === "canonical");
  return stated(tagged("base")[0]) ?? given ?? stated(canonical);
}

/** As a browser does, ignores tabs, line ends and leading controls, which could disguise a scheme. */
function resolve(written: string, base: string | undefined): string {
  const url = written.replace(/^[\p{Cc} ]+|[\t\n\r]/gu, "").trimEnd();
  if (scheme.test(url)) return url;
  if (!base) return url.startsWith("//") ? `https:${url}` : url;
  try {
    return new URL(url, base).href;
  } catch {
    return url;
  }
}

function withoutRedirect(url: string): string {
  const parameter = redirects.find(([pattern]) => pattern.test(url))?.[1];
  const target = parameter && new URL(url).searchParams.get(parameter);
  return target && /^https?:/.test(target) ? target : url;
}
