import type { TemplatePart } from "../../template";
import { groupsOrNone } from "../compose";

/** Reads a replacement as `String.replace` does, for which a group that the pattern lacks is text. */
export function readJsReplacement(
  replacement: string,
  pattern: string,
  flags: string,
): TemplatePart[] {
  const { count, names } = groupsOrNone(pattern, flags);
  const reference = names.length > 0 ? /(\$(?:[$&]|\d\d?|<[^>]*>))/ : /(\$(?:[$&]|\d\d?))/;
  const exists = (group: number): boolean => group >= 1 && group <= count;
  return replacement.split(reference).flatMap((piece, index): TemplatePart[] => {
    if (index % 2 === 0) return [piece];
    if (piece === "$$") return ["$"];
    if (piece === "$&") return [{ group: 0 }];
    const name = piece.slice(2, -1);
    if (piece[1] === "<") return names.includes(name) ? [{ group: name }] : [];
    if (exists(Number(piece.slice(1)))) return [{ group: Number(piece.slice(1)) }];
    return exists(Number(piece[1])) ? [{ group: Number(piece[1]) }, piece.slice(2)] : [piece];
  });
}

/** Whether a replacement writes the text before or after the match, which no template can. */
export function usesSurroundings(replacement: string): boolean {
  return /\$[`']/.test(replacement.replace(/\$\$/g, ""));
}
