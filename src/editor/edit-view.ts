import { isolateHistory } from "@codemirror/commands";
import type { EditorView } from "@codemirror/view";
import { bundled } from "./bundling";
import { withEscapedPipes } from "./table/pipes";
import { highlight } from "./typing/highlight";
import { selectionAfter } from "./typing/rebase";
import type { EditorRuntime } from "./host";
import { rewriteEvent } from "./typing/step";
import { growth } from "../text/edits";
import type { Edits } from "../text/edits";
import type { Range } from "../text/ranges";

/** Where the new text of the edits that can be seen will stand. */
function outputsInSight(edits: Edits, { visibleRanges }: EditorView): Range[] {
  const [top = 0, bottom = 0] = [visibleRanges[0]?.from, visibleRanges.at(-1)?.to];
  const ranges: Range[] = [];
  let shift = 0;
  for (const edit of edits) {
    if (edit.from > bottom) break;
    const from = edit.from + shift;
    if (edit.to >= top) ranges.push({ from, to: from + edit.insert.length });
    shift += growth(edit);
  }
  return ranges;
}

/** Makes edits in an editor, as one undo step that moves no caret and leaves no fresh text. */
export function editView(view: EditorView, edits: Edits, runtime: EditorRuntime): void {
  const { state } = view;
  if (state.readOnly) throw new Error("The editor is read-only.");
  const { typing } = runtime.settings;
  const linesInSight = [...view.viewportLineBlocks.map(({ from }) => from), view.viewport.to];
  view.dispatch(
    {
      changes: bundled(edits, state.doc, linesInSight),
      selection: selectionAfter(edits, state),
      effects: typing.highlight ? highlight.of(outputsInSight(edits, view)) : [],
      annotations: isolateHistory.of("full"),
      userEvent: rewriteEvent,
      // A note's filters refuse edits to the frontmatter in Live Preview, and renumber lists.
      filter: runtime.host.noteInfo(view).parseMode === "cell",
    },
    withEscapedPipes,
  );
}
