import { selector } from "../html/selector";
import { closest, find, remove, type HtmlElement } from "../html/tree";
import type { Repairs } from "./repair";

const isCheckbox = selector("input[type=checkbox]");

/** Removes what a reader never sees as text. It goes after math, which hides its source in such places. */
export const unseen: Repairs = {
  "head, title, script, style, template, svg, canvas, object, embed, map, rp": remove,
  "meta, link, noembed, noframes, [role=tooltip]": remove,
  "select, textarea, datalist, progress, meter, form legend": remove,
  ".sr-only, .visually-hidden, .visuallyhidden, .screen-reader-text, .cdk-visually-hidden": remove,
  // An icon font draws a word such as `content_copy` as one picture.
  "mat-icon, [class^=material-icons], [class^=material-symbols], .material-icons, .material-symbols-outlined, .google-symbols":
    remove,
  "br.Apple-interchange-newline": remove,
  // A folded callout's body is only a click away.
  ".callout > .callout-content": (body) => {
    body.style = {};
    delete body.attributes.hidden;
  },
  "[hidden], [style], dialog": (element) => {
    if (isHidden(element)) remove(element);
    else if (element.style.visibility === "hidden") element.children = [];
  },
  "img[aria-hidden=true]": (image) => {
    if (!image.attributes.alt) remove(image);
  },
  "span[aria-hidden=true], i[aria-hidden=true]": (icon) => {
    const [only] = icon.children;
    if (icon.children.length === 1 && typeof only === "string" && /^\p{Co}$/u.test(only))
      remove(icon);
  },
  // Some sites put the whole page in a form, so only the parts of its fields go.
  "form label": (label) => {
    if (!find(label, isCheckbox) || !closest(label, ({ tag }) => tag === "li")) remove(label);
  },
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
