import type { Transaction } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import type { PassReason, Step } from "../typing/step";
import { type Press, pressNamed, pressOf, pressTab, pressText } from "./press";

/** Tells which key caused each of an editor's transactions, and presses keys again. */
export class Keyboard {
  /** Keys are being pressed again. They count as typed even if the editor has lost the focus since. */
  replaying = false;
  /** The last key that went down, until a transaction is put down to it. */
  private keydown: KeyboardEvent | undefined;

  constructor(private readonly view: EditorView) {}

  keyWentDown(event: KeyboardEvent): void {
    this.keydown = event;
  }

  pressOf(tr: Transaction): Press | undefined {
    const { keydown } = this;
    this.keydown = undefined;
    const underWay = this.replaying || keydown?.eventPhase !== Event.NONE;
    return this.view.composing ? undefined : pressOf(tr, underWay ? keydown : undefined);
  }

  /** Does the steps again. One that was no key has only a reason, which is given to `record`. */
  replay(steps: readonly Step[], record: (reason: PassReason) => void): void {
    try {
      for (const { press, reason } of steps) {
        const view = this.focusedView;
        this.replaying = view === this.view;
        if (press) this.press(view, press);
        else if (reason && this.replaying) record(reason);
        else if (reason?.kind === "demand" && reason.tab) pressTab(view, reason.tab.shiftKey);
      }
    } finally {
      this.replaying = false;
    }
  }

  /** Tab may have led to another table cell's editor, and the keys go where the focus is. */
  private get focusedView(): EditorView {
    const active = this.view.root.activeElement as HTMLElement | null;
    return (active?.isContentEditable && EditorView.findFromDOM(active)) || this.view;
  }

  private press(view: EditorView, press: Press): void {
    if ("text" in press) return pressText(view, press.text, press.steppedOver);
    pressNamed(view, (this.keydown = new KeyboardEvent("keydown", press.named)));
    this.keydown = undefined;
  }
}
