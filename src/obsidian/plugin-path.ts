import { normalizePath, type Plugin } from "obsidian";

/** The path of a file or folder inside the plugin's own folder. */
export function pluginPath({ app, manifest }: Plugin, name: string): string {
  const folder = manifest.dir ?? `${app.vault.configDir}/plugins/${manifest.id}`;
  return normalizePath(`${folder}/${name}`);
}
