import type { EditorSelection, Text } from "@codemirror/state";
import { growth, outputs } from "../engine/edits";
import { footing, subtract, union } from "../engine/ranges";
import type { Edit, Range } from "../markdown/text";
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
export class Fresh {
  static readonly none = new Fresh([], [], []);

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

  after({ edits, typed, ahead, origin }: Step): Fresh {
    if (edits.length === 0) return this;
    const spent = remains(this.spent, edits);
    if (origin === "undo")
      return new Fresh([], [], union([...spent, ...outputs(edits).map(footing)]));
    return new Fresh(
      union([...remains(this.ranges, edits), ...(origin === "typing" ? typed : [])]),
      union([...remains(this.ahead, edits), ...ahead]),
      spent,
    );
  }

  /** Firing uses up the text that a match stood on. */
  usedUp(edits: readonly Edit[]): Fresh {
    return new Fresh(subtract(this.ranges, union(edits.map(footing))), this.ahead, this.spent);
  }

  /** The user took the edits back before they were made. */
  refused(edits: readonly Edit[]): Fresh {
    return new Fresh(this.ranges, this.ahead, union([...this.spent, ...edits.map(footing)]));
  }

  /** After a rule's edits. `spent` grows with each, so it is kept only while it is `wanted`. */
  replaced(edits: readonly Edit[], wanted: boolean): Fresh {
    const spent = wanted
      ? union([...remains(this.spent, edits), ...outputs(edits).map(footing)])
      : [];
    return new Fresh(remains(this.ranges, edits), remains(this.ahead, edits), spent);
  }

  /** Makes fresh the closers that no caret is in front of any more. */
  leftBehind(doc: Text, selection: EditorSelection | null): Fresh {
    const waits = ({ from }: Range): boolean =>
      selection?.ranges.some(({ head }) => head <= from && doc.lineAt(head).to >= from) ?? false;
    const passed = this.ahead.filter((range) => !waits(range));
    return new Fresh(union([...this.ranges, ...passed]), this.ahead.filter(waits), this.spent);
  }

  /** The ranges that are on no caret's line. */
  strays(doc: Text, selection: EditorSelection): Range[] {
    if (this.empty) return [];
    const lines = union(selection.ranges.map(({ head }) => doc.lineAt(head)));
    return subtract(union([...this.ranges, ...this.ahead]), lines);
  }

  without(ranges: readonly Range[]): Fresh {
    return new Fresh(subtract(this.ranges, ranges), subtract(this.ahead, ranges), this.spent);
  }

  wholeNote(doc: Text): Range[] {
    return subtract([{ from: 0, to: doc.length }], this.spent);
  }
}
