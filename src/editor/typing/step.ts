import {
  type ChangeSet,
  type EditorSelection,
  type EditorState,
  type Text,
  Transaction,
} from "@codemirror/state";
import { outputs } from "../../text/edits";
import type { Edit } from "../../text/edits";
import type { Range } from "../../text/ranges";
import type { PasteSource, Trigger } from "../../rules/rule";
import type { ChosenSnippet } from "../../engine/snippets/keystroke";
import type { Press } from "../snippets/press";
import { revertEvent } from "./revert";

/** A reason to run a pass. */
export type PassReason =
  | {
      kind: "typing";
      text: string;
      wordEnd: boolean;
      /** The word at each caret is still being typed. */
      open: boolean;
      /** Typing has stopped. */
      idle?: true;
      /** The selected text that an input method's text has replaced. */
      overwritten?: string;
    }
  /** Backspace, which a snippet may act in place of. */
  | { kind: "deleting" }
  /** The caret moved on, or with `blur` the editor lost focus. */
  | { kind: "leaving"; blur: boolean }
  /** A key or command asks the rules with these triggers. `otherwise` runs if none fires. */
  | {
      kind: "demand";
      triggers: readonly Trigger[];
      chosen?: ChosenSnippet;
      /** Set if the key is Tab, which is pressed again if the focus has gone to another editor. */
      tab?: { shiftKey: boolean };
      otherwise: () => void;
    }
  | { kind: "paste"; source: PasteSource; time: number }
  /** A pass over nothing, which gets the worker ready. */
  | { kind: "warm-up" };

/** One thing that happened in an editor. All but `edits` describes the moment after it. */
export interface Step {
  edits: Edit[];
  doc: Text;
  selection: EditorSelection;
  /** The text that the user typed or, for a paste, pasted. */
  typed: Range[];
  /** What auto-pairing put after the caret. */
  ahead: Range[];
  origin: "typing" | "backspace" | "undo" | "other";
  reason?: PassReason;
  /** The key behind it, if that can be pressed again. */
  press?: Press;
  /** The editor's state. It is out of date once `doc` is not its own. */
  state?: EditorState;
}

/** A step that changes nothing, and only gives a reason. */
export function reasonStep(
  { doc, selection }: Pick<Step, "doc" | "selection">,
  reason?: PassReason,
): Step {
  return { edits: [], doc, selection, typed: [], ahead: [], origin: "other", reason };
}

export function editsOf(changes: ChangeSet): Edit[] {
  const edits: Edit[] = [];
  changes.iterChanges((from, to, _from, _to, text) =>
    edits.push({ from, to, insert: text.toString() }),
  );
  return edits;
}

/** Marks rules' edits to existing text. Like what is undone, they never count as fresh. */
export const rewriteEvent = "input.replace.rewrite";

/** A step for a transaction that is not typing. */
export function otherStep(tr: Transaction): Step {
  const step = {
    ...reasonStep({ doc: tr.newDoc, selection: tr.newSelection }),
    edits: editsOf(tr.changes),
  };
  if (["undo", "redo", revertEvent, rewriteEvent].some((event) => tr.isUserEvent(event)))
    return { ...step, origin: "undo" };
  return tr.isUserEvent("delete.backward") ? { ...step, origin: "backspace" } : step;
}

/** The marks that Enter writes to carry on a list or a quote. The user did not type those. */
const carriedMarks = /\n[ \t>]*(?:(?:[-+*]|\d+[.)]) (?:\[.\] )?)?$/;

/** Whether a transaction is the user's own typing. Vim's commands claim to be compositions. */
export function isTyping(tr: Transaction, composing: boolean): boolean {
  if (!tr.docChanged) return false;
  if (tr.isUserEvent("input.type.compose")) return composing;
  if (tr.isUserEvent("input.type")) return true;
  const userEvent = tr.annotation(Transaction.userEvent);
  if (userEvent === "input")
    return editsOf(tr.changes).some(({ insert }) => carriedMarks.exec(insert)?.index === 0);
  // Some input methods commit without saying that it is typing.
  return composing && userEvent === undefined;
}

/**
 * Cuts an edit down to what it really changes. Enter in a quote rewrites the character before it, and
 * Android keyboards the whole word, and neither makes that text fresh.
 */
function trimmed({ from, to, insert }: Edit, doc: Text): Edit {
  const old = doc.sliceString(from, to);
  const most = Math.min(old.length, insert.length);
  let start = 0;
  while (start < most && old[start] === insert[start]) start++;
  return { from: from + start, to, insert: insert.slice(start) };
}

export function typingStep(tr: Transaction): Step {
  const before = tr.startState.selection.ranges;
  const edits = editsOf(tr.changes)
    // What starts at a caret or a selection was typed over, even with the same character.
    .map((edit) =>
      before.some(({ from }) => from === edit.from) ? edit : trimmed(edit, tr.startState.doc),
    )
    .filter(({ from, to, insert }) => from < to || insert !== "");

  const typed: Range[] = [];
  const ahead: Range[] = [];
  // Changes away from the carets are the host's, such as the renumbering of a list.
  for (const { from, to } of outputs(edits)) {
    const caret = tr.newSelection.ranges.find(({ head }) => from <= head && head <= to)?.head;
    if (caret === undefined) continue;
    const marks = carriedMarks.exec(tr.newDoc.sliceString(from, caret));
    if (from < caret) typed.push({ from, to: marks ? from + marks.index + 1 : caret });
    if (caret < to) ahead.push({ from: caret, to });
  }
  return { edits, doc: tr.newDoc, selection: tr.newSelection, typed, ahead, origin: "typing" };
}
