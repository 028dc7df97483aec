import type { Extension } from "@codemirror/state";
import type { Command, PluginManifest } from "obsidian";
import { setIcon, setTooltip } from "../ui/icons";
import type { PluginSettingTab } from "../ui/settings-dialog";
import type { App } from "./app";
import { Component } from "./events";

/** Which plugins are on, and the points on which reports of Obsidian's storage disagree. */
export class Plugins {
  readonly plugins: Record<string, Plugin> = {};
  readonly enabledPlugins = new Set<string>();
  /** What `loadData` does with a file that it cannot read or parse. */
  corruptData: "undefined" | "throw" = "undefined";
  /** What `loadData` gives when there is no file. */
  missingData: "null" | "undefined" = "null";
}

export class Plugin extends Component {
  #commands = new Map<string, () => void>();

  constructor(
    public app: App,
    public manifest: PluginManifest,
  ) {
    super();
  }

  onUserEnable(): void {}
  onExternalSettingsChange?(): unknown;

  addCommand(command: Command): Command {
    const { id } = command;
    command.id = `${this.manifest.id}:${id}`;
    command.name = `${this.manifest.name}: ${command.name}`;
    this.#commands.set(id, this.app.commands.add(command));
    this.register(() => this.removeCommand(id));
    return command;
  }

  removeCommand(id: string): void {
    this.#commands.get(id)?.();
    this.#commands.delete(id);
  }

  /** On a phone the bar itself is never in the page. */
  addStatusBarItem(): HTMLElement {
    const item = this.app.statusBarEl.createDiv(`status-bar-item plugin-${this.manifest.id}`);
    this.register(() => item.detach());
    return item;
  }

  addRibbonIcon(icon: string, title: string, callback: (event: MouseEvent) => void): HTMLElement {
    const action = this.app.ribbonEl.createDiv("clickable-icon side-dock-ribbon-action");
    setIcon(action, icon);
    setTooltip(action, title);
    action.addEventListener("click", callback);
    this.register(() => action.detach());
    return action;
  }

  addSettingTab(tab: PluginSettingTab): void {
    this.register(this.app.setting.add(this.manifest, tab));
  }

  registerEditorExtension(extension: Extension): void {
    const { workspace } = this.app;
    workspace.editorExtensions.push(extension);
    workspace.updateOptions();
    this.register(() => {
      workspace.editorExtensions.remove(extension);
      workspace.updateOptions();
    });
  }

  async loadData(): Promise<unknown> {
    const { vault, plugins } = this.app;
    if (!(await vault.adapter.exists(this.#dataPath))) {
      return plugins.missingData === "null" ? null : undefined;
    }
    try {
      return JSON.parse(await vault.adapter.read(this.#dataPath));
    } catch (error) {
      if (plugins.corruptData === "throw") throw error;
      return undefined;
    }
  }

  async saveData(data: unknown): Promise<void> {
    await this.app.vault.adapter.write(this.#dataPath, JSON.stringify(data, null, 2));
  }

  get #dataPath(): string {
    return `${this.manifest.dir}/data.json`;
  }
}
