import { ChangeSet, type EditorSelection, type EditorState, type Text } from "@codemirror/state";
import { outputs } from "../../text/edits";
import type { Outcome, Stop } from "../../engine/pass";
import type { Keystroke } from "../../engine/snippets/keystroke";
import type { Target } from "../../engine/target";
import type { Edit } from "../../text/edits";
import type { TypingSettings } from "../../rules/settings";
import { bundled } from "../bundling";
import { orphanedClosers } from "./closers";
import { expand, type Expansion, narrowed, stopsAfter } from "../snippets/expansion";
import { keystrokeOf } from "../snippets/keystroke";
import { startSnippet } from "../snippets/tab-stops";
import { FreshText } from "./fresh";
import { DocMirror } from "./mirror";
import { endingAtCarets, type Patch, patched, rebase, untouched } from "./rebase";
import { RecentReplacements } from "./replacements";
import { swapsLastCharacter } from "./revert";
import { type PassReason, reasonStep, type Step } from "./step";

/** A pass's result, as it must be made in the editor now. */
export interface RebasedEdits {
  patches: readonly Patch[];
  selection: EditorSelection;
  stops: Stop[];
  /** What called for it. There is none when it gives back what was typed. */
  reason?: PassReason;
  /** Neither the text nor the selection has changed since the reason. */
  prompt: boolean;
  /** Backspace may take it back. */
  revertible: boolean;
}

/** The editor and the worker, as a timeline sees them. */
export interface TimelineHost {
  settings(): TypingSettings;
  /** Starts a pass, whose outcome must be given to `settle`. Says whether there was one to start. */
  ask(
    reason: PassReason,
    target: Target,
    selection: EditorSelection,
    keystroke?: Keystroke,
  ): boolean;
  applyEdits(rebased: RebasedEdits): void;
  /** Takes back keys that overtook a pass. `state` is the editor's from before them, if it is known. */
  rewind(changes: ChangeSet, selection: EditorSelection, state?: EditorState): void;
  /** Does again what the user did in steps that were rewound. */
  replay(steps: readonly Step[]): void;
}

/**
 * Makes the outcome the same however late the worker answers. The editor runs ahead, and its steps
 * wait here. Each pass sees the text as it was at its own step, with all earlier passes' edits in
 * it, and its edits are then carried past the steps that overtook them.
 *
 * What a key does after a snippet or Tab depends on where that leaves the caret. So those keys are
 * taken back and pressed again, unless one of the steps is no key, as an input method's text is not.
 */
export class Timeline {
  readonly mirror: DocMirror;
  private fresh = FreshText.none;
  private recent = RecentReplacements.none;
  private steps: Step[] = [];
  /** The reason whose pass is under way. */
  private asked: PassReason | undefined;
  /** The editor's state at the last step that was taken up. */
  private state: EditorState | undefined;

  constructor(
    doc: Text,
    private selection: EditorSelection,
    private readonly host: TimelineHost,
  ) {
    this.mirror = new DocMirror(doc);
  }

  /** Whether a pass is under way. */
  get busy(): boolean {
    return this.asked !== undefined;
  }

  /** Whether a key such as Tab is still to take effect. */
  get holdsKey(): boolean {
    return [this.asked, ...this.steps.map(({ reason }) => reason)].some(
      (reason) => reason?.kind === "demand",
    );
  }

  record(step: Step): void {
    this.steps.push(step);
    this.proceed();
  }

  settle(outcome: Outcome): void {
    const { edits, stops, expanded, restores } = outcome;
    const reason = this.asked;
    if (!reason) return;
    // `asked` stays set meanwhile, so that any steps which the edits cause are queued.
    let overtaking: Step[] = [];
    try {
      const movesCaret = edits.length > 0 && (expanded ?? stops.length > 0);
      if (movesCaret || reason.kind === "demand") overtaking = this.rewind();
      if (restores) this.restore([...edits], reason);
      else if (edits.length > 0) this.apply(outcome, reason);
      else if (reason.kind === "demand") reason.otherwise();
    } finally {
      this.asked = undefined;
      this.forgetOtherLines();
      this.proceed();
      this.host.replay(overtaking);
    }
  }

