import { statSync } from "node:fs";
import path from "node:path";

export function isFolder(file: string): boolean {
  try {
    return statSync(file).isDirectory();
  } catch {
    return false;
  }
}

/** The nearest folder, from `folder` upwards, that holds a config folder. */
export function vaultAround(folder: string, configDir: string): string | null {
  if (isFolder(path.join(folder, configDir))) return folder;
  const parent = path.dirname(folder);
  return parent === folder ? null : vaultAround(parent, configDir);
}

export function pluginFolder(vault: string, configDir: string): string {
  return path.join(vault, configDir, "plugins", "live-replace");
}

/** Whether a file is the folder, or lies in it at any depth. */
export function isWithin(folder: string, file: string): boolean {
  const way = path.relative(folder, file);
  return way.split(path.sep)[0] !== ".." && !path.isAbsolute(way);
}

/** The deepest folder that holds all of these. Folders on different drives have none, and give the first's drive. */
export function commonFolder(folders: readonly string[]): string {
  let common = folders[0] ?? "";
  while (common !== path.dirname(common) && !folders.every((folder) => isWithin(common, folder)))
    common = path.dirname(common);
  return common;
}

/** A file's path from a folder, with `/` between its parts on every system. */
export function pathFrom(folder: string, file: string): string {
  return path.relative(folder, file).replaceAll(path.sep, "/");
}
