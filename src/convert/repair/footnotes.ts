import { selector } from "../html/selector";
import { isBlock } from "../html/style";
import {
  become,
  closest,
  contentOf,
  createElement,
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
  "li, aside, .footnote, [id^=ftn], [id^=edn], [id^=sdfootnote], [id^=sdendnote]",
);
const isBackLink =
  selector(`.mw-cite-backlink, [role=doc-backlink], [data-footnote-backref], .footnote-back,
  .footnote-backref, .reversefootnote, .fn-bracket, .backrefs`);

/**
 * Takes each note that is referred to out of the tree, and leaves a `:footnote` with the note's
 * index at each reference. A reference whose note was not copied stays as it is.
 */
export function extractFootnotes(root: HtmlElement): HtmlElement[] {
  const links = findAll(root, (element) => element.tag === "a" && !!fragmentOf(element));
  const references = links.filter(isReference);
  if (references.length === 0) return [];

  const targets = targetsById(root);
  const indexes = new Map<HtmlElement, number>();
  const referenceIds = new Set<string | undefined>();
  for (const link of references) {
    const target = targets.get(fragmentOf(link));
    const body = target && bodyOf(target);
    // A note that links back, to where a reference stood or to itself, has no note of its own.
    if (!body || referenceIds.has(fragmentOf(link)) || closest(link, (outer) => outer === body))
      continue;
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
  const fragment = fragmentOf(link);
  const named =
    noteId.test(fragment) && (fragment.startsWith("cite_note") || !backLinkId.test(fragment));
  return (named || isNoteLink(link)) && /^\W?(\w+ )?.{0,4}$/.test(textOf(link).trim());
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
      if (
        !isElement(last) ||
        last.tag === "img" ||
        findAll(last, ({ tag }) => tag === "img").length > 0
      )
        break;
      if (textOf(last).trim()) break;
      if (last.tag === "hr") remove(last);
    }
  }
}
