import { EditorView } from "@codemirror/view";
import type { Range } from "../../text/ranges";

/** The range of each cell's text in a table's row, without its padding. */
function cellRanges(row: string): Range[] {
  const ranges: Range[] = [];
  let from = /^\s*\|?/.exec(row)?.[0].length ?? 0;
  for (let to = from; to <= row.length; to++) {
    if (to < row.length && (row[to] !== "|" || row[to - 1] === "\\")) continue;
    const text = row.slice(from, to);
    const start = to - text.trimStart().length;
    ranges.push({ from: start, to: start + text.trim().length });
    from = to + 1;
  }
  return ranges;
}

/**
 * Where a table cell's text is in its note. In Live Preview the cell has an editor of its own,
 * which the host draws inside the note's editor, and which knows nothing of the note's offsets.
 */
export class TableCell {
  private constructor(
    /** The note's editor. */
    readonly note: EditorView,
    private readonly line: number,
    private readonly column: number,
  ) {}

  /** The cell that an editor is drawn in, if it is in one. */
  static of(view: EditorView): TableCell | undefined {
    const cell = view.dom.closest<HTMLTableCellElement>("td, th");
    const [row, table] = [cell?.closest("tr"), cell?.closest("table")];
    const outer = table?.closest<HTMLElement>(".cm-editor");
    const note = outer && EditorView.findFromDOM(outer);
    if (!cell || !row || !table || !note) return undefined;
    const header = note.state.doc.lineAt(note.posAtDOM(table)).number;
    // The row of dashes is not drawn.
    return new TableCell(note, header + row.rowIndex + Math.sign(row.rowIndex), cell.cellIndex);
  }

  /** The cell's range in the note, if `source` is what is written there now. */
  holding(source: string): Range | undefined {
    const { doc } = this.note.state;
    if (this.line > doc.lines) return undefined;
    const { from, text } = doc.line(this.line);
    const range = cellRanges(text)[this.column];
    if (!range || text.slice(range.from, range.to) !== source.trim()) return undefined;
    return { from: from + range.from, to: from + range.to };
  }
}
