// Writes MathML's token elements, which hold characters, as TeX.
import { closest, textOf, type HtmlElement } from "../html/tree";
import { spell } from "./characters";
import { fonts, functions, textFonts } from "./tex-symbols";

const fenceSpellings: Partial<Record<string, string>> = {
  "∣": "|",
  "∥": "\\|",
  "‖": "\\|",
  "": ".",
};
export const openers = "([{⟨⌊⌈|∣‖∥";
export const closers = ")]}⟩⌋⌉|∣‖∥";
/** MathML's named widths, in eighteenths of an em from 1. */
const namedSpaces = [
  "veryverythin",
  "verythin",
  "thin",
  "medium",
  "thick",
  "verythick",
  "veryverythick",
];
/** Each with the least width, in ems, that it stands for. */
const spaces = [
  [2, "\\qquad"],
  [1, "\\quad"],
  [0.26, "\\;"],
  [0.2, "\\:"],
  [0.1, "\\,"],
  [-0.1, ""],
  [-Infinity, "\\!"],
] as const;
/** Each with the least height, in ems, that KaTeX or MathJax gives it. */
const bracketSizes = [
  [2.45, "\\Bigg"],
  [1.9, "\\bigg"],
  [1.4, "\\Big"],
  [1.1, "\\big"],
] as const;

export function fence(character: string): string {
  return fenceSpellings[character] ?? spell(character);
}

/** Without the invisible characters that mark a product or a function's application. */
export function tokenText(element: HtmlElement): string {
  return textOf(element)
    .replace(/[\u2061-\u2064\u200b]/g, "")
    .trim();
}

export function identifier(element: HtmlElement): string {
  const name = tokenText(element);
  const { mathvariant = "normal" } = element.attributes;
  if (functions.has(name) && mathvariant === "normal") return `\\${name}`;
  if (/^[a-z]{2,}$/i.test(name) && mathvariant === "normal") return `\\mathrm{${name}}`;
  return inFont(element, (name && fenceSpellings[name]) || spell(name));
}

export function inFont(element: HtmlElement, tex: string): string {
  const mathvariant =
    closest(element, ({ attributes }) => !!attributes.mathvariant)?.attributes.mathvariant ?? "";
  const font = fonts.get(mathvariant);
  const applies =
    mathvariant === "normal" ? /^[a-z]+$/i.test(tex) : !!tex && !tex.startsWith("\\math");
  return font && applies ? `${font}{${tex}}` : tex;
}

export function operator(element: HtmlElement): string {
  const name = tokenText(element).replace(/^lim\s+(?=sup|inf)/, "lim");
  if (functions.has(name)) return `\\${name}`;
  if (name === "mod") return "\\bmod";
  if (/^[a-z]{2,}$/i.test(name)) return `\\operatorname{${name}}`;
  const height = /em$/.test(element.attributes.minsize ?? "")
    ? parseFloat(element.attributes.minsize ?? "")
    : 0;
  const size = bracketSizes.find(([least]) => height >= least)?.[1];
  return size && `${openers}${closers}/`.includes(name) ? size + fence(name) : spell(name);
}

export function text(element: HtmlElement): string {
  const written = textOf(element).replace(/[\u200b\u2061\u2062]/g, "");
  // KaTeX writes `\!` as a space and an invisible separator.
  if (written.includes("\u2063")) return "\\!";
  if (!written.trim())
    return spell(written.replace(/[ \n\t]+/g, "\u00a0").replace("\u2005\u200a", "\u2004"));
  const command = textFonts.get(element.attributes.mathvariant ?? "") ?? "\\text";
  return `${command}{${written.replace(/\s+/g, " ").replace(/[{}$%#&_]/g, "\\$&")}}`;
}

export function space({ attributes: { linebreak, width = "" } }: HtmlElement): string {
  if (linebreak === "newline") return "\\\\";
  const named = namedSpaces.indexOf(width.replace(/^negative|mathspace$/g, "")) + 1;
  const ems = named ? (width.startsWith("negative") ? -named : named) / 18 : parseFloat(width) || 0;
  return spaces.find(([least]) => ems >= least)?.[1] ?? "";
}
