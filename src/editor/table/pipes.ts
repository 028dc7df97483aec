import { Annotation, MapMode, Transaction, type TransactionSpec } from "@codemirror/state";
import { type EditorView, type PluginValue, ViewPlugin, type ViewUpdate } from "@codemirror/view";
import { TableCell } from "./cell";

const own = Annotation.define<true>();

/** To be dispatched along with an edit that has escaped its pipes if it goes into a table cell. */
export const withEscapedPipes: TransactionSpec = { annotations: own.of(true) };

/** How long the host is given to write a cell's text into the note, in milliseconds. */
const writeBackTime = 100;

/**
 * We write a pipe in a cell as `\|`. It is not known whether Obsidian escapes it again on its way
 * into the note, so this looks at what arrived there, and takes our backslash out if it was doubled.
 */
class PipeCheck implements PluginValue {
  /** The backslashes that we have just written. */
  private offsets: number[] = [];
  private timer: number | undefined;

  constructor(private readonly view: EditorView) {}

  update({ transactions }: ViewUpdate): void {
    const written = transactions.some((tr) => tr.annotation(own));
    if (!written && this.offsets.length === 0) return;
    for (const tr of transactions) this.read(tr);
    if (!written || this.offsets.length === 0) return;
    // An editor takes no transaction during its update.
    queueMicrotask(() => this.check());
    window.clearTimeout(this.timer);
    this.timer = window.setTimeout(() => {
      this.check();
      this.offsets = [];
    }, writeBackTime);
  }

  destroy(): void {
    window.clearTimeout(this.timer);
    this.offsets = [];
  }

  private read(tr: Transaction): void {
    this.offsets = this.offsets.flatMap((at) => tr.changes.mapPos(at, 1, MapMode.TrackAfter) ?? []);
    if (!tr.annotation(own) || !this.view.dom.closest("td, th")) return;
    tr.changes.iterChanges((_from, _to, start, _end, inserted) => {
      for (const { index } of inserted.toString().matchAll(/\\\|/g))
        this.offsets.push(start + index);
    });
  }

  private check(): void {
    const { view, offsets } = this;
    if (offsets.length === 0) return;
    const doubled = view.state.doc.toString().replaceAll("|", "\\|").replaceAll("\n", "<br>");
    if (!TableCell.of(view)?.holding(doubled)) return;
    this.offsets = [];
    view.dispatch({
      changes: offsets.map((from) => ({ from, to: from + 1 })),
      annotations: Transaction.addToHistory.of(false),
    });
  }
}

export const pipeCheck = ViewPlugin.fromClass(PipeCheck);
