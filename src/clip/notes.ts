const noteMark = /^[[(]?(?:\d{1,3}|[*†‡§]+|[a-z]|[ivx]+)[\])]?$/i;
const noteLinks = "sup a, [role=doc-noteref], .footnote-ref, .footnote-reference";
const noteSections =
  "[role=doc-endnotes], [role=doc-footnote], [class*=footnote i], [id*=footnote i], [class*=endnote i], [class*=sidenote i]";
const notesHeading = /^(?:foot|end|side)?\s?notes?:?$/i;

/** The note that a link leads to, if the link is a note's mark. */
function linkedNote(link: Element): Element | null {
  if (!link.matches(noteLinks) && !noteMark.test(link.textContent.trim())) return null;
  const page = link.ownerDocument;
  const name = link.getAttribute("href")?.slice(1) ?? "";
  const target = page.getElementById(name) ?? page.getElementsByName(name)[0];
  // Some generators give a note's number a heading, and its text the paragraph after.
  return (
    target?.closest("li, aside, p, dd, .footnote, [role=doc-footnote]") ??
    target?.closest("h3, h4, h5, h6")?.parentElement?.closest(noteSections) ??
    null
  );
}

function leadsToNote(mark: Element): boolean {
  const link = mark.querySelector("a") ?? mark.closest("a");
  return link !== null && linkedNote(link) !== null;
}

/** The notes that an article refers to, wherever the page puts them. */
export function notesOf(page: Document, inArticle: (node: Node) => boolean): Element[] {
  const all = (selector: string): Element[] => Array.from(page.querySelectorAll(selector));
  const linked = all('a[href^="#"]')
    .filter(inArticle)
    .flatMap((link) => linkedNote(link) ?? []);
  const marks = all("sup").filter(
    (mark) => inArticle(mark) && !leadsToNote(mark) && noteMark.test(mark.textContent.trim()),
  );
  if (marks.length === 0) return linked;

  // A mark with no link leaves only the notes' own labels to go by.
  const numbers = new Set(marks.map((mark) => mark.textContent.trim()));
  const headed = all("h2, h3, h4, h5, h6").filter((heading) =>
    notesHeading.test(heading.textContent.trim()),
  );
  return [
    ...linked,
    ...all(noteSections).filter((section) => !section.contains(marks[0] ?? null)),
    ...headed.flatMap((heading) => [heading, heading.nextElementSibling ?? heading]),
    ...all("aside > ol[start]").filter((list) => numbers.has(list.getAttribute("start") ?? "")),
  ];
}
