import { buildTree, textOf } from "./html/tree";
import type { ConvertOptions } from "./options";
import type { ParsedHtml } from "./read-html";

export type { ConvertOptions };

export interface Converted {
  markdown: string;
  definitions: string;
  startsWithBlock: boolean;
  endsWithBlock: boolean;
}

export function toMarkdown(parsed: ParsedHtml, options: ConvertOptions): Converted {
  const text = textOf(buildTree(parsed.tokens));
  const markdown = options.inCell ? text.replace(/\s+/g, " ") : text;
  return { markdown, definitions: "", startsWithBlock: false, endsWithBlock: false };
}
