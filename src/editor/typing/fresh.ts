import type { EditorSelection, Text } from "@codemirror/state";
import { growth, outputs } from "../../text/edits";
import { touchedRange, subtract, union } from "../../text/ranges";
import type { Edit } from "../../text/edits";
import type { Range } from "../../text/ranges";
import type { Step } from "./step";

/** Where what `edits` leave of the ranges stands afterwards. None of the new text is in it. */
export function remains(ranges: readonly Range[], edits: readonly Edit[]): Range[] {
  let index = 0;
  let shift = 0;
  return subtract(ranges, edits).map(({ from, to }) => {
    for (let edit = edits[index]; edit && edit.to <= from; edit = edits[++index])
      shift += growth(edit);
    return { from: from + shift, to: to + shift };
  });
}

/** What the user typed here and no rule has replaced yet. */
export class FreshText {
  static readonly none = new FreshText([], [], []);

  private constructor(
    readonly ranges: Range[],
    /** Closers from auto-pairing. They turn fresh when typed over or left behind. */
    readonly ahead: Range[],
    /** What a rule wrote or the user undid, for when the whole note counts as fresh. */
    private readonly spent: Range[],
  ) {}

  get empty(): boolean {
    return this.ranges.length === 0 && this.ahead.length === 0;
  }

  after({ edits, typed, ahead, origin }: Step): FreshText {
    if (edits.length === 0) return this;
    const spent = remains(this.spent, edits);
    if (origin === "undo")
      return new FreshText([], [], union([...spent, ...outputs(edits).map(touchedRange)]));
    return new FreshText(
      union([...remains(this.ranges, edits), ...(origin === "typing" ? typed : [])]),
      union([...remains(this.ahead, edits), ...ahead]),
      spent,
    );
  }

  /** Firing uses up the text that a match stood on. */
  usedUp(edits: readonly Edit[]): FreshText {
    return new FreshText(
      subtract(this.ranges, union(edits.map(touchedRange))),
      this.ahead,
      this.spent,
    );
  }

  /** The user took the edits back before they were made. */
  refused(edits: readonly Edit[]): FreshText {
    return new FreshText(
      this.ranges,
      this.ahead,
      union([...this.spent, ...edits.map(touchedRange)]),
    );
  }

  /** After a rule's edits. `spent` grows with each, so it is kept only while it is `wanted`. */
  replaced(edits: readonly Edit[], wanted: boolean): FreshText {
    const spent = wanted
      ? union([...remains(this.spent, edits), ...outputs(edits).map(touchedRange)])
      : [];
    return new FreshText(remains(this.ranges, edits), remains(this.ahead, edits), spent);
  }

  /** After edits that put back what was typed. That text is as fresh as it first was. */
  restored(ranges: readonly Range[]): FreshText {
    const spent = subtract(this.spent, union(ranges.map(touchedRange)));
    return new FreshText(union([...this.ranges, ...ranges]), this.ahead, spent);
  }

  /** Makes fresh the closers that no caret is in front of any more. */
  leftBehind(doc: Text, selection: EditorSelection | null): FreshText {
    const waits = ({ from }: Range): boolean =>
      selection?.ranges.some(({ head }) => head <= from && doc.lineAt(head).to >= from) ?? false;
    const passed = this.ahead.filter((range) => !waits(range));
    return new FreshText(union([...this.ranges, ...passed]), this.ahead.filter(waits), this.spent);
  }

  /** The ranges that are on no caret's line. */
  offCaretLines(doc: Text, selection: EditorSelection): Range[] {
    if (this.empty) return [];
    const lines = union(selection.ranges.map(({ head }) => doc.lineAt(head)));
    return subtract(union([...this.ranges, ...this.ahead]), lines);
  }

  without(ranges: readonly Range[]): FreshText {
    return new FreshText(subtract(this.ranges, ranges), subtract(this.ahead, ranges), this.spent);
  }

  wholeNote(doc: Text): Range[] {
    return subtract([{ from: 0, to: doc.length }], this.spent);
  }
}
