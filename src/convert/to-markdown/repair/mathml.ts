import { contentOf, isElement, textOf, type HtmlElement, type HtmlNode } from "../html/tree";
import { accentsOver, accentsUnder, fonts, functions, matrices, symbols } from "./tex-symbols";

type Writer = (element: HtmlElement, parts: string[]) => string;

const fenceSpellings: Partial<Record<string, string>> = { "∣": "|", "∥": "\\|", "": "." };
const takesLimits = /^\\(sum|prod|coprod|big|i*int|oint|lim|max|min|sup|inf|overbrace|underbrace)/;

/** Elements whose children are their arguments. Any other element is a row. */
const writers = new Map<string, Writer>(
  Object.entries<Writer>({
    mi: identifier,
    mn: (element) => inFont(element, spell(tokenText(element))),
    mo: operator,
    mtext: text,
    ms: text,
    mspace: space,
    mfrac: ({ attributes }, [above = "", below = ""]) =>
      parseFloat(attributes.linethickness ?? "") === 0
        ? `{${above} \\atop ${below}}`
        : `\\frac{${above}}{${below}}`,
    msqrt: (_, parts) => `\\sqrt{${join(parts)}}`,
    mroot: (_, [base = "", index = ""]) => `\\sqrt${index && `[${index}]`}{${base}}`,
    msub: (_, [base = "", below]) => scripts(base, below),
    msup: (_, [base = "", above]) => scripts(base, undefined, above),
    msubsup: (_, [base = "", below, above]) => scripts(base, below, above),
    munderover: (_, [base = "", below, above]) => scripts(base, below, above),
    munder: (element, [base = "", below = ""]) =>
      accented(element, base, accentsUnder) ??
      (takesLimits.test(base) ? `${base}_${argument(below)}` : `\\underset{${below}}{${base}}`),
    mover: (element, [base = "", above = ""]) =>
      accented(element, base, accentsOver) ??
      (takesLimits.test(base) ? `${base}^${argument(above)}` : `\\overset{${above}}{${base}}`),
    mmultiscripts: multiscripts,
    mtable: (table, rows) => environment(isAligned(table) ? "aligned" : "matrix", rows),
    mtr: (_, cells) => cells.join(" & "),
    mlabeledtr: (_, cells) => cells.slice(1).join(" & "),
    mfenced: ({ attributes: { open = "(", close = ")", separators = "," } }, parts) =>
      join([`\\left${fence(open)}`, parts.join(separators.charAt(0)), `\\right${fence(close)}`]),
    menclose: ({ attributes }, parts) =>
      `${attributes.notation?.includes("strike") ? "\\cancel" : "\\boxed"}{${join(parts)}}`,
    mphantom: (_, parts) => `\\phantom{${join(parts)}}`,
    semantics: (_, [shown = ""]) => shown,
    annotation: () => "",
    "annotation-xml": () => "",
  }),
);

/** Presentation MathML as the TeX that a person would write for it. */
export function mathmlToTex(node: HtmlNode): string {
  if (!isElement(node)) return spell(node.trim());
  const children = contentOf(node);
  const writer = writers.get(node.tag);
  return writer ? writer(node, children.map(mathmlToTex)) : row(children);
}

function row(children: HtmlNode[]): string {
  const [first, inner, last] = children;
  if (children.length <= 3 && isElement(first) && first.tag === "mo" && isElement(inner)) {
    const fences = tokenText(first) + (last ? textOf(last).trim() : "");
    const matrix = inner.tag === "mtable" && matrices.get(fences);
    if (matrix) return environment(matrix, contentOf(inner).map(mathmlToTex));
    if (
      fences === "()" &&
      inner.tag === "mfrac" &&
      parseFloat(inner.attributes.linethickness ?? "") === 0
    ) {
      return `\\binom{${contentOf(inner).map(mathmlToTex).join("}{")}}`;
    }
  }
  const parts = children.map(mathmlToTex);
  const [open, close] = [first, children[children.length - 1]].map(stretchyFence);
  if (children.length < 3 || (open === undefined && close === undefined)) return join(parts);
  const between = parts.slice(open === undefined ? 0 : 1, close === undefined ? undefined : -1);
  return join([`\\left${fence(open ?? "")}`, ...between, `\\right${fence(close ?? "")}`]);
}

