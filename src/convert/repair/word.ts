import { indentStep, points } from "../html/style";
import {
  become,
  createElement,
  find,
  isElement,
  remove,
  textOf,
  type HtmlElement,
} from "../html/tree";

const romanDigits: Partial<Record<string, number>> = { i: 1, v: 5, x: 10, l: 50 };

/** Word writes a list as paragraphs, each with its depth in a style and its marker spelt out. */
export function rebuildListItem(paragraph: HtmlElement): void {
  const stated = /level(\d+)/.exec(paragraph.style["mso-list"] ?? "")?.[1];
  const marker = (stated && takeMarker(paragraph)) || takePaddedMarker(paragraph);
  if (!stated && !marker) return;
  const level =
    stated ?? String(Math.max(1, Math.round(points(paragraph.style["margin-left"]) / indentStep)));
  const start = numberIn(marker);
  const checked = checkboxIn(marker);
  // A letter such as `i` or `v` has two values, so only an `a` surely starts a list anew.
  const continues = /^\(?[b-z]+[.)]$/i.test(marker) ? "true" : undefined;
  const item = createElement(
    "li",
    { "data-aria-level": level, "aria-checked": checked, "data-continues": continues },
    paragraph.children,
  );
  become(paragraph, start === undefined ? "ul" : "ol", { start: start?.toString() }, [item]);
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

/** `3.`, `1.2`, `(c)` and `iv.` are numbers. A bare letter is a bullet in a symbol font. */
function numberIn(marker: string): number | undefined {
  const digits = /(\d{1,9})\D{0,3}$/.exec(marker)?.[1];
  if (digits) return Number(digits);
  const letters = /^\(?(\p{L}{1,6})[.)、]$/u.exec(marker)?.[1]?.toLowerCase();
  if (!letters) return undefined;
  if (/^(i|[ivxl]{2,})$/.test(letters)) return romanValue(letters);
  return /^[a-z]$/.test(letters) ? parseInt(letters, 36) - 9 : 1;
}

function romanValue(numeral: string): number {
  const values = [...numeral].map((digit) => romanDigits[digit] ?? 0);
  return values.reduce(
    (sum, value, index) => sum + (value < (values[index + 1] ?? 0) ? -value : value),
    0,
  );
}

function checkboxIn(marker: string): string | undefined {
  return /^[☐☑☒]$/.test(marker) ? String(marker !== "☐") : undefined;
}
