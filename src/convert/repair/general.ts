import { selector } from "../html/selector";
import {
  become,
  closest,
  contentOf,
  createElement,
  find,
  isElement,
  remove,
  textOf,
  type HtmlElement,
} from "../html/tree";
import { renameTo, unwrap, type Repairs } from "./repair";

const isHeading = selector("h1, h2, h3, h4, h5, h6");
const isTitle = selector("h1, h2, h3, h4, h5, h6, summary, dt, th");
const isImage = selector("img");
const isSource = selector("source[src]");
const isItem = selector("li");

/** What is never text to a reader. It goes after math, which hides its source in such places. */
export const unseen: Repairs = {
  "head, title, script, style, template, noscript, svg, canvas, object, embed, map, rp": remove,
  "meta, link, select, textarea, datalist, progress, meter, [role=tooltip]": remove,
  ".sr-only, .visually-hidden, .visuallyhidden, .screen-reader-text, .cdk-visually-hidden": remove,
  "br.Apple-interchange-newline, img[width=1][height=1], img[width=0]": remove,
  "[hidden], [style]": (element) => {
    if (isHidden(element)) remove(element);
  },
  "img[aria-hidden=true]": (image) => {
    if (!image.attributes.alt) remove(image);
  },
  button: keepWhatIsContent,
};

/** Structure that any page may spell in a roundabout way. */
export const structure: Repairs = {
  "[role=heading]": (element) => {
    if (!isHeading(element)) become(element, `h${headingLevel(element)}`);
  },
  "div[role=table], div[role=grid]": (element) => {
    if (!find(element, ({ tag }) => tag === "table")) become(element, "table");
  },
  "table > div[role=rowgroup]": renameTo("tbody"),
  "table > div[role=row], tbody > div[role=row]": renameTo("tr"),
  "tr > [role=cell], tr > [role=gridcell], tr > [role=rowheader]": renameTo("td"),
  "tr > [role=columnheader]": renameTo("th"),
  "div[role=list]": renameTo("ul"),
  "ul > div[role=listitem]": renameTo("li"),
  "menu, dir": renameTo("ul"),
  "xmp, listing, plaintext": renameTo("pre"),
  "a[href]": (link) => {
    if (isPermalink(link)) remove(link);
    else moveIntoHeading(link);
  },
  "img.emoji, img.wp-smiley, img[data-emoji], img[data-stringify-emoji], img[data-emoji-short-name], img[src*=/emoji/]":
    (image) => {
      if (image.attributes.alt) become(image, "span", {}, [image.attributes.alt]);
    },
  "iframe, video, audio": linkToMedia,
  q: (quote) => become(quote, "span", {}, ["“", ...quote.children, "”"]),
  rt: (reading) => become(reading, "span", {}, ["(", ...reading.children, ")"]),
  "[style*=flex], [style*=grid]": spaceChildren,
  "span[role=checkbox], div[role=checkbox]": (box) => {
    if (!closest(box, isItem) || textOf(box).trim()) return;
    const checked = box.attributes["aria-checked"] === "true" ? "" : undefined;
    become(box, "input", { type: "checkbox", checked }, []);
  },
};

function isHidden({ attributes, style }: HtmlElement): boolean {
  return (
    (attributes.hidden !== undefined && attributes.hidden !== "until-found") ||
    style.display === "none" ||
    style.visibility === "hidden" ||
    style["mso-hide"] === "all"
  );
}

/** A button is a control, unless it is an accordion's title or a picture that opens larger. */
function keepWhatIsContent(button: HtmlElement): void {
  const title = closest(button, isTitle);
  const words = textOf(button).trim();
  const isContent = words
    ? (title && textOf(title).trim() === words) || find(button, isHeading)
    : find(button, isImage)?.attributes.alt;
  (isContent ? unwrap : remove)(button);
}

function headingLevel({ attributes }: HtmlElement): number {
  return Math.min(6, Math.max(1, parseInt(attributes["aria-level"] ?? "") || 2));
}

/** The sign beside a heading that links to it. */
function isPermalink(link: HtmlElement): boolean {
  return (
    !!link.attributes.href?.includes("#") &&
    /^[\s\u200b]*[#¶§🔗\uf0c1]?\s*$/u.test(textOf(link)) &&
    !find(link, isImage) &&
    (link.classes.includes("headerlink") || !!closest(link, isHeading))
  );
}

/** Markdown cannot link a whole card. Its heading is where a person would put the link. */
function moveIntoHeading(link: HtmlElement): void {
  const heading = find(link, isHeading);
  if (!heading) return;
  become(heading, heading.tag, {}, [createElement("a", link.attributes, heading.children)]);
  unwrap(link);
}

function linkToMedia(media: HtmlElement): void {
  const href = media.attributes.src ?? find(media, isSource)?.attributes.src ?? "";
  if (/^(https?:)?\/\//.test(href)) become(media, "a", { href }, [media.attributes.title || href]);
  else remove(media);
}

/** The children of a flex box stand apart on the screen, with no space between them in the HTML. */
function spaceChildren(box: HtmlElement): void {
  if (!/flex|grid/.test(box.style.display ?? "") || closest(box, ({ tag }) => tag === "pre"))
    return;
  const children = contentOf(box);
  if (children.every(isElement)) {
    box.children = children.flatMap((child, index) => (index > 0 ? [" ", child] : [child]));
  }
}
