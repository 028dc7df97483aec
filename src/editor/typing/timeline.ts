import type { EditorSelection, Text } from "@codemirror/state";
import { outputs } from "../../text/edits";
import type { Outcome, Stop } from "../../engine/pass";
import type { Target } from "../../engine/target";
import type { Edit } from "../../text/edits";
import type { TypingSettings } from "../../rules/settings";
import { bundled } from "../bundling";
import { withoutOrphans } from "./closers";
import { expand, type Expansion, stopsAfter } from "../snippets/expansion";
import { FreshText } from "./fresh";
import { DocMirror } from "./mirror";
import { endingAtCarets, type Patch, patched, rebase, unharmed } from "./rebase";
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
  /** The character before a caret is only swapped for another. */
  swaps: boolean;
}

/** The editor and the worker, as a timeline sees them. */
export interface TimelineHost {
  settings(): TypingSettings;
  /** Starts a pass, whose outcome must be given to `settle`. Says whether there was one to start. */
  ask(reason: PassReason, target: Target, selection: EditorSelection): boolean;
  land(landing: RebasedEdits): void;
}

/**
 * Makes the outcome the same however late the worker answers. The editor runs ahead, and its steps
 * wait here. Each pass sees the text as it was at its own step, with all earlier passes' edits in
 * it, and its edits are then carried past the steps that overtook them.
 */
export class Timeline {
  readonly mirror: DocMirror;
  private fresh = FreshText.none;
  private recent = RecentReplacements.none;
  private steps: Step[] = [];
  /** The reason whose pass is under way. */
  private asked: PassReason | undefined;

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

  record(step: Step): void {
    this.steps.push(step);
    this.proceed();
  }

  settle({ edits, stops, firings, restores }: Outcome): void {
    const reason = this.asked;
    if (!reason) return;
    // `asked` stays set meanwhile, so that steps which landing brings about wait their turn.
    try {
      const rules = firings.map(({ rule }) => rule);
      if (restores) this.restore([...edits], reason);
      else if (edits.length > 0) this.apply([...edits], stops, rules, reason);
      else if (reason.kind === "demand") reason.otherwise();
    } finally {
      this.asked = undefined;
      this.forgetStrays();
      this.proceed();
    }
  }

  private proceed(): void {
    while (!this.asked) {
      const step = this.steps.shift();
      if (!step) return;
      this.advance(step);
      const reason = step.reason ?? this.impliedReason(step);
      if (reason?.kind === "leaving") {
        this.fresh = this.fresh.leftBehind(step.doc, reason.blur ? null : step.selection);
      }
      const target = reason && this.targetOf(reason, step);
      if (target && this.host.ask(reason, target, step.selection)) this.asked = reason;
      else if (reason) this.forgetStrays();
    }
  }

  private advance(step: Step): void {
    this.mirror.advance(step.edits, step.doc);
    this.selection = step.selection;
    this.fresh = this.fresh.after(step);
    this.recent = this.recent.after(step);
  }

  /** A paste or another plugin's Enter can take the caret off its line too. */
  private impliedReason({ origin, doc, selection }: Step): PassReason | undefined {
    const left = origin !== "typing" && this.fresh.strays(doc, selection).length > 0;
    return left ? { kind: "leaving", blur: false } : undefined;
  }

  private forgetStrays(): void {
    const strays = this.fresh.strays(this.mirror.doc, this.selection);
    if (strays.length > 0) this.fresh = this.fresh.without(strays);
    this.recent = this.recent.onCaretLines(this.mirror.doc, this.selection);
  }

  private targetOf(reason: PassReason, { doc, selection, typed }: Step): Target | undefined {
    const carets = selection.ranges.map(({ head }) => head);
    if (reason.kind === "paste") return { kind: "stretch", ranges: typed, alone: true };
    const points = carets.map((at) => ({ from: at, to: at }));
    if (reason.kind === "warm-up") return { kind: "none", ranges: points };
    if (reason.kind === "demand")
      return { kind: "demand", ranges: points, everyTrigger: reason.everyTrigger };
    if (this.fresh.ranges.length === 0) return undefined;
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
    const made = this.land(edits);
    this.fresh = this.fresh.restored(outputs(made));
    this.steps.unshift(reasonStep({ doc: this.mirror.doc, selection: this.selection }, reason));
  }

  private apply(edits: Edit[], stops: Stop[][], rules: string[], reason: PassReason): void {
    const [next] = this.steps;
    const atCaret = reason.kind === "typing" || reason.kind === "demand";
    const settings = this.host.settings();
    if (this.steps.some(({ origin }) => origin === "undo")) return;
    const reverts = settings.backspaceReverts && !swapsLastCharacter(edits, this.selection);
    if (atCaret && next?.origin === "backspace" && reverts) {
      this.fresh = this.fresh.refused(edits);
      return this.cancelBackspace(next);
    }

    const { doc } = this.mirror;
    const carets = this.selection.ranges.flatMap(({ from, to }) => [from, to]);
    const patches =
      atCaret && stops.length > 0
        ? expand(edits, stops, doc, this.selection, next?.origin === "typing")
        : bundled(edits, doc, carets);
    const byKey = reason.kind === "typing" && !reason.idle && stops.length === 0;
    const wanted = withoutOrphans(
      byKey ? endingAtCarets(patches, this.selection) : patches,
      doc,
      this.fresh.ahead,
    );
    // Only edits that are made just as the rules wrote them can be put back one by one.
    const restorable =
      (reason.kind === "typing" || reason.kind === "leaving") && wanted.length === edits.length;
    this.fresh = this.fresh.usedUp(edits);
    this.land(wanted, reason, restorable ? rules : []);
  }

  /** A Backspace came too soon to revert the replacement. Its run of them deleted one too many. */
  private cancelBackspace(backspace: Step): void {
    const { doc } = this.mirror;
    this.steps.shift();
    this.advance({ ...backspace, origin: "undo" });
    if (this.steps[0]?.origin === "backspace") return this.cancelBackspace(this.steps[0]);
    const gaps = outputs(backspace.edits);
    this.land(
      backspace.edits.map(({ from, to }, index) => ({
        from,
        to,
        ...gaps[index],
        insert: doc.sliceString(from, to),
      })),
    );
  }

  /** Makes the patches that no waiting step has harmed, and gives those. */
  private land(
    wanted: readonly Expansion[],
    reason?: PassReason,
    rules: readonly string[] = [],
  ): Patch[] {
    const kept = unharmed(wanted, this.steps);
    if (kept.length === 0) return kept;
    const start = this.mirror.doc;
    const swaps = swapsLastCharacter(kept, this.selection);
    const { doc, selection } = patched(kept, { doc: start, selection: this.selection });
    const { patches, steps } = rebase(kept, this.steps, start);
    this.mirror.advance(kept, doc);
    this.selection = selection;
    this.fresh = this.fresh.replaced(kept, this.host.settings().wholeNote);
    this.recent = this.recent.replaced(kept, start, rules);
    this.steps = steps;
    this.host.land({
      patches,
      selection: steps.at(-1)?.selection ?? selection,
      stops: stopsAfter(patches),
      reason,
      swaps,
      prompt: steps.every((step) => step.edits.length === 0 && step.selection.eq(selection)),
    });
    return kept;
  }
}
