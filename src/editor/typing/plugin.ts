import {
  ChangeSet,
  type EditorSelection,
  type EditorState,
  Transaction,
  type TransactionSpec,
} from "@codemirror/state";
import type { EditorView, PluginValue, ViewUpdate } from "@codemirror/view";
import { outputs } from "../../text/edits";
import { emptyOutcome, type Outcome, type Pass } from "../../engine/pass";
import type { Target } from "../../engine/target";
import type { Keystroke } from "../../engine/snippets/keystroke";
import type { PasteSource } from "../../rules/rule";
import { Composition, typingReason } from "./composition";
import { needsPass } from "./needs-pass";
import { PassRequests } from "./requests";
import { replacementSpec } from "./transaction";
import { Keyboard } from "../snippets/keyboard";
import type { Press } from "../snippets/press";
import { restoreStops } from "../snippets/tab-stops";
import { withEscapedPipes } from "../table/pipes";
import { TypedCell } from "../table/typed-cell";
import { firedRules } from "../teaching/corrections";
import type { EditorRuntime, NoteInfo } from "../host";
import {
  type PassReason,
  reasonStep,
  editsOf,
  isTyping,
  otherStep,
  type Step,
  typingStep,
} from "./step";
import { type RebasedEdits, Timeline } from "./timeline";
import { Timers } from "./timers";

/** Milliseconds between checks for the end of a composition. Some platforms send no `compositionend`. */
const compositionPoll = 20;

/** Watches one editor: turns its transactions into steps, and runs the passes that they call for. */
export class TypingPlugin implements PluginValue {
  readonly composition: Composition;
  readonly keyboard: Keyboard;
  private readonly timeline: Timeline;
  private readonly requests: PassRequests;
  /** An outcome that came during a composition, and waits for its end. */
  private held: (() => void) | undefined;
  /** What waits for the passes under way. */
  private waiting: (() => void) | undefined;
  /** The changes of the transaction that is being dispatched here. */
  private ownChanges: ChangeSet | undefined;
  private expectedPaste: PasteSource | undefined;
  private readonly timers = new Timers<"composition" | "blur" | "idle" | "warm" | "paste">();
  /** The rules behind the edits that are being made here. */
  private firings: Outcome["firings"] = [];
  private warmed: unknown;
  private cell: TypedCell | undefined;
  /** Set while the passes of a table cell whose editor is destroyed are being finished. */
  private closedCell: TypedCell | undefined;
  private destroyed = false;

  constructor(
    private readonly view: EditorView,
    private readonly runtime: EditorRuntime,
  ) {
    this.composition = new Composition(view);
    this.keyboard = new Keyboard(view);
    this.timeline = new Timeline(view.state.doc, view.state.selection, {
      settings: () => runtime.settings.typing,
      ask: (...request) => this.ask(...request),
      applyEdits: (rebased) => this.applyEdits(rebased),
      rewind: (...earlier) => this.rewind(...earlier),
      replay: (steps) => this.keyboard.replay(steps, (reason) => this.reason(reason)),
    });
    this.requests = new PassRequests(runtime, this.timeline.mirror);
    this.warmSoon();
  }

  update(update: ViewUpdate): void {
    for (const tr of update.transactions) this.read(tr);
    if (!this.view.composing) this.commit(update.state);
    if (this.composition.pending) this.awaitComposition();
  }

  destroy(): void {
    this.timers.clear();
    const { cell } = this;
    if (!cell) return this.end();
    // Only after this can a cell that is closed be told from one whose plugin is switched off.
    queueMicrotask(() => (cell.closed ? this.finishClosedCell(cell) : this.end()));
  }

  /** Whether a pass is under way. */
  get busy(): boolean {
    return this.timeline.busy;
  }

  get holdsKey(): boolean {
    return this.timeline.holdsKey;
  }

  reason(reason: PassReason): void {
    const { state } = this.view;
    this.timeline.record({ ...reasonStep(state, reason), state });
  }

  /** Runs an action after the passes under way, and before the keys that come meanwhile. */
  afterPasses(otherwise: () => void): void {
    this.reason({ kind: "demand", triggers: [], otherwise });
  }

