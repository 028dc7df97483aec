import { isBlock } from "../html/style";
import {
  become,
  contentOf,
  createElement,
  find,
  isElement,
  siblingOf,
  textOf,
  type HtmlElement,
  type HtmlNode,
} from "../html/tree";
import {
  bareLabel,
  leadingElements,
  raisedLabelOf,
  takeFollowing,
  type FootnoteReference,
} from "./notes";

const notesName = /(foot|end)-?notes?|footdef/i;
const notesHeading =
  /^((foot|end) ?)?notes?$|^(references|sources|citations)( and notes)?$|^notes and references$|^(fußnoten|anmerkungen|notas|примечания|脚注|注释|註釋|각주)$/i;
const markerText = /^\[?(\d{1,3}(, ?\d{1,3})*|[*†‡]{1,3})\]?$/;
/** A number after a digit, a lone letter or a unit is a power. */
const powerBase = /(\d|(^|[^\p{L}])([a-zA-Zα-ω]|[kcmdnµμ]m|ft|in|mi|yd|mc|sin|cos|tan|log))$/u;

/**
 * Pairs raised numbers that have no link with the next note of that number: an item in a list of
 * notes, or a paragraph that starts with the number.
 */
export function pairByNumbers(root: HtmlElement): FootnoteReference[] {
  const references: FootnoteReference[] = [];
  /** The markers that have no note yet, by label. */
  const waiting = new Map<string, HtmlElement[]>();
  const noteOfMarker = new Map<HtmlElement, Map<string, HtmlElement>>();
  let textBefore = "";

  const pair = (label: string | undefined, note: HtmlElement): boolean => {
    const markers = waiting.get(label ?? "");
    if (!label || !markers) return false;
    waiting.delete(label);
    for (const marker of markers) noteOfMarker.get(marker)?.set(label, note);
    return true;
  };

  const visit = (node: HtmlNode): void => {
    if (!isElement(node)) return void (textBefore = (textBefore + node.slice(-8)).slice(-8));
    if (/^(pre|code|:sidenote)$/.test(node.tag)) return void (textBefore = "code");
    if (node.tag === ":math") textBefore = "0";
    if (node.tag === "sup") {
      const labels = labelsOf(node, textBefore);
      if (labels.length > 0) noteOfMarker.set(node, new Map());
      for (const label of labels)
        waiting
          .set(label, waiting.get(label) ?? [])
          .get(label)
          ?.push(node);
      return;
    }
    if (node.tag === "br" || isBlock(node)) textBefore = "";
    if (waiting.size > 0 && node.tag === "ol" && isListOfNotes(node)) {
      const start = parseInt(node.attributes.start ?? "") || 1;
      const items = node.children
        .filter(isElement)
        .filter(({ tag }) => tag === "li" || tag === "#removed");
      return items.forEach(
        (item, index) =>
          item.tag === "li" && pair(item.attributes.value ?? String(start + index), item),
      );
    }
    if (waiting.size > 0 && /^(p|div|li|small)$/.test(node.tag) && pair(noteLabelOf(node), node))
      return;
    node.children.forEach(visit);
  };
  visit(root);

  const notes = new Set([...noteOfMarker.values()].flatMap((found) => [...found.values()]));
  for (const note of notes)
    if (isAmongNotes(note)) takeFollowing(note, (next) => !!next && notes.has(next));
  for (const [marker, found] of noteOfMarker) {
    const labels = textOf(marker).split(",").map(bareLabel);
    if (found.size === 0) continue;
    const parts =
      labels.length === 1 ? [marker] : labels.map((label) => createElement("sup", {}, [label]));
    if (labels.length > 1) become(marker, "span", {}, parts);
    labels.forEach((label, index) => {
      const [note, part] = [found.get(label), parts[index]];
      if (note && part) references.push({ marker: part, label, ids: [], note });
    });
  }
  return references;
}

/** A marker is attached to the word before it, where a verse's number or an isotope's leads the next. */
function labelsOf(raised: HtmlElement, textBefore: string): string[] {
  const text = textOf(raised).trim();
  if (!markerText.test(text) || !textBefore.trim()) return [];
  const isMarked = text.startsWith("[") || /note|ref|cit|fn/i.test(raised.attributes.class ?? "");
  const leadsText = /\s$/.test(textBefore) && siblingOf(raised, 1) !== undefined;
  if (!isMarked && (leadsText || (powerBase.test(textBefore) && /\d/.test(text)))) return [];
  const leadsElsewhere = find(raised, ({ attributes: { href } }) => !!href && !href.includes("#"));
  return leadsElsewhere ? [] : text.split(",").map(bareLabel);
}

function isNamedNotes({ attributes }: HtmlElement): boolean {
  const { class: classes, id, role } = attributes;
  return "data-footnotes" in attributes || notesName.test(`${classes} ${id} ${role}`);
}

function isNotesHeading(node: HtmlNode | undefined): boolean {
  return isElement(node) && notesHeading.test(textOf(node).replace(/[:：]/, "").trim());
}

function isListOfNotes(list: HtmlElement): boolean {
  const [first] = contentOf(list);
  const { parent } = list;
  return (
    isNamedNotes(list) ||
    isNotesHeading(siblingOf(list, -1)) ||
    (isElement(first) &&
      (/^(user-content-)?(fn|footnote)/.test(first.attributes.id ?? "") ||
        textOf(first).includes("↩"))) ||
    (!!parent &&
      (parent.tag === "aside" ||
        (isNamedNotes(parent) && !/\b(has|with)-/.test(parent.attributes.class ?? ""))))
  );
}

const sectionStarts = new WeakMap<HtmlElement, boolean>();

/** Whether a block is in a box of notes, or comes after a rule or a heading that opens them. */
function isAmongNotes(block: HtmlElement): boolean {
  const passed: HtmlElement[] = [];
  let found: boolean | undefined = (!!block.parent && isNamedNotes(block.parent)) || undefined;
  for (
    let before = siblingOf(block, -1);
    found === undefined;
    before = isElement(before) ? siblingOf(before, -1) : undefined
  ) {
    if (!isElement(before)) found = false;
    else if (before.tag === "hr" || isNotesHeading(before)) found = true;
    else if (/^h\d$/.test(before.tag)) found = false;
    else found = sectionStarts.get(before);
    if (isElement(before)) passed.push(before);
  }
  for (const element of passed) sectionStarts.set(element, found);
  return found;
}

/** The number that opens a note: raised, or among notes also bold or in brackets. */
function noteLabelOf(block: HtmlElement): string | undefined {
  const leading = leadingElements(block);
  // Of boxes that start alike, the innermost is the note.
  if (leading.slice(1).some(isBlock)) return undefined;
  const raised = raisedLabelOf(block);
  if (raised) {
    const next = siblingOf(leading.find(({ tag }) => tag === "sup") ?? block, 1);
    const isIsotope = typeof next === "string" && /^[A-Z][a-z]?(?![\p{L} ])/u.test(next);
    return isIsotope ? undefined : raised;
  }
  const bold = leading.find(({ tag }) => tag === "strong" || tag === "b");
  const first = bold
    ? textOf(bold)
    : leading[leading.length - 1]?.children.find((child) => !isElement(child));
  const label =
    typeof first === "string" &&
    (bold ? /^\s*(\d{1,3})\.?\s*$/ : /^\s*\[(\d{1,3})\]:?\s/).exec(first)?.[1];
  return label && (!bold || isAmongNotes(block)) ? label : undefined;
}
