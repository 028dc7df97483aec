import { selector } from "../html/selector";
import {
  become,
  closest,
  find,
  findAll,
  isElement,
  remove,
  textOf,
  type HtmlElement,
} from "../html/tree";
import { isHeading } from "./headings";
import { unwrap, type Repairs } from "./repair";

const isImage = selector("img");
const isCaption = selector("figcaption");
const isCheckbox = selector("input[type=checkbox]");

/** What is never text to a reader. It goes after math, which hides its source in such places. */
export const unseen: Repairs = {
  "head, title, script, style, template, noscript, svg, canvas, object, embed, map, rp": remove,
  "meta, link, noembed, noframes, [role=tooltip]": remove,
  "select, textarea, datalist, progress, meter, form legend": remove,
  ".sr-only, .visually-hidden, .visuallyhidden, .screen-reader-text, .cdk-visually-hidden": remove,
  // An icon font draws a word such as `content_copy` as one picture.
  "mat-icon, [class^=material-icons], [class^=material-symbols], .material-icons, .material-symbols-outlined, .google-symbols":
    remove,
  "br.Apple-interchange-newline, img[width=1][height=1], img[width=0]": remove,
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
  // A picture that opens larger, with a hint that says so.
  "figure > div[role=button]": (zoom) => {
    const [image, ...others] = findAll(zoom, isImage);
    if (image && others.length === 0 && !find(zoom, isCaption)) become(zoom, "div", {}, [image]);
  },
  // Some sites put the whole page in a form, so only the parts of its fields go.
  "form label": (label) => {
    if (!find(label, isCheckbox) || !closest(label, ({ tag }) => tag === "li")) remove(label);
  },
  "h1, h2, h3, h4, h5, h6, summary, dt, th": unwrapTitleButton,
  "p, li": unwrapWordButtons,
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

/** A term that opens its explanation has words on both sides, where a citation ends its clause. */
function unwrapWordButtons({ children }: HtmlElement): void {
  children.forEach((child, index) => {
    if (!isElement(child) || child.tag !== "button") return;
    const before = textOf(children[index - 2] ?? "") + textOf(children[index - 1] ?? "");
    const after = textOf(children[index + 1] ?? "") + textOf(children[index + 2] ?? "");
    if (/\p{L}\s$/u.test(before.slice(-3)) && /^\s\p{Ll}/u.test(after)) unwrap(child);
  });
}

/** A button is a control, unless it holds a heading or is a picture that opens larger. */
function keepWhatIsContent(button: HtmlElement): void {
  const isContent = textOf(button).trim()
    ? find(button, isHeading)
    : find(button, isImage)?.attributes.alt;
  (isContent ? unwrap : remove)(button);
}
