// Runs in the browser for articles.mjs: the clipper's routine, and defuddle in front of our converter.
import Defuddle from "defuddle";
import { readContent } from "../src/clip/content";
import { readMetadata } from "../src/clip/metadata";
import { parsePage } from "../src/clip/parse-page";
import { findArticle } from "../src/clip/readability";
import { toMarkdown } from "../src/convert/to-markdown/convert";
import { type ParsedHtml, readHtml } from "../src/convert/to-markdown/read-html";

const base = "https://example.com/page";

function markdownOf(html: ParsedHtml): string {
  const { markdown, definitions } = toMarkdown(html);
  return `${markdown}\n\n${definitions}`;
}

/** `blocked` is the time that extraction would take on the main thread. */
const extractors = {
  async ours(source: string) {
    const document = await parsePage(source);
    const start = performance.now();
    let inWorker = 0;
    const own = document.querySelector<HTMLLinkElement>("link[rel=canonical][href^=http]")?.href;
    const { title = "", author, date } = readMetadata(document, own ?? base);
    const choice = { content: "article" as const, selector: "", removeSelectors: [] };
    const html = await readContent({ document, base, title }, choice, async (outline) => {
      const asked = performance.now();
      const pieces = findArticle(outline);
      inWorker += performance.now() - asked;
      return pieces;
    });
    const blocked = performance.now() - start - inWorker;
    return { markdown: markdownOf(html), title, author, date, blocked, leftOut: html.leftOut };
  },
  async defuddle(source: string) {
    const document = new DOMParser().parseFromString(source, "text/html");
    const start = performance.now();
    const { content, title, author, published } = new Defuddle(document, { url: base }).parse();
    const blocked = performance.now() - start;
    const html = await readHtml(content, { removeSelectors: [], baseUrl: base });
    return { markdown: markdownOf(html), title, author, date: published, blocked };
  },
};

/** The text of an expected article that is given as HTML. */
function textOf(html: string): string {
  const spaced = html.replace(/<\/?(?:p|div|li|t[dh]|d[dt]|br|h\d|pre|figcaption|sup)\b/gi, " $&");
  const { body } = new DOMParser().parseFromString(spaced, "text/html");
  for (const unseen of body.querySelectorAll("script, style, svg, noscript")) unseen.remove();
  return body.textContent;
}

Object.assign(window, { extractors, textOf });
