import { become, type HtmlElement } from "../html/tree";

/**
 * Rewrites one element, in place, as the plain HTML it stands for. Where HTML has no word for the
 * meaning, the result has a tag that no page can write, such as `:math`, `:callout`, `:footnote`,
 * `:source` (Markdown as it is) or `:quoted` (one paragraph of a quote).
 */
export type Repair = (element: HtmlElement) => void;

/** Repairs by the selector they apply to. They run in order, on parents before children. */
export type Repairs = Record<string, Repair>;

export function renameTo(tag: string): Repair {
  return (element) => become(element, tag);
}

/** Keeps the children and forgets the element. */
export const unwrap = renameTo("span");
