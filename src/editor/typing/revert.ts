import { isolateHistory } from "@codemirror/commands";
import {
  type ChangeSet,
  type EditorSelection,
  type StateCommand,
  StateEffect,
  StateField,
} from "@codemirror/state";
import type { Edit } from "../../text/edits";

/**
 * Whether the character before a caret is only swapped for another, as a quote is when it is curled.
 * The user takes that for what they typed, so Backspace deletes it and does not revert it.
 */
export function swapsLastCharacter(edits: readonly Edit[], { ranges }: EditorSelection): boolean {
  return edits.some(
    ({ from, to, insert }) =>
      to - from === 1 && /^.$/u.test(insert) && ranges.some(({ head }) => head === to),
  );
}

/** Marks a replacement as one that Backspace may take back. */
export const offerRevert = StateEffect.define<null>();
const endOffer = StateEffect.define<null>();

/** The way back from the last replacement. Any edit or caret move ends the offer, and so does Escape. */
export const revertField = StateField.define<{
  changes: ChangeSet;
  selection: EditorSelection;
} | null>({
  create: () => null,
  update(offer, tr) {
    const { doc, selection } = tr.startState;
    if (tr.effects.some((effect) => effect.is(offerRevert))) {
      return { changes: tr.changes.invert(doc), selection };
    }
    if (tr.effects.some((effect) => effect.is(endOffer))) return null;
    return tr.docChanged || !tr.newSelection.eq(selection) ? null : offer;
  },
});

/** Keeps the last replacement, so that Backspace deletes as it usually does. */
export const keepReplacement: StateCommand = ({ state, dispatch }) => {
  if (!state.field(revertField, false)) return false;
  dispatch(state.update({ effects: endOffer.of(null) }));
  return true;
};

export const revertEvent = "input.replace.revert";

/** Gives back what was typed, straight after a replacement. */
export const revertReplacement: StateCommand = ({ state, dispatch }) => {
  const offer = state.field(revertField, false);
  if (!offer || state.readOnly) return false;
  dispatch(
    state.update({ ...offer, userEvent: revertEvent, annotations: isolateHistory.of("full") }),
  );
  return true;
};
