import { applyStyles } from "./html/style";
import { buildTree } from "./html/tree";
import { readBlocks } from "./model/blocks";
import type { ElementContext } from "./model/context";
import type { Block } from "./model/document";
import { baseOf, Targets } from "./model/links";
import { edgeSpaces, isPhrase } from "./model/phrase";
import { withDefaults, type ConvertOptions } from "./options";
import type { ParsedHtml } from "./read-html";
import { extractFootnotes } from "./repair/footnotes";
import { pointLinksAtHeadings } from "./repair/headings";
import { repairTree } from "./repair/repair-tree";
import { indentRest, writeBlocks } from "./write/blocks";
import { writeCell } from "./write/cell";
import { target, type Writing } from "./write/inline";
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
export function toMarkdown(parsed: ParsedHtml, options: ConvertOptions = {}): Converted {
  const settled = withDefaults(options);
  const root = buildTree(parsed.tokens);
  const base = baseOf(root, parsed.baseUrl);
  applyStyles(root);
  repairTree(root);
  const notes = extractFootnotes(root);
  if (!base) pointLinksAtHeadings(root);

  const targets = new Targets(base);
  const context: ElementContext = {
    reading: { targets, images: settled.images, cells: 0, readBlocks },
    marks: [],
    keepsLineEnds: false,
    place: "page",
  };
  const inLine = isPhrase(root);
  const [before, after] = inLine ? edgeSpaces(root) : ["", ""];
  const blocks = readBlocks(root.children, inLine ? { ...context, place: "line" } : context);
  const footnotes = notes.map((note) => readBlocks(note.children, context));

  const writing = {
    ...settled,
    labels: new Labels(settled.takenLabels, settled.links === "reference"),
  };
  const markdown = settled.inCell ? writeCell(blocks, writing) : writeBlocks(blocks, writing);
  const isOwnLine = (block: Block | undefined): boolean =>
    !settled.inCell && !!block && block.kind !== "paragraph";
  const isSentence = blocks.length === 1 && blocks[0]?.kind === "paragraph";
  return {
    markdown: isSentence ? before + markdown + after : markdown,
    definitions: writeDefinitions(footnotes, writing),
    startsWithBlock: isOwnLine(blocks[0]),
    endsWithBlock: isOwnLine(blocks[blocks.length - 1]),
    warning: imageWarning(targets.unreachableImages),
  };
}

function imageWarning(count: number): string | undefined {
  if (count === 0) return undefined;
  const [images, each] = count === 1 ? ["An image was", "it"] : [`${count} images were`, "each"];
  return `${images} left out, as the app copied only a private address. Copy ${each} by itself.`;
}

function writeDefinitions(footnotes: Block[][], writing: Writing): string {
  const { labels } = writing;
  // Footnotes are written first, because they may hold links of their own.
  const notes = footnotes.map((blocks, index) => {
    const label = labels.forFootnote(index);
    const text = writeBlocks(blocks, writing, { loose: true, listIndent: 0 });
    return `[${label}]: ${indentRest(text, 4)}`.trimEnd();
  });
  const links = [...labels.links].map(([link, label]) => `[${label}]: ${target(link) || "<>"}`);
  return [links.join("\n"), notes.join("\n")].filter(Boolean).join("\n\n");
}
