import { Readability } from "@mozilla/readability";
import JSDOMParser from "@mozilla/readability/JSDOMParser";

/** The numbers of the pieces of an outline that belong to its article. Needs no DOM, so a worker runs it. */
export function findArticle(outline: string): number[] {
  const article = new Readability(new JSDOMParser().parse(outline), {
    disableJSONLD: true,
  }).parse();
  const marks = article?.content?.matchAll(/ data-piece="(\d+)"/g) ?? [];
  return [...new Set(Array.from(marks, ([, piece]) => Number(piece)))];
}
