import { checkLimit } from "../../limits";
import { createElement, type HtmlElement } from "../html/tree";

const token = /<!--[^]*?(?:-->|$)|<(\/?)(?:\w+:)?([\w-]+)((?:"[^"]*"|[^"<>])*)>|([^<]+)/g;
const entities: Partial<Record<string, string>> = {
  lt: "<",
  gt: ">",
  amp: "&",
  quot: '"',
  apos: "'",
  nbsp: "\u00a0",
};

/** Parses the MathML that MathJax writes into an attribute. A worker has no XML parser. */
export function parseMathml(xml: string): HtmlElement {
  const root = createElement("mrow");
  const open = [root];
  for (const [, closes, tag, attributes = "", text] of xml.matchAll(token)) {
    const parent = open[open.length - 1] ?? root;
    if (text) parent.children.push(decode(text));
    else if (closes) open.pop();
    else if (tag) {
      const element = { ...createElement(tag, attributesIn(attributes)), parent };
      parent.children.push(element);
      if (!attributes.endsWith("/")) checkLimit("levels", open.push(element));
    }
  }
  return root;
}

function attributesIn(text: string): HtmlElement["attributes"] {
  const pairs = [...text.matchAll(/\s([\w-]+)="([^"]*)"/g)];
  return Object.fromEntries(pairs.map(([, name = "", value = ""]) => [name, decode(value)]));
}

function decode(text: string): string {
  return text.replace(
    /&(?:#(x[\da-f]{1,5}|\d{1,6})|(lt|gt|amp|quot|apos|nbsp));/gi,
    (whole, code?: string, name?: string) =>
      code ? String.fromCodePoint(Number(`0${code}`)) : (entities[name ?? ""] ?? whole),
  );
}
