// What both ways of finding footnotes share: by their links, and by their numbers alone.
import { selector } from "../html/selector";
import { isBlock } from "../html/style";
import {
  become,
  contentOf,
  createElement,
  isElement,
  remove,
  siblingOf,
  textOf,
  type HtmlElement,
  type HtmlNode,
} from "../html/tree";

/** A marker in the text, and the note that it refers to. */
export interface FootnoteReference {
  marker: HtmlElement;
  /** The marker's text, which the note may repeat at its start. */
  label: string;
  /** What the note's links back to the marker may point at. */
  ids: string[];
  note: HtmlElement;
}

const hasBackLinkClass =
  selector(`.mw-cite-backlink, [role=doc-backlink], [data-footnote-backref], .footnote-back,
  .footnote-backref, .footnote-back-link, .reversefootnote, .fn-bracket, .backrefs`);

export function isBackLink(element: HtmlElement): boolean {
  return (
    hasBackLinkClass(element) ||
    (element.tag === "a" && /^[↩↑⤴^][\ufe0e\ufe0f]?$/.test(textOf(element).trim()))
  );
}

/** Browsers make every link absolute as they copy, so only the fragment can be compared. */
export function fragmentOf({ attributes: { href = "" } }: HtmlElement): string {
  return href.includes("#") ? href.slice(href.indexOf("#") + 1) : "";
}

/** A label without its brackets and punctuation. */
export function bareLabel(text: string): string {
  return text.replace(/[\s[\]().:]/g, "");
}

/** The elements that a node starts with, from the outermost in. Empty anchors are passed over. */
export function leadingElements(node: HtmlNode | undefined): HtmlElement[] {
  if (!isElement(node)) return [];
  const isAnchor = (child: HtmlNode): boolean =>
    isElement(child) && /^(a|span)$/.test(child.tag) && child.children.length === 0;
  const first = node.children.find((child) =>
    isElement(child) ? !child.tag.startsWith("#") && !isAnchor(child) : child.trim(),
  );
  return [node, ...leadingElements(first)];
}

/** Removes the number that a note repeats at its start. */
export function removeLabel(note: HtmlElement, label: string): void {
  const wanted = bareLabel(label);
  const leading = leadingElements(note);
  const repeat = leading
    .slice(1)
    .find((element) => element.tag !== "img" && bareLabel(textOf(element)) === wanted);
  if (repeat && wanted) return remove(repeat);
  const { children } = leading[leading.length - 1] ?? note;
  const index = children.findIndex((child) => !isElement(child) && child.trim());
  const text = children[index];
  const typed = typeof text === "string" && /^\s*\[\w+\]:?\s/.exec(text)?.[0];
  if (typed && bareLabel(typed) === wanted) children[index] = text.slice(typed.length);
}

/** The raised number that a node starts with, as a note without a list does. */
export function raisedLabelOf(node: HtmlNode | undefined): string | undefined {
  const raised = leadingElements(node).find(({ tag }) => tag === "sup");
  const label = raised && bareLabel(textOf(raised));
  return label && /^(\d{1,3}|[*†‡]{1,3})$/.test(label) ? label : undefined;
}

/** Gives each note a paragraph, where one paragraph holds several that only line breaks part. */
export function splitIntoLines(block: HtmlElement): void {
  const [first] = contentOf(block);
  if (!/^(p|div)$/.test(block.tag) || !raisedLabelOf(first)) return;
  const lines: HtmlNode[][] = [[]];
  for (const child of block.children) {
    const startsNote = isElement(child) && child.tag === "br" && raisedLabelOf(siblingOf(child, 1));
    if (startsNote) lines.push([]);
    else lines[lines.length - 1]?.push(child);
  }
  const isLinked = leadingElements(first).some(({ tag }) => tag === "a");
  const isNamed = /note/i.test(`${block.attributes.id} ${block.attributes.class}`);
  const before = siblingOf(block, -1);
  if (
    lines.length > 1 &&
    (isLinked || isNamed || (isElement(before) && /^h[r\d]$/.test(before.tag)))
  )
    become(
      block,
      "div",
      { class: "footnotes" },
      lines.map((line) => createElement("p", {}, line)),
    );
}

/** Moves the blocks after a note into it, up to the one that `ends` it. Without an end, it moves none. */
export function takeFollowing(
  note: HtmlElement,
  ends: (next: HtmlElement | undefined) => boolean,
): void {
  const following: HtmlElement[] = [];
  for (
    let next = siblingOf(note, 1);
    !ends(isElement(next) ? next : undefined);
    next = siblingOf(next, 1)
  ) {
    if (!isElement(next) || !isBlock(next) || /^h[r\d]$/.test(next.tag) || following.length > 20)
      return;
    following.push(next);
  }
  const copies = following.map((block) => ({ ...block }));
  following.forEach(remove);
  for (const copy of copies) become(copy, copy.tag, copy.attributes);
  become(note, "div", note.attributes, [createElement("div", {}, note.children), ...copies]);
}
