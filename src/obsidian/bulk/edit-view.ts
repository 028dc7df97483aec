import { isolateHistory } from "@codemirror/commands";
import type { Text } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import { highlight } from "../../editor/highlight";
import { selectionAfter } from "../../editor/rebase";
import { revertEvent } from "../../editor/revert";
import type { Service } from "../../editor/service";
import { growth } from "../../engine/edits";
import type { Edit, Range } from "../../markdown/text";

/** What CodeMirror spends on a change, in characters copied, on top of the change's line. */
const overhead = 10_000;
const affordable = 30_000_000;

function isAffordable(edits: readonly Edit[], doc: Text): boolean {
  let cost = 0;
  return edits.every(({ from }) => (cost += overhead + doc.lineAt(from).length) <= affordable);
}

/**
 * CodeMirror copies a line for each change in it, which for very many edits takes seconds. Those are
 * joined: one change for all above the screen, one for all below, and one for each line on it, so
 * that the view keeps its place.
 */
export function bundled(edits: readonly Edit[], doc: Text, screen: Range): readonly Edit[] {
  if (isAffordable(edits, doc)) return edits;
  const text = doc.toString();
  const reachFrom = (from: number): number => {
    if (from < screen.from) return screen.from - 1;
    return from <= screen.to ? doc.lineAt(from).to : doc.length;
  };
  const bundles: Edit[] = [];
  let reach = -1;
  for (const edit of edits) {
    const last = bundles.at(-1);
    if (last && edit.from <= reach) {
      last.insert += text.slice(last.to, edit.from) + edit.insert;
      last.to = edit.to;
    } else {
      bundles.push({ ...edit });
      reach = reachFrom(edit.from);
    }
  }
  return bundles;
}

/** Where the new text of the edits that can be seen will stand. */
function outputsInSight(edits: readonly Edit[], { visibleRanges }: EditorView): Range[] {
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
export function editView(view: EditorView, edits: readonly Edit[], service: Service): void {
  const { state } = view;
  if (state.readOnly) throw new Error("The editor is read-only.");
  const { typing } = service.settings;
  view.dispatch({
    changes: bundled(edits, state.doc, view.viewport),
    selection: selectionAfter(edits, state),
    effects: typing.highlight ? highlight.of(outputsInSight(edits, view)) : [],
    annotations: isolateHistory.of("full"),
    // Where the whole note counts as fresh, only text that arrives as a revert is exempt.
    userEvent: typing.wholeNote ? revertEvent : "input.replace",
    // A note's filters refuse edits to the frontmatter in Live Preview, and renumber lists.
    filter: service.host.placeOf(view).reading === "cell",
  });
}
