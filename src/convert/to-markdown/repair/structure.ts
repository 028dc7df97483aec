import { selector } from "../html/selector";
import {
  become,
  closest,
  contentOf,
  find,
  isElement,
  onlyContentOf,
  remove,
  textOf,
  type HtmlElement,
} from "../html/tree";
import { renameTo, unwrap, type Repairs } from "./repair";

const isSource = selector("source[src]");
const isItem = selector("li");

/** Tables, lists and media that are marked by roles or by rare tags. */
export const structure: Repairs = {
  "div[role=table], div[role=grid]": (element) => {
    if (!find(element, ({ tag }) => tag === "table") && isWellFormedGrid(element))
      become(element, "table");
  },
  "table > div[role=rowgroup]": renameTo("tbody"),
  "table > div[role=row], tbody > div[role=row]": renameTo("tr"),
  "tr > [role=cell], tr > [role=gridcell], tr > [role=rowheader], tr > [role=columnheader]": (
    cell,
  ) => {
    if (!/^t[dh]$/.test(cell.tag))
      become(cell, cell.attributes.role?.endsWith("header") ? "th" : "td");
  },
  "div[role=list]": renameTo("ul"),
  "ul > div[role=listitem]": renameTo("li"),
  // OneNote and mail apps indent with a list that has no items.
  "ul, ol": (list) => {
    const holds = (tag: string): boolean =>
      list.children.some((node) => isElement(node) && node.tag === tag);
    if (!holds("li") && holds("p")) become(list, "div");
  },
  "menu, dir": renameTo("ul"),
  "xmp, listing, plaintext": renameTo("pre"),
  "iframe, video, audio": linkToMedia,
  kbd: (keys) => {
    if (find(keys, ({ tag }) => tag === "kbd")) unwrap(keys);
  },
  "a[href]": unlinkOwnImage,
  q: (quote) => become(quote, "span", {}, ["“", ...quote.children, "”"]),
  rt: (reading) => become(reading, "span", {}, ["(", ...reading.children, ")"]),
  "span[role=checkbox], div[role=checkbox]": (box) => {
    if (!closest(box, isItem) || textOf(box).trim()) return;
    const checked = box.attributes["aria-checked"] === "true" ? "" : undefined;
    become(box, "input", { type: "checkbox", checked }, []);
  },
};

const gridParts = new Map([
  ["table", selector("div[role=rowgroup], div[role=row]")],
  ["grid", selector("div[role=rowgroup], div[role=row]")],
  ["rowgroup", selector("div[role=row]")],
  ["row", selector("[role=cell], [role=gridcell], [role=rowheader], [role=columnheader]")],
]);

/** Only the parser keeps text out of the gaps of a real table. Here, what is in them would be lost. */
function isWellFormedGrid(element: HtmlElement): boolean {
  const isPart = gridParts.get(element.attributes.role ?? "");
  return (
    !isPart ||
    contentOf(element).every(
      (child) => isElement(child) && isPart(child) && isWellFormedGrid(child),
    )
  );
}

function linkToMedia(media: HtmlElement): void {
  const href = media.attributes.src ?? find(media, isSource)?.attributes.src ?? "";
  if (/^(https?:)?\/\//.test(href)) become(media, "a", { href }, [media.attributes.title || href]);
  else remove(media);
}

/** A picture that opens itself. */
function unlinkOwnImage(link: HtmlElement): void {
  const image = onlyContentOf(link);
  if (isElement(image) && image.attributes.src === link.attributes.href) unwrap(link);
}
