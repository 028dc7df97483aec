import { selector } from "../html/selector";
import { isBlock } from "../html/style";
import {
  become,
  closest,
  contentOf,
  createElement,
  find,
  findAll,
  isElement,
  remove,
  textOf,
  walk,
  type HtmlElement,
} from "../html/tree";
import { unwrap } from "./repair";

/** Ids that Word, LibreOffice, Google Docs, Wikipedia and Markdown renderers give to notes. */
const noteId =
  /^(user-content-)?(_?ftn|_?edn|ftnt|fn|_?footnote|endnote|cite_note|sd(foot|end)note)(def)?[\d_:.-]/i;
const backLinkId = /ref|anc/i;
const isNoteLink = selector(
  "[role=doc-noteref], [data-footnote-ref], .footnote-ref, .footnote-reference",
);
const isNoteBody = selector(
  "li, aside, .footnote, .footnote-definition, [id^=ftn], [id^=edn], [id^=sdfootnote], [id^=sdendnote]",
);
const isImage = selector("img");
const isBackLink =
  selector(`.mw-cite-backlink, [role=doc-backlink], [data-footnote-backref], .footnote-back,
  .footnote-backref, .reversefootnote, .fn-bracket, .backrefs`);

/**
 * Takes each note that is referred to out of the tree, and leaves a `:footnote` with the note's
 * index at each reference. A reference whose note was not copied stays as it is.
 */
export function extractFootnotes(root: HtmlElement): HtmlElement[] {
  const references = findAll(root, (element) => element.tag === "a" && isReference(element));
  if (references.length === 0) return [];

  const targets = targetsById(root);
  const indexes = new Map<HtmlElement, number>();
  const referenceIds = new Set<string | undefined>();
  for (const link of references) {
    const target = targets.get(fragmentOf(link));
    const body = target && bodyOf(target);
    // A note that links back, to where a reference stood or to itself, has no note of its own.
    if (!body || referenceIds.has(fragmentOf(link)) || closest(link, (outer) => outer === body)) {
      // Without its note, a citation is a number that would drag a long address along.
      if (!body && fragmentOf(link).startsWith("cite_note")) unwrap(link);
      continue;
    }
    if (!isNamedReference(link) && !isNoteBody(body) && !linksBack(body, link)) continue;
    if (!indexes.has(body)) removeLabel(body, textOf(link));
    const index = indexes.get(body) ?? indexes.size;
    indexes.set(body, index);
    const marker = markerOf(link);
    for (const { attributes } of [link, marker])
      referenceIds.add(attributes.id).add(attributes.name);
    become(marker, ":footnote", { index: String(index) }, []);
  }
  const bodies = [...indexes.keys()];
  const notes = bodies.map((body) => detach(body, referenceIds));
  removeSeparators(bodies);
  return notes;
}

/** Browsers make every link absolute as they copy, so only the fragment can be compared. */
function fragmentOf({ attributes: { href = "" } }: HtmlElement): string {
  return href.includes("#") ? href.slice(href.indexOf("#") + 1) : "";
}

function isReference(link: HtmlElement): boolean {
  if (!fragmentOf(link)) return false;
  const text = textOf(link).trim();
  const isRaised = (): boolean =>
    link.parent?.tag === "sup" || !!find(link, ({ tag }) => tag === "sup");
  const isMarker = isNamedReference(link)
    ? /^\W?(\w+ )?.{0,4}$/.test(text)
    : /^\[?(\d{1,4}|[*†‡])\]?$/.test(text) && isRaised();
  return isMarker && !closest(link, ({ tag }) => tag === "pre" || tag === "code");
}

function isNamedReference(link: HtmlElement): boolean {
  const fragment = fragmentOf(link);
  return (
    isNoteLink(link) ||
    (noteId.test(fragment) && (fragment.startsWith("cite_note") || !backLinkId.test(fragment)))
  );
}

const fragmentsByBody = new WeakMap<HtmlElement, Set<string>>();

function linksBack(body: HtmlElement, link: HtmlElement): boolean {
  const fragments =
    fragmentsByBody.get(body) ?? new Set(findAll(body, ({ tag }) => tag === "a").map(fragmentOf));
  fragmentsByBody.set(body, fragments);
  const { id, name } = link.attributes;
  return [id, name, link.parent?.attributes.id].some((key) => !!key && fragments.has(key));
}

/** The number that a note repeats at its start. */
function removeLabel(body: HtmlElement, marker: string): void {
  const bare = (text: string): string => text.replace(/[\s[\]().:]/g, "");
  const [first] = contentOf(body);
  if (!isElement(first)) return;
  if (isBlock(first)) removeLabel(first, marker);
  else if (first.tag !== "img" && bare(marker) && bare(textOf(first)) === bare(marker))
    remove(first);
}

function targetsById(root: HtmlElement): Map<string, HtmlElement> {
  const targets = new Map<string, HtmlElement>();
  walk(root, (element) => {
    const { id, name } = element.attributes;
    for (const key of [id, name]) if (key && !targets.has(key)) targets.set(key, element);
  });
  return targets;
}

/** The target is the note, or an anchor at the start of its first paragraph. */
function bodyOf(target: HtmlElement): HtmlElement | undefined {
  const block = closest(target, isBlock);
  if (!block || /^(body|h\d)$/.test(block.tag)) return undefined;
  return block !== target && block.parent && isNoteBody(block.parent) ? block.parent : block;
}

/** The link, or the superscript that holds only the link and its brackets. */
function markerOf(link: HtmlElement): HtmlElement {
  const { parent } = link;
  if (parent?.tag !== "sup" || parent.children.length > 3) return link;
  const others = contentOf(parent).filter((child) => child !== link);
  return others.every((child) => !isElement(child) && /^[[\]()\s]+$/.test(child)) ? parent : link;
}

function detach(body: HtmlElement, referenceIds: Set<string | undefined>): HtmlElement {
  walk(body, (element) => {
    const fragment = fragmentOf(element);
    if (isBackLink(element) || (fragment && referenceIds.has(fragment))) remove(element);
    else if (element.tag === "cite") unwrap(element);
  });
  const note = createElement("div", {}, body.children);
  remove(body);
  return note;
}

/** The rule above the notes has nothing left to set apart. */
function removeSeparators(bodies: HtmlElement[]): void {
  const sections = new Set(bodies.flatMap(({ parent }) => [parent, parent?.parent]));
  for (const section of sections) {
    const content = section ? contentOf(section) : [];
    while (content.length > 0) {
      const last = content.pop();
      if (!isElement(last) || textOf(last).trim() || isImage(last) || find(last, isImage)) break;
      if (last.tag === "hr") remove(last);
    }
  }
}
