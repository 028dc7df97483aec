import { isBlock, isInherited, isMonospace, keepsLineEnds } from "../html/style";
import { noStyle, type HtmlElement } from "../html/tree";
import type { Mark } from "./document";

const marksByTag = new Map<string, Mark>(
  Object.entries<Mark>({
    b: "strong",
    strong: "strong",
    dt: "strong",
    th: "strong",
    i: "emphasis",
    em: "emphasis",
    var: "emphasis",
    dfn: "emphasis",
    s: "strike",
    del: "strike",
    strike: "strike",
    mark: "highlight",
    u: "u",
    ins: "u",
    sub: "sub",
    sup: "sup",
    kbd: "kbd",
    code: "code",
    tt: "code",
    samp: "code",
  }),
);

/** Whether an element's style turns a mark on or off. Undefined leaves it as it is. */
const styleTests: [Mark, (element: HtmlElement) => boolean | undefined][] = [
  ["strong", ({ style }) => choose(style["font-weight"], /^(bold|[6-9]\d\d)/, /^(normal|[1-4]00)/)],
  ["emphasis", ({ style }) => choose(style["font-style"], /^(italic|oblique)/, /^normal/)],
  ["strike", ({ style }) => choose(style["text-decoration"], /line-through/)],
  ["u", ({ style }) => choose(style["text-decoration"], /^(?!.*(dotted|dashed|wavy)).*underline/)],
  ["sup", ({ style }) => choose(style["vertical-align"], /^super/)],
  ["sub", ({ style }) => choose(style["vertical-align"], /^sub/)],
  ["highlight", (element) => isHighlighted(element) || undefined],
  ["monospace", isMonospace],
];

/** Tags whose styles are ignored, because their Markdown form has a look of its own. */
const selfStyled = /^(h\d|th|blockquote|body|html|table|kbd|code)$/;
const markerColours =
  /^(yellow|lime|aqua|cyan|fuchsia|magenta|red|orange|pink|gold|light(?!gr[ae]y))/;

/** The marks on an element's content, given those around it. */
export function marksWithin(element: HtmlElement, around: readonly Mark[]): readonly Mark[] {
  const own = marksByTag.get(element.tag);
  let marks = own ? withMark(around, own, true) : around;
  if (!hasMeaningfulStyle(element)) return marks;
  for (const [mark, test] of styleTests) {
    const on = test(element);
    // Inherited styles are written before the tag's own look is applied, so they cannot cancel it.
    if (on !== undefined && (on || mark !== own || !isInherited(element.style)))
      marks = withMark(marks, mark, on);
  }
  return marks;
}

function withMark(marks: readonly Mark[], mark: Mark, on: boolean): readonly Mark[] {
  if (marks.includes(mark) === on) return marks;
  return on ? [...marks, mark] : marks.filter((other) => other !== mark);
}

function hasMeaningfulStyle(element: HtmlElement): boolean {
  const { attributes, style, tag } = element;
  if ((style === noStyle && (tag !== "font" || !attributes.face)) || selfStyled.test(tag))
    return false;
  return !isInherited(style) || !isBlock(element) || !!keepsLineEnds(element);
}

function choose(value: string | undefined, on: RegExp, off?: RegExp): boolean | undefined {
  if (value === undefined) return undefined;
  if (on.test(value)) return true;
  return off?.test(value) ? false : undefined;
}

/** A bright, coloured background on a stretch of text. Greys and dark tones are the page's own. */
function isHighlighted({ tag, style }: HtmlElement): boolean {
  const { background } = style;
  if (!background || (tag !== "span" && tag !== "font") || isInherited(style)) return false;
  const [red = 0, green = 0, blue = 0, alpha = 1] = channels(background);
  const brightest = Math.max(red, green, blue);
  const isVivid = brightest >= 200 && brightest - Math.min(red, green, blue) >= 24 && alpha >= 0.2;
  return isVivid || markerColours.test(background);
}

function channels(colour: string): number[] {
  const hex = /^#([\da-f]{6}|[\da-f]{3})\b/.exec(colour)?.[1];
  if (!hex)
    return (
      /^rgba?\([\d\s.,/]+\)/
        .exec(colour)?.[0]
        .match(/[\d.]+/g)
        ?.map(Number) ?? []
    );
  const pairs = hex.length === 3 ? hex.replace(/./g, "$&$&") : hex;
  return [0, 2, 4].map((at) => parseInt(pairs.slice(at, at + 2), 16));
}
