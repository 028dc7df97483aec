import { keepsLineEnds } from "../html/style";
import type { HtmlElement, HtmlNode } from "../html/tree";
import type { ConvertOptions } from "../options";
import type { Block, Item, Mark } from "./document";
import type { Targets } from "./links";
import { marksWithin } from "./marks";

/** What holds for a whole conversion. */
export interface ModelState {
  targets: Targets;
  images: ConvertOptions["images"];
  /** Table cells so far, after spans. */
  cells: number;
  /** Formulas so far that could not be read: those whose glyphs were kept, and those that had none. */
  unreadFormulas: { kept: number; lost: number };
  /** Reads nodes as a container of their own. Lists and tables recurse through it. */
  readBlocks: (nodes: HtmlNode[], context: ElementContext) => Block[];
}

/** What a node takes from the elements around it. */
export interface ElementContext {
  reading: ModelState;
  marks: readonly Mark[];
  keepsLineEnds: boolean;
  /** The nearest container. Only in the page itself or a quote does a font make a code block. */
  place: "page" | "line" | "cell" | Item;
}

/** The context of an element's children. */
export function enter(element: HtmlElement, context: ElementContext): ElementContext {
  const marks = marksWithin(element, context.marks);
  const keeps = keepsLineEnds(element) ?? context.keepsLineEnds;
  const isSame = marks === context.marks && keeps === context.keepsLineEnds;
  return isSame
    ? context
    : { reading: context.reading, marks, keepsLineEnds: keeps, place: context.place };
}

export function inPlace(
  { reading, marks, keepsLineEnds }: ElementContext,
  place: ElementContext["place"],
): ElementContext {
  return { reading, marks, keepsLineEnds, place };
}