  /** Losing the focus ends a word. It also ends a composition, whose last change is yet to come. */
  blurred(): void {
    const leave = (): void => {
      this.commit(this.view.state);
      this.reason({ kind: "leaving", blur: true });
    };
    if (this.composition.pending) this.timers.set("blur", 2 * compositionPoll, leave);
    else leave();
  }

  /** Ends a table cell's last word. Says whether that takes a pass, in which case `next` waits for it. */
  finishCell(next: () => void): boolean {
    if (this.noteInfo.parseMode !== "cell") return false;
    this.commit(this.view.state);
    this.reason({ kind: "leaving", blur: true });
    if (this.timeline.busy) this.waiting = next;
    return this.timeline.busy;
  }

  /** Runs what is waiting now, and says whether anything was. */
  release(): boolean {
    const { waiting } = this;
    this.waiting = undefined;
    waiting?.();
    return waiting !== undefined;
  }

  /** Has the Markdown rules run on the paste that the host is about to make. */
  expectPaste(source: PasteSource): void {
    this.expectedPaste = source;
    this.timers.set("paste", 500, () => (this.expectedPaste = undefined));
  }

  /** Gives the worker the rules and the note ahead of the first word, and off the path that opens the note. */
  warmSoon(): void {
    this.timers.set("warm", 50, () => {
      const { runtime } = this;
      if (!this.focused || !runtime.awaits("typing") || this.warmed === runtime.rules) return;
      this.warmed = runtime.rules;
      this.reason({ kind: "warm-up" });
    });
  }

  /** Only the editor that got the key acts: a table cell's edits reach its note's editor too. */
  private get focused(): boolean {
    return this.keyboard.replaying || this.view.root.activeElement === this.view.contentDOM;
  }

  private get noteInfo(): NoteInfo {
    return this.closedCell?.noteInfo ?? this.runtime.host.noteInfo(this.view);
  }

  private end(): void {
    this.destroyed = true;
    this.runtime.typing.close(this.timeline.mirror);
  }

  private finishClosedCell(cell: TypedCell): void {
    this.closedCell = cell;
    this.waiting = undefined;
    this.commit(this.view.state);
    this.reason({ kind: "leaving", blur: true });
    if (this.held) this.held();
    else if (!this.busy) this.end();
  }

