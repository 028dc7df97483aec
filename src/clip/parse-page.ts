import { prepare } from "../convert/to-markdown/html/prepare";
import { Pace } from "../convert/pace";
import { reveal } from "./reveal";

/**
 * Parses a page into a document that has no window, and so runs no script and loads nothing.
 * What its scripts would show is shown. * Rejects what is too large or too deep to parse.
 */
export async function parsePage(html: string): Promise<Document> {
  const prepared = prepare(html);
  await new Pace().rest();
  const page = new DOMParser().parseFromString(prepared, "text/html");
  // A field named `children` would hide that property of its form, as an image would the document's.
  const named = Document.prototype.querySelectorAll.call(
    page,
    "[name]:not(meta, a), form [id], object[id]",
  );
  for (const element of Array.from(named)) {
    for (const attribute of ["name", "id"]) {
      const name = Element.prototype.getAttribute.call(element, attribute) ?? "";
      if (name in HTMLFormElement.prototype || name in Document.prototype) {
        Element.prototype.removeAttribute.call(element, attribute);
      }
    }
  }
  reveal(page);
  return page;
}
