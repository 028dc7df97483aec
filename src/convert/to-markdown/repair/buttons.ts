import { selector } from "../html/selector";
import { isBlock } from "../html/style";
import {
  become,
  closest,
  find,
  findAll,
  indexOf,
  isElement,
  remove,
  textOf,
  type HtmlElement,
} from "../html/tree";
import { isHeading } from "./headings";
import { unwrap, type Repairs } from "./repair";

const isImage = selector("img");
const isCode = selector("pre, code");
const isCaption = selector("figcaption");

/** What the buttons say that come after a sentence and are no part of it. */
const controlLabel =
  /^(copy|copied|edit|delete|remove|reply|share|save|close|expand|collapse|sources?|cite|(show|read|see|view|load) .*|more|less)$|\+ ?\d+$|^[\w-]+\.[a-z]{2,}$/i;
/** How many nodes on each side are read for the words around a button. */
const mostNeighbours = 6;

/** A button is a control, and is dropped, unless it is a title, a picture or a word of a sentence. */
export const buttons: Repairs = {
  // A picture that opens larger, with a hint that says so.
  "figure > div[role=button]": (zoom) => {
    const [image, ...others] = findAll(zoom, isImage);
    if (image && others.length === 0 && !find(zoom, isCaption)) become(zoom, "div", {}, [image]);
  },
  "h1, h2, h3, h4, h5, h6, summary, dt, th": unwrapTitleButton,
  button: (button) => {
    const label = textOf(button).trim();
    if (label ? find(button, isHeading) : find(button, isImage)?.attributes.alt)
      return unwrap(button);
    if (closest(button, isCode) || !isInSentence(button, label)) return remove(button);
    for (const box of findAll(button, ({ tag }) => tag === "div"))
      box.style = { ...box.style, display: box.style.display === "none" ? "none" : "inline" };
    unwrap(button);
  },
};

/** An accordion's title is a button as a whole. */
function unwrapTitleButton(title: HtmlElement): void {
  const button = find(title, ({ tag }) => tag === "button");
  if (button && textOf(button).trim() === textOf(title).trim()) unwrap(button);
}

/** A term that opens its explanation is needed by its sentence. A citation or a control follows one. */
function isInSentence(button: HtmlElement, label: string): boolean {
  if (!label && !find(button, ({ tag }) => tag === "math" || tag === "mjx-container")) return false;
  const [left, right] = [wordsBeside(button, -1), wordsBeside(button, 1)];
  const [before, after] = [left.trimEnd(), right.trimStart()];
  // A word in a script with capitals has a space or a sign beside it.
  if (/[\p{Ll}\p{Lu}]$/u.test(left.slice(-1)) || /^[\p{Ll}\p{Lu}]{3}/u.test(right)) return false;
  const isUnfinished = /[\p{L}\p{N}\p{M},;:(“‘«「（、，/&–—-]$/u.test(before.slice(-2));
  const goesOn = /^([\p{Ll}\p{Lo}]|['’]s\b)/u.test(after);
  const {
    class: classes = "",
    "aria-label": name = "",
    "data-testid": id = "",
  } = button.attributes;
  const isCitation = /citation|source|footnote|copy/i.test(`${classes} ${name} ${id}`);
  if (isUnfinished && goesOn && /\p{L}/u.test(label)) return !isCitation || !/\+ ?\d+$/.test(label);
  if (
    isCitation ||
    controlLabel.test(label) ||
    (!!label && !/\p{L}/u.test(label) && !(isUnfinished && goesOn))
  )
    return false;
  if (!isUnfinished)
    return (
      goesOn || /^[,:，、] ?\p{L}/u.test(after) || (/^[.!?。]/.test(after) && /\p{L}/u.test(before))
    );
  const opensExplanation = ["aria-haspopup", "aria-describedby", "popovertarget"].some(
    (key) => key in button.attributes,
  );
  // A chip with an icon at the end of a clause names a source.
  if (find(button, ({ tag }) => tag === "svg" || tag === "img") && !opensExplanation) return false;
  return !!after || opensExplanation || (/^\p{Ll}/u.test(label) && before.includes(" "));
}

/** The text on one side of an element, within its line. Other buttons count only as part of a sentence. */
function wordsBeside(element: HtmlElement, step: 1 | -1): string {
  const { parent } = element;
  if (!parent) return "";
  let text = "";
  for (let count = 1, index = indexOf(element); count <= mostNeighbours; count++) {
    const node = parent.children[index + count * step];
    if (node === undefined)
      return isBlock(parent) ? text : joined(text, wordsBeside(parent, step), step);
    if (isElement(node) && (node.tag === "br" || isBlock(node))) break;
    const isButton =
      isElement(node) && (node.tag === "button" || !!find(node, ({ tag }) => tag === "button"));
    if (!isButton)
      text = joined(text, isElement(node) && node.tag === ":math" ? "x" : textOf(node), step);
    if (text.trim().length > 20) break;
  }
  return text;
}

function joined(near: string, far: string, step: 1 | -1): string {
  return step > 0 ? near + far : far + near;
}
