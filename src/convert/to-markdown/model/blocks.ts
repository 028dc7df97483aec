import { codeText, languageOf } from "../html/code";
import { indentStep, isBlock, isMonospace, levelAt, points } from "../html/style";
import { holdsCells } from "../html/table";
import { createElement, isElement, textOf, type HtmlElement, type HtmlNode } from "../html/tree";
import { enter, inPlace, type ElementContext } from "./context";
import { isLink, withoutCovering, type Block, type Run } from "./document";
import { Flow } from "./flow";
import { readList } from "./lists";
import { toLine } from "./runs";
import { isLayout, readTable } from "./tables";

/** Adds an element to the flow. The context is already that of the element's children. */
type BlockReader = (element: HtmlElement, flow: Flow, context: ElementContext) => void;

const readers = new Map<string, BlockReader>(
  Object.entries<BlockReader>({
    h1: readHeading,
    h2: readHeading,
    h3: readHeading,
    h4: readHeading,
    h5: readHeading,
    h6: readHeading,
    p: readParagraph,
    ul: readList,
    ol: readList,
    li: (item, flow, context) => readList(createElement("ul", {}, [item]), flow, context),
    blockquote: readQuote,
    pre: readCode,
    table: readTableOrLayout,
    a: readLink,
    img: readImage,
    input: readCheckbox,
    hr: (_, flow) => flow.addBlock({ kind: "rule" }),
    br: (_, flow, { marks }) => flow.addRun({ kind: "break", text: "", marks }),
    ":math": ({ attributes: { tex = "", display } }, flow, { marks }) => {
      if (display) flow.addBlock({ kind: "math", tex });
      else flow.addRun({ kind: "math", text: tex, marks });
    },
    ":glyphs": readGlyphs,
    ":footnote": ({ attributes: { index = "" } }, flow, { marks }) => {
      flow.addRun({ kind: "footnote", text: index, marks });
    },
    ":quoted": ({ children }, flow, context) => flow.addQuoted(readBlocks(children, context)),
    "#removed": (_, flow) => flow.noteRemoval(),
    ":callout": readCallout,
    ":source": (source, flow) =>
      flow.addBlock({ kind: "source", markdown: codeText(source).trimEnd() }),
  }),
);

/** Reads repaired HTML as the blocks of one container. */
export function readBlocks(nodes: HtmlNode[], context: ElementContext): Block[] {
  const flow = new Flow(context.place === "page");
  readNodes(nodes, flow, context);
  return flow.finish();
}

function readNodes(nodes: HtmlNode[], flow: Flow, context: ElementContext): void {
  for (const node of nodes) {
    if (typeof node === "string") flow.addText(node, context.marks, context.keepsLineEnds);
    else (readers.get(node.tag) ?? readContent)(node, flow, enter(node, context));
  }
}

function readContent(element: HtmlElement, flow: Flow, context: ElementContext): void {
  const isOwnBlock = isBlock(element);
  if (isOwnBlock) flow.endParagraph(true);
  readNodes(element.children, flow, context);
  if (isOwnBlock) flow.endParagraph(element.tag !== "p" && element.tag !== "dt");
}

/** Word processors have no nesting, only indents. */
function readParagraph(paragraph: HtmlElement, flow: Flow, context: ElementContext): void {
  if (context.place !== "page") return readContent(paragraph, flow, context);
  const { style, children } = paragraph;
  const margin = points(style["margin-left"]);
  const firstLine = points(style["text-indent"]);
  if (margin + firstLine > 0 && isAllMonospace(paragraph)) {
    flow.endParagraph();
    readNodes(children, flow, context);
    return flow.endIndentedCode(margin + firstLine);
  }
  const level = levelAt(margin + Math.min(0, firstLine));
  if (level < 0) return readContent(paragraph, flow, context);
  const setApart = level > 0 || points(style["margin-right"]) >= indentStep / 2;
  flow.addIndented(readBlocks(children, inPlace(context, "line")), level, setApart);
}

function isAllMonospace(node: HtmlNode, inherited = false): boolean {
  if (!isElement(node)) return inherited || !node.trim();
  const own = isMonospace(node) ?? inherited;
  return node.children.every((child) => isAllMonospace(child, own));
}

function readLine(nodes: HtmlNode[], context: ElementContext): Run[] {
  return withoutCovering(toLine(readBlocks(nodes, inPlace(context, "line"))), "strong");
}

/** The characters of a formula that could not be read. */
function readGlyphs(formula: HtmlElement, flow: Flow, context: ElementContext): void {
  const glyphs = textOf(formula);
  context.conversion.unreadFormulas[glyphs ? "kept" : "lost"]++;
  if (formula.attributes.display) flow.endParagraph();
  flow.addText(glyphs, context.marks, false);
  if (formula.attributes.display) flow.endParagraph();
}

function readHeading(heading: HtmlElement, flow: Flow, context: ElementContext): void {
  const runs = readLine(heading.children, context);
  flow.endParagraph();
  if (runs.length > 0) flow.addBlock({ kind: "heading", level: Number(heading.tag[1]), runs });
}

function readQuote(quote: HtmlElement, flow: Flow, context: ElementContext): void {
  const blocks = readBlocks(
    quote.children,
    inPlace(context, context.place === "cell" ? "cell" : "page"),
  );
  if (blocks.length > 0) flow.addBlock({ kind: "quote", blocks });
  else flow.endParagraph();
}

function readCallout(box: HtmlElement, flow: Flow, context: ElementContext): void {
  const { type = "note", fold = "" } = box.attributes;
  const title = readLine(box.children.slice(0, 1), context);
  const blocks = readBlocks(box.children.slice(1), context);
  if (title.length + blocks.length > 0)
    flow.addBlock({ kind: "quote", blocks, callout: { type, fold, title } });
}

function readCode(pre: HtmlElement, flow: Flow): void {
  const text = codeText(pre);
  if (text.trim()) flow.addBlock({ kind: "code", text, language: languageOf(pre) });
  else flow.endParagraph();
}

function readTableOrLayout(element: HtmlElement, flow: Flow, context: ElementContext): void {
  if (isLayout(element)) return readContent(element, flow, context);
  const captions = element.children.filter((child) => !holdsCells(child));
  flow.endParagraph();
  readNodes(captions, flow, context);
  flow.endParagraph();
  const table = readTable(element, context);
  if (table) flow.addBlock(table);
}

function readLink(anchor: HtmlElement, flow: Flow, context: ElementContext): void {
  const link = context.conversion.linkResolver.link(anchor);
  const marks = link ? [...context.marks.filter((mark) => !isLink(mark)), link] : context.marks;
  readContent(anchor, flow, { ...context, marks });
}

function readImage(element: HtmlElement, flow: Flow, { conversion, marks }: ElementContext): void {
  if (conversion.images === "remove") return;
  const alt = element.attributes.alt?.replace(/\s+/g, " ").trim() ?? "";
  const image = conversion.images === "keep" ? conversion.linkResolver.image(element) : undefined;
  if (image) flow.addRun({ kind: "image", text: alt, marks, image });
  else flow.addText(alt, marks, false);
}

/** A checkbox that opens an item makes it a task. In a table cell it is the cell's value. */
function readCheckbox(
  { attributes }: HtmlElement,
  flow: Flow,
  { place, marks }: ElementContext,
): void {
  if (attributes.type !== "checkbox" || attributes.role === "button") return;
  const checked = attributes.checked !== undefined;
  if (place === "cell") flow.addText(checked ? "☑" : "☐", marks, false);
  else if (typeof place === "object" && flow.isEmpty) place.checked ??= checked;
}
