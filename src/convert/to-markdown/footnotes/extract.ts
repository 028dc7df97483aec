import {
  become,
  contentOf,
  createElement,
  find,
  isElement,
  remove,
  siblingOf,
  textOf,
  walk,
  type HtmlElement,
} from "../html/tree";
import { unwrap } from "../repair/repair";
import { pairByLinks } from "./linked";
import {
  fragmentOf,
  isBackLink,
  removeLabel,
  splitIntoLines,
  type FootnoteReference,
} from "./notes";
import { pairByNumbers } from "./unlinked";

/**
 * Takes each note that is referred to out of the tree, and leaves a `:footnote` with the note's
 * index at each reference. A reference whose note was not copied stays as it is.
 */
export function extractFootnotes(root: HtmlElement): HtmlElement[] {
  const links: HtmlElement[] = [];
  const sidenotes: HtmlElement[] = [];
  const withLines = new Set<HtmlElement>();
  let hasRaised = false;
  walk(root, (element) => {
    const { tag, parent } = element;
    if (tag === "a" && fragmentOf(element)) links.push(element);
    else if (tag === ":sidenote") sidenotes.push(element);
    else if (tag === "sup") hasRaised = true;
    else if (tag === "br" && parent) withLines.add(parent);
  });
  if (links.length + sidenotes.length === 0 && !hasRaised) return [];
  withLines.forEach(splitIntoLines);

  const notes: HtmlElement[] = [];
  const indexes = new Map<HtmlElement, number>();
  const take = (references: FootnoteReference[]): void => {
    const markerIds = new Set(references.flatMap(({ ids }) => ids));
    const fresh = references.filter(({ note, label }) => {
      if (indexes.has(note)) return false;
      indexes.set(note, indexes.size);
      removeLabel(note, label);
      return true;
    });
    for (const { marker, note } of references)
      become(marker, ":footnote", { index: String(indexes.get(note)) }, []);
    for (const { note } of fresh) notes.push(detach(note, markerIds));
    removeSeparators(fresh.map(({ note }) => note));
  };
  take(pairByLinks(root, links));
  if (hasRaised) take(pairByNumbers(root));
  for (const sidenote of sidenotes) takeSidenote(sidenote, notes);
  return notes;
}

/** A sidenote that repeats the footnote before it is dropped. Any other becomes a footnote. */
function takeSidenote(sidenote: HtmlElement, notes: HtmlElement[]): void {
  const before = siblingOf(sidenote, -1);
  const marker = isElement(before) ? before : undefined;
  const bare = (node: HtmlElement): string => textOf(node).replace(/[\s\d.[\]]/g, "");
  const listed = marker?.tag === ":footnote" ? notes[Number(marker.attributes.index)] : undefined;
  const isEmpty = !bare(sidenote) && !find(sidenote, ({ tag }) => tag === "img" || tag === ":math");
  if (isEmpty || (listed && bare(listed).includes(bare(sidenote)))) return remove(sidenote);
  const label = marker && /^(sup|a)$/.test(marker.tag) ? textOf(marker).trim() : "";
  if (marker && /^\[?(\d{1,3}|[*†‡])\]?$/.test(label)) {
    remove(marker);
    removeLabel(sidenote, label);
  }
  notes.push(createElement("div", {}, sidenote.children));
  become(sidenote, ":footnote", { index: String(notes.length - 1) }, []);
}

function detach(note: HtmlElement, markerIds: Set<string>): HtmlElement {
  walk(note, (element) => {
    if (isBackLink(element) || markerIds.has(fragmentOf(element))) remove(element);
    else if (element.tag === "cite") unwrap(element);
  });
  removeLastArrow(note);
  const detached = createElement("div", {}, note.children);
  remove(note);
  return detached;
}

/** What is left of a link back to the text, on a site that strips links. */
function removeLastArrow(element: HtmlElement): void {
  const last = contentOf(element).pop();
  if (isElement(last)) removeLastArrow(last);
  else if (last?.includes("↩"))
    element.children[element.children.lastIndexOf(last)] = last.replace(
      /(↩[\ufe0e\ufe0f]?\s*){1,9}$/,
      "",
    );
}

/** The rule above the notes has nothing left to set apart. */
function removeSeparators(notes: HtmlElement[]): void {
  const isImage = ({ tag }: HtmlElement): boolean => tag === "img";
  const sections = new Set(
    notes.flatMap(({ parent }) => [parent, parent?.parent, parent?.parent?.parent]),
  );
  for (const section of sections) {
    const content = section ? contentOf(section) : [];
    while (content.length > 0) {
      const last = content.pop();
      if (!isElement(last) || textOf(last).trim() || isImage(last) || find(last, isImage)) break;
      if (last.tag === "hr") remove(last);
    }
  }
}
