import { keepsLineEnds } from "../html/style";
import type { HtmlElement, HtmlNode } from "../html/tree";
import type { ConvertOptions } from "../options";
import type { Block, Item, Mark } from "./document";
import type { LinkResolver } from "./links";
import { marksWithin } from "./marks";

/** The state that all of one conversion shares. */
export interface ConversionState {
  linkResolver: LinkResolver;
  images: ConvertOptions["images"];
  /** Table cells so far, after spans. */
  cells: number;
  /** Formulas so far that could not be read: those whose glyphs were kept, and those that had none. */
  unreadFormulas: { kept: number; lost: number };
  /** Reads nodes as a container of their own. Lists and tables recurse through it. */
  readBlocks: (nodes: HtmlNode[], context: ElementContext) => Block[];
}

/** What a node inherits from its ancestors. */
export interface ElementContext {
  conversion: ConversionState;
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
    : { conversion: context.conversion, marks, keepsLineEnds: keeps, place: context.place };
}

export function inPlace(
  { conversion, marks, keepsLineEnds }: ElementContext,
  place: ElementContext["place"],
): ElementContext {
  return { conversion, marks, keepsLineEnds, place };
}
