import { isBlock } from "../html/style";
import {
  become,
  createElement,
  isElement,
  remove,
  siblingOf,
  textOf,
  type HtmlElement,
} from "../html/tree";
import type { Repairs } from "./repair";

/**
 * Notes that a page sets inside their sentence, and shows in the margin or on hover. They are marked
 * before what is hidden is removed, and become footnotes later.
 */
export const sidenotes: Repairs = {
  [`.sidenote, .side-note, .marginnote, .margin-note, .sidenote-content, .sidenote__content, .footnoteContent,
    .footnote-tooltip, .footnote_tooltip, .modern-footnotes-footnote__note, .ltx_note_outer, span.footnote,
    span.footnote-content, span.aside, span[role=note], span[role=doc-footnote], d-footnote`]:
    markSidenote,
  ".ltx_note_type, .ltx_tag_note": remove,
};

function markSidenote(note: HtmlElement): void {
  if (!/^(span|small|d-footnote)$/.test(note.tag) || !/\p{L}.*\p{L}/u.test(textOf(note))) return;
  if (
    note.children.some(
      (child) => isElement(child) && /side-?note.*content/.test(child.attributes.class ?? ""),
    )
  )
    return;
  // A checkbox and its label show the note on a phone. The label is the note's marker.
  let before = siblingOf(note, -1);
  if (isElement(before) && before.tag === "input") {
    remove(before);
    before = siblingOf(note, -1);
  }
  if (isElement(before) && before.tag === "label") {
    if (/^\s*⊕?\s*$/.test(textOf(before))) remove(before);
    else if (/^\s*\d+\s*$/.test(textOf(before))) become(before, "sup", { class: "footnote-ref" });
  }
  const { parent } = note;
  if (!parent || (before === undefined && isBlock(parent))) return;
  const index =
    parent.children.length < 4 && !isBlock(parent) ? parent.children.indexOf(before ?? note) : -1;
  if (typeof before === "string" && index >= 0 && /^\s*\d+\s*$/.test(before))
    parent.children[index] = { ...createElement("sup", {}, [before]), parent };
  become(note, ":sidenote");
}
