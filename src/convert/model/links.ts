import { textOf, type HtmlElement } from "../html/tree";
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
export class Targets {
  private readonly links = new Map<string, Link>();

  constructor(private readonly base: string | undefined) {}

  /** Undefined when the element leads nowhere, or to a script. */
  link(anchor: HtmlElement): Link | undefined {
    const { href } = anchor.attributes;
    if (href === undefined || href === "#") return undefined;
    const url = withoutRedirect(resolve(href, this.base));
    if (unsafeLink.test(url) || url.startsWith("#cite_note")) return undefined;
    const title = titleOf(anchor, url, textOf(anchor));
    const key = `${url}\n${title}`;
    const link = this.links.get(key) ?? { url, title };
    this.links.set(key, link);
    return link;
  }

  /** Undefined when the picture cannot be shown from a note. */
  image(image: HtmlElement): Link | undefined {
    const { src, srcset, alt = "" } = image.attributes;
    const lazy = image.attributes["data-src"] ?? image.attributes["data-lazy-src"];
    const isPlaceholder = !src || src.startsWith("data:");
    const chosen = (isPlaceholder && lazy) || src || srcset?.trim().split(/,?\s/)[0];
    const url = chosen && resolve(chosen, this.base);
    if (!url || (scheme.test(url) && !reachableImage.test(url))) return undefined;
    return { url, title: titleOf(image, url, alt) };
  }
}

/** As a browser does, ignores tabs, line ends and leading controls, which could disguise a scheme. */
export function resolve(written: string, base: string | undefined): string {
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

/** A title that only repeats the text, the address or a wiki page's name is left out. */
function titleOf({ attributes }: HtmlElement, url: string, text: string): string {
  const title = attributes.title?.replace(/\s+/g, " ").trim() ?? "";
  return title === text.trim() || title === url || url.includes("/wiki/") ? "" : title;
}
