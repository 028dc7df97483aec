import type { ViewUpdate } from "@codemirror/view";
import type { Editor } from "../editor/editor";
import { HostEditor, isSet } from "../editor/host-editor";
import { iconButton } from "../ui/icons";
import type { TFile } from "../vault/files";
import type { App } from "./app";
import { debounce } from "./debounce";
import { Component } from "./events";
import type { WorkspaceLeaf } from "./workspace";

/** A pane. It keeps one EditorView until it is closed, and gives it a new state for each file. */
export class MarkdownView extends Component {
  readonly app: App;
  readonly containerEl: HTMLElement;
  readonly contentEl: HTMLElement;
  readonly editor: Editor;
  readonly requestSave = debounce(() => this.save(), 2000);
  file: TFile | null = null;
  hoverPopover = null;
  /** The file's text as last read or saved. */
  data = "";

  #host: HostEditor;
  #titleEl: HTMLElement;
  #dirty = false;

  constructor(readonly leaf: WorkspaceLeaf) {
    super();
    this.app = leaf.app;
    this.containerEl = leaf.containerEl.createDiv("workspace-leaf-content");
    const header = this.containerEl.createDiv("view-header");
    this.#titleEl = header.createDiv("view-header-title");
    const actions = header.createDiv("view-actions");
    iconButton(actions, "code-xml", "Toggle Live Preview and Source mode", () => {
      this.livePreview = !this.livePreview;
      this.editor.focus();
    });
    iconButton(actions, "x", "Close pane", () => leaf.detach()).addClass("mod-close-leaf");
    this.contentEl = this.containerEl.createDiv("view-content");
    this.#host = new HostEditor(this, this.contentEl, { onChange: (to) => this.#changed(to) });
    this.editor = this.#host.editor;
  }

  override onload(): void {
    const on = (name: string, callback: () => unknown) =>
      this.registerEvent(this.app.vault.on(name, (file) => file === this.file && callback()));
    on("modify", () => this.#reload());
    on("rename", () => this.#showTitle());
    on("delete", () => {
      this.file = null;
      this.leaf.detach();
    });
  }

  override onunload(): void {
    void this.save();
    this.#host.destroy();
  }

  get livePreview(): boolean {
    return this.#host.livePreview;
  }

  set livePreview(on: boolean) {
    this.#host.livePreview = on;
  }

  async loadFile(file: TFile): Promise<void> {
    if (file === this.file) return;
    await Promise.all(this.app.workspace.leaves.map((leaf) => leaf.view.save()));
    const text = await this.app.vault.read(file);
    if (this.#dirty) await this.save();
    this.file = file;
    this.setViewData(text, true);
    this.editor.scrollTo(0, 0);
    this.#showTitle();
  }

  async save(): Promise<void> {
    this.requestSave.cancel();
    if (!this.#dirty || !this.file) return;
    this.#dirty = false;
    this.data = this.getViewData();
    await this.app.vault.modify(this.file, this.data);
  }

  getViewType(): string {
    return "markdown";
  }

  getMode(): string {
    return "source";
  }

  getDisplayText(): string {
    return this.file?.basename ?? "";
  }

  getViewData(): string {
    return this.editor.getValue();
  }

  setViewData(text: string, clear: boolean): void {
    this.data = text;
    if (clear) this.#host.reset(text);
    else this.#host.set(text);
  }

  #showTitle(): void {
    this.#titleEl.setText(this.file?.path.replace(/\.md$/, "").replaceAll("/", " / ") ?? "");
  }

  #reload(): void {
    const text = this.file && this.app.vault.adapter.peek(this.file.path);
    if (text === null || text === this.data) return;
    // A save by another pane holds nothing that this one has not been sent.
    if (this.#siblings().some((view) => view.data === text)) this.data = text;
    else this.setViewData(text, false);
  }

  #siblings(): MarkdownView[] {
    const views = this.app.workspace.leaves.map((leaf) => leaf.view);
    return views.filter((view) => view !== this && view.file === this.file);
  }

  #changed(update: ViewUpdate): void {
    if (update.transactions.every(isSet)) return;
    this.#dirty = true;
    this.requestSave();
    for (const view of this.#siblings()) view.#host.set(this.getViewData());
  }
}
