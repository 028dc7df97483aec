import type { Text } from "@codemirror/state";
import type { ParseMode } from "../../markdown/note";
import type { Edit } from "../../text/edits";
import type { Mirror } from "../../worker/runner";

/** Past this, as when the typing is all in another pane, sending the note again is the lighter way. */
const mostUnsent = 2_000;

let lastId = 0;

/** An editor's text, and the changes to it that the worker has not had yet. */
export class DocMirror implements Mirror {
  readonly id = ++lastId;
  parseMode: ParseMode = "note";
  private unsent: Edit[][] | null = null;

  constructor(public doc: Text) {}

  get length(): number {
    return this.doc.length;
  }

  advance(edits: readonly Edit[], doc: Text): void {
    this.doc = doc;
    if (edits.length === 0 || !this.unsent) return;
    this.unsent.push(edits.map(({ from, to, insert }) => ({ from, to, insert })));
    if (this.unsent.length > mostUnsent) this.unsent = null;
  }

  read(): string {
    this.unsent = [];
    return this.doc.toString();
  }

  takeChanges(): Edit[][] | null {
    const { unsent } = this;
    this.unsent &&= [];
    return unsent;
  }
}
