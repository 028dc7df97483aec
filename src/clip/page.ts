import { withAbsoluteLinks } from "./absolute-links";
import { webUrl } from "./address";
import { download, type Download, type HttpRequest } from "./download";
import { type Properties, splitMarkdown } from "./frontmatter";
import { firstLine, type Metadata, readMetadata } from "./metadata";
import { parsePage } from "./parse-page";

/** The page's own Markdown, or its plain text. */
export interface MarkdownContent {
  body: string;
  properties?: Properties;
  /** The server's count, from `X-Markdown-Tokens`. */
  tokens?: number;
}

export interface HtmlContent {
  html: string;
  document: Document;
  /** What its relative addresses are resolved against. */
  base: string;
}

export interface Page {
  metadata: Metadata & { title: string };
  content: MarkdownContent | HtmlContent;
}

/** Fetches a page: as Markdown if its site offers that, by negotiation or by a link. */
export async function fetchPage(request: HttpRequest, url: URL, hops = 0): Promise<Page> {
  const reply = await download(request, url);
  const address = webUrl(url.href) ?? url.href;
  const document = reply.kind === "html" ? await parsePage(reply.text) : undefined;
  const ownBase = webUrl(document?.querySelector("base[href]")?.getAttribute("href"), address);
  const next = document && forwardedTo(document, ownBase ?? address);
  if (next && next.href !== address) {
    if (next.origin === url.origin && hops < mostHops) return fetchPage(request, next, hops + 1);
    throw new Error(`This page only forwards to ${next.href}. Clip that address instead.`);
  }
  const said: Metadata = document
    ? readMetadata(document, ownBase ?? address)
    : { openGraph: new Map(), jsonLd: [] };
  const canonical = said.url ?? webUrl(linkHeader(reply, /rel="?canonical/i), address);
  // The host hides redirects. The commonest that bears on links only adds a slash, as the page then shows.
  const base = ownBase ?? (canonical === `${address}/` ? canonical : address);

  let content: Page["content"];
  if (document) {
    const alternate = await fetchAlternate(request, url, [
      webUrl(
        linkHeader(reply, /rel="?[^";]*\balternate\b/i, /type="?text\/(?:x-)?markdown/i),
        address,
      ),
      webUrl(document.querySelector(alternateTag)?.getAttribute("href"), base),
    ]);
    content = alternate
      ? markdownOf(alternate.reply, alternate.href)
      : { html: reply.text, document, base };
  } else {
    content = markdownOf(reply, base);
  }

  const { properties, body = "" } = "body" in content ? content : {};
  const heading = /^# +(.+)/m.exec(body.slice(0, 2_000))?.[1];
  const metadata = {
    ...said,
    title: firstLine(properties?.title, said.title, heading, nameIn(url)) ?? url.hostname,
    url: canonical ?? address,
    language: firstLine(said.language, reply.headers.get("content-language")),
  };
  return { metadata, content };
}

const mostHops = 3;

/** Where a page that says little else sends its reader. One for browsers without scripts does not count. */
function forwardedTo(document: Document, base: string): URL | undefined {
  const tag = document.querySelector("meta[http-equiv=refresh i]:not(noscript *)");
  const target = /^[\s\d.]+[;,]\s*(?:url\s*=\s*)?["']?([^"'#]+)/i.exec(
    tag?.getAttribute("content") ?? "",
  );
  const href = webUrl(target?.[1], base);
  return href && (document.body.textContent ?? "").trim().length < 500 ? new URL(href) : undefined;
}

const alternateTag =
  'link[rel~=alternate i]:is([type^="text/markdown" i], [type^="text/x-markdown" i])';

/** The target of the first link in the `Link` header whose parameters have all that is wanted. */
function linkHeader({ headers }: Download, ...wanted: RegExp[]): string | undefined {
  const links = [...(headers.get("link") ?? "").matchAll(/<([^<>]*)>([^<]*)/g)];
  return links.find(([, , parameters = ""]) =>
    wanted.every((pattern) => pattern.test(parameters)),
  )?.[1];
}

/** Only from the origin that the user named. If the link is dead, the HTML will do. */
async function fetchAlternate(
  request: HttpRequest,
  page: URL,
  links: (string | undefined)[],
): Promise<{ reply: Download; href: string } | undefined> {
  const link = links.find((href) => href && new URL(href).origin === page.origin);
  const reply = link ? await download(request, new URL(link)).catch(() => undefined) : undefined;
  return link && reply?.kind !== "html" && reply?.text.trim() ? { reply, href: link } : undefined;
}

function markdownOf({ text, headers }: Download, base: string): MarkdownContent {
  const tokens = headers.get("x-markdown-tokens")?.trim() ?? "";
  const { body, properties } = splitMarkdown(text);
  return {
    body: withAbsoluteLinks(body, base),
    properties,
    tokens: /^\d{1,12}$/.test(tokens) ? Number(tokens) : undefined,
  };
}

/** The last part of the path, for a page that has no title. */
function nameIn({ pathname }: URL): string | undefined {
  const name = pathname
    .split("/")
    .filter(Boolean)
    .pop()
    ?.replace(/\.(?:html?|md|txt|php)$/i, "");
  try {
    return name && decodeURIComponent(name);
  } catch {
    return name;
  }
}
