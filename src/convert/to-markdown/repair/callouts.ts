import { selector } from "../html/selector";
import {
  become,
  contentOf,
  createElement,
  find,
  isElement,
  remove,
  textOf,
  type HtmlElement,
} from "../html/tree";
import type { Repairs } from "./repair";

/** Obsidian's callout types, and other tools' words for them. */
const types = new Map([
  ...`abstract summary info todo tip hint important success question help faq warning caution attention
  failure danger error bug example quote note`
    .split(/\s+/)
    .map((type) => [type, type] as const),
  ["information", "info"],
  ["warn", "warning"],
  ["seealso", "info"],
]);

const isTitle =
  selector(`summary, .markdown-alert-title, .admonition-title, [class*=admonitionHeading],
  .admonition-heading, .callout-title, .callout-header, .custom-block-title, .starlight-aside__title,
  .alert-heading, .alert-title, .confluence-information-macro > .title`);

/** Boxes that set a remark apart: GitHub's alerts, documentation tools' admonitions, wiki panels. */
export const callouts: Repairs = {
  [`.markdown-alert, .admonition, .theme-admonition, .callout, [data-callout], .notecard, .custom-block,
    .starlight-aside, aside.note, aside.tip, aside.warning, aside.caution, div.alert,
    [data-panel-type], .confluence-information-macro, details`]: becomeCallout,
};

function becomeCallout(box: HtmlElement): void {
  if (box.tag === "span" || box.tag === "a") return;
  const type = typeOf(box);
  const heading = titleOf(box);
  const isDefault = !heading || textOf(heading).trim().toLowerCase() === type;
  const title = createElement("span", {}, isDefault ? [] : heading.children);
  if (heading) remove(heading);
  else removeLabel(box, type);
  const unfolded = box.attributes.open === undefined ? "-" : "+";
  const stated = /^[+-]$/.exec(box.attributes["data-callout-fold"] ?? "")?.[0];
  const fold = box.tag === "details" ? unfolded : (stated ?? "");
  become(box, ":callout", { type, fold }, [title, createElement("div", {}, box.children)]);
}

/** Only the first children are searched, so that a box never takes the title of a box within it. */
function titleOf(box: HtmlElement): HtmlElement | undefined {
  const [first] = contentOf(box);
  if (!isElement(first)) return undefined;
  return isTitle(first) ? first : find(first, (inner) => isTitle(inner) && inner.tag !== "summary");
}

/** A bold "Note:" before the text says what the callout's type does. */
function removeLabel(box: HtmlElement, type: string): void {
  const [first] = contentOf(box);
  if (!isElement(first)) return;
  if (!/^(strong|b)$/.test(first.tag)) removeLabel(first, type);
  else if (textOf(first).trim().toLowerCase() === `${type}:`) remove(first);
}

function typeOf({ attributes, classes }: HtmlElement): string {
  const own = attributes["data-callout"]?.toLowerCase();
  if (own && /^[\w-]+$/.test(own)) return own;
  const names = [attributes["data-panel-type"] ?? "", ...classes];
  const lastWords = names.map((name) => name.toLowerCase().split(/[-_]/).pop() ?? "");
  return lastWords.map((word) => types.get(word)).find(Boolean) ?? "note";
}
