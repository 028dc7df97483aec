import { type ChangeSpec, EditorSelection, EditorState, type Text } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import { editorInfoField } from "./fields";

/** Quote marks and indent, then a list marker, then a task box. Each may be absent. */
const blockStart = /^([\t >]*)(?:([-*+]|\d{1,9}[.)]) (\[.\] )?)?/;

export function inListItem({ state }: EditorView): boolean {
  return !!blockStart.exec(state.doc.lineAt(state.selection.main.head).text)?.[2];
}

/** Enter in a quote or list. Obsidian retypes the previous character along with the new line. */
export function continueBlock(view: EditorView): boolean {
  const { state } = view;
  const startOf = (at: number) => {
    const line = state.doc.lineAt(at);
    const [whole = "", lead = "", marker = "", box] =
      blockStart.exec(state.sliceDoc(line.from, at)) ?? [];
    return { line, whole, lead, marker, box };
  };
  if (!state.selection.ranges.every((range) => range.empty && startOf(range.head).whole.trim())) {
    return false;
  }
  const edit = state.changeByRange(({ head }) => {
    const { line, whole, lead, marker, box } = startOf(head);
    if (whole === line.text) {
      // An empty item ends the list, and an empty quote line the quote.
      const from = line.from + (marker && lead.includes(">") ? lead.length : 0);
      return { changes: { from, to: head }, range: EditorSelection.cursor(from) };
    }
    const next = marker && `${marker.replace(/\d+/, (n) => String(Number(n) + 1))} `;
    const insert = `${state.sliceDoc(head - 1, head)}\n${lead}${next}${box ? "[ ] " : ""}`;
    const range = EditorSelection.cursor(head - 1 + insert.length);
    return { changes: { from: head - 1, to: head, insert }, range };
  });
  view.dispatch(edit, { userEvent: "input.type", scrollIntoView: true });
  return true;
}

/** Corrects the numbers from line `first` on, and stops past `last` once they run on by themselves. */
function renumber(doc: Text, first: number, last: number, fixes: Map<number, ChangeSpec>): void {
  const startOf = (n: number) => {
    const { from, to } = doc.line(n);
    return blockStart.exec(doc.sliceString(from, Math.min(to, from + 100))) ?? [];
  };
  let start = first;
  while (start > Math.max(1, first - 20) && startOf(start - 1)[0]) start--;

  const counts = new Map<number, number>();
  for (let n = start; n <= doc.lines; n++) {
    const [whole, lead = "", marker] = startOf(n);
    if (!whole && n > last) return;
    if (!whole) counts.clear();
    if (!marker) continue;
    // Only tabs, groups of four spaces and quote marks count as nesting.
    const depth = lead.match(/\t| {4}|>/g)?.length ?? 0;
    for (const deeper of counts.keys()) if (deeper > depth) counts.delete(deeper);
    const written = parseInt(marker);
    const previous = counts.get(depth) ?? NaN;
    const follows = n >= first && !Number.isNaN(previous + written);
    counts.set(depth, follows ? previous + 1 : written);
    if (follows && written !== previous + 1) {
      const from = doc.line(n).from + lead.length;
      fixes.set(n, { from, to: from + marker.length - 1, insert: String(previous + 1) });
    } else if (n > last && counts.size === 1) return;
  }
}

/** Smart lists: the corrections join whichever transaction made them necessary. */
export const renumbering = EditorState.transactionFilter.of((tr) => {
  if (!tr.docChanged || !tr.startState.field(editorInfoField).app.vault.config.smartLists)
    return tr;
  const doc = tr.newDoc;
  const fixes = new Map<number, ChangeSpec>();
  let done = 0;
  tr.changes.iterChangedRanges((_fromA, _toA, from, to) => {
    const last = doc.lineAt(to).number;
    if (last > done && !fixes.has(last)) renumber(doc, doc.lineAt(from).number, last, fixes);
    done = last;
  });
  if (!fixes.size) return tr;
  return [tr, { changes: [...fixes.values()], sequential: true, userEvent: "input.renumber" }];
});
