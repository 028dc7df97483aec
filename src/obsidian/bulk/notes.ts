import type { EditorView } from "@codemirror/view";
import { editorInfoField, MarkdownView, type TFile, type Vault } from "obsidian";
import type { Edit } from "../../text/edits";
import type { PluginContext } from "../context";
import { editView } from "./edit-view";
import { plain, withLineFeeds } from "../../bulk/raw-text";

/** A note as it stands now. */
export interface Content {
  raw: string;
  text: string;
  /** False if the file is not UTF-8, so that writing `raw` back would damage it. */
  sound: boolean;
}

/** What a note is to become: as a raw text for the disk, and as edits for an editor. */
export interface Revision {
  file: TFile;
  before: Content;
  raw: string;
  edits: readonly Edit[];
}

/** Thrown inside `vault.process`, which is the only way to keep it from writing. */
class Outdated extends Error {}

/** One for all notes, as thousands of spent decoders lengthen a garbage collection. `ignoreBOM` keeps the mark. */
const strictUtf8 = new TextDecoder("utf-8", { ignoreBOM: true, fatal: true });

function decode(bytes: ArrayBuffer): Omit<Content, "text"> {
  try {
    return { raw: strictUtf8.decode(bytes), sound: true };
  } catch {
    return { raw: new TextDecoder().decode(bytes), sound: false };
  }
}

/** Reads and changes notes where their text is: in an editor if one has them, and otherwise on the disk. */
export class Notes {
  private readonly vault: Vault;

  constructor(private readonly context: PluginContext) {
    this.vault = context.plugin.app.vault;
  }

  find(path: string): TFile | null {
    return this.vault.getFileByPath(path);
  }

  /** From the bytes, because `vault.read` drops a byte-order mark and hides a wrong encoding. */
  async read(file: TFile): Promise<Content> {
    const saved = decode(await this.vault.readBinary(file));
    const text = plain(saved.raw);
    const shown = this.editorOf(file)?.state.doc.toString();
    if (shown === undefined || plain(shown) === text) return { ...saved, text };
    return { raw: shown, text: plain(shown), sound: true };
  }

  /** Says whether it did: the note may no longer hold the text that the revision was made for. */
  async write(revision: Revision): Promise<boolean> {
    const { file, before, raw } = revision;
    const view = this.editorOf(file);
    if (view) return this.writeThrough(view, revision);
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
    { file, before, raw, edits }: Revision,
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
