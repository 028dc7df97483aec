import { type ChangeSet, type EditorState, Transaction } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import type { PasteSource } from "../../rules/rule";
import { outputs } from "../../text/edits";
import type { EditorRuntime } from "../host";
import type { Keyboard } from "../snippets/keyboard";
import type { Press } from "../snippets/press";
import { type Composition, typingReason } from "./composition";
import { editsOf, isTyping, otherStep, reasonStep, type Step, typingStep } from "./step";
import type { Timeline } from "./timeline";

/** Turns one editor's transactions into the steps of its timeline. */
export class StepRecorder {
  /** Set while the host is about to make a paste on which the Markdown rules are to run. */
  expectedPaste: PasteSource | undefined;
  /** The changes of the transaction that the plugin itself is dispatching. */
  private ownChanges: ChangeSet | undefined;

  constructor(
    private readonly view: EditorView,
    private readonly runtime: EditorRuntime,
    private readonly timeline: Timeline,
    private readonly input: { composition: Composition; keyboard: Keyboard },
    /** Called after each step of typing. */
    private readonly onTyping: () => void,
  ) {}

  /** Only the editor that got the key acts: a table cell's edits reach its note's editor too. */
  get focused(): boolean {
    return this.input.keyboard.replaying || this.view.root.activeElement === this.view.contentDOM;
  }

  read(tr: Transaction): void {
    if (this.ownChanges) return this.readOwn(tr, this.ownChanges);
    const moved = !tr.newSelection.eq(tr.startState.selection);
    if (!tr.docChanged && !moved) return;

    const composed =
      this.view.composing || !tr.isUserEvent("input") || tr.isUserEvent("input.type.compose");
    if (this.focused && isTyping(tr, this.input.composition.plausible))
      return this.readTyping(tr, composed);
    if (!this.view.composing) this.commit(tr.startState);

    const step: Step = { ...otherStep(tr), press: this.pressOf(tr), state: tr.state };
    // Obsidian before about 1.12 calls its own conversion "paste".
    if (this.expectedPaste && (tr.isUserEvent("input.paste") || tr.isUserEvent("paste"))) {
      const carets = step.selection.ranges.map(({ head }) => head);
      step.typed = outputs(step.edits).filter(({ from, to }) =>
        carets.some((at) => from < at && at <= to),
      );
      step.reason = {
        kind: "paste",
        source: this.expectedPaste,
        time: tr.annotation(Transaction.time) ?? 0,
      };
      this.expectedPaste = undefined;
    } else if (!tr.docChanged && step.origin !== "undo" && !this.view.composing) {
      step.reason = { kind: "leaving", blur: false };
    } else if (step.origin === "backspace" && step.press && this.runtime.awaits("backspace")) {
      step.reason = { kind: "deleting" };
    }
    this.timeline.record(step);
  }

  /** Ends the pending composition, if there is one, and records that as a step. */
  commit(state: EditorState): void {
    const reason = this.input.composition.commit(state);
    if (reason) this.timeline.record(reasonStep(state, reason));
  }

  /** Runs `dispatch`, whose transaction makes `changes` and is no step of the user's. */
  asOwn(changes: ChangeSet, dispatch: () => void): void {
    this.ownChanges = changes;
    try {
      dispatch();
    } finally {
      this.ownChanges = undefined;
    }
  }

  private pressOf(tr: Transaction): Press | undefined {
    return this.focused ? this.input.keyboard.pressOf(tr) : undefined;
  }

  private readTyping(tr: Transaction, composed: boolean): void {
    const step: Step = { ...typingStep(tr), state: tr.state };
    if (composed) {
      this.input.composition.add(step, tr.startState);
    } else {
      this.commit(tr.startState);
      step.press = this.pressOf(tr);
      step.reason = typingReason(textOf(step));
    }
    // What is typed during a pause is not replaced after it.
    this.timeline.record(this.runtime.active ? step : { ...step, typed: [], ahead: [] });
    this.onTyping();
  }

  /** The host may add to our transaction, as when it renumbers a list, or refuse it. */
  private readOwn(tr: Transaction, expected: ChangeSet): void {
    this.ownChanges = undefined;
    if (tr.changes === expected || expected.apply(tr.startState.doc).eq(tr.newDoc)) return;
    const difference = expected.invert(tr.startState.doc).compose(tr.changes);
    this.timeline.record({ ...otherStep(tr), edits: editsOf(difference) });
  }
}

function textOf({ doc, typed }: Step): string {
  return typed.map(({ from, to }) => doc.sliceString(from, to)).join("");
}
