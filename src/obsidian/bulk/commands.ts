import type { EditorView } from "@codemirror/view";
import {
  type Editor,
  editorInfoField,
  type Menu,
  Notice,
  type TAbstractFile,
  TFolder,
} from "obsidian";
import { type PluginContext, viewOf } from "../context";
import { ApplyHere } from "./apply-here";
import type { BulkDialog } from "./dialog";
import { type BulkFiles, bulkFiles } from "./files";
import { describeDamage, repairTornNotes } from "../../bulk/torn-notes";
import { messageOf } from "../../text/error-message";
import { isNote } from "./listing";
import { Moves } from "../../bulk/moves";
import { isOffered } from "../../bulk/passes";
import { PreviewDialog } from "./preview-dialog";
import { RevertDialog } from "./revert-dialog";

/** The commands and menu items that apply rules to existing text. */
export function addBulkCommands(context: PluginContext): void {
  const files = bulkFiles(context);
  addAtOnce(context, files);
  addWithDialog(context, files);
  // Until then, the vault may not list all of its notes.
  context.plugin.app.workspace.onLayoutReady(() => void repairAtStart(context, files));
}

/** The app may have closed in the middle of a write. */
async function repairAtStart({ runtime }: PluginContext, files: BulkFiles): Promise<void> {
  try {
    const rescues = await files.journal.enqueue(() => repairTornNotes(files));
    // It stays until the user dismisses it, as it may say where a note's text is.
    if (rescues.length > 0) new Notice(describeDamage(rescues.map(({ problem }) => problem)), 0);
  } catch (error) {
    runtime.host.notify(
      `The notes of an unfinished bulk run could not be checked (${messageOf(error)}).`,
    );
  }
}

function addAtOnce(context: PluginContext, { links }: BulkFiles): void {
  const { plugin, runtime, editing } = context;
  const here = new ApplyHere(runtime, links);
  plugin.registerEditorExtension(here.extension);
  plugin.register(() => here.stop());

  /** The note's own view, also while a table cell has the caret. */
  const noteViewOf = (editor: Editor): EditorView | undefined =>
    editing.findView(
      (view) =>
        view.state.field(editorInfoField, false)?.editor === editor &&
        runtime.host.noteInfo(view).parseMode !== "cell",
    );

  plugin.addCommand({
    id: "apply-to-selection",
    name: "Apply rules to the selection",
    icon: "text-select",
    editorCallback: (editor) => {
      const view = viewOf(context, editor);
      const ranges = view?.state.selection.ranges.filter(({ empty }) => !empty) ?? [];
      if (view && ranges.length > 0) void here.apply(view, ranges);
      else runtime.host.notify("Select some text first.");
    },
  });
  plugin.addCommand({
    id: "apply-to-note",
    name: "Apply rules to this note",
    icon: "file-check",
    editorCallback: (editor) => {
      const view = noteViewOf(editor);
      if (view) void here.apply(view, [{ from: 0, to: view.state.doc.length }]);
    },
  });
}

function addWithDialog(context: PluginContext, files: BulkFiles): void {
  const { plugin, runtime } = context;
  const { vault, workspace } = plugin.app;
  const moves = new Moves(files.journal);
  plugin.registerEvent(vault.on("rename", ({ path }, oldPath) => moves.follow(oldPath, path)));
  let dialog: BulkDialog | undefined;
  plugin.register(() => dialog?.active && dialog.close());

  /** Two runs at once would write each other's notes and records. */
  const open = (make: () => BulkDialog): void => {
    if (dialog?.active) return runtime.host.notify("Finish or cancel the other bulk run first.");
    dialog = make();
    dialog.open();
  };
  const preview = (places: TAbstractFile[]): void => {
    if (runtime.rules.some(isOffered)) open(() => new PreviewDialog(context, files, places));
    else runtime.host.notify("No rule is switched on.");
  };
  const offerIn = (menu: Menu, places: TAbstractFile[]): void => {
    if (!places.some((place) => place instanceof TFolder || isNote(place))) return;
    menu.addItem((item) =>
      item
        .setTitle("Apply rules…")
        .setIcon("replace-all")
        .setSection("action")
        .onClick(() => preview(places)),
    );
  };

  plugin.addCommand({
    id: "apply-to-folder",
    name: "Apply rules to a folder…",
    icon: "folder-check",
    callback: () => preview([workspace.getActiveFile()?.parent ?? vault.getRoot()]),
  });
  plugin.addCommand({
    id: "apply-to-vault",
    name: "Apply rules to the whole vault…",
    icon: "replace-all",
    callback: () => preview([vault.getRoot()]),
  });
  plugin.addCommand({
    id: "revert-last-bulk-run",
    name: "Revert the last bulk run…",
    icon: "undo-2",
    callback: () => open(() => new RevertDialog(context, files)),
  });
  plugin.registerEvent(workspace.on("file-menu", (menu, file) => offerIn(menu, [file])));
  plugin.registerEvent(workspace.on("files-menu", offerIn));
}
