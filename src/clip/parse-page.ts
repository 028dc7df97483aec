import { Pace } from "../convert/pace";
import { readHtml } from "../convert/read-html";

/** Parses a page into a document that has no window, and so runs no script and loads nothing. */
export async function parsePage(html: string): Promise<Document> {
  // Reads nothing, but refuses what is too large or too deep to parse.
  await readHtml(html, { removeSelectors: ["html"] });
  await new Pace().rest();
  const page = new DOMParser().parseFromString(html, "text/html");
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
  return page;
}
