import { selector } from "../html/selector";
import { isBlock, points } from "../html/style";
import {
  become,
  contentOf,
  createElement,
  find,
  isElement,
  remove,
  textOf,
  type HtmlElement,
} from "../html/tree";
import { isLaterLetter, numberIn } from "./numerals";

const longestMarker = 6;
const isSlideMarker = selector("span[style*=mso-special-format]");

/** Word writes a list as paragraphs, each with its depth in a style and its marker spelt out. */
export function rebuildListItem(paragraph: HtmlElement): void {
  const stated = /level(\d+)/.exec(paragraph.style["mso-list"] ?? "")?.[1];
  const marker = (stated && takeMarker(paragraph)) || takePaddedMarker(paragraph);
  if (stated || marker) becomeItem(paragraph, marker, stated);
}

/** PowerPoint states a depth in a class from `O1` on, or else only by the indent. */
export function rebuildSlideItem(line: HtmlElement): void {
  const marker = find(line, isSlideMarker);
  if (!marker || find(line, isBlock) || textOf(marker).trim().length > longestMarker) return;
  const text = textOf(marker).trim();
  remove(marker);
  const depth = /^O(\d)$/.exec(line.classes[0] ?? "")?.[1] ?? 0;
  becomeItem(line, text, String(Number(depth) + 1));
}

function becomeItem(paragraph: HtmlElement, marker: string, level = "1"): void {
  const start = numberIn(marker);
  const attributes = {
    "data-aria-level": level,
    "data-listid": /^l\d+/.exec(paragraph.style["mso-list"] ?? "")?.[0],
    "data-points": String(points(paragraph.style["margin-left"])),
    "data-continues": isLaterLetter(marker) ? "true" : undefined,
    "aria-checked": checkboxIn(marker),
  };
  const item = createElement("li", attributes, paragraph.children);
  become(paragraph, start === undefined ? "ul" : "ol", { start: start?.toString() }, [item]);
}

/** Word and LibreOffice give each paragraph of code a `pre` of its own. */
export function joinCodeLines(parent: HtmlElement): void {
  let first: HtmlElement | undefined;
  for (const node of contentOf(parent)) {
    if (!isElement(node) || node.tag !== "pre") first = undefined;
    else if (!first) first = node;
    else {
      first.children.push(
        "\n",
        Object.assign(createElement("span", {}, node.children), { parent: first }),
      );
      remove(node);
    }
  }
}

/** The marker is styled `mso-list: Ignore`, or in older copies only fenced by two comments. */
function takeMarker(paragraph: HtmlElement): string {
  const opening = find(paragraph, ({ attributes }) => attributes.text === "[if !supportLists]");
  const siblings = opening?.parent?.children ?? [];
  const marker =
    find(paragraph, ({ style }) => style["mso-list"] === "ignore") ??
    (opening && siblings.slice(siblings.indexOf(opening) + 1).find(isElement));
  if (!marker) return "";
  const text = textOf(marker).trim();
  remove(marker);
  return text;
}

/** Mail strips Word's styles. The marker is then known by the no-break spaces that follow it. */
function takePaddedMarker(paragraph: HtmlElement): string {
  const marker = /^\s*(\(?\w{1,4}[.)]|[·o§-])\u00a0{2}/.exec(textOf(paragraph))?.[1];
  const holds = ({ children: [first] }: HtmlElement): boolean =>
    typeof first === "string" && first.trim() === marker;
  const holder = holds(paragraph) ? paragraph : find(paragraph, holds);
  if (!marker || !holder) return "";
  holder.children.shift();
  return marker;
}

function checkboxIn(marker: string): string | undefined {
  return /^[☐☑☒]$/.test(marker) ? String(marker !== "☐") : undefined;
}
