import { redo, undo } from "@codemirror/commands";
import { EditorSelection } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import type {
  EditorPosition,
  EditorRange,
  EditorSelectionOrCaret,
  EditorTransaction,
} from "obsidian";

/** Obsidian's line-and-column interface to a CodeMirror view. An `origin` becomes the user event. */
export class Editor {
  constructor(readonly cm: EditorView) {}

  getDoc(): this {
    return this;
  }

  refresh(): void {
    this.cm.requestMeasure();
  }

  getValue(): string {
    return this.cm.state.doc.toString();
  }

  setValue(insert: string): void {
    this.cm.dispatch({ changes: { from: 0, to: this.cm.state.doc.length, insert } });
  }

  getLine(line: number): string {
    return this.cm.state.doc.line(line + 1).text;
  }

  setLine(line: number, text: string): void {
    this.replaceRange(text, { line, ch: 0 }, { line, ch: this.getLine(line).length });
  }

  lineCount(): number {
    return this.cm.state.doc.lines;
  }

  lastLine(): number {
    return this.lineCount() - 1;
  }

  getSelection(): string {
    const { from, to } = this.cm.state.selection.main;
    return this.cm.state.sliceDoc(from, to);
  }

  somethingSelected(): boolean {
    return this.cm.state.selection.ranges.some((range) => !range.empty);
  }

  getRange(from: EditorPosition, to: EditorPosition): string {
    return this.cm.state.sliceDoc(this.posToOffset(from), this.posToOffset(to));
  }

  replaceSelection(text: string, origin?: string): void {
    this.transaction({ replaceSelection: text }, origin);
  }

  replaceRange(text: string, from: EditorPosition, to?: EditorPosition, origin?: string): void {
    this.transaction({ changes: [{ text, from, to }] }, origin);
  }

  transaction(tx: EditorTransaction, userEvent?: string): void {
    const { state } = this.cm;
    const changes = (tx.changes ?? []).map(({ text, from, to = from }) => ({
      from: this.posToOffset(from),
      to: this.posToOffset(to),
      insert: text,
    }));
    const specs = [
      tx.replaceSelection === undefined ? {} : state.replaceSelection(tx.replaceSelection),
      { changes, userEvent },
    ];
    // Selections are given in the text as it will be.
    const selections = tx.selections ?? (tx.selection && [tx.selection]);
    const ranges = selections?.map(({ from, to = from }) => {
      const doc = state.update(...specs, { filter: false }).newDoc;
      return EditorSelection.range(this.posToOffset(from, doc), this.posToOffset(to, doc));
    });
    const selection = ranges && EditorSelection.create(ranges);
    this.cm.dispatch(...specs, { selection, sequential: true });
  }

  getCursor(side: "from" | "to" | "head" | "anchor" = "head"): EditorPosition {
    return this.offsetToPos(this.cm.state.selection.main[side]);
  }

  setCursor(position: EditorPosition | number, ch = 0): void {
    this.setSelection(typeof position === "number" ? { line: position, ch } : position);
  }

  listSelections(): EditorSelectionOrCaret[] {
    return this.cm.state.selection.ranges.map(({ anchor, head }) => ({
      anchor: this.offsetToPos(anchor),
      head: this.offsetToPos(head),
    }));
  }

  setSelection(anchor: EditorPosition, head?: EditorPosition): void {
    this.setSelections([{ anchor, head }]);
  }

  setSelections(selections: EditorSelectionOrCaret[], main?: number): void {
    const ranges = selections.map(({ anchor, head = anchor }) =>
      EditorSelection.range(this.posToOffset(anchor), this.posToOffset(head)),
    );
    this.cm.dispatch({ selection: EditorSelection.create(ranges, main), scrollIntoView: true });
  }

  focus(): void {
    this.cm.focus();
  }

  blur(): void {
    this.cm.contentDOM.blur();
  }

  hasFocus(): boolean {
    return this.cm.hasFocus;
  }

  getScrollInfo(): { top: number; left: number } {
    return { top: this.cm.scrollDOM.scrollTop, left: this.cm.scrollDOM.scrollLeft };
  }

  scrollTo(left?: number | null, top?: number | null): void {
    this.cm.scrollDOM.scrollTo({ left: left ?? undefined, top: top ?? undefined });
  }

  scrollIntoView({ from, to }: EditorRange, center = false): void {
    const range = EditorSelection.range(this.posToOffset(from), this.posToOffset(to));
    const y = center ? "center" : "nearest";
    this.cm.dispatch({ effects: EditorView.scrollIntoView(range, { y }) });
  }

  undo(): void {
    undo(this.cm);
  }

  redo(): void {
    redo(this.cm);
  }

  wordAt(position: EditorPosition): EditorRange | null {
    const word = this.cm.state.wordAt(this.posToOffset(position));
    return word && { from: this.offsetToPos(word.from), to: this.offsetToPos(word.to) };
  }

  posToOffset({ line, ch }: EditorPosition, doc = this.cm.state.doc): number {
    if (line < 0) return 0;
    if (line >= doc.lines) return doc.length;
    const { from, length } = doc.line(line + 1);
    return from + Math.clamp(ch, 0, length);
  }

  offsetToPos(offset: number): EditorPosition {
    const { doc } = this.cm.state;
    const at = Math.clamp(offset, 0, doc.length);
    const line = doc.lineAt(at);
    return { line: line.number - 1, ch: at - line.from };
  }
}
