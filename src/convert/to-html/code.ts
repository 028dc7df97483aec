import { createElement, type HtmlNode } from "../to-markdown/html/tree";

interface PrismToken {
  type: string;
  alias?: string | string[];
  content: PrismContent;
}
type PrismContent = string | PrismToken | (string | PrismToken)[];

/** As much of Prism as highlighting needs. */
export interface Prism {
  languages: Partial<Record<string, unknown>>;
  tokenize(code: string, grammar: unknown): PrismContent;
}

/** Prism runs on the main thread, and some of its patterns slow down sharply on a long line. */
const longestCode = 20_000;
const longestLine = 1_000;

/** Token colours for a light page, as mail and documents have. */
const colours: [colour: string, tokenTypes: string][] = [
  ["#6e7781", "comment prolog doctype cdata"],
  ["#cf222e", "keyword atrule important deleted"],
  ["#0a3069", "string char regex attr-value url"],
  ["#0550ae", "number boolean constant symbol property attr-name builtin"],
  ["#8250df", "function decorator annotation"],
  ["#116329", "tag selector inserted"],
  ["#953800", "class-name variable"],
];

function colourOf({ type, alias = [] }: PrismToken): string | undefined {
  const names = [type, alias].flat();
  return colours.find(([, types]) => types.split(" ").some((name) => names.includes(name)))?.[0];
}

function nodesOf(content: PrismContent): HtmlNode[] {
  if (typeof content === "string") return [content];
  if (Array.isArray(content)) return content.flatMap(nodesOf);
  const [colour, inner] = [colourOf(content), nodesOf(content.content)];
  return colour ? [createElement("span", { style: `color:${colour}` }, inner)] : inner;
}

/** Colours code by inline styles, since classes mean nothing where it is pasted. */
export function highlight(code: string, language: string, prism: Prism | undefined): HtmlNode[] {
  const grammar = prism?.languages[language.toLowerCase()];
  const isModest =
    code.length <= longestCode && code.split("\n").every(({ length }) => length <= longestLine);
  return prism && typeof grammar === "object" && isModest
    ? nodesOf(prism.tokenize(code, grammar))
    : [code];
}
