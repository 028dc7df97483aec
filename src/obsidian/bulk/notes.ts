import type { EditorView } from "@codemirror/view";
import { editorInfoField, MarkdownView, type TFile, type Vault } from "obsidian";
import { type Content, contentOf, type RepairableStore, type Revision } from "../../bulk/notes";
import type { ListedFile } from "../../bulk/link-index";
import type { PluginContext } from "../context";
import { editView } from "../../editor/edit-view";
import { plain, withLineFeeds } from "../../bulk/raw-text";

/** Thrown inside `vault.process`, which is the only way to keep it from writing. */
class Outdated extends Error {}

/** Reads and changes notes where their text is: in an editor if one has them, and otherwise on the disk. */
export class VaultNotes implements RepairableStore {
  private readonly vault: Vault;

  constructor(private readonly context: PluginContext) {
    this.vault = context.plugin.app.vault;
  }

  /** Every file. An open one has no stamp, since its editor may be ahead of the disk. */
  list(): ListedFile[] {
    const leaves = this.context.plugin.app.workspace.getLeavesOfType("markdown");
    const open = new Set(leaves.map(({ view }) => view instanceof MarkdownView && view.file));
    return this.vault.getFiles().map((file) => ({
      path: file.path,
      stamp: open.has(file) ? undefined : `${file.stat.mtime} ${file.stat.size}`,
    }));
  }

  /** From the bytes, because `vault.read` drops a byte-order mark and hides a wrong encoding. */
  async readSaved(path: string): Promise<Content | null> {
    const file = this.vault.getFileByPath(path);
    return file && { ...contentOf(await this.vault.readBinary(file)), stat: file.stat };
  }

  async overwrite(path: string, raw: string): Promise<void> {
    const file = this.vault.getFileByPath(path);
    if (file) await this.vault.modify(file, raw);
  }

  async read(path: string): Promise<Content | null> {
    const file = this.vault.getFileByPath(path);
    const saved = await this.readSaved(path);
    if (!file || !saved) return null;
    const shown = this.editorOf(file)?.state.doc.toString();
    if (shown === undefined || plain(shown) === saved.text) return saved;
    return { ...saved, raw: shown, text: plain(shown), isUtf8: true };
  }

  async write(revision: Revision): Promise<boolean> {
    const { path, before, raw } = revision;
    const file = this.vault.getFileByPath(path);
    if (!file) return false;
    const view = this.editorOf(file);
    if (view) return this.writeThrough(view, file, revision);
    try {
      await this.vault.process(file, (current) => {
        if (plain(current) !== before.text) throw new Outdated();
        return raw;
      });
      return true;
    } catch (error) {
      if (error instanceof Outdated) return false;
      throw error;
    }
  }

  private async writeThrough(
    view: EditorView,
    file: TFile,
    { before, raw, edits }: Revision,
  ): Promise<boolean> {
    const shown = view.state.doc.toString();
    if (plain(shown) !== before.text) return false;
    const mark = shown.length - before.text.length;
    const placed = edits.map(({ from, to, insert }) => ({
      from: from + mark,
      to: to + mark,
      insert: withLineFeeds(insert),
    }));
    editView(view, placed, this.context.runtime);

    // An editor saves with line feeds and without a byte-order mark, so the file is given its own back.
    const { doc } = view.state;
    await paneOf(view)?.save();
    if (doc.toString() === raw) return true;
    await this.vault.process(file, (saved) =>
      view.state.doc === doc && plain(saved) === plain(raw) ? raw : saved,
    );
    return true;
  }

  /** Of several panes on one note, the one last used has the newest text. The host updates the others. */
  private editorOf(file: TFile): EditorView | undefined {
    const { editing, runtime } = this.context;
    return editing.findView((view) => {
      const pane = paneOf(view);
      // In Reading view, the editor is not what gets saved.
      if (pane?.file !== file || pane.getMode() !== "source") return false;
      return runtime.host.noteInfo(view).parseMode === "note";
    });
  }
}

function paneOf(view: EditorView): MarkdownView | undefined {
  const info = view.state.field(editorInfoField, false);
  return info instanceof MarkdownView ? info : undefined;
}
