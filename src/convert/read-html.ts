import { checkLimit } from "./limits";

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

const sliceMs = 15;
const nodesPerClockCheck = 256;
/** Longer comments are Office's embedded XML. Short ones can name the app or fence a list marker. */
const longestComment = 80;
const pageTags = new Set(["html", "body"]);

/** Parses without running scripts or loading anything. Rejects past a limit of size or depth. */
export async function readHtml(html: string, options: ReadOptions): Promise<ParsedHtml> {
  checkLimit("characters", html.length);
  refuseRunawayNesting(html);
  return read(
    new DOMParser().parseFromString(withEquations(withTable(html)), "text/html"),
    options,
  );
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

/** The parser drops the tags of rows that have no table, which would run their cells together. */
function withTable(html: string): string {
  const first = /<(?!meta|html|head>|body)([a-z]+)/i.exec(html)?.[1] ?? "";
  return /^(t[rdh]|tbody|thead|col|colgroup)$/i.test(first) ? `<table>${html}` : html;
}

/**
 * Word keeps each equation in a comment, and follows it with a picture that only Word can see. The
 * equation is XML, whose empty tags the HTML parser would leave open.
 */
function withEquations(html: string): string {
  const [start = "", ...rests] = html.split("<!--[if gte msEquation 12]>");
  const opened = rests.map((rest) =>
    rest.replace(
      /^([^]*?)<!\[endif\]-->(?:\s*<!\[if !msEquation\]>[^]*?<!\[endif\]>(?:\s*<\/span>\s*<!\[endif\]>)?)?/,
      (_, equation: string) => equation.replace(/<(m:\w+)\b([^<>]*)\/>/g, "<$1$2></$1>"),
    ),
  );
  return start + opened.join("");
}

/**
 * The parser cannot be interrupted, and its time grows with the square of the depth. Counting tags
 * overestimates the depth of sloppy HTML, so only ten times the limit is refused unparsed.
 */
function refuseRunawayNesting(html: string): void {
  const tag = /<\/?(?:div|blockquote|section|[uo]l)[\s>]/gi;
  let depth = 0;
  for (let match = tag.exec(html); match; match = tag.exec(html)) {
    depth = Math.max(0, depth + (match[0][1] === "/" ? -1 : 1));
    checkLimit("levels", depth / 10);
  }
}

async function read(root: Node, { removeSelectors, baseUrl }: ReadOptions): Promise<ParsedHtml> {
  const selectors = removeSelectors.filter((selector) => selector.trim());
  const valid = selectors.filter(isValidSelector);
  const warnings = selectors
    .filter((selector) => !valid.includes(selector))
    .map((selector) => `"${selector}" is not a valid CSS selector, so it was ignored.`);

  const slices: string[] = [];
  for (const slice of tokenSlices(root, valid)) {
    if (slices.length > 0) await nextTask();
    slices.push(slice);
  }
  return { tokens: slices.join("\0"), baseUrl, warnings };
}

/**
 * Walks the tree, a few milliseconds at a time. A form's fields shadow its properties by their
 * names, so the walk moves by `TreeWalker` and takes its methods from the prototype.
 */
function* tokenSlices(root: Node, removed: string[]): Generator<string> {
  const walker = new Document().createTreeWalker(root);
  let tokens: string[] = [];
  let deadline = performance.now() + sliceMs;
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
    if (removed.some((selector) => Element.prototype.matches.call(element, selector))) return false;
    const tag = typeof element.localName === "string" ? element.localName : "form";
    if (pageTags.has(tag)) depth = -1;
    checkLimit("levels", depth + 1);
    tokens.push(`<${tag}`);
    if (tag === "form") return true;
    for (const name of element.getAttributeNames()) {
      tokens.push(`@${name} ${element.getAttribute(name)}`);
    }
    return true;
  };

  for (let count = 1; ; count++) {
    if (count % nodesPerClockCheck === 0 && performance.now() > deadline) {
      yield tokens.join("\0");
      tokens = [];
      deadline = performance.now() + sliceMs;
    }
    if (enter(walker.currentNode)) {
      if (walker.firstChild()) {
        depth++;
        continue;
      }
      tokens.push(">");
    }
    while (!walker.nextSibling()) {
      if (!walker.parentNode()) return void (yield tokens.join("\0"));
      tokens.push(">");
      depth--;
    }
  }
}

/** Unlike a timer, a message is not held back while the window is hidden. */
function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}
