// Shows what a page hides until its scripts run, since the clipper runs none.
import { isHidden, proseLength } from "./clutter";

/** The comments with which React opens a part that is still loading, and closes it. */
const opensFallback = /^\$[?!~]?$/;
const closesFallback = "/$";

/** Removes what a streamed page shows while the part for `slot` is on its way. */
function removeFallback(slot: Element): void {
  if (slot.previousSibling?.nodeValue !== "$?") return;
  const fallback: ChildNode[] = [];
  let depth = 0;
  for (let node = slot.nextSibling; node; node = node.nextSibling) {
    const comment = node.nodeType === Node.COMMENT_NODE ? (node.nodeValue ?? "") : "";
    if (comment === closesFallback && depth-- === 0)
      return fallback.forEach((each) => each.remove());
    if (opensFallback.test(comment)) depth++;
    fallback.push(node);
  }
}

/** React streams a part as a hidden `S:n`, which a script moves to the template `B:n` or `P:n`. */
function placeStreamedParts(page: Document): void {
  for (const part of Array.from(page.querySelectorAll('[hidden][id*="S:"]'))) {
    const slot = ["B:", "P:"]
      .map((kind) => page.getElementById(part.id.replace("S:", kind)))
      .find(Boolean);
    if (slot?.localName !== "template" || part.contains(slot)) continue;
    removeFallback(slot);
    slot.replaceWith(...Array.from(part.childNodes));
    part.remove();
  }
}

function show(element: Element): void {
  for (const attribute of ["hidden", "aria-hidden", "aria-modal"])
    element.removeAttribute(attribute);
  if (element.matches("[role$=dialog]")) element.removeAttribute("role");
  const style = element.getAttribute("style");
  if (style)
    element.setAttribute("style", style.replace(/(?:display|visibility)\s*:[^;]*;?/gi, ""));
}

/** Sections that a click unfolds: those of an accordion, a set of tabs or a callout. */
function unfold(page: Document): void {
  const folded =
    "[role=tabpanel], .callout-content, .accordion-body, .accordion-content, .accordion-panel, [role=region][aria-labelledby]";
  const toggles = page.querySelectorAll(
    ":is(h2, h3, h4, h5, h6, dt) :is(button, a)[aria-expanded=false][aria-controls]",
  );
  const opened = Array.from(toggles).flatMap(
    (toggle) => page.getElementById(toggle.getAttribute("aria-controls") ?? "") ?? [],
  );
  for (const section of [...Array.from(page.querySelectorAll(folded)), ...opened]) show(section);
}

/** The elements that hide a paragraph, innermost first. */
function hidersOf(paragraph: Element): Element[] {
  const hiders: Element[] = [];
  for (let at: Element | null = paragraph; at; at = at.parentElement) {
    if (at.matches("noscript, [role$=dialog]") || isHidden(at)) hiders.push(at);
  }
  return hiders;
}

/** Where one hidden element holds far more prose than the page shows, that element is the page. */
function showHiddenArticle(page: Document): void {
  let shown = 0;
  const hidden = new Map<Element, { length: number; hiders: Element[] }>();
  for (const paragraph of Array.from(page.querySelectorAll("p"))) {
    const length = proseLength(paragraph);
    const hiders = length > 0 ? hidersOf(paragraph) : [];
    const [innermost] = hiders;
    if (!innermost) shown += length;
    else hidden.set(innermost, { length: length + (hidden.get(innermost)?.length ?? 0), hiders });
  }
  const [most] = [...hidden.values()].sort((a, b) => b.length - a.length);
  // A page with no paragraphs may still have its text, between line breaks or in a table.
  if (!most || most.length < Math.max(200, 3 * shown) || showsOtherText(page, most.length)) return;
  for (const hider of most.hiders) {
    if (hider.localName === "noscript") hider.replaceWith(...Array.from(hider.childNodes));
    else show(hider);
  }
}

/** Whether the page shows more than `length` characters outside its links. */
function showsOtherText(page: Document, length: number): boolean {
  const isUnread = (element: Element): boolean =>
    element.matches(
      "script, style, svg, noscript, a, nav, footer, button, select, [role$=dialog]",
    ) || isHidden(element);
  const walker = page.createTreeWalker(
    page.body,
    NodeFilter.SHOW_ELEMENT | NodeFilter.SHOW_TEXT,
    (node) =>
      node.nodeType === Node.ELEMENT_NODE && isUnread(node as Element)
        ? NodeFilter.FILTER_REJECT
        : NodeFilter.FILTER_ACCEPT,
  );
  let shown = 0;
  while (shown <= length && walker.nextNode())
    shown += walker.currentNode.nodeValue?.trim().length ?? 0;
  return shown > length;
}

/** Changes a parsed page to what a reader sees once it has loaded, with its folded sections open. */
export function reveal(page: Document): void {
  placeStreamedParts(page);
  unfold(page);
  showHiddenArticle(page);
}
