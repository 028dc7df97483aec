import type { EditorState, Text } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import { endsWord } from "../../engine/word-end";
import type { PassReason, Step } from "./step";

/** An input method's last change can arrive just after it says that it has finished. */
const afterglow = 100;

/** The reason for text that has just been typed, or committed by an input method. */
export function typingReason(text: string, overwritten?: string): PassReason {
  return {
    kind: "typing",
    text,
    overwritten,
    wordEnd: endsWord(text),
    open: !endsWord(text.slice(-1)),
  };
}

/** Follows an input method's composition, whose text is examined only once it is committed. */
export class Composition {
  /** The text before the composition, where the composed text starts, and what was selected. */
  private start: { doc: Text; from: number; selected: string } | undefined;
  private endedAt = 0;

  constructor(private readonly view: EditorView) {}

  /** Whether there is composed text that has not been examined. */
  get pending(): boolean {
    return this.start !== undefined;
  }

  /** Whether a change that comes now can be a real input method's. */
  get plausible(): boolean {
    return this.view.compositionStarted || this.pending || Date.now() - this.endedAt < afterglow;
  }

  ended(): void {
    this.endedAt = Date.now();
  }

  add({ typed, selection }: Step, before: EditorState): void {
    const from = Math.min(
      selection.main.head,
      typed[0]?.from ?? Infinity,
      this.start?.from ?? Infinity,
    );
    const { main, ranges } = before.selection;
    const selected = ranges.length === 1 ? before.sliceDoc(main.from, main.to) : "";
    this.start = { doc: before.doc, selected, ...this.start, from };
  }

  /** The reason for what was committed. A cancelled composition gives none. */
  commit({ doc, selection }: EditorState): PassReason | undefined {
    const { start } = this;
    this.start = undefined;
    if (!start || start.doc.eq(doc)) return undefined;
    return typingReason(
      doc.sliceString(Math.min(start.from, selection.main.head), selection.main.head),
      start.selected,
    );
  }
}