  /** Takes back the steps that are waiting and gives them, if each can be done again. */
  private rewind(): Step[] {
    const { steps, state } = this;
    const { doc } = this.mirror;
    let changes = ChangeSet.empty(doc.length);
    let { selection } = this;
    for (const step of steps) {
      const still = step.edits.length === 0 && step.selection.eq(selection);
      if (step.origin === "undo" || !(step.press ?? still)) return [];
      changes = changes.compose(ChangeSet.of(step.edits, changes.newLength));
      selection = step.selection;
    }
    if (steps.some(({ press }) => press))
      this.host.rewind(changes.invert(doc), this.selection, state?.doc === doc ? state : undefined);
    this.steps = [];
    return steps;
  }

  private proceed(): void {
    while (!this.asked) {
      const step = this.steps.shift();
      if (!step) return;
      const before = { doc: this.mirror.doc, selection: this.selection };
      this.advance(step);
      const reason = step.reason ?? this.impliedReason(step);
      if (reason?.kind === "leaving") {
        this.fresh = this.fresh.leftBehind(step.doc, reason.blur ? null : step.selection);
      }
      const target = reason && this.targetOf(reason, step);
      if (
        target &&
        this.host.ask(reason, target, step.selection, keystrokeOf(step, before, reason))
      )
        this.asked = reason;
      else if (reason) this.forgetOtherLines();
    }
  }

  private advance(step: Step): void {
    this.mirror.advance(step.edits, step.doc);
    this.selection = step.selection;
    this.state = step.state;
    this.fresh = this.fresh.after(step);
    this.recent = this.recent.after(step);
  }

  /** A paste or another plugin's Enter can take the caret off its line too. */
  private impliedReason({ origin, doc, selection }: Step): PassReason | undefined {
    const left = origin !== "typing" && this.fresh.offCaretLines(doc, selection).length > 0;
    return left ? { kind: "leaving", blur: false } : undefined;
  }

  private forgetOtherLines(): void {
    const left = this.fresh.offCaretLines(this.mirror.doc, this.selection);
    if (left.length > 0) this.fresh = this.fresh.without(left);
    this.recent = this.recent.onCaretLines(this.mirror.doc, this.selection);
  }

  private targetOf(reason: PassReason, { doc, selection, typed }: Step): Target | undefined {
    const carets = selection.ranges.map(({ head }) => head);
    if (reason.kind === "paste") return { kind: "stretch", ranges: typed, alone: true };
    const points = carets.map((at) => ({ from: at, to: at }));
    const none: Target = { kind: "none", ranges: points };
    if (reason.kind === "warm-up" || reason.kind === "deleting") return none;
    if (reason.kind === "demand") {
      const everyTrigger = reason.triggers.includes("instant");
      // Tab does not expand a stop's default text, which is selected.
      const ranges = points.filter((_, index) => everyTrigger || selection.ranges[index]?.empty);
      return reason.triggers.includes("on-demand")
        ? { kind: "demand", ranges, everyTrigger }
        : none;
    }
    // Auto-pairing that wraps a selection types nothing fresh.
    if (this.fresh.ranges.length === 0) return reason.kind === "typing" ? none : undefined;
    const { wordEnd, open } =
      reason.kind === "typing" ? reason : { wordEnd: true, open: !reason.blur };
    const wholeNote = wordEnd && this.host.settings().wholeNote;
    return {
      kind: "fresh",
      ranges: wholeNote ? this.fresh.wholeNote(doc) : this.fresh.ranges,
      wordEnd,
      open: open ? carets : [],
      carets: (reason.kind === "typing" ? reason.idle : reason.blur) ? [] : carets,
      ahead: this.fresh.ahead,
      wholeNote,
      replaced: this.recent.list,
    };
  }

