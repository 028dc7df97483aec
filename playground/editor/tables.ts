import { insertNewline } from "@codemirror/commands";
import { Annotation, type Extension, Transaction } from "@codemirror/state";
import { Decoration, EditorView, keymap, type ViewUpdate, WidgetType } from "@codemirror/view";
import { difference } from "./difference";
import { editorInfoField, editorLivePreviewField } from "./fields";
import type { HostEditor } from "./host-editor";
import { findTables, fromCellSource, readTable, toCellSource, writeTable } from "./table-text";

/** Makes a cell's editor, which has the note's info and every plugin's extensions. */
type OpenCell = (
  parent: HTMLElement,
  options: { text: string; cell: Extension; onChange(update: ViewUpdate): void },
) => HostEditor;

const writeBack = Annotation.define<true>();

/** How Obsidian handles a pipe is not known. Either it escapes only the key, or all that is written back. */
const escapeTypedPipe = EditorView.inputHandler.of((view, from, _to, text) => {
  if (text !== "|" || view.state.sliceDoc(from - 1, from) === "\\") return false;
  view.dispatch(view.state.replaceSelection("\\|"), { userEvent: "input.type" });
  return true;
});

/** A drawn table. It outlives each widget, so that the cell being edited keeps its focus. */
class Table {
  readonly dom = createDiv("cm-embed-block cm-table-widget");
  #source = "";
  #rows: string[][] = [];
  #wrappers: HTMLElement[][] = [];
  #editing: { row: number; column: number; editor: HostEditor } | undefined;

  constructor(
    private readonly view: EditorView,
    private readonly openCell: OpenCell,
  ) {}

