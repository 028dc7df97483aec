import type { EditorView } from "@codemirror/view";
import { type Editor, editorInfoField, type Plugin } from "obsidian";
import type { Editing } from "../editor/extension";
import type { Service } from "../editor/service";
import type { Store } from "./store";

/** The parts that commands and dialogs work with. */
export interface Context {
  plugin: Plugin;
  store: Store;
  service: Service;
  editing: Editing;
}

/** The CodeMirror view in which `editor`'s user is working. In a table, that is the cell's. */
export function viewOf({ editing }: Context, editor: Editor): EditorView | undefined {
  return editing.findView((view) => view.state.field(editorInfoField, false)?.editor === editor);
}
