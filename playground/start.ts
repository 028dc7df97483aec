import { App } from "./app/app";
import { InstalledPlugin, type PluginFiles } from "./app/installed-plugin";
import { becomePhone, claimVersion } from "./app/platform";
import { readCarets } from "./editor/carets";
import { Host } from "./host";
import type { Setup } from "./setup";
import { copySample } from "./shell/copy-sample";
import { buildShell } from "./shell/shell";
import { typeHere } from "./shell/type-here";
import { installGlobals } from "./ui/dom";
import { Menu } from "./ui/menu";
import { getFrontMatterInfo } from "./vault/frontmatter";

declare global {
  interface Window {
    startHost(setup: Setup): Promise<void>;
    host: Host;
  }
}

async function fetchPlugin(source: string | undefined): Promise<PluginFiles> {
  const get = async (name: string, fallback?: string) => {
    const response = await fetch(`/plugin/${name}`);
    if (response.ok) return response.text();
    if (fallback === undefined) throw new Error(`There is no ${name}. Run "npm run build".`);
    return fallback;
  };
  const [main, styles, manifest] = await Promise.all([
    source ?? get("main.js"),
    get("styles.css", ""),
    get("manifest.json"),
  ]);
  return { main, styles, manifest: JSON.parse(manifest) };
}

function fillVault({ app, disk, plugin }: Host, setup: Setup): void {
  for (const [path, content] of Object.entries(setup.files ?? {})) {
    disk.put(path, typeof content === "string" ? content : new Uint8Array(content));
  }
  const { data } = setup;
  if (data !== undefined) {
    disk.put(plugin.dataPath, typeof data === "string" ? data : JSON.stringify(data));
  }
  for (const [path, fault] of Object.entries(setup.faults ?? {})) {
    disk.faults.set(path === "data.json" ? plugin.dataPath : path, fault);
  }
  for (const id of setup.otherPlugins ?? []) app.plugins.enabledPlugins.add(id);
  app.plugins.corruptData = setup.corruptData ?? "undefined";
  app.plugins.missingData = setup.missingData ?? "null";
}

/** In Live Preview, widgets cover frontmatter and tables. */
function needsSourceMode(text: string, caret: number): boolean {
  const line = text.slice(text.lastIndexOf("\n", caret - 1) + 1);
  const { exists, to } = getFrontMatterInfo(text);
  return line.startsWith("|") || (exists && caret <= to + "---".length);
}

/** Starts in Obsidian's order: the vault, then plugins, then the layout. */
window.startHost = async (setup) => {
  installGlobals(window);
  if (setup.mobile) becomePhone();
  if (setup.apiVersion) claimVersion(setup.apiVersion);
  const app = new App();
  Menu.keymap = app.keymap;
  Object.assign(app.vault.config, setup.config);
  app.vault.configDir = setup.configDir ?? app.vault.configDir;
  const host = new Host(app, new InstalledPlugin(app, await fetchPlugin(setup.main)));
  window.host = host;
  if (setup.watchWorkers) host.workers.install();

  fillVault(host, setup);
  const path = setup.path ?? `${setup.title ?? "Note"}.md`;
  const { text, selection } = readCarets(setup.note ?? host.disk.peek(path) ?? "");
  if (setup.note !== undefined || host.disk.peek(path) === null) host.disk.put(path, text);
  app.metadataCache.indexNow();
  const covered = needsSourceMode(text, selection?.main.head ?? text.length);
  app.vault.config.livePreview &&= (setup.mode ?? (covered ? "source" : "live")) === "live";
  buildShell(app, setup.theme);
  if (setup.playground) app.workspace.editorExtensions.push(copySample, typeHere);

  if (setup.beforeLoad) await (0, eval)(setup.beforeLoad);
  if (setup.enabled !== false) await host.plugin.enable();
  await host.openNote(path);
  if (setup.note !== undefined) {
    host.view.dispatch({ selection: selection ?? undefined, scrollIntoView: true });
  }
  app.workspace.finishLayout();
};
