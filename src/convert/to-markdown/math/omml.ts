import { createElement, isElement, textOf, type HtmlElement, type HtmlNode } from "../html/tree";
import { functions } from "./tex-symbols";

/** What a construct's reader may ask of it. Names are without their `m:`. */
interface Construct {
  /** The argument of that name, as MathML. */
  part: (name: string) => HtmlElement;
  parts: (name: string) => HtmlElement[];
  setting: (name: string) => string | undefined;
}

const tag = (name: string, ...children: HtmlNode[]): HtmlElement =>
  createElement(name, {}, children);
const table = (rows: HtmlNode[][]): HtmlElement =>
  createElement(
    "mtable",
    {},
    rows.map((cells) => createElement("mtr", {}, cells)),
  );

const readers = new Map(
  Object.entries<(construct: Construct) => HtmlElement>({
    "m:f": ({ part, setting }) =>
      createElement("mfrac", { linethickness: setting("type") === "noBar" ? "0" : undefined }, [
        part("num"),
        part("den"),
      ]),
    "m:ssup": ({ part }) => tag("msup", part("e"), part("sup")),
    "m:ssub": ({ part }) => tag("msub", part("e"), part("sub")),
    "m:ssubsup": ({ part }) => tag("msubsup", part("e"), part("sub"), part("sup")),
    "m:spre": ({ part }) =>
      tag("mmultiscripts", part("e"), tag("mprescripts"), part("sub"), part("sup")),
    "m:rad": ({ part }) => tag("mroot", part("e"), part("deg")),
    "m:nary": ({ part, setting }) =>
      tag(
        "mrow",
        tag("munderover", tag("mo", setting("chr") ?? "∫"), part("sub"), part("sup")),
        part("e"),
      ),
    "m:d": ({ parts, setting }) =>
      createElement(
        "mfenced",
        { open: setting("begchr"), close: setting("endchr"), separators: setting("sepchr") ?? "|" },
        parts("e"),
      ),
    "m:acc": ({ part, setting }) => tag("mover", part("e"), tag("mo", setting("chr") ?? "^")),
    "m:bar": ({ part, setting }) =>
      tag(setting("pos") === "top" ? "mover" : "munder", part("e"), tag("mo", "‾")),
    "m:groupchr": ({ part, setting }) =>
      tag(
        setting("pos") === "top" ? "mover" : "munder",
        part("e"),
        tag("mo", setting("chr") ?? "⏟"),
      ),
    "m:limlow": ({ part }) => tag("munder", part("e"), part("lim")),
    "m:limupp": ({ part }) => tag("mover", part("e"), part("lim")),
    "m:borderbox": ({ part }) => tag("menclose", part("e")),
    "m:m": ({ parts }) => table(parts("mr").map(({ children }) => children)),
    "m:eqarr": ({ parts }) => table(parts("e").map((line) => [line])),
  }),
);

/** Word's equations, in Office Math Markup, as the MathML that says the same. */
export function ommlToMathml(element: HtmlElement): HtmlElement {
  if (element.tag === "m:r") return readRun(element);
  const children = ownChildren(element);
  const reader = readers.get(element.tag);
  if (!reader)
    return createElement(
      "mrow",
      {},
      children.filter((child) => !isSettings(child)).map(ommlToMathml),
    );
  const parts = (name: string): HtmlElement[] => named(children, name).map(ommlToMathml);
  return reader({
    parts,
    part: (name) => parts(name)[0] ?? tag("mrow"),
    setting: (name) => settingOf(element, name)?.attributes["m:val"],
  });
}

/** Word wraps the markup in HTML's `span` and `i` wherever the font changes. */
function ownChildren({ children }: HtmlElement): HtmlElement[] {
  return children
    .filter(isElement)
    .flatMap((child) => (child.tag.startsWith("m:") ? child : ownChildren(child)));
}

function named(elements: HtmlElement[], name: string): HtmlElement[] {
  return elements.filter((element) => element.tag === `m:${name}`);
}

function isSettings(element: HtmlElement): boolean {
  return element.tag.endsWith("pr");
}

function settingOf(element: HtmlElement, name: string): HtmlElement | undefined {
  return named(ownChildren(element).filter(isSettings).flatMap(ownChildren), name)[0];
}

function readRun(run: HtmlElement): HtmlElement {
  const text = textOf(run);
  if (settingOf(run, "nor")) return tag("mtext", text);
  return tag(functions.has(text.trim()) ? "mi" : "mn", text.replace(/\s+/g, ""));
}
