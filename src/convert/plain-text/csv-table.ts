import { readTable } from "../../text/csv";
import { checkLimit } from "../limits";
import { escapeText } from "../to-html/escape";

/**
 * CSV or TSV as an HTML table whose first row is its header, for the converter to escape and lay out.
 * Throws, worded for the user, if the text is no table.
 */
export function csvToHtml(text: string): string {
  const rows = readTable(text.replace(/^\ufeff/, ""));
  const unclosed = rows.find((row) => row.unclosed);
  if (unclosed) throw new Error(`A quotation mark on line ${unclosed.line} is not closed.`);
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  if (width < 2) throw new Error("The text has no columns: no tabs, commas or semicolons part it.");
  checkLimit("cells", width * rows.length);
  const html = rows.map(({ cells }, index) => {
    const tag = index === 0 ? "th" : "td";
    const cell = (_: unknown, column: number): string =>
      `<${tag}>${escapeText(cells[column] ?? "").replaceAll("\n", "<br>")}</${tag}>`;
    return `<tr>${Array.from({ length: width }, cell).join("")}</tr>`;
  });
  return `<table>${html.join("")}</table>`;
}
