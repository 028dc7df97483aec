import type { EditorView } from "@codemirror/view";
import { normalizePath } from "obsidian";
import { freeFileName, noteName } from "../../clip/file-name";
import { fileFactsOf } from "../../engine/facts";
import type { ClipDestination } from "../../runtime/clipping";
import { wholeText } from "../../runtime/paste-pipeline";
import type { PluginContext } from "../context";
import { createFile } from "../create-file";

export function atCaret({ runtime, editing }: PluginContext, view: EditorView): ClipDestination {
  return {
    pasteContext() {
      const { file, parseMode, yaml } = runtime.host.noteInfo(view);
      return { source: "page", file, yaml, home: { text: view.state.doc.toString(), parseMode } };
    },
    async insert(converted, convert) {
      const { doc } = view.state;
      await editing.deliver(view, {
        source: "page",
        text: () => wholeText(converted),
        // Again, because the place decides which labels are free and whether it must fit a table's cell.
        convert: (runner, _, options) => convert(runner, options),
      });
      if (view.state.doc === doc) throw new Error("The note could not be changed.");
    },
  };
}

export function newNote({ plugin }: PluginContext): ClipDestination {
  const { fileManager, vault, workspace } = plugin.app;
  const freePath = (title: string): string => {
    const folder = fileManager.getNewFileParent(workspace.getActiveFile()?.path ?? "");
    const taken = folder.children.map(({ name }) => name);
    return normalizePath(`${folder.path}/${freeFileName(noteName(title), taken)}`);
  };
  return {
    pasteContext: (title) => ({ source: "page", file: fileFactsOf(freePath(title)) }),
    async create(title, text) {
      // The name is chosen again, as another note may have taken it meanwhile.
      const file = await createFile(vault, freePath(title), text);
      await workspace.getLeaf().openFile(file);
    },
  };
}
