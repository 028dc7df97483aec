import { ChangeSet, EditorSelection, type Text } from "@codemirror/state";
import { growth, mapOffset } from "../../text/edits";
import type { Edit } from "../../text/edits";
import type { Range } from "../../text/ranges";
import type { Step } from "./step";

/** An edit on its way to an editor that may have moved on. */
export interface Patch extends Edit {
  /** An insertion that stays after the caret, and after whatever is typed there meanwhile. */
  trails?: boolean;
  /** Later keys never put back the text that it replaces. */
  final?: boolean;
  /** The edit that it is a part of. The parts of one edit are applied together or not at all. */
  partOf?: object;
}

function touches(edit: Range, patch: Range): boolean {
  return edit.from < patch.to && edit.to > patch.from;
}

function moved<P extends Patch>(patch: P, edits: readonly Edit[]): P {
  const from = mapOffset(edits, patch.from, patch.from < patch.to || patch.trails ? 1 : -1);
  return { ...patch, from, to: from + patch.to - patch.from };
}

/**
 * Splits each edit that holds a caret in two: the output replaces the part before the caret, and the
 * rest is deleted. So the caret ends up after the output, with whatever is typed meanwhile.
 */
export function endingAtCarets(edits: readonly Edit[], { ranges }: EditorSelection): Patch[] {
  return edits.flatMap((edit) => {
    const caret = ranges.find(
      ({ empty, head }) => empty && edit.from < head && head < edit.to,
    )?.head;
    if (caret === undefined) return edit;
    return [
      { ...edit, to: caret, partOf: edit },
      { from: caret, to: edit.to, insert: "", partOf: edit },
    ];
  });
}

/** The patches whose text none of the steps has changed. */
export function untouched<P extends Patch>(patches: readonly P[], steps: readonly Step[]): P[] {
  const touched = new Set<object>();
  for (const original of patches) {
    let patch = original;
    for (const { edits } of steps) {
      if (edits.some((edit) => touches(edit, patch))) touched.add(original.partOf ?? original);
      patch = moved(patch, edits);
    }
  }
  return patches.filter((patch) => !touched.has(patch.partOf ?? patch));
}

/** Where an offset of `doc` is after the patches. */
function carry(patches: Iterable<Patch>, offset: number, doc: Text): number {
  let shift = 0;
  for (const patch of patches) {
    if (patch.to < offset || (patch.to === offset && !patch.trails)) shift += growth(patch);
    else if (patch.from < offset) return patch.from + shift + placeWithin(patch, offset, doc);
    else break;
  }
  return offset + shift;
}

/** A caret inside replaced text stays beside the same characters, as far as they are still there. */
function placeWithin({ from, to, insert }: Edit, offset: number, doc: Text): number {
  const core = insert.toLowerCase().indexOf(doc.sliceString(from, to).toLowerCase());
  if (core < 0 && insert.endsWith(doc.sliceString(offset, to)))
    return insert.length - (to - offset);
  const place = Math.min(Math.max(core, 0) + offset - from, insert.length);
  return (insert.codePointAt(place - 1) ?? 0) > 0xffff ? place + 1 : place;
}

/** The selection after the patches, with each caret beside the same characters. */
export function selectionAfter(
  patches: Iterable<Patch>,
  { doc, selection }: Pick<Step, "doc" | "selection">,
): EditorSelection {
  const ranges = selection.ranges.map(({ anchor, head, empty, assoc }) =>
    empty
      ? EditorSelection.cursor(carry(patches, head, doc), assoc)
      : EditorSelection.range(carry(patches, anchor, doc), carry(patches, head, doc)),
  );
  return EditorSelection.create(ranges, selection.mainIndex);
}

/** A moment as it would have been, had the patches been made before it. */
export function patched(
  patches: readonly Patch[],
  moment: Pick<Step, "doc" | "selection">,
): Pick<Step, "doc" | "selection"> {
  return {
    doc: ChangeSet.of(patches, moment.doc.length).apply(moment.doc),
    selection: selectionAfter(patches, moment),
  };
}

/**
 * Swaps untouched patches with the steps that overtook them. Gives the steps as they would have been
 * had the patches come first, and the patches as they must be made now. `start` is the text before both.
 */
export function rebase<P extends Patch>(
  patches: readonly P[],
  steps: readonly Step[],
  start: Text,
): { patches: readonly P[]; steps: Step[] } {
  let current = patches;
  let doc = start;
  const carried = <R extends Range>(range: R): R => {
    const from =
      range.from < range.to ? mapOffset(current, range.from, 1) : carry(current, range.from, doc);
    return { ...range, from, to: from + range.to - range.from };
  };
  const rebased = steps.map((step) => {
    const edits = step.edits.map(carried);
    current = current.map((patch) => moved(patch, step.edits));
    doc = step.doc;
    return {
      ...step,
      ...patched(current, step),
      edits,
      typed: step.typed.map(carried),
      ahead: step.ahead.map(carried),
    };
  });
  return { patches: current, steps: rebased };
}
