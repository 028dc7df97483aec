import { applyStyles } from "./html/style";
import { buildTree } from "./html/tree";
import { readBlocks } from "./model/blocks";
import type { ElementContext, ConversionState } from "./model/context";
import type { Block } from "./model/document";
import { baseOf, LinkResolver } from "./model/links";
import { edgeSpaces, isPhrase } from "./model/phrase";
import { withDefaults, type ConvertOptions } from "./options";
import type { ParsedHtml } from "./read-html";
import { extractFootnotes } from "./footnotes/extract";
import { isLocalLink, pointLinksAtHeadings } from "./repair/headings";
import { repairTree } from "./repair/repair-tree";
import { indentRest, writeBlocks } from "./write/blocks";
import { writeCell } from "./write/cell";
import { writeDestination, type WriteOptions } from "./write/inline";
import { Labels } from "./write/labels";

export type { ConvertOptions };

export interface Converted {
  markdown: string;
  /** Reference-link and footnote definitions, for the caller to place. Empty if there are none. */
  definitions: string;
  /** The first block is not a paragraph, so it needs a line of its own. */
  startsWithBlock: boolean;
  endsWithBlock: boolean;
  /** What could not be brought along, worded for the user. */
  warning?: string;
}

/** Needs no DOM. Throws an error, worded for the user, past the limit of table cells. */
export function toMarkdown(parsed: ParsedHtml, given: ConvertOptions = {}): Converted {
  const chosen = withDefaults(given);
  const tree = buildTree(parsed.tokens);
  const { root, tagged } = tree;
  const base = baseOf(tree, parsed.baseUrl);
  applyStyles(root, tagged("style"));
  repairTree(root);
  const notes = extractFootnotes(root);
  if (!base && tagged("a").some(isLocalLink)) pointLinksAtHeadings(root);

  const linkResolver = new LinkResolver(base);
  const context: ElementContext = {
    conversion: {
      linkResolver,
      images: chosen.images,
      cells: 0,
      unreadFormulas: { kept: 0, lost: 0 },
      readBlocks,
    },
    marks: [],
    keepsLineEnds: false,
    place: "page",
  };
  const inLine = isPhrase(root);
  const [before, after] = inLine ? edgeSpaces(root) : ["", ""];
  const blocks = readBlocks(root.children, inLine ? { ...context, place: "line" } : context);
  const footnotes = notes.map((note) => readBlocks(note.children, context));

  const options = {
    ...chosen,
    labels: new Labels(chosen.takenLabels, chosen.links === "reference"),
  };
  const markdown = chosen.inCell ? writeCell(blocks, options) : writeBlocks(blocks, options);
  const isOwnLine = (block: Block | undefined): boolean =>
    !chosen.inCell && !!block && block.kind !== "paragraph";
  const isSentence = blocks.length === 1 && blocks[0]?.kind === "paragraph";
  return {
    markdown: isSentence ? before + markdown + after : markdown,
    definitions: writeDefinitions(footnotes, options),
    startsWithBlock: isOwnLine(blocks[0]),
    endsWithBlock: isOwnLine(blocks[blocks.length - 1]),
    warning: warningFor(context.conversion),
  };
}

function warningFor({
  linkResolver,
  unreadFormulas: { kept, lost },
}: ConversionState): string | undefined {
  const images = linkResolver.unreachableImages;
  const warnings = [
    images === 1 &&
      "An image was left out, as the app copied only a private address. Copy it by itself.",
    images > 1 &&
      `${images} images were left out, as the app copied only a private address. Copy each by itself.`,
    kept === 1 && "A formula could not be read, so its characters are there as plain text.",
    kept > 1 && `${kept} formulas could not be read, so their characters are there as plain text.`,
    lost === 1 &&
      "A formula was left out, as the copy holds neither its source nor its characters.",
    lost > 1 &&
      `${lost} formulas were left out, as the copy holds neither their source nor their characters.`,
  ];
  return warnings.filter(Boolean).join(" ") || undefined;
}

function writeDefinitions(footnotes: Block[][], options: WriteOptions): string {
  const { labels } = options;
  // Footnotes are written first, because they may hold links of their own.
  const notes = footnotes
    .map((blocks, index) => ({ blocks, label: labels.forFootnote(index) }))
    .sort((a, b) => Number(a.label.slice(1)) - Number(b.label.slice(1)))
    .map(({ blocks, label }) => {
      const text = writeBlocks(blocks, options, { loose: true, listIndent: 0 });
      return `[${label}]: ${indentRest(text, 4)}`.trimEnd();
    });
  const links = [...labels.links].map(
    ([link, label]) => `[${label}]: ${writeDestination(link) || "<>"}`,
  );
  return [links.join("\n"), notes.join("\n")].filter(Boolean).join("\n\n");
}
