import type { Text } from "@codemirror/state";

const delimiterRow = /^\|(?:\s*:?-{2,}:?\s*\|)+\s*$/;

/** The tables outside fences whose rows start with a pipe. */
export function findTables(doc: Text): { from: number; to: number }[] {
  const tables = [];
  let fenced = false;
  for (let n = 1; n < doc.lines; n++) {
    const { text, from } = doc.line(n);
    if (/^(```|~~~)/.test(text)) fenced = !fenced;
    if (fenced || !text.startsWith("|") || !delimiterRow.test(doc.line(n + 1).text)) continue;
    while (n < doc.lines && doc.line(n + 1).text.startsWith("|")) n++;
    tables.push({ from, to: doc.line(n).to });
  }
  return tables;
}

/** The cells of each row. The second row is the delimiter. */
export function readTable(source: string): string[][] {
  return source.split("\n").map((line) =>
    line
      .replace(/^\||(?<!\\)\|\s*$/g, "")
      .split(/(?<!\\)\|/)
      .map((cell) => cell.trim()),
  );
}

/** Pads every column to its widest cell. */
export function writeTable(rows: string[][]): string {
  const content = rows.filter((_, n) => n !== 1);
  const width = (column: number) => Math.max(3, ...content.map((row) => row[column]?.length ?? 0));
  const pad = (cell: string, column: number) => cell.padEnd(width(column));
  const rule = (cell: string, column: number) =>
    cell.replace(/-+/, "-".repeat(Math.max(2, width(column) - cell.replace(/-/g, "").length)));
  return rows.map((row, n) => `| ${row.map(n === 1 ? rule : pad).join(" | ")} |`).join("\n");
}

/**
 * What a cell's editor holds, as it is written in the row. With `escapesPipes`, the editor holds bare
 * pipes, and each gets a backslash even if it has one.
 */
export function toCellSource(text: string, escapesPipes: boolean): string {
  return (escapesPipes ? text.replaceAll("|", "\\|") : text).replaceAll("\n", "<br>").trim();
}

export function fromCellSource(source: string, escapesPipes: boolean): string {
  return (escapesPipes ? source.replaceAll("\\|", "|") : source).replaceAll("<br>", "\n");
}
