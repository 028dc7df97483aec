import { checkLimit } from "../convert/limits";
import { Pace } from "../convert/pace";
import { escapeText, escapeValue } from "../convert/to-html/escape";

/** A page as Readability needs to see it. */
export interface Outline {
  /** Each text and picture in it carries the number of its piece, as `data-piece`. */
  xml: string;
  /** What is kept or left out as a whole, in the page's order. */
  pieces: ChildNode[];
}

/** Boxes that set a remark apart, which Readability takes for asides. */
export const callouts =
  ".markdown-alert, .admonition, .theme-admonition, .callout, .notecard, .starlight-aside";
export const formulas = "math, mjx-container, .katex-display, .katex, .mwe-math-element";

const mostElements = 50_000;

const blocks = "p, h1, h2, h3, h4, h5, h6, pre, figure, blockquote, details";
const media = new Set(["img", "video", "audio", "iframe", "hr"]);
const unseen = new Set(["script", "style", "template", "noscript", "svg"]);
/** What Readability judges an element by. */
const telling = [
  "class",
  "id",
  "role",
  "rel",
  "itemprop",
  "href",
  "hidden",
  "aria-hidden",
  "aria-modal",
  "style",
  "colspan",
  "rowspan",
];

/** A table or a list that has paragraphs or headings in it may be the layout of the whole page. */
function isWhole(element: Element): boolean {
  if (element.matches("table, li")) return !element.querySelector("table, p, div, br, h1, h2, h3");
  return element.matches(`${blocks}, ${callouts}, ${formulas}`);
}

function attributesOf(element: Element): string {
  const names =
    element.localName === "iframe" ? ["src"] : telling.filter((name) => element.hasAttribute(name));
  return names
    .map((name) => ` ${name}="${escapeValue(element.getAttribute(name) ?? "")}"`)
    .join("");
}

/** Gives nothing for a page so large that Readability would keep the user waiting. */
export async function outlineOf({ body }: Document): Promise<Outline | undefined> {
  if (body.getElementsByTagName("*").length > mostElements) return undefined;
  const pace = new Pace();
  const pieces: ChildNode[] = [];
  let xml = "";
  const mark = (node: ChildNode, inPiece: boolean): string =>
    ` data-piece="${(inPiece ? pieces.length : pieces.push(node)) - 1}"`;

  const write = async (parent: Element, inPiece: boolean, depth: number): Promise<void> => {
    checkLimit("levels", depth);
    for (let node = parent.firstChild; node; node = node.nextSibling) {
      if (pace.due) await pace.rest();
      if (node.nodeType === Node.TEXT_NODE) {
        const text = node.nodeValue ?? "";
        xml += text.trim() ? `<data${mark(node, inPiece)}>${escapeText(text)}</data>` : " ";
      }
      const element = node as Element;
      if (node.nodeType !== Node.ELEMENT_NODE || unseen.has(element.localName)) continue;

      const tag = /^[a-z][a-z\d-]*$/.test(element.localName) ? element.localName : "span";
      if (media.has(tag)) {
        const source = tag === "img" ? ' src="image.png"' : "";
        xml += `<${tag}${attributesOf(element)}${source}${mark(element, inPiece)}/>`;
        continue;
      }
      const startsPiece = !inPiece && isWhole(element);
      if (startsPiece) pieces.push(element);
      xml += `<${tag}${attributesOf(element)}>`;
      await write(element, inPiece || startsPiece, depth + 1);
      xml += `</${tag}>`;
    }
  };
  await write(body, false, 0);
  return { xml: `<html><head></head><body>${xml}</body></html>`, pieces };
}
