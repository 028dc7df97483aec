import { isolateHistory } from "@codemirror/commands";
import { type Editor, editorInfoField, MarkdownView } from "obsidian";
import { readOverrides } from "../engine/overrides";
import { messageOf } from "../text/error-message";
import type { PluginContext } from "./context";
import { frontmatterIn } from "./host";
import { canTurnOn, keptKey, switchEdit } from "../engine/note-switch";

/** Turns every rule on or off in `editor`'s note, as one step that undo takes back. */
export function switchNote({ editing, runtime }: PluginContext, editor: Editor, on: boolean): void {
  // A table cell's view has the note's editor too, but none of its frontmatter.
  const view = editing.findView(
    ({ state, dom }) =>
      state.field(editorInfoField, false)?.editor === editor && !dom.closest(".table-cell-wrapper"),
  );
  if (!view) return;
  const { doc, selection } = view.state;
  try {
    const text = {
      length: doc.length,
      slice: (from: number, to: number) => doc.sliceString(from, to),
    };
    const edit = switchEdit(text, on);
    const changes = view.state.changes(edit);
    view.dispatch({
      changes,
      selection: selection.map(changes, 1),
      annotations: isolateHistory.of("full"),
      // Live Preview drops or garbles an edit to frontmatter that passes through its filters.
      filter: false,
    });
    const kept = frontmatterIn(editor).includes(keptKey)
      ? ` Its overrides wait under ${keptKey}.`
      : "";
    runtime.host.notify(on ? "Rules are on in this note." : `Rules are off in this note.${kept}`);
  } catch (error) {
    runtime.host.notify(messageOf(error));
  }
}

const commands = [
  {
    id: "turn-off-in-note",
    name: "Turn rules off in this note",
    icon: "file-x",
    on: false,
    possible: (yaml: string) => !readOverrides(yaml).allOff,
  },
  {
    id: "turn-on-in-note",
    name: "Turn rules back on in this note",
    icon: "file-check",
    on: true,
    possible: canTurnOn,
  },
];

export function addNoteSwitch(context: PluginContext): void {
  for (const { on, possible, ...command } of commands) {
    context.plugin.addCommand({
      ...command,
      editorCheckCallback(checking, editor, info) {
        // A canvas card or a preview may hold only a part of a note, whose top is not the note's.
        if (!(info instanceof MarkdownView) || !possible(frontmatterIn(editor))) return false;
        if (!checking) switchNote(context, editor, on);
        return true;
      },
    });
  }
}
