import type { EditorView } from "@codemirror/view";
import { type Editor, editorInfoField, type Plugin } from "obsidian";
import type { Editing } from "../editor/extension";
import type { Teaching } from "../editor/teaching/teaching";
import type { EditorRuntime } from "../editor/host";
import type { RuleFiles } from "../runtime/rule-files/rule-files";
import type { Store } from "../runtime/storage/store";

/** The parts that commands and dialogs work with. */
export interface PluginContext {
  plugin: Plugin;
  store: Store;
  runtime: EditorRuntime;
  editing: Editing;
  teaching: Teaching;
  ruleFiles: RuleFiles;
}

/** The CodeMirror view in which `editor`'s user is working. In a table, that is the cell's. */
export function viewOf({ editing }: PluginContext, editor: Editor): EditorView | undefined {
  return editing.findView((view) => view.state.field(editorInfoField, false)?.editor === editor);
}