  /** Puts back what was typed, and then has the rules run as they were about to. */
  private restore(edits: Edit[], reason: PassReason): void {
    this.recent = this.recent.without(edits);
    if (this.steps.some(({ origin }) => origin === "undo")) return;
    const made = this.applyPatches(edits);
    this.fresh = this.fresh.restored(outputs(made));
    this.steps.unshift(reasonStep({ doc: this.mirror.doc, selection: this.selection }, reason));
  }

  private apply(outcome: Outcome, reason: PassReason): void {
    const { stops, expanded } = outcome;
    const edits = [...outcome.edits];
    const [next] = this.steps;
    const atCaret = ["typing", "demand", "deleting"].includes(reason.kind);
    if (this.steps.some(({ origin }) => origin === "undo")) return;
    const revertible =
      atCaret &&
      this.host.settings().backspaceReverts &&
      expanded !== "selection" &&
      expanded !== "backspace" &&
      (stops.length > 0 || !swapsLastCharacter(edits, this.selection));
    if (revertible && next?.origin === "backspace") {
      this.fresh = this.fresh.refused(edits);
      return this.cancelBackspace(next);
    }

    const { doc } = this.mirror;
    const carets = this.selection.ranges.flatMap(({ from, to }) => [from, to]);
    const placesCaret = atCaret && stops.length > 0;
    const least = expanded ? narrowed(edits, stops, doc, this.selection) : edits;
    const written = placesCaret ? least : bundled(least, doc, carets);
    const byKey = reason.kind === "typing" && !reason.idle && stops.length === 0;
    const orphans = orphanedClosers(written, doc, this.fresh.ahead, this.recent.list, placesCaret);
    let patches: readonly Expansion[] = written;
    if (placesCaret) patches = expand(least, stops, doc, this.selection, next?.origin === "typing");
    else if (byKey) patches = endingAtCarets(written, this.selection);
    const wanted = [...patches, ...orphans].sort((a, b) => a.from - b.from);
    // Only edits that are made just as the rules wrote them can be put back one by one.
    const restorable =
      (reason.kind === "typing" || reason.kind === "leaving") && patches.length === edits.length;
    this.fresh = this.fresh.usedUp(edits);
    this.applyPatches(
      wanted,
      reason,
      restorable ? outcome.firings.map(({ rule }) => rule) : [],
      revertible,
    );
  }

  /** A Backspace came too soon to revert the replacement. Its run of them deleted one too many. */
  private cancelBackspace(backspace: Step): void {
    const { doc } = this.mirror;
    this.steps.shift();
    this.advance({ ...backspace, origin: "undo" });
    if (this.steps[0]?.origin === "backspace") return this.cancelBackspace(this.steps[0]);
    const gaps = outputs(backspace.edits);
    this.applyPatches(
      backspace.edits.map(({ from, to }, index) => ({
        from,
        to,
        ...gaps[index],
        insert: doc.sliceString(from, to),
      })),
    );
  }

  /** Makes the patches that no waiting step has touched, and gives those. */
  private applyPatches(
    wanted: readonly Expansion[],
    reason?: PassReason,
    rules: readonly string[] = [],
    revertible = false,
  ): Patch[] {
    const kept = untouched(wanted, this.steps);
    if (kept.length === 0) return kept;
    const start = this.mirror.doc;
    const { doc, selection } = patched(kept, { doc: start, selection: this.selection });
    const { patches, steps } = rebase(kept, this.steps, start);
    this.mirror.advance(kept, doc);
    this.selection = selection;
    this.fresh = this.fresh.replaced(kept, this.host.settings().wholeNote);
    this.recent = this.recent.replaced(kept, start, rules);
    this.steps = steps;
    const stops = stopsAfter(patches);
    const prompt = steps.every((step) => step.edits.length === 0 && step.selection.eq(selection));
    // The editor selects the first stop's default text, and that is no step.
    if (prompt && stops.length > 0) this.selection = startSnippet(stops, selection).selection;
    this.host.applyEdits({
      patches,
      selection: steps.at(-1)?.selection ?? selection,
      stops,
      reason,
      revertible,
      prompt,
    });
    return kept;
  }
}
