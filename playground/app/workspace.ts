import type { Extension } from "@codemirror/state";
import type { EditorInfo } from "../editor/fields";
import type { HostEditor } from "../editor/host-editor";
import type { TFile } from "../vault/files";
import type { App } from "./app";
import { Events } from "./events";
import { MarkdownView } from "./markdown-view";

export class WorkspaceLeaf extends Events {
  readonly containerEl: HTMLElement;
  readonly view: MarkdownView;
  readonly isDeferred = false;

  constructor(readonly app: App) {
    super();
    this.containerEl = app.workspace.containerEl.createDiv("workspace-leaf");
    this.view = new MarkdownView(this);
    this.containerEl.addEventListener("focusin", () => app.workspace.setActiveLeaf(this));
    void this.view.load();
  }

  async openFile(file: TFile, { active = true } = {}): Promise<void> {
    await this.view.loadFile(file);
    if (active) this.app.workspace.setActiveLeaf(this, { focus: true });
    this.app.workspace.trigger("file-open", file);
  }

  async loadIfDeferred(): Promise<void> {}

  getViewState() {
    const state = { file: this.view.file?.path, mode: "source", source: !this.view.livePreview };
    return { type: "markdown", state };
  }

  getDisplayText(): string {
    return this.view.getDisplayText();
  }

  detach(): void {
    const { workspace } = this.app;
    this.view.unload();
    this.containerEl.detach();
    workspace.leaves.remove(this);
    if (workspace.activeLeaf === this) {
      workspace.setActiveLeaf(workspace.leaves.at(-1) ?? null, { focus: true });
    }
    workspace.trigger("layout-change");
  }
}

export class Workspace extends Events {
  readonly containerEl = createDiv("workspace-split mod-root");
  layoutReady = false;
  activeLeaf: WorkspaceLeaf | null = null;
  activeEditor: EditorInfo | null = null;

  // The rest of the fields are the stand-in's own.
  readonly leaves: WorkspaceLeaf[] = [];
  readonly editors = new Set<HostEditor>();
  readonly editorExtensions: Extension[] = [];
  #waitingForLayout: (() => unknown)[] = [];

  constructor(private readonly app: App) {
    super();
  }

  onLayoutReady(callback: () => unknown): void {
    if (this.layoutReady) callback();
    else this.#waitingForLayout.push(callback);
  }

  finishLayout(): void {
    this.layoutReady = true;
    for (const callback of this.#waitingForLayout.splice(0)) callback();
  }

  updateOptions(): void {
    for (const editor of this.editors) editor.reloadPlugins();
  }

  /** There are no tabs or pop-out notes here: every new leaf is a split. */
  getLeaf(newLeaf?: boolean | string): WorkspaceLeaf {
    if (!newLeaf && this.activeLeaf) return this.activeLeaf;
    const leaf = new WorkspaceLeaf(this.app);
    this.leaves.push(leaf);
    this.trigger("layout-change");
    return leaf;
  }

  setActiveLeaf(leaf: WorkspaceLeaf | null, { focus = false } = {}): void {
    const changed = leaf !== this.activeLeaf;
    this.activeLeaf = leaf;
    this.activeEditor = leaf?.view ?? null;
    for (const other of this.leaves) other.containerEl.toggleClass("mod-active", other === leaf);
    if (focus) leaf?.view.editor.focus();
    if (changed) this.trigger("active-leaf-change", leaf);
  }

  /** Not in Obsidian: opens a note with the caret at its end, ready for typing. */
  async openNote(file: TFile, { split = false } = {}): Promise<void> {
    const leaf = this.getLeaf(split);
    await leaf.openFile(file);
    const { cm } = leaf.view.editor;
    cm.dispatch({ selection: { anchor: cm.state.doc.length } });
  }

  async openLinkText(link: string, sourcePath: string, newLeaf?: boolean): Promise<void> {
    const path = link.replace(/#.*/, "");
    const file =
      this.app.metadataCache.getFirstLinkpathDest(path, sourcePath) ??
      (await this.app.vault.create(path.replace(/(\.md)?$/, ".md"), ""));
    await this.openNote(file, { split: newLeaf });
  }

  getLeavesOfType(type: string): WorkspaceLeaf[] {
    return this.leaves.filter((leaf) => leaf.view.getViewType() === type);
  }

  iterateAllLeaves(callback: (leaf: WorkspaceLeaf) => unknown): void {
    for (const leaf of [...this.leaves]) callback(leaf);
  }

  getMostRecentLeaf(): WorkspaceLeaf | null {
    return this.activeLeaf;
  }

  getActiveViewOfType<T>(type: abstract new (...args: never[]) => T): T | null {
    const view = this.activeLeaf?.view;
    return view instanceof type ? view : null;
  }

  getActiveFile(): TFile | null {
    return this.activeEditor?.file ?? this.activeLeaf?.view.file ?? null;
  }
}
