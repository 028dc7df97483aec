/** A row of a table, without the empty cells at its end. */
export interface CsvRow {
  line: number;
  cells: string[];
  /** A cell opens a quotation mark that nothing closes. */
  unclosed: boolean;
}

/** In the order that settles a tie: a comma is the likeliest of them to be part of the text. */
const separators = ["\t", ";", ","];

/** The rows of CSV or TSV text that hold something, by whichever separator gives the most even table. */
export function readTable(input: string): CsvRow[] {
  const text = input.replace(/\r\n?/g, "\n");
  const declared = /^"?sep=([\t;,|])"?[\t;,]*(?=\n)/i.exec(text);
  const body = text.slice(declared?.[0].length);
  const separator = declared?.[1] ?? likeliestSeparator(body.trimStart().slice(0, 100_000));
  const rows = splitRows(body, separator);
  // Tab-separated text is often written with no quoting at all, so there a mark is just a mark.
  return separator === "\t" ? rows.map((row) => ({ ...row, unclosed: false })) : rows;
}

function likeliestSeparator(text: string): string {
  const scores = separators.map((separator) => evenness(splitRows(text, separator)));
  return separators[scores.indexOf(Math.max(...scores))] ?? ",";
}

/**
 * The share of rows that have the commonest width above one. A separator counts less where it leaves
 * quotes behind, or starts the row, as the `;` of the abbreviation `;sig` does.
 */
function evenness(rows: CsvRow[]): number {
  const counts = new Map<number, number>();
  for (const { cells, unclosed } of rows) {
    const weight = unclosed || cells[0] === "" ? 0.4 : 1;
    if (cells.length > 1) counts.set(cells.length, (counts.get(cells.length) ?? 0) + weight);
  }
  return Math.max(0, ...counts.values()) / (rows.length || 1);
}

/** Spaces around a cell are dropped unless they are inside its quotation marks. */
function splitRows(text: string, separator: string): CsvRow[] {
  const cell = new RegExp(
    `(?: *"([^"]*(?:""[^"]*)*)" *|([^${separator}\\n]*))([${separator}\\n]|$)`,
    "y",
  );
  const rows: CsvRow[] = [];
  let line = 1;
  let row: CsvRow = { line, cells: [], unclosed: false };
  for (let found = cell.exec(text); found; found = cell.exec(text)) {
    const [, quoted, bare = "", end] = found;
    row.cells.push(quoted?.replace(/""/g, '"') ?? bare.trim());
    row.unclosed ||= /^ *"/.test(bare);
    line += (quoted ?? "").split("\n").length - 1;
    if (end === separator) continue;
    while (row.cells[row.cells.length - 1] === "") row.cells.pop();
    if (row.cells.length > 0) rows.push(row);
    if (!end) break;
    row = { line: ++line, cells: [], unclosed: false };
  }
  return rows;
}
