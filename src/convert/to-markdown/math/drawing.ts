// What the readers of KaTeX's and MathJax's drawings share. A drawing is the HTML or SVG that shows
// a formula. It is read only when the copy holds neither the formula's TeX nor its MathML.
import { createElement, isElement, type HtmlElement, type HtmlNode } from "../html/tree";

export function mathml(tag: string, ...children: HtmlNode[]): HtmlElement {
  return createElement(tag, {}, children);
}

/** A base with whichever scripts or limits it has. */
export function withScripts(
  kind: "scripts" | "limits",
  base: HtmlElement,
  below: HtmlElement | undefined,
  above: HtmlElement | undefined,
): HtmlElement {
  const [lower, upper] = kind === "scripts" ? ["sub", "sup"] : ["under", "over"];
  const tag = `m${below ? lower : ""}${above ? upper : ""}`;
  return below || above ? mathml(tag, ...[base, below, above].filter(isElement)) : base;
}

/** A length in an element's own `style`, without its unit. NaN if it is not set. */
export function lengthOf(element: HtmlElement | undefined, property: string): number {
  const declarations = element?.attributes.style?.split(";") ?? [];
  const declared = declarations.find((text) => text.trim().startsWith(`${property}:`));
  return parseFloat(declared?.split(":")[1] ?? "");
}

/** Signs that are stretched by joining pieces, each with a test for its pieces. */
const stretched: [pieces: RegExp, sign: string][] = [
  [/[⎛⎝]/, "("],
  [/[⎞⎠]/, ")"],
  [/⎡.*⎣|⎣.*⎡/, "["],
  [/⎤.*⎦|⎦.*⎤/, "]"],
  [/⎡/, "⌈"],
  [/⎤/, "⌉"],
  [/⎣/, "⌊"],
  [/⎦/, "⌋"],
  [/[⎧⎨⎩]/, "{"],
  [/[⎫⎬⎭]/, "}"],
  [/^[∣⏐]{2,}$|^⏐$/, "|"],
  [/^∥{2,}$/, "‖"],
  [/^\ue152/, "⏟"],
  [/^\ue150/, "⏞"],
  [/^(−+→|→−+)$/, "→"],
  [/^(−+←|←−+)$/, "←"],
  [/^[¯ˉ−–_]{2,}$/, "―"],
];

/** The sign that the pieces draw, or the text as it is. */
export function joinPieces(text: string): string {
  return stretched.find(([pieces]) => pieces.test(text))?.[1] ?? text;
}

/** The character that a glyph of MathJax's stands for, where it is named by a code and not written. */
export function characterOf({ tag, attributes }: HtmlElement): string | undefined {
  const href = tag === "use" ? (attributes["xlink:href"] ?? attributes.href) : undefined;
  const code =
    (tag === "g" ? undefined : attributes["data-c"]) ??
    /\bmjx-c([\dA-F]{1,5})\b/.exec(attributes.class ?? "")?.[1] ??
    /-([\dA-F]{1,5})$/.exec(href ?? "")?.[1];
  return /^[\dA-F]{1,5}$/i.test(code ?? "")
    ? String.fromCodePoint(parseInt(code ?? "", 16))
    : undefined;
}

/** The characters that are drawn, in the order in which the markup has them. */
export function glyphsOf(node: HtmlNode): string {
  if (!isElement(node)) return node.replace(/[\u200b\u2061-\u2064]/g, "");
  if (/^(defs|style|annotation|annotation-xml)$/.test(node.tag)) return "";
  return characterOf(node) ?? node.children.map(glyphsOf).join("");
}
