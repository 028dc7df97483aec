import type { Block, List, Run } from "../model/document";
import { writeRuns, type WriteOptions } from "./inline";

const run = (kind: Run["kind"], text: string): Run => ({ kind, text, marks: [] });

/** Writes blocks as the one line that a table cell can hold, in which any two markers could pair. */
export function writeCell(blocks: Block[], options: WriteOptions): string {
  return writeRuns(runsOf(blocks), "cell", options);
}

function runsOf(blocks: Block[]): Run[] {
  const [first] = blocks;
  if (blocks.length === 1 && first?.kind === "paragraph") return first.runs;
  return joined(blocks.flatMap(linesOf), run("html", "<br>"));
}

function joined(parts: Run[][], separator: Run): Run[] {
  return parts.flatMap((runs, index) => (index > 0 ? [separator, ...runs] : runs));
}

function linesOf(block: Block): Run[][] {
  switch (block.kind) {
    case "paragraph":
      return [block.runs];
    case "heading":
      return boldLines(block.runs);
    case "code":
      return block.text.split("\n").map((line) => (line.trim() ? [run("code", line)] : []));
    case "source":
      return block.markdown.split("\n").map((line) => [run("html", line.replace(/\\\|/g, "|"))]);
    case "math":
      return [[run("math", block.tex)]];
    case "quote":
      return [...boldLines(block.callout?.title ?? []), ...block.blocks.flatMap(linesOf)];
    case "list":
      return listLines(block);
    case "table":
      return block.rows.map((row) => joined(row.map(runsOf), run("text", " | ")));
    case "rule":
      return [];
  }
}

function boldLines(runs: Run[]): Run[][] {
  const bold = runs.map((each) => ({
    ...each,
    marks: [...new Set(["strong" as const, ...each.marks])],
  }));
  return bold.length > 0 ? [bold] : [];
}

/** A cell has no lists, so markers are plain text and depth is shown with wide spaces. */
function listLines({ items, start }: List): Run[][] {
  return items.flatMap(({ blocks, checked }, index) => {
    const bullet = start === undefined ? "-" : `${start + index}.`;
    const box = checked ? "☑" : "☐";
    const [first = [], ...rest] = blocks.flatMap(linesOf);
    return [
      [run("text", `${checked === undefined ? bullet : box} `), ...first],
      ...rest.map((line) => [run("html", "&emsp;"), ...line]),
    ];
  });
}
