import { selector } from "../html/selector";
import { isBlock } from "../html/style";
import {
  closest,
  contentOf,
  find,
  findAll,
  isElement,
  textOf,
  walk,
  type HtmlElement,
} from "../html/tree";
import { unwrap } from "../repair/repair";
import { bareLabel, fragmentOf, takeFollowing, type FootnoteReference } from "./notes";

/** Ids that Word, LibreOffice, Google Docs, Wikipedia and Markdown renderers give to notes. */
const noteId =
  /^(user-content-)?(_?ftn|_?edn|ftnt|fn|_?footnote|endnote|cite_note|sd(foot|end)note)(def)?[\d_:.-]/i;
const backLinkId = /ref|anc|marker/i;
const isNoteLink = selector(
  "[role=doc-noteref], [data-type=noteref], [data-footnote-ref], .footnote-ref, .footnote-reference, a.footnote",
);
const isNoteElement = selector(
  `li, aside, .footnote, .footnote-definition, div.reference, [role=doc-footnote], [role=doc-endnote], .footnotes > p,
  [id^=ftn], [id^=edn], [id^=sdfootnote], [id^=sdendnote]`,
);
const isVerbatim = selector("pre, code");

/** Pairs each of the `links` that is a footnote's marker with the note that it points at. */
export function pairByLinks(root: HtmlElement, links: HtmlElement[]): FootnoteReference[] {
  const candidates = links.filter(isMarker);
  if (candidates.length === 0) return [];

  const targets = targetsById(root);
  const references: FootnoteReference[] = [];
  const markerIds = new Set<string>();
  const notes = new Set<HtmlElement>();
  for (const link of candidates) {
    const fragment = fragmentOf(link);
    const target = targets.get(fragment);
    const note = target && noteAt(target);
    // A note's link back, to its marker or to itself, has no note of its own.
    if (!note || markerIds.has(fragment) || closest(link, (outer) => outer === note)) {
      // Without its note, a citation is a number that would drag a long address along.
      if (!note && fragment.startsWith("cite_note")) unwrap(link);
      continue;
    }
    const wrappers = wrappersOf(link);
    const ids = wrappers.flatMap(({ attributes: { id, name } }) => [id ?? [], name ?? []].flat());
    const label = textOf(link);
    if (!notes.has(note) && !isNamedMarker(link) && !isNoteElement(note) && !linksBack(note, ids))
      continue;
    if (/^h\d$/.test(note.tag)) {
      // Texinfo makes each note's number a heading.
      if (bareLabel(textOf(note)) !== bareLabel(label)) continue;
      const { tag } = note;
      takeFollowing(note, (next) => !next || next.tag === tag);
    }
    for (const id of ids) markerIds.add(id);
    notes.add(note);
    references.push({ marker: wrappers[wrappers.length - 1] ?? link, label, ids, note });
  }
  return references;
}

function isMarker(link: HtmlElement): boolean {
  const text = textOf(link).trim();
  if (text.length > 30) return false;
  const isRaised = (): boolean =>
    wrappersOf(link).some(({ tag }) => tag === "sup") ||
    link.parent?.tag === "sup" ||
    !!find(link, ({ tag }) => tag === "sup");
  const looksRight = isNamedMarker(link)
    ? /^\W?(\w+ )?.{0,4}$/.test(text)
    : /^\[\d{1,4}\]$/.test(text) || (/^\[?(\d{1,4}|[*†‡])\]?$/.test(text) && isRaised());
  return looksRight && !closest(link, isVerbatim);
}

function isNamedMarker(link: HtmlElement): boolean {
  const fragment = fragmentOf(link);
  return (
    wrappersOf(link).some(isNoteLink) ||
    (noteId.test(fragment) && (fragment.startsWith("cite_note") || !backLinkId.test(fragment)))
  );
}

/** The link, and the spans and superscripts around it that hold only it and its brackets. */
function wrappersOf(inner: HtmlElement): HtmlElement[] {
  const { parent } = inner;
  const isWrapper =
    parent &&
    /^(sup|span)$/.test(parent.tag) &&
    parent.children.length <= 3 &&
    parent.children.every(
      (child) =>
        child === inner ||
        (!isElement(child) && (parent.tag === "sup" ? /^[[\]()\s]*$/ : /^[[\]]*$/).test(child)),
    );
  return isWrapper ? [inner, ...wrappersOf(parent)] : [inner];
}

const fragmentsByNote = new WeakMap<HtmlElement, Set<string>>();

function linksBack(note: HtmlElement, ids: string[]): boolean {
  const fragments =
    fragmentsByNote.get(note) ?? new Set(findAll(note, ({ tag }) => tag === "a").map(fragmentOf));
  fragmentsByNote.set(note, fragments);
  return ids.some((id) => fragments.has(id));
}

function targetsById(root: HtmlElement): Map<string, HtmlElement> {
  const targets = new Map<string, HtmlElement>();
  walk(root, (element) => {
    const { id, name } = element.attributes;
    for (const key of [id, name]) if (key && !targets.has(key)) targets.set(key, element);
  });
  return targets;
}

/** A link's target is the note, or an anchor at the start of its first paragraph. */
function noteAt(target: HtmlElement): HtmlElement | undefined {
  const block = closest(target, isBlock);
  if (!block || block.tag === "body") return undefined;
  const { parent } = block;
  const isFirst = (): boolean =>
    !!parent && parent.children.length < 99 && contentOf(parent)[0] === block;
  return block !== target && parent && isNoteElement(parent) && isFirst() ? parent : block;
}
