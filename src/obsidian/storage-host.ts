import { normalizePath, Notice, type Plugin } from "obsidian";
import type { StorageHost } from "../runtime/storage/data-file";

export function pluginFolder({ app, manifest }: Plugin): string {
  return normalizePath(manifest.dir ?? `${app.vault.configDir}/plugins/${manifest.id}`);
}

export function storageHost(plugin: Plugin): StorageHost {
  return {
    disk: plugin.app.vault.adapter,
    folder: pluginFolder(plugin),
    loadData: () => plugin.loadData(),
    saveData: (value) => plugin.saveData(value),
    warn: (message) => void new Notice(message, 15_000),
  };
}
