import { selector } from "../html/selector";
import { closest, find, remove, textOf, type HtmlElement } from "../html/tree";
import { isHeading } from "./headings";
import { unwrap, type Repairs } from "./repair";

const isImage = selector("img");
const isCheckbox = selector("input[type=checkbox]");

/** What is never text to a reader. It goes after math, which hides its source in such places. */
export const unseen: Repairs = {
  "head, title, script, style, template, noscript, svg, canvas, object, embed, map, rp": remove,
  "meta, link, noembed, noframes, [role=tooltip]": remove,
  "select, textarea, datalist, progress, meter, form legend": remove,
  ".sr-only, .visually-hidden, .visuallyhidden, .screen-reader-text, .cdk-visually-hidden": remove,
  // An icon font draws a word such as `content_copy` as one picture.
  "mat-icon, .material-icons, .material-symbols-outlined, .google-symbols": remove,
  "br.Apple-interchange-newline, img[width=1][height=1], img[width=0]": remove,
  "[hidden], [style], dialog": (element) => {
    if (isHidden(element)) remove(element);
    else if (element.style.visibility === "hidden") element.children = [];
  },
  "img[aria-hidden=true]": (image) => {
    if (!image.attributes.alt) remove(image);
  },
  // Some sites put the whole page in a form, so only the parts of its fields go.
  "form label": (label) => {
    if (!find(label, isCheckbox) || !closest(label, ({ tag }) => tag === "li")) remove(label);
  },
  "h1, h2, h3, h4, h5, h6, summary, dt, th": unwrapTitleButton,
  button: keepWhatIsContent,
};

function isHidden({ tag, attributes, style }: HtmlElement): boolean {
  return (
    (attributes.hidden !== undefined && attributes.hidden !== "until-found") ||
    (tag === "dialog" && attributes.open === undefined) ||
    style.display === "none" ||
    // An invisible cell still takes up its column.
    (style.visibility === "hidden" && tag !== "td" && tag !== "th") ||
    // The ways to hide text from all but a screen reader.
    /^(rect\([01](px)?(,? ?[01](px)?){3}\)|inset\((50|100)%\))/.test(style.clip ?? "")
  );
}

/** An accordion's title is a button as a whole. */
function unwrapTitleButton(title: HtmlElement): void {
  const button = find(title, ({ tag }) => tag === "button");
  if (button && textOf(button).trim() === textOf(title).trim()) unwrap(button);
}

/** A button is a control, unless it holds a heading or is a picture that opens larger. */
function keepWhatIsContent(button: HtmlElement): void {
  const isContent = textOf(button).trim()
    ? find(button, isHeading)
    : find(button, isImage)?.attributes.alt;
  (isContent ? unwrap : remove)(button);
}
