import type { Block, List, Run } from "../model/document";
import { writeRuns, type Writing } from "./inline";

/** Writes blocks as the one line that a table cell can hold. */
export function writeCell(blocks: Block[], writing: Writing): string {
  return linesOf(blocks, writing).join("<br>");
}

function linesOf(blocks: Block[], writing: Writing): string[] {
  const write = (runs: Run[]): string => writeRuns(runs, "cell", writing);
  const writeEach = (kind: Run["kind"], lines: string[]): string[] =>
    lines.map((text) => (text.trim() ? write([{ kind, text, marks: [] }]) : ""));
  const bold = (runs: Run[]): string[] =>
    runs.length > 0
      ? [
          write(
            runs.map((run) => ({ ...run, marks: [...new Set(["strong" as const, ...run.marks])] })),
          ),
        ]
      : [];

  return blocks.flatMap((block) => {
    switch (block.kind) {
      case "paragraph":
        return write(block.runs);
      case "heading":
        return bold(block.runs);
      case "code":
        return writeEach("code", block.text.split("\n"));
      case "source":
        return block.markdown.replace(/\\?\|/g, "\\|").split("\n");
      case "math":
        return writeEach("math", [block.tex]);
      case "quote":
        return [...bold(block.callout?.title ?? []), ...linesOf(block.blocks, writing)];
      case "list":
        return listLines(block, writing);
      case "table":
        return block.rows.map((row) => row.map((cell) => writeCell(cell, writing)).join(" \\| "));
      case "rule":
        return [];
    }
  });
}

/** A cell has no lists, so markers are plain text and depth is shown with wide spaces. */
function listLines({ items, start }: List, writing: Writing): string[] {
  return items.flatMap(({ blocks, checked }, index) => {
    const bullet = start === undefined ? "-" : `${start + index}.`;
    const box = checked ? "☑" : "☐";
    const [first = "", ...rest] = linesOf(blocks, writing);
    return [
      `${checked === undefined ? bullet : box} ${first}`,
      ...rest.map((line) => `&emsp;${line}`),
    ];
  });
}
