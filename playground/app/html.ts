import DOMPurify from "dompurify";
import TurndownService from "turndown";
import { gfm } from "turndown-plugin-gfm";

/** An address with no scheme, or with one that is harmless. `app:` is that of a vault's files. */
const ALLOWED_URI_REGEXP = /^(?:(?:https?|mailto|tel|cid|app):|[^:]*(?:[/?#]|$))/i;

export function sanitizeHTMLToDom(html: string): DocumentFragment {
  const options = {
    RETURN_DOM_FRAGMENT: true as const,
    FORBID_TAGS: ["style"],
    ALLOWED_URI_REGEXP,
  };
  return document.importNode(DOMPurify.sanitize(html, options) as DocumentFragment, true);
}

let turndown: TurndownService | undefined;

/** Turndown with GFM stands in for Obsidian's own converter. */
export function htmlToMarkdown(html: string | HTMLElement | Document | DocumentFragment): string {
  turndown ??= new TurndownService({
    headingStyle: "atx",
    hr: "---",
    bulletListMarker: "-",
    codeBlockStyle: "fenced",
  })
    .use(gfm)
    .remove(["script", "style", "title"]);
  return turndown.turndown(html);
}

export async function loadPrism(): Promise<unknown> {
  // Without this, Prism would highlight the page as it loads.
  if (!("Prism" in window)) Object.assign(window, { Prism: { manual: true } });
  const { default: prism } = await import("prismjs");
  await import("prismjs/components/prism-bash");
  await import("prismjs/components/prism-json");
  await import("prismjs/components/prism-python");
  await import("prismjs/components/prism-typescript");
  return prism;
}
