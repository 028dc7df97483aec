import { indentOf, points } from "../html/style";
import { contentOf, createElement, isElement, type HtmlElement, type HtmlNode } from "../html/tree";
import { dropOwnBullet } from "./bullets";
import { enter, inPlace, type ElementContext } from "./context";
import { blocksWithoutCovering, type Item } from "./document";
import type { Flow } from "./flow";

const isList = (node: HtmlNode): boolean =>
  isElement(node) && (node.tag === "ul" || node.tag === "ol");
const isEntry = (node: HtmlNode): boolean => isList(node) || (isElement(node) && node.tag === "li");

/** Adds a list to the flow an item at a time, each at the level that its place or its markup gives. */
export function readList(list: HtmlElement, flow: Flow, context: ElementContext, depth = 0): void {
  const isRendered = isRenderedList(list);
  const isSpaced = isRendered && contentOf(list).some(opensWithParagraph);
  let number = numberFrom(list.attributes.start) ?? 1;
  let count = 0;
  let follows = false;

  for (const child of entriesOf(list)) {
    const inner = enter(child, context);
    if (isList(child) || (isWrapper(child) && (count > 0 || !isRendered))) {
      const lists = isList(child) ? [child] : contentOf(child).filter(isElement);
      for (const nested of lists) readList(nested, flow, inner, depth + 1);
      follows = true;
      continue;
    }
    const item = readItem(child, inner);
    if (item.blocks.length === 0 && !isRendered && item.checked === undefined) continue;
    // People set a fence apart from the text above it, and some renderers garble one that is not.
    const loose = isRendered
      ? isSpaced
      : item.blocks.some(({ kind }, index) => index > 0 && kind === "code");
    const stated = numberFrom(child.attributes.value);
    number = stated ?? number;
    const level = statedLevel(child) ?? statedLevel(list) ?? depth;
    flow.addList(
      { kind: "list", start: isNumbered(child, list) ? number++ : undefined, loose, items: [item] },
      {
        level,
        indent:
          Number(child.attributes["data-points"]) ||
          indentOf(level) + points(child.style["margin-left"]),
        origin: child.attributes["data-listid"] ?? list,
        continues:
          stated === undefined &&
          (follows ||
            !!child.attributes["data-continues"] ||
            (depth > 0 && !list.attributes.start)),
        separate: isRendered && count === 0 && depth === 0,
      },
    );
    count++;
    follows = true;
  }
}

/** The items and nested lists, through any wrappers. Stray content joins the item before it, or is one. */
function entriesOf(list: HtmlElement): HtmlElement[] {
  const entries: HtmlElement[] = [];
  let stray: HtmlElement | undefined;
  const collect = (node: HtmlNode): void => {
    if (isElement(node) && isEntry(node)) {
      entries.push(node);
      stray = undefined;
    } else if (isElement(node) && node.children.some(isEntry)) node.children.forEach(collect);
    else if (stray) stray.children.push(node);
    else if (isElement(node) ? !node.tag.startsWith("#") : node.trim()) {
      stray = createElement("div", {}, [node]);
      const last = entries[entries.length - 1];
      if (last?.tag === "li") last.children.push(stray);
      else entries.push(createElement("li", {}, [stray]));
    }
  };
  list.children.forEach(collect);
  return entries;
}

function readItem(element: HtmlElement, context: ElementContext): Item {
  const item: Item = { blocks: [], checked: statedCheck(element) };
  const blocks = context.conversion.readBlocks(element.children, inPlace(context, item));
  dropOwnBullet(blocks);
  item.blocks = item.checked ? blocksWithoutCovering(blocks, "strike") : blocks;
  return item;
}

/** An item that exists only to hold a deeper list. */
function isWrapper(item: HtmlElement): boolean {
  return item.children.some(isList) && contentOf(item).every(isList);
}

/**
 * Editors put a paragraph in every item, leave empty items behind and cut one list into many. Only
 * in a Markdown renderer's output, bare and an item to a line, are these things meant.
 */
function isRenderedList({ attributes, children }: HtmlElement): boolean {
  return children[0] === "\n" && Object.keys(attributes).every((name) => name === "start");
}

function opensWithParagraph(item: HtmlNode): boolean {
  return (
    isElement(item) &&
    item.children[0] === "\n" &&
    item.children.some((child) => isElement(child) && child.tag === "p")
  );
}

function isNumbered({ attributes }: HtmlElement, list: HtmlElement): boolean {
  // Quill keeps every kind of item in an `ol`.
  const kind = attributes["data-list"];
  return kind ? kind === "ordered" : list.tag === "ol";
}

/** Markdown's list numbers have at most nine digits. */
function numberFrom(text: string | undefined): number | undefined {
  return text !== undefined && /^\d{1,9}$/.test(text) ? Number(text) : undefined;
}

/** The level, from 0, as Word, Slack and Quill state it. */
function statedLevel({ attributes }: HtmlElement): number | undefined {
  const fromOne = numberFrom(attributes["data-aria-level"] ?? attributes["aria-level"]);
  if (fromOne !== undefined) return fromOne - 1;
  return numberFrom(
    attributes["data-indent"] ??
      attributes["data-stringify-indent"] ??
      (attributes.class && /ql-indent-(\d)/.exec(attributes.class)?.[1]),
  );
}

function statedCheck({ attributes, parent }: HtmlElement): boolean | undefined {
  const state =
    attributes["aria-checked"] ??
    attributes["data-checked"] ??
    attributes["data-list"] ??
    parent?.attributes["data-checked"] ??
    "";
  return state && /^(true|false|(un)?checked)$/.test(state)
    ? state === "true" || state === "checked"
    : undefined;
}
