import {
  buildTree,
  find,
  isElement,
  textOf,
  type HtmlElement,
  type HtmlNode,
} from "../to-markdown/html/tree";
import { Pace } from "../pace";
import { readHtml } from "../to-markdown/read-html";
import { escapeText, escapeValue } from "./escape";

/** Changes an element before it is checked, so nothing that it adds escapes the check. */
export type Adapt = (element: HtmlElement) => void | Promise<void>;

const oneOf = (names: string): RegExp => new RegExp(`^(?:${names.trim().replace(/\s+/g, "|")})$`);

/** None of these holds raw text or foreign content, so the output parses as it was written. */
const allowedTag =
  oneOf(`a abbr b bdi bdo blockquote br caption center cite code col colgroup dd del
  details dfn div dl dt em figcaption figure h[1-6] hr i img input ins kbd li mark ol p pre q rp rt
  ruby s samp section small span strike strong sub summary sup table tbody td tfoot th thead time tr
  u ul var wbr`);
const voidTag = oneOf("br col hr img input wbr");
/** Tags that are removed with their content. Of any other tag that is not allowed, the content is kept. */
const unseenTag = oneOf(`#.* script style template title svg iframe object noscript noembed noframes
  select textarea annotation`);

const allowedClass = oneOf(
  "language-[\\w+#.-]+ math inline display callout(?:-title)? footnote(?:s|-ref)",
);
const allowedProperty = oneOf(`color background(?:-color)? font-(?:family|size|style|weight)
  text-(?:align|decoration) white-space list-style-type vertical-align max-width
  (?:border|padding|margin)(?:-[a-z]+)?`);
/** The only functions are colours, so a style loads nothing. */
const allowedStyleValue = /^(?:(?:rgb|hsl)a?\([\d\s%.,/]+\)|[\w\s#%.,'-])+$/i;

const relativeUrl = /^(?![^/?#]*:)/;
const matching = (pattern: RegExp) => (value: string) => (pattern.test(value) ? value : undefined);
const number = matching(/^\d{1,9}%?$/);
const anything = (value: string): string => value;
const url = (schemes: RegExp) => (value: string) =>
  schemes.test(value.trim()) || relativeUrl.test(value) ? value.trim() : undefined;

/** By `name` or `tag.name`: gives the value to write, or nothing. */
const allowedAttributes = new Map<string, (value: string) => string | undefined>([
  ["a.href", url(/^(?:https?|ftp|mailto|tel|sms|obsidian|zotero):/i)],
  ["img.src", url(/^(?:https?:|data:image\/)/i)],
  ["img.alt", anything],
  ["img.width", number],
  ["img.height", number],
  ["ol.start", number],
  ["li.id", matching(/^fn-\d+$/)],
  ["input.type", anything],
  ["input.checked", anything],
  ["input.disabled", anything],
  ["details.open", anything],
  ["blockquote.data-callout", anything],
  ["colspan", number],
  ["rowspan", number],
  ["align", matching(/^(?:left|center|right)$/)],
  ["dir", matching(/^(?:ltr|rtl|auto)$/)],
  ["lang", anything],
  ["title", anything],
  [
    "class",
    (value) =>
      value
        .split(/\s+/)
        .filter((name) => allowedClass.test(name))
        .join(" ") || undefined,
  ],
  ["style", (value) => value.split(";").filter(isAllowedStyle).join(";") || undefined],
]);

function isAllowedStyle(declaration: string): boolean {
  const [property = "", value = "", ...rest] = declaration.split(":");
  return (
    rest.length === 0 &&
    allowedProperty.test(property.trim().toLowerCase()) &&
    allowedStyleValue.test(value)
  );
}

function openingTag({ tag, attributes }: HtmlElement): string {
  let written = `<${tag}`;
  for (const [name, given] of Object.entries(attributes)) {
    const check = allowedAttributes.get(`${tag}.${name}`) ?? allowedAttributes.get(name);
    const value = given !== undefined && /^[a-z-]+$/.test(name) ? check?.(given) : undefined;
    if (value !== undefined) written += ` ${name}="${escapeValue(value)}"`;
  }
  return `${written}>`;
}

/**
 * Writes HTML anew from the tags, attributes and URLs that are known to be harmless. It loads nothing,
 * which the host's sanitiser does not promise, and works in short tasks.
 */
export async function sanitize(html: string, adapt?: Adapt): Promise<string> {
  const { root } = buildTree((await readHtml(`<body><br>${html}`, { removeSelectors: [] })).tokens);
  // The line break keeps a leading `<td>` or `<frameset>` from deciding how the rest is parsed.
  const nodes = find(root, ({ tag }) => tag === "body")?.children.slice(1) ?? [];
  const pace = new Pace();
  let written = "";

  const write = async (node: HtmlNode): Promise<void> => {
    if (!isElement(node)) return void (written += escapeText(node));
    if (pace.due) await pace.rest();
    await adapt?.(node);
    const { tag, attributes } = node;
    if (unseenTag.test(tag) || (tag === "input" && attributes.type !== "checkbox")) return;
    const isAllowed = allowedTag.test(tag);
    if (isAllowed) written += openingTag(node);
    // The parser drops the first line end of a `pre`.
    if (tag === "pre" && textOf(node).startsWith("\n")) written += "\n";
    for (const child of node.children) await write(child);
    if (isAllowed && !voidTag.test(tag)) written += `</${tag}>`;
  };
  for (const node of nodes) await write(node);
  return written.trim();
}
