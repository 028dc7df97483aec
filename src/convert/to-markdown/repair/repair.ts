import { become, type HtmlElement } from "../html/tree";

/**
 * Rewrites one element, in place, as plain HTML of the same meaning. Where HTML has no tag for the
 * meaning, the result has a tag that no page can write, such as `:math`, `:callout`, `:footnote`,
 * `:sidenote`, `:glyphs` (a formula that cannot be read), `:source` (Markdown as it is)
 * or `:quoted` (one paragraph of a quote).
 */
export type Repair = (element: HtmlElement) => void;

/** Repairs by the selector they apply to. They run in order, on parents before children. */
export type Repairs = Record<string, Repair>;

export function renameTo(tag: string): Repair {
  return (element) => become(element, tag);
}

/** Keeps the children, and drops the element's tag, attributes and style. */
export const unwrap = renameTo("span");
