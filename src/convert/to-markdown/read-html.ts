import { prepare } from "./html/prepare";
import { longestComment } from "./html/tree";
import { checkLimit } from "../limits";
import { Pace } from "../pace";

export interface ReadOptions {
  /** CSS selectors for elements to leave out. */
  removeSelectors: string[];
  /** What relative URLs are resolved against. A `<base>` in the HTML refines it. */
  baseUrl?: string;
}

/** HTML as plain data, which costs one string copy to hand to a worker. */
export interface ParsedHtml {
  /**
   * The nodes in document order, parted by NUL, which the HTML parser never lets through:
   * `<tag` opens an element, `@name value` is its attribute, `>` closes it, `"text` and `!comment`.
   */
  tokens: string;
  baseUrl?: string;
  /** What was ignored, worded for the user. */
  warnings: string[];
}

const nodesPerClockCheck = 256;
const pageTags = new Set(["html", "body"]);

/** Parses without running scripts or loading anything. Rejects past a limit of size or depth. */
export async function readHtml(html: string, options: ReadOptions): Promise<ParsedHtml> {
  return read(new DOMParser().parseFromString(prepare(html), "text/html"), options);
}

/** Reads an element that is already parsed, and leaves it unchanged. */
export function readElement(root: Element, options: ReadOptions): Promise<ParsedHtml> {
  return read(root, options);
}

export function isValidSelector(selector: string): boolean {
  try {
    new DocumentFragment().querySelector(selector);
    return true;
  } catch {
    return false;
  }
}

async function read(root: Node, { removeSelectors, baseUrl }: ReadOptions): Promise<ParsedHtml> {
  const selectors = removeSelectors.filter((selector) => selector.trim());
  const valid = selectors.filter(isValidSelector);
  const warnings = selectors
    .filter((selector) => !valid.includes(selector))
    .map((selector) => `"${selector}" is not a valid CSS selector, so it was ignored.`);

  return { tokens: await tokensOf(root, valid), baseUrl, warnings };
}

/**
 * Walks the tree, a few milliseconds at a time. A form's fields shadow its properties by their
 * names, so the walk moves by `TreeWalker` and takes its methods from the prototype.
 */
async function tokensOf(root: Node, removed: string[]): Promise<string> {
  const walker = new Document().createTreeWalker(root);
  const pace = new Pace();
  const slices: string[] = [];
  const tokens: string[] = [];
  let depth = 0;

  const enter = (node: Node): boolean => {
    const type = node.nodeType;
    if (type === Node.TEXT_NODE) tokens.push(`"${node.nodeValue}`);
    else if (type === Node.COMMENT_NODE) {
      if ((node as Comment).length <= longestComment) tokens.push(`!${node.nodeValue}`);
    } else if (type === Node.DOCUMENT_NODE) tokens.push("<html");
    else if (type !== Node.DOCUMENT_TYPE_NODE) return enterElement(node as Element);
    return type === Node.DOCUMENT_NODE;
  };

  const enterElement = (element: Element): boolean => {
    for (const selector of removed)
      if (Element.prototype.matches.call(element, selector)) return false;
    const tag = typeof element.localName === "string" ? element.localName : "form";
    if (pageTags.has(tag)) depth = -1;
    checkLimit("levels", depth + 1);
    tokens.push(`<${tag}`);
    if (tag === "form" || !element.hasAttributes()) return true;
    for (const name of element.getAttributeNames()) {
      tokens.push(`@${name} ${element.getAttribute(name)}`);
    }
    return true;
  };

  for (let count = 1; ; count++) {
    if (count % nodesPerClockCheck === 0 && pace.due) {
      slices.push(tokens.splice(0).join("\0"));
      await pace.rest();
    }
    if (enter(walker.currentNode)) {
      if (walker.firstChild()) {
        depth++;
        continue;
      }
      tokens.push(">");
    }
    while (!walker.nextSibling()) {
      if (!walker.parentNode()) return [...slices, tokens.join("\0")].join("\0");
      tokens.push(">");
      depth--;
    }
  }
}