function stretchyFence(node: HtmlNode | undefined): string | undefined {
  const isFence = isElement(node) && node.attributes.fence === "true";
  return isFence && node.attributes.stretchy !== "false" ? tokenText(node) : undefined;
}

function fence(character: string): string {
  return fenceSpellings[character] ?? spell(character);
}

/** Joins, with a space only where a command would otherwise run into a letter. */
function join(parts: string[]): string {
  return parts
    .filter(Boolean)
    .map((part, index, all) =>
      /^[a-z\d]/i.test(part) && /\\[a-z]+$/i.test(all[index - 1]?.slice(-24) ?? "")
        ? ` ${part}`
        : part,
    )
    .join("")
    .trim();
}

function spell(characters: string): string {
  // Math is italic anyway, so Unicode's italic letters are the plain ones.
  const plain = characters.replace(/[\u{1d434}-\u{1d467}\u{1d6e2}-\u{1d714}ℎ]/gu, (letter) =>
    letter.normalize("NFKC"),
  );
  return join([...plain].map((character) => symbols.get(character) ?? character));
}

/** Without the invisible characters that mark a product or a function's application. */
function tokenText(element: HtmlElement): string {
  return textOf(element)
    .replace(/[\u2061-\u2064\u200b]/g, "")
    .trim();
}

function identifier(element: HtmlElement): string {
  const name = tokenText(element);
  if (functions.has(name)) return `\\${name}`;
  if (/^[a-z]{2,}$/i.test(name) && !element.attributes.mathvariant) return `\\mathrm{${name}}`;
  return inFont(element, name === "∣" ? "|" : spell(name));
}

function inFont({ attributes: { mathvariant = "" } }: HtmlElement, tex: string): string {
  const font = fonts.get(mathvariant);
  return font && (mathvariant !== "normal" || /^[a-z]+$/i.test(tex)) ? `${font}{${tex}}` : tex;
}

function operator(element: HtmlElement): string {
  const name = tokenText(element);
  if (functions.has(name)) return `\\${name}`;
  return /^[a-z]{2,}$/i.test(name) ? `\\operatorname{${name}}` : spell(name);
}

function text(element: HtmlElement): string {
  const words = textOf(element).replace(/\s+/g, " ");
  if (!words.trim()) return words && "\\,";
  return `\\text{${words.replace(/[{}$%#&_]/g, "\\$&")}}`;
}

function space({ attributes }: HtmlElement): string {
  if (attributes.linebreak === "newline") return "\\\\";
  const ems = parseFloat(attributes.width ?? "");
  if (ems >= 1) return ems >= 2 ? "\\qquad" : "\\quad";
  return ems > 0 ? "\\," : "";
}

function argument(tex: string): string {
  return tex.length === 1 ? tex : `{${tex}}`;
}

function scripts(base: string, below?: string, above?: string): string {
  const needsBraces = !base || (/[_^]/.test(base) && !/[)\]|]$/.test(base));
  const raised =
    above && (/^(\\prime)+$/.test(above) ? above.replace(/\\prime/g, "'") : `^${argument(above)}`);
  return (needsBraces ? `{${base}}` : base) + (below ? `_${argument(below)}` : "") + (raised ?? "");
}

function multiscripts(element: HtmlElement, parts: string[]): string {
  const split = contentOf(element).findIndex(
    (child) => isElement(child) && child.tag === "mprescripts",
  );
  const [base = "", below, above] = split < 0 ? parts : parts.slice(0, split);
  const before = split < 0 ? "" : scripts("", parts[split + 1], parts[split + 2]);
  return before + scripts(base, below, above);
}

function accented(
  element: HtmlElement,
  base: string,
  accents: Map<string, string>,
): string | undefined {
  const command = accents.get(textOf(contentOf(element)[1] ?? "").trim());
  return command && `${command}{${base}}`;
}

function isAligned(table: HtmlElement): boolean {
  return !!table.attributes.columnalign?.startsWith("right left");
}

function environment(name: string, rows: string[]): string {
  return `\\begin{${name}} ${rows.join(" \\\\ ")} \\end{${name}}`;
}
