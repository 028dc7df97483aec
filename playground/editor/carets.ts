import { EditorSelection, type EditorState } from "@codemirror/state";

/** Takes the marks out of `marked`. `‸` is a caret, and `«…»` a selection with its head at `»`. */
export function readCarets(marked: string): { text: string; selection: EditorSelection | null } {
  const ranges = [];
  let text = "";
  let offset = 0;
  let anchor: number | null = null;
  // A lone guillemet is prose.
  const marks = /«[^«»]*»/.test(marked) ? /([‸«»])/ : /(‸)/;
  for (const [index, part] of marked.split(marks).entries()) {
    if (index % 2 === 0) {
      text += part;
      // Offsets are the editor's, where CRLF is one character.
      offset += part.replaceAll("\r\n", "\n").length;
    } else if (part === "«") {
      anchor = offset;
    } else {
      ranges.push(EditorSelection.range(anchor ?? offset, offset));
      anchor = null;
    }
  }
  return { text, selection: ranges.length ? EditorSelection.create(ranges) : null };
}

export function writeCarets(state: EditorState): string {
  let marked = "";
  let done = 0;
  for (const { from, to, empty } of state.selection.ranges) {
    marked += state.sliceDoc(done, from) + (empty ? "‸" : `«${state.sliceDoc(from, to)}»`);
    done = to;
  }
  return marked + state.sliceDoc(done);
}
