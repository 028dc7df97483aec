import { type Placeholder, quotePlaceholders, splitPlaceholders } from "./placeholders";

/** `$&` is group 0. */
export interface GroupReference {
  group: number | string;
}

export type TemplatePart = string | Placeholder | GroupReference;

/**
 * Reads a template. As in JavaScript, `$12` is group 1 and then a `2` unless the pattern has
 * twelve groups, and `$0` is text.
 */
export function parseTemplate(source: string, groupCount: number): TemplatePart[] {
  return splitPlaceholders(source).flatMap((part): TemplatePart[] =>
    typeof part === "string" ? splitGroups(part, groupCount) : [part],
  );
}

function splitGroups(text: string, groupCount: number): TemplatePart[] {
  return text
    .split(/(\$(?:[$&]|0[1-9]|[1-9]\d?|<[^<>\s]+>))/)
    .flatMap((piece, index): TemplatePart[] => {
      if (index % 2 === 0) return piece ? [piece] : [];
      const reference = piece.slice(1);
      if (reference === "$") return ["$"];
      if (reference === "&") return [{ group: 0 }];
      if (reference.startsWith("<")) return [{ group: reference.slice(1, -1) }];
      const number = Number(reference);
      if (number < 10 || number <= groupCount) return [{ group: number }];
      return [{ group: Math.floor(number / 10) }, reference.slice(1)];
    });
}

/** A template that gives exactly `text`. */
export function quoteTemplate(text: string): string {
  return quotePlaceholders(text).replace(/\$/g, "$$$$");
}
