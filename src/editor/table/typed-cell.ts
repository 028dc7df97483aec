import { isolateHistory } from "@codemirror/commands";
import type { ChangeSet } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import { forCell } from "../../markdown/line";
import type { EditorHost, NoteInfo } from "../host";
import { TableCell } from "./cell";

/**
 * A table cell that has been typed in. A click elsewhere closes its editor before the worker can
 * answer for the last word, so this keeps what it takes to make those edits in the note itself.
 */
export class TypedCell {
  readonly noteInfo: NoteInfo;

  private constructor(
    private readonly view: EditorView,
    private readonly cell: TableCell,
    private readonly host: EditorHost,
  ) {
    this.noteInfo = host.noteInfo(view);
  }

  static of(view: EditorView, host: EditorHost): TypedCell | undefined {
    const cell = TableCell.of(view);
    return cell && new TypedCell(view, cell, host);
  }

  get closed(): boolean {
    return !this.view.dom.isConnected;
  }

  /** Changes the closed editor's text, and the note's too if the cell there is as it was left. */
  edit(changes: ChangeSet): void {
    const { view, cell } = this;
    const range = cell.holding(forCell(view.state.doc.toString()));
    // A destroyed editor still keeps a state, and `update` tells the host nothing.
    view.update([view.state.update({ changes, filter: false })]);
    const sameNote = this.host.noteInfo(cell.note).file?.path === this.noteInfo.file?.path;
    if (!range || !sameNote || cell.note.state.readOnly) return;
    cell.note.dispatch({
      changes: { ...range, insert: forCell(view.state.doc.toString()).trim() },
      userEvent: "input.replace",
      annotations: isolateHistory.of("full"),
    });
  }
}
