import { applyStyles, isBlock } from "./html/style";
import { buildTree, find, isElement, textOf, type HtmlElement } from "./html/tree";
import { readBlocks } from "./model/blocks";
import type { Context } from "./model/context";
import type { Block } from "./model/document";
import { resolve, Targets } from "./model/links";
import { withDefaults, type ConvertOptions } from "./options";
import type { ParsedHtml } from "./read-html";
import { extractFootnotes } from "./repair/footnotes";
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
}

/** Needs no DOM. Throws an error, worded for the user, past the limit of table cells. */
export function toMarkdown(parsed: ParsedHtml, options: ConvertOptions = {}): Converted {
  const settled = withDefaults(options);
  const root = buildTree(parsed.tokens);
  const targets = new Targets(baseOf(root, parsed.baseUrl));
  applyStyles(root);
  repairTree(root);
  const notes = extractFootnotes(root);

  const context: Context = {
    reading: { targets, images: settled.images, cells: 0, readBlocks },
    marks: [],
    keepsLineEnds: false,
    place: "page",
  };
  const [before, after] = edgeSpaces(root);
  const blocks = readBlocks(
    root.children,
    isPhrase(root) ? { ...context, place: "line" } : context,
  );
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
  };
}

function baseOf(root: HtmlElement, given: string | undefined): string | undefined {
  const own = find(root, ({ tag }) => tag === "base")?.attributes.href;
  const base = own === undefined ? undefined : resolve(own, given);
  return base && /^https?:/i.test(base) ? base : given;
}

/** Whether the copy is words from within one line, which stay in line even if they are code. */
function isPhrase(root: HtmlElement): boolean {
  const endsLine = (element: HtmlElement): boolean =>
    element.tag === "br" || (isBlock(element) && element.tag !== "body");
  return !find(root, endsLine) && !textOf(root).trim().includes("\n");
}

/** The spaces that were selected with a phrase. White space with a line end in it is only layout. */
function edgeSpaces(root: HtmlElement): [string, string] {
  const body = isPhrase(root) ? (find(root, ({ tag }) => tag === "body") ?? root) : undefined;
  const nodes =
    body?.children.filter((node) => isElement(node) || node.trim() || !node.includes("\n")) ?? [];
  const text = nodes.map(textOf).join("");
  const edges = [
    text.slice(0, text.length - text.trimStart().length),
    text.slice(text.trimEnd().length),
  ];
  const [before = "", after = ""] = edges.map((edge) => (edge && !edge.includes("\n") ? " " : ""));
  return [before, after];
}

function writeDefinitions(footnotes: Block[][], writing: Writing): string {
  const { labels } = writing;
  // Footnotes are written first, because they may hold links of their own.
  const notes = footnotes.map((blocks, index) =>
    `[${labels.forFootnote(index)}]: ${indentRest(writeBlocks(blocks, writing, "loose"), 4)}`.trimEnd(),
  );
  const links = [...labels.links].map(([link, label]) => `[${label}]: ${target(link) || "<>"}`);
  return [links.join("\n"), notes.join("\n")].filter(Boolean).join("\n\n");
}
