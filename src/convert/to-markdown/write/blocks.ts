import type { Block, Code, Item, List, Quote, Run, Table } from "../model/document";
import { writeCell } from "./cell";
import { longestRun, safeTex, writeRuns, type WriteOptions } from "./inline";

/** What a block's spelling depends on, besides itself. */
interface BlockPosition {
  previous?: Block;
  next?: Block;
  inItem: boolean;
  /** A list straight after one of its kind takes the other marker, or the two would merge. */
  alternate: boolean;
}

const delimiterCells = { left: ":--", center: ":-:", right: "--:", none: "---" };

/** The list item or footnote that holds the blocks. */
interface ListContainer {
  loose: boolean;
  /** How much further than the other blocks a list is indented. */
  listIndent: number;
}

/** Writes blocks a blank line apart. In a tight item they touch wherever that changes nothing. */
export function writeBlocks(
  blocks: Block[],
  options: WriteOptions,
  container?: ListContainer,
): string {
  const { loose = true, listIndent = 0 } = container ?? {};
  let alternate = false;
  const parts = blocks.map((block, index) => {
    const previous = index > 0 ? blocks[index - 1] : undefined;
    alternate = !alternate && isSameKindOfList(previous, block);
    const text = writeBlock(
      block,
      { previous, next: blocks[index + 1], inItem: !!container, alternate },
      options,
    );
    if (!previous) return text;
    const gap = !loose && mayTouch(previous, block) ? "\n" : "\n\n";
    return block.kind === "list" ? indentRest(gap + text, listIndent) : gap + text;
  });
  return parts.join("");
}

function writeBlock(block: Block, position: BlockPosition, options: WriteOptions): string {
  switch (block.kind) {
    case "paragraph":
      return writeRuns(block.runs, "paragraph", options);
    case "heading":
      return writeHeading(block.level, block.runs, position, options);
    case "code":
      return writeCode(block, position, options);
    case "math":
      return writeMath(block.tex);
    case "source":
      return block.markdown;
    case "rule":
      // Hyphens would open frontmatter at the top, and underline the text above in an item.
      return position.previous && !position.inItem ? "---" : "___";
    case "quote":
      return writeQuote(block, options);
    case "list":
      return writeList(block, position.alternate, options);
    case "table":
      return writeTable(block, options);
  }
}

function isSameKindOfList(previous: Block | undefined, block: Block): boolean {
  return (
    previous?.kind === "list" &&
    block.kind === "list" &&
    typeof previous.start === typeof block.start
  );
}

/** Whether a block's end is plain to a parser without a blank line. */
function isClosed({ kind }: Block): boolean {
  return kind === "code" || kind === "heading" || kind === "rule";
}

/** Whether a block may follow another without a blank line, in every common parser. */
function mayTouch(previous: Block, block: Block): boolean {
  if (block.kind === "table" || previous.kind === "table") return false;
  if (isClosed(previous)) return true;
  if (block.kind === "list") {
    const opening = block.items[0]?.blocks[0]?.kind ?? "list";
    return previous.kind === "list" || ((block.start ?? 1) === 1 && opening !== "list");
  }
  if (block.kind === "quote")
    return previous.kind !== "quote" && !/list|code/.test(block.blocks[0]?.kind ?? "");
  return isClosed(block);
}

function writeHeading(
  level: number,
  runs: Run[],
  { inItem }: BlockPosition,
  options: WriteOptions,
): string {
  if (options.headingStyle === "atx" || level > 2 || inItem) {
    return `${"#".repeat(level)} ${writeRuns(runs, "heading", options)}`.trimEnd();
  }
  const text = writeRuns(runs, "paragraph", options);
  return `${text}\n${(level === 1 ? "=" : "-").repeat(Math.max(3, text.length))}`;
}

function writeCode(
  { text, language }: Code,
  { previous, next, inItem }: BlockPosition,
  options: WriteOptions,
): string {
  const wouldMerge =
    inItem || previous?.kind === "list" || next?.kind === "list" || previous?.kind === "code";
  const hasBlankEdge =
    !text.split("\n", 1)[0]?.trim() || !text.slice(text.lastIndexOf("\n") + 1).trim();
  if (options.codeBlocks === "indented" && !language && !wouldMerge && !hasBlankEdge) {
    return `    ${indentRest(text, 4)}`;
  }
  const fence = "`".repeat(Math.max(3, longestRun(text, /`{3,}/g) + 1));
  return `${fence}${language}\n${text}\n${fence}`;
}

/** A blank line would end the formula. */
function writeMath(tex: string): string {
  const lines = safeTex(tex)
    .split("\n")
    .map((line) => line.trim());
  return ["$$", ...lines.filter(Boolean), "$$"].join("\n");
}

function writeQuote({ blocks, callout }: Quote, options: WriteOptions): string {
  const parts = [writeBlocks(blocks, options)];
  if (callout) {
    const title = writeRuns(callout.title, "heading", options);
    const needsGap =
      blocks[0] &&
      blocks[0].kind !== "paragraph" &&
      !mayTouch({ kind: "paragraph", runs: [] }, blocks[0]);
    parts.unshift(`[!${callout.type}]${callout.fold} ${title}`.trimEnd() + (needsGap ? "\n" : ""));
  }
  const lines = parts.filter(Boolean).join("\n").split("\n");
  return lines.map((line) => (line ? `> ${line}` : ">")).join("\n");
}

function writeList(
  { items, start, loose }: List,
  alternate: boolean,
  options: WriteOptions,
): string {
  const otherBullet = options.bullet === "-" ? "*" : "-";
  const bullet = alternate ? otherBullet : options.bullet;
  const written = items.map((item, index) => {
    const marker = start === undefined ? bullet : `${start + index}${alternate ? ")" : "."}`;
    return writeItem(item, marker, loose, options);
  });
  return written.join(loose ? "\n\n" : "\n");
}

function writeItem(
  { blocks, checked }: Item,
  marker: string,
  loose: boolean,
  options: WriteOptions,
): string {
  const width = marker.length + 1;
  const opensWithText = blocks[0]?.kind === "paragraph";
  // Obsidian counts the depth of a list in steps of four. Other blocks line up with the item's text.
  const listIndent = opensWithText ? (4 - (width % 4)) % 4 : 0;
  let content = writeBlocks(blocks, options, { loose, listIndent });
  if (checked !== undefined)
    content = `[${checked ? "x" : " "}]${opensWithText || !content ? " " : " \n"}${content}`;
  return content ? `${marker} ${indentRest(content, width)}` : marker;
}

function writeTable({ rows, alignments }: Table, options: WriteOptions): string {
  const cells = rows.map((row) => row.map((cell) => writeCell(cell, options)));
  cells.splice(
    1,
    0,
    alignments.map((alignment) => delimiterCells[alignment ?? "none"]),
  );
  return cells.map((row) => `| ${row.join(" | ")} |`).join("\n");
}

/** Indents every line but the first, leaving empty lines empty. */
export function indentRest(text: string, spaces: number): string {
  return spaces > 0 && text.includes("\n")
    ? text.replace(/\n(?!\n)/g, `\n${" ".repeat(spaces)}`)
    : text;
}