  get #escapesPipes(): boolean {
    return this.view.state.field(editorInfoField).app.vault.config.cellsEscapePipes;
  }

  show(source: string): void {
    const shape = (rows: string[][]) => rows.map((row) => row.length).join();
    const rows = readTable(source);
    const reshaped = shape(rows) !== shape(this.#rows);
    this.#source = source;
    this.#rows = rows;
    if (reshaped) this.#build();
    rows.forEach((cells, row) => cells.forEach((_, column) => this.#showCell(row, column)));
  }

  closeCell(): void {
    const editing = this.#editing;
    if (!editing) return;
    this.#editing = undefined;
    // This may be running inside the cell's own update.
    queueMicrotask(() => editing.editor.destroy());
    this.#showCell(editing.row, editing.column);
  }

  #build(): void {
    this.closeCell();
    this.dom.empty();
    const table = this.dom.createEl("table", "table-editor");
    this.#wrappers = this.#rows.map((cells, row) => {
      if (row === 1) return [];
      const tr = table.createEl("tr");
      return cells.map((_, column) => {
        const cell = tr.createEl(row ? "td" : "th");
        const rule = this.#rows[1]?.[column] ?? "";
        if (rule.endsWith(":")) cell.style.textAlign = rule.startsWith(":") ? "center" : "right";
        cell.addEventListener("mousedown", (event) => {
          if (this.#isEditing(row, column)) return;
          event.preventDefault();
          this.#edit(row, column);
        });
        return cell.createDiv("table-cell-wrapper");
      });
    });
  }

  #isEditing(row: number, column: number): boolean {
    return this.#editing?.row === row && this.#editing.column === column;
  }

  #showCell(row: number, column: number): void {
    const source = this.#rows[row]?.[column] ?? "";
    const wrapper = this.#wrappers[row]?.[column];
    const editor = this.#isEditing(row, column) && this.#editing?.editor;
    if (editor) {
      const outdated = toCellSource(editor.editor.getValue(), this.#escapesPipes) !== source;
      if (outdated) queueMicrotask(() => editor.set(fromCellSource(source, this.#escapesPipes)));
      return;
    }
    wrapper?.empty();
    const parts = fromCellSource(source, true).split(/(\*\*.+?\*\*|`.+?`)/);
    parts.forEach((part, n) => {
      if (n % 2 === 0) wrapper?.appendText(part);
      else if (part.startsWith("`")) wrapper?.createEl("code", { text: part.slice(1, -1) });
      else wrapper?.createEl("strong", { text: part.slice(2, -2) });
    });
  }

  #edit(row: number, column: number): void {
    const wrapper = this.#wrappers[row]?.[column];
    if (!wrapper) return this.#leave();
    // The old cell gets its `blur` event before it is destroyed.
    this.#editing?.editor.editor.blur();
    this.closeCell();
    wrapper.empty();
    const editor = this.openCell(wrapper, {
      text: fromCellSource(this.#rows[row]?.[column] ?? "", this.#escapesPipes),
      cell: [this.#keys(row, column), this.#escapesPipes ? [] : escapeTypedPipe],
      onChange: (update) => this.#editing?.editor === editor && this.#write(row, column, update),
    });
    this.#editing = { row, column, editor };
    editor.cm.dispatch({ selection: { anchor: editor.cm.state.doc.length } });
    editor.cm.focus();
    editor.cm.contentDOM.addEventListener("blur", () =>
      queueMicrotask(() => {
        // The cell stays open while another window or a dialog has the focus.
        const staysOpen = !this.dom.doc.hasFocus() || this.dom.doc.querySelector(".modal");
        if (this.#editing?.editor === editor && !staysOpen && !editor.cm.hasFocus) this.closeCell();
      }),
    );
  }

  #keys(row: number, column: number): Extension {
    const columns = this.#rows[row]?.length ?? 0;
    const [above, below] = [row === 2 ? 0 : row - 1, row === 0 ? 2 : row + 1];
    const moves: Record<string, [number, number]> = {
      Tab: column + 1 < columns ? [row, column + 1] : [below, 0],
      "Shift-Tab": column > 0 ? [row, column - 1] : [above, columns - 1],
      Enter: [below, column],
      Escape: [-1, -1],
    };
    const move = (to: [number, number]) => () => {
      this.#edit(...to);
      return true;
    };
    return keymap.of([
      { key: "Shift-Enter", run: insertNewline },
      ...Object.entries(moves).map(([key, to]) => ({ key, run: move(to) })),
    ]);
  }

  #leave(): void {
    const after = this.view.posAtDOM(this.dom) + this.#source.length + 1;
    this.view.dispatch({ selection: { anchor: Math.min(after, this.view.state.doc.length) } });
    this.view.focus();
  }

  /** The write-back's user event is not known. Passing the cell's on is the harder case for a plugin. */
  #write(row: number, column: number, { state, transactions }: ViewUpdate): void {
    const cell = toCellSource(state.doc.toString(), this.#escapesPipes);
    if (cell === this.#rows[row]?.[column]) return;
    const rows = this.#rows.map((cells, r) =>
      cells.map((old, c) => (r === row && c === column ? cell : old)),
    );
    const change = difference(this.#source, writeTable(rows));
    if (!change) return;
    const start = this.view.posAtDOM(this.dom);
    this.view.dispatch({
      changes: { ...change, from: start + change.from, to: start + change.to },
      annotations: writeBack.of(true),
      userEvent: transactions.at(-1)?.annotation(Transaction.userEvent),
    });
  }
}

const drawn = new WeakMap<HTMLElement, Table>();

class TableWidget extends WidgetType {
  constructor(
    private readonly source: string,
    private readonly openCell: OpenCell,
  ) {
    super();
  }

  override eq(other: TableWidget): boolean {
    return other.source === this.source;
  }

  toDOM(view: EditorView): HTMLElement {
    const table = new Table(view, this.openCell);
    drawn.set(table.dom, table);
    table.show(this.source);
    return table.dom;
  }

  override updateDOM(dom: HTMLElement): boolean {
    drawn.get(dom)?.show(this.source);
    return drawn.has(dom);
  }

  override destroy(dom: HTMLElement): void {
    drawn.get(dom)?.closeCell();
  }
}

/** Tables are found by reading the whole note, so in a larger one they stay as text. */
const largestNote = 50_000;

/** Draws the tables of Live Preview. One that the note's own caret is in stays as text. */
export function tables(openCell: OpenCell): Extension {
  return EditorView.decorations.compute(["doc", "selection", editorLivePreviewField], (state) => {
    const { doc, selection } = state;
    if (!state.field(editorLivePreviewField) || doc.length > largestNote) return Decoration.none;
    const ranges = findTables(doc)
      .filter(({ from, to }) => selection.main.head < from || selection.main.head > to)
      .map(({ from, to }) => {
        const widget = new TableWidget(doc.sliceString(from, to), openCell);
        return Decoration.replace({ widget, block: true }).range(from, to);
      });
    return Decoration.set(ranges);
  });
}
