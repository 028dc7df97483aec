import { StateField } from "@codemirror/state";
import { Decoration, EditorView } from "@codemirror/view";
import { editorInfoField } from "../editor/fields";

const untouched = StateField.define({
  create: () => true,
  update: (value, tr) => value && !tr.docChanged,
});

/** Until a note is first edited, shows the empty line on which the caret waits. */
const hint = EditorView.decorations.compute([untouched, "selection"], (state) => {
  const { from, length } = state.doc.lineAt(state.selection.main.head);
  const isNote = state.field(editorInfoField).file && state.doc.lines > 1;
  if (length > 0 || !isNote || !state.field(untouched)) return Decoration.none;
  return Decoration.set(Decoration.line({ class: "type-here" }).range(from));
});

export const typeHere = [untouched, hint];
