import {
  become,
  createElement,
  isElement,
  textOf,
  type HtmlElement,
} from "../to-markdown/html/tree";
import { highlight, type Prism } from "./code";
import type { Adapt } from "./sanitize";

export interface Resources {
  prism: Prism | undefined;
  /** Gives a file of the vault as a `data:` URL, if it can. */
  readImage: (path: string) => Promise<string | undefined>;
}

const monospace = "font-family:Consolas,Menlo,monospace";
const cell = "border:1px solid #d0d7de;padding:4px 10px";
const styles = new Map([
  ["pre", `${monospace};background-color:#f6f8fa;color:#1f2328;padding:12px;white-space:pre-wrap`],
  ["code", `${monospace};background-color:#f6f8fa;color:#1f2328`],
  ["mark", "background-color:#fff3a3;color:#1f2328"],
  ["blockquote", "margin:1em 0;padding:0 1em;border-left:3px solid #d0d7de"],
  ["table", "border-collapse:collapse"],
  ["th", cell],
  ["td", cell],
  ["img", "max-width:100%"],
]);

const calloutColours: [kinds: RegExp, colour: string][] = [
  [/^(?:tip|hint|important|abstract|summary|tldr)$/, "#0e7c86"],
  [/^(?:success|check|done)$/, "#1a7f37"],
  [/^(?:warning|caution|attention|question|help|faq)$/, "#bc4c00"],
  [/^(?:failure|fail|missing|danger|error|bug)$/, "#cf222e"],
  [/^example$/, "#8250df"],
  [/^(?:quote|cite)$/, "#6e7781"],
];

function calloutColour(kind = ""): string {
  return calloutColours.find(([kinds]) => kinds.test(kind))?.[1] ?? "#0969da";
}

/** Adds a style before the element's own, which so takes precedence. */
function addStyle({ attributes }: HtmlElement, style: string): void {
  attributes.style = attributes.style ? `${style};${attributes.style}` : style;
}

const hasDirection = /^(?:p|h\d|[ou]l|blockquote|table)$/;

/** Whether the first letter is of a right-to-left script, as Obsidian decides direction. Mail does not know `dir="auto"`. */
function startsRightToLeft(element: HtmlElement): boolean {
  return /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/.test(
    /\p{L}/u.exec(textOf(element))?.[0] ?? "",
  );
}

function isInVault(url: string): boolean {
  return !/^(?:[a-z][a-z\d+.-]*:|\/\/|#fn-\d)/i.test(url);
}

/** Mail and documents keep neither classes, style sheets nor form controls, and cannot reach the vault. */
export function forClipboard({ prism, readImage }: Resources): Adapt {
  const byTag: Record<string, Adapt> = {
    a(link) {
      if (isInVault(link.attributes.href ?? "")) become(link, "span");
    },
    async img(image) {
      const { src = "", alt } = image.attributes;
      if (!isInVault(src)) return;
      const data = await readImage(src);
      if (data) image.attributes.src = data;
      else become(image, "span", {}, [alt || src]);
    },
    input(box) {
      const { type, checked } = box.attributes;
      if (type === "checkbox") become(box, "span", {}, [checked === undefined ? "☐" : "☑"]);
    },
    code(code) {
      if (code.parent?.tag !== "pre" || code.children.some(isElement)) return;
      const language = code.classes.find((name) => name.startsWith("language-")) ?? "";
      code.children = highlight(
        textOf(code).replace(/\n$/, ""),
        language.slice("language-".length),
        prism,
      );
    },
    blockquote(quote) {
      const kind = quote.attributes["data-callout"];
      if (kind) addStyle(quote, `border-left-color:${calloutColour(kind)}`);
    },
    p(title) {
      if (!title.classes.includes("callout-title")) return;
      addStyle(title, `color:${calloutColour(title.parent?.attributes["data-callout"])}`);
      title.children = [createElement("strong", {}, title.children)];
    },
    div(block) {
      if (block.classes.includes("math")) addStyle(block, "margin:1em 0;white-space:pre-line");
    },
  };
  const changes = new Map(Object.entries(byTag));
  return async (element) => {
    await changes.get(element.tag)?.(element);
    if (hasDirection.test(element.tag) && startsRightToLeft(element))
      element.attributes.dir ??= "rtl";
    const style = styles.get(element.tag);
    if (style) addStyle(element, style);
  };
}
