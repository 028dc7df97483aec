import {
  ChangeSet,
  type EditorSelection,
  type EditorState,
  Transaction,
  type TransactionSpec,
} from "@codemirror/state";
import type { EditorView, PluginValue, ViewUpdate } from "@codemirror/view";
import { emptyOutcome, type Outcome, type Pass } from "../../engine/pass";
import type { Target } from "../../engine/target";
import type { Keystroke } from "../../engine/snippets/keystroke";
import type { PasteSource } from "../../rules/rule";
import { Composition } from "./composition";
import { needsPass } from "./needs-pass";
import { PassRequests } from "./requests";
import { replacementSpec } from "./transaction";
import { Keyboard } from "../snippets/keyboard";
import { restoreStops } from "../snippets/tab-stops";
import { withEscapedPipes } from "../table/pipes";
import { TypedCell } from "../table/typed-cell";
import { firedRules } from "../teaching/corrections";
import type { EditorRuntime, NoteInfo } from "../host";
import { editsOf, type PassReason, reasonStep } from "./step";
import { StepRecorder } from "./step-recorder";
import { type RebasedEdits, Timeline } from "./timeline";
import { Timers } from "./timers";

/** Milliseconds between checks for the end of a composition. Some platforms send no `compositionend`. */
const compositionPoll = 20;

/** Runs the passes that one editor's steps call for, and makes their edits. */
export class TypingPlugin implements PluginValue {
  readonly composition: Composition;
  readonly keyboard: Keyboard;
  private readonly timeline: Timeline;
  private readonly recorder: StepRecorder;
  private readonly requests: PassRequests;
  /** An outcome that came during a composition, and waits for its end. */
  private held: (() => void) | undefined;
  /** What waits for the passes under way. */
  private waiting: (() => void) | undefined;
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
    const input = { composition: this.composition, keyboard: this.keyboard };
    this.recorder = new StepRecorder(view, runtime, this.timeline, input, () => this.afterTyping());
    this.requests = new PassRequests(runtime, this.timeline.mirror);
    this.warmSoon();
  }

  update(update: ViewUpdate): void {
    for (const tr of update.transactions) this.recorder.read(tr);
    if (!this.view.composing) this.recorder.commit(update.state);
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
      this.recorder.commit(this.view.state);
      this.reason({ kind: "leaving", blur: true });
    };
    if (this.composition.pending) this.timers.set("blur", 2 * compositionPoll, leave);
    else leave();
  }

  /** Ends a table cell's last word. Says whether that takes a pass, in which case `next` waits for it. */
  finishCell(next: () => void): boolean {
    if (this.noteInfo.parseMode !== "cell") return false;
    this.recorder.commit(this.view.state);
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
    this.recorder.expectedPaste = source;
    this.timers.set("paste", 500, () => (this.recorder.expectedPaste = undefined));
  }

  /** Gives the worker the rules and the note ahead of the first word, and off the path that opens the note. */
  warmSoon(): void {
    this.timers.set("warm", 50, () => {
      const { runtime } = this;
      if (!this.recorder.focused || !runtime.awaits("typing") || this.warmed === runtime.rules)
        return;
      this.warmed = runtime.rules;
      this.reason({ kind: "warm-up" });
    });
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
    this.recorder.commit(this.view.state);
    this.reason({ kind: "leaving", blur: true });
    if (this.held) this.held();
    else if (!this.busy) this.end();
  }

  private afterTyping(): void {
    this.cell = TypedCell.of(this.view, this.runtime.host);
    const { idleSeconds } = this.runtime.settings.typing;
    if (idleSeconds <= 0) return;
    this.timers.set("idle", idleSeconds * 1_000, () => {
      if (!this.view.composing)
        this.reason({ kind: "typing", text: "", wordEnd: true, open: false, idle: true });
    });
  }

  private awaitComposition(): void {
    this.timers.set("composition", compositionPoll, () => {
      if (this.view.composing) return this.awaitComposition();
      this.recorder.commit(this.view.state);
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
    if (!this.recorder.focused && !this.composition.pending) this.cell = undefined;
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
    this.recorder.asOwn(spec.changes, () => this.view.dispatch(spec, withEscapedPipes));
  }
}
