import { EditorSelection } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import type { App } from "./app/app";
import { type InstalledPlugin, requireProvided } from "./app/installed-plugin";
import { readCarets, writeCarets } from "./editor/carets";
import type { EditorInfo } from "./editor/fields";
import { HostEditor } from "./editor/host-editor";
import { noticeLog } from "./ui/notice";
import { Workers } from "./workers";

/** `window.host`: what a test or a script can do beyond keys and clicks. */
export class Host {
  readonly workers = new Workers();
  /** The modules that the plugin gets. */
  readonly require = requireProvided;

  constructor(
    readonly app: App,
    readonly plugin: InstalledPlugin,
  ) {}

  get disk() {
    return this.app.vault.adapter;
  }

  /** The active note's or embedded editor's view. Never a table cell's. */
  get view(): EditorView {
    const view = this.app.workspace.activeEditor?.editor?.cm;
    if (!view) throw new Error("No editor is open.");
    return view;
  }

  /** The view of the table cell being edited. */
  get cell(): EditorView | undefined {
    return [...this.app.workspace.editors].find((editor) => editor.isCell)?.cm;
  }

  /** The text with its carets, which are left out while a cell has the real one. */
  text(pane?: number, carets = true): string {
    const view = pane === undefined ? this.view : this.#leaf(pane).view.editor.cm;
    const inCell = this.cell && view.dom.contains(this.cell.dom);
    return inCell || !carets ? view.state.doc.toString() : writeCarets(view.state);
  }

  cellText(): string | undefined {
    return this.cell && writeCarets(this.cell.state);
  }

  /** Moves the carets to where they are in `marked`, which is some part of the text. */
  select(marked: string): void {
    const view = this.cell ?? this.view;
    const { text, selection } = readCarets(marked);
    const at = view.state.doc.toString().indexOf(text);
    if (at < 0 || !selection) throw new Error(`Cannot place a caret by ${JSON.stringify(marked)}.`);
    const ranges = selection.ranges.map(({ from, to }) =>
      EditorSelection.range(at + from, at + to),
    );
    view.dispatch({
      selection: EditorSelection.create(ranges),
      userEvent: "select.pointer",
      scrollIntoView: true,
    });
  }

  /** Inserts as a vim command does: tagged as a composition, though there is none. */
  vim(text: string): void {
    const userEvent = "input.type.compose.start";
    this.view.dispatch(this.view.state.replaceSelection(text), { userEvent });
  }

  /** Opens a note with the caret at its end, in the active pane or in a new one. */
  async openNote(path: string, { split = false } = {}): Promise<void> {
    const file = this.app.vault.getFileByPath(path);
    if (!file) throw new Error(`There is no note at ${path}.`);
    await this.app.workspace.openNote(file, { split });
  }

  focusPane(pane: number): void {
    this.app.workspace.setActiveLeaf(this.#leaf(pane), { focus: true });
  }

  closePane(pane: number): void {
    this.#leaf(pane).detach();
  }

  /**
   * Opens an editor outside any pane, like a canvas card or a hover preview. With `path` and
   * `subpath` it stands for a part of that note. It starts empty and is filled by a `set`.
   */
  openEmbedded(marked = "", { path, subpath }: { path?: string; subpath?: string } = {}): void {
    const { app } = this;
    const file = path ? app.vault.getFileByPath(path) : null;
    const info: EditorInfo = { app, file, subpath, hoverPopover: null };
    const popover = document.body.createDiv("popover hover-popover");
    popover.addEventListener("focusin", () => (app.workspace.activeEditor = info));
    const embedded = new HostEditor(info, popover);
    const { text, selection } = readCarets(marked);
    embedded.set(text);
    embedded.cm.dispatch({ selection: selection ?? { anchor: embedded.cm.state.doc.length } });
    embedded.cm.focus();
  }

  /** Saves every pane now, and brings the metadata cache up to date. */
  async save(): Promise<void> {
    await Promise.all(this.app.workspace.leaves.map((leaf) => leaf.view.save()));
    this.app.metadataCache.indexNow();
  }

  /** Changes `data.json` as Sync would. A string is the file's exact text. */
  async syncData(data: unknown): Promise<void> {
    this.disk.put(this.plugin.dataPath, typeof data === "string" ? data : JSON.stringify(data));
    await this.plugin.instance?.onExternalSettingsChange?.();
  }

  /** The text of every notice so far, shown or gone. */
  notices(): string[] {
    return noticeLog.map((notice) => notice.containerEl.getText());
  }

  /** Runs a command. The plugin's prefix may be left out. False if it is not on offer. */
  command(id: string): boolean {
    const full = id.includes(":") ? id : `${this.plugin.manifest.id}:${id}`;
    return this.app.commands.executeCommandById(full);
  }

  #leaf(pane: number) {
    const leaf = this.app.workspace.leaves[pane];
    if (!leaf) throw new Error(`There is no pane ${pane}.`);
    return leaf;
  }
}
