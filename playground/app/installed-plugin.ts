import * as autocomplete from "@codemirror/autocomplete";
import * as collab from "@codemirror/collab";
import * as commands from "@codemirror/commands";
import * as language from "@codemirror/language";
import * as lint from "@codemirror/lint";
import * as search from "@codemirror/search";
import * as state from "@codemirror/state";
import * as view from "@codemirror/view";
import * as common from "@lezer/common";
import * as highlight from "@lezer/highlight";
import * as lr from "@lezer/lr";
import type { PluginManifest } from "obsidian";
import * as obsidian from "../obsidian";
import type { App } from "./app";
import type { Plugin } from "./plugin";

/** What Obsidian provides on every platform. Node and Electron are desktop-only, so are left out. */
const provided = new Map<string, unknown>(
  Object.entries({
    obsidian,
    "@codemirror/autocomplete": autocomplete,
    "@codemirror/collab": collab,
    "@codemirror/commands": commands,
    "@codemirror/language": language,
    "@codemirror/lint": lint,
    "@codemirror/search": search,
    "@codemirror/state": state,
    "@codemirror/view": view,
    "@lezer/common": common,
    "@lezer/highlight": highlight,
    "@lezer/lr": lr,
  }),
);

export function requireProvided(name: string): unknown {
  if (!provided.has(name)) throw new Error(`Cannot find module '${name}'`);
  return provided.get(name);
}

/** The three files of an install. */
export interface PluginFiles {
  main: string;
  styles: string;
  manifest: PluginManifest;
}

export class InstalledPlugin {
  readonly manifest: PluginManifest;
  readonly dataPath: string;
  /** Milliseconds that the last `enable` spent on each step. */
  readonly timings = { evaluate: 0, onload: 0 };
  #style: HTMLElement | undefined;

  constructor(
    private readonly app: App,
    private readonly files: PluginFiles,
  ) {
    const dir = `${app.vault.configDir}/plugins/${files.manifest.id}`;
    this.manifest = { ...files.manifest, dir };
    this.dataPath = `${dir}/data.json`;
    app.vault.adapter.put(`${dir}/manifest.json`, JSON.stringify(files.manifest));
  }

  get instance(): Plugin | undefined {
    return this.app.plugins.plugins[this.manifest.id];
  }

  /** Evaluates `main.js` afresh, as Obsidian does each time. */
  async enable(): Promise<void> {
    if (this.instance) return;
    const { id } = this.manifest;
    const start = performance.now();
    const module = { exports: {} as { default?: typeof Plugin } };
    const source = `${this.files.main}\n//# sourceURL=plugin:${id}`;
    new Function("require", "module", "exports", source)(requireProvided, module, module.exports);
    const Exported = module.exports.default ?? (module.exports as typeof Plugin);
    const evaluated = performance.now();

    const plugin = new Exported(this.app, this.manifest);
    this.app.plugins.plugins[id] = plugin;
    this.app.plugins.enabledPlugins.add(id);
    await plugin.load();
    this.timings.evaluate = evaluated - start;
    this.timings.onload = performance.now() - evaluated;
    this.#style = document.head.createEl("style", { text: this.files.styles });
  }

  disable(): void {
    this.instance?.unload();
    this.#style?.detach();
    delete this.app.plugins.plugins[this.manifest.id];
    this.app.plugins.enabledPlugins.delete(this.manifest.id);
  }
}