  private read(tr: Transaction): void {
    if (this.ownChanges) return this.readOwn(tr, this.ownChanges);
    const moved = !tr.newSelection.eq(tr.startState.selection);
    if (!tr.docChanged && !moved) return;

    const composed =
      this.view.composing || !tr.isUserEvent("input") || tr.isUserEvent("input.type.compose");
    if (this.focused && isTyping(tr, this.composition.plausible))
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

  private pressOf(tr: Transaction): Press | undefined {
    return this.focused ? this.keyboard.pressOf(tr) : undefined;
  }

  private readTyping(tr: Transaction, composed: boolean): void {
    const step: Step = { ...typingStep(tr), state: tr.state };
    this.cell = TypedCell.of(this.view, this.runtime.host);
    if (composed) {
      this.composition.add(step, tr.startState);
    } else {
      this.commit(tr.startState);
      step.press = this.pressOf(tr);
      step.reason = typingReason(textOf(step));
    }
    // What is typed during a pause is not replaced after it.
    this.timeline.record(this.runtime.active ? step : { ...step, typed: [], ahead: [] });
    const { idleSeconds } = this.runtime.settings.typing;
    if (idleSeconds <= 0) return;
    this.timers.set("idle", idleSeconds * 1_000, () => {
      if (!this.view.composing)
        this.reason({ kind: "typing", text: "", wordEnd: true, open: false, idle: true });
    });
  }

  /** The host may add to our transaction, as when it renumbers a list, or refuse it. */
  private readOwn(tr: Transaction, expected: ChangeSet): void {
    this.ownChanges = undefined;
    if (tr.changes === expected || expected.apply(tr.startState.doc).eq(tr.newDoc)) return;
    const difference = expected.invert(tr.startState.doc).compose(tr.changes);
    this.timeline.record({ ...otherStep(tr), edits: editsOf(difference) });
  }

  private commit(state: EditorState): void {
    const reason = this.composition.commit(state);
    if (reason) this.timeline.record(reasonStep(state, reason));
  }

  private awaitComposition(): void {
    this.timers.set("composition", compositionPoll, () => {
      if (this.view.composing) return this.awaitComposition();
      this.commit(this.view.state);
      const { held } = this;
      this.held = undefined;
      held?.();
    });
  }

  private ask(
    reason: PassReason,
    target: Target,
    selection: EditorSelection,
    keystroke?: Keystroke,
  ): boolean {
    if (!needsPass(this.runtime, this.timeline.mirror.doc, reason, target, keystroke)) {
      if (reason.kind !== "demand") return false;
      // No rule will fire, but what the key does instead cannot be done during an update.
      queueMicrotask(() => this.settle(emptyOutcome(), null));
      return true;
    }
    const source = reason.kind === "paste" ? reason.source : undefined;
    const { anchor, head } = selection.main;
    void this.run({
      target,
      phase: source ? "markdown" : "typing",
      source,
      selection: { anchor, head },
      keystroke,
    });
    return true;
  }

  private async run(request: Omit<Pass, "file" | "yaml">): Promise<void> {
    const { timeline, view } = this;
    const { file, parseMode, yaml } = this.noteInfo;
    const path = file?.path ?? null;
    timeline.mirror.parseMode = parseMode;
    const outcome = await this.requests.outcomeOf({ ...request, file, yaml });

    const settle = (): void => this.settle(outcome, path);
    const composing = view.composing && !this.destroyed && !this.closedCell;
    if (!composing || outcome.edits.length === 0) return settle();
    this.held = settle;
    this.awaitComposition();
  }

  private settle(outcome: Outcome, path: string | null): void {
    const { runtime, timeline, view } = this;
    if (this.destroyed) return;
    // A closed cell has no caret to place, and its keys cannot be pressed again.
    const needsCaret = timeline.holdsKey || outcome.expanded || outcome.stops.length > 0;
    if (this.closedCell && needsCaret) return this.end();
    const samePlace = outcome.edits.length === 0 || path === (this.noteInfo.file?.path ?? null);
    const valid = samePlace && runtime.active && !view.state.readOnly;
    this.firings = outcome.firings;
    timeline.settle(valid ? outcome : emptyOutcome());
    runtime.report(valid ? outcome : { ...outcome, firings: [] }, path);
    if (timeline.busy) return;
    if (this.closedCell) return this.end();
    // The last word is done, so there is nothing to finish when the cell closes.
    if (!this.focused && !this.composition.pending) this.cell = undefined;
    this.release();
  }

  private applyEdits(rebased: RebasedEdits): void {
    const { doc } = this.view.state;
    const wanted = ChangeSet.of(rebased.patches, doc.length);
    const changesText =
      rebased.stops.length === 0 || wanted.newLength !== doc.length || !wanted.apply(doc).eq(doc);
    const changes = changesText ? wanted : ChangeSet.empty(doc.length);
    const spec = replacementSpec(rebased, this.runtime.settings.typing, changesText);
    const fired = firedRules.of(rebased.reason ? this.firings : []);
    this.dispatch({ ...spec, changes, annotations: [spec.annotations ?? [], fired].flat() });
  }

  private rewind(changes: ChangeSet, selection: EditorSelection, state?: EditorState): void {
    // Text that is only taken out again leaves the history as if it had not been typed yet.
    const restores = editsOf(changes).some(({ insert }) => insert !== "");
    this.dispatch({
      changes,
      selection,
      effects: state && restoreStops(state),
      annotations: Transaction.addToHistory.of(restores),
      filter: false,
    });
  }

  /** Makes a transaction that is no step of the user's. */
  private dispatch(spec: TransactionSpec & { changes: ChangeSet }): void {
    if (this.closedCell) return this.closedCell.edit(spec.changes);
    this.ownChanges = spec.changes;
    try {
      this.view.dispatch(spec, withEscapedPipes);
    } finally {
      this.ownChanges = undefined;
    }
  }
}

function textOf({ doc, typed }: Step): string {
  return typed.map(({ from, to }) => doc.sliceString(from, to)).join("");
}
