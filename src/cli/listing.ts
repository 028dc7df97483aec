import { type Dirent, readdirSync, realpathSync, statSync } from "node:fs";
import path from "node:path";
import { isNotePath, sortKey } from "../bulk/notes";
import { briefCauseOf } from "./errors";
import type { Terminal } from "./terminal";
import { commonFolder, isFolder, pathFrom, vaultAround } from "./vault";

interface WalkOptions {
  /** Says whether to follow a symbolic link. */
  follows(link: string): boolean;
  onError(folder: string, error: unknown): void;
}

/** A file that is named by itself may also be one of these. */
const otherText = /\.(markdown|txt)$/i;

/** The files in a folder at any depth, without what is hidden or installed by npm. */
function* walk(folder: string, options: WalkOptions, seen = new Set<string>()): Generator<string> {
  let entries: Dirent[];
  try {
    // A symbolic link can lead back to a folder above it.
    const real = realpathSync.native(folder);
    if (seen.has(real)) return;
    seen.add(real);
    entries = readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    return options.onError(folder, error);
  }
  for (const entry of entries) {
    if (entry.name.startsWith(".") || entry.name === "node_modules") continue;
    const file = path.join(folder, entry.name);
    if (entry.isSymbolicLink() && !options.follows(file)) continue;
    if (entry.isDirectory() || (entry.isSymbolicLink() && isFolder(file)))
      yield* walk(file, options, seen);
    else if (entry.isFile() || entry.isSymbolicLink()) yield file;
  }
}

/** The path of every file that Obsidian would see in a vault. */
export function filesOf(vault: string): string[] {
  const files = walk(vault, { follows: () => true, onError: () => {} });
  return Array.from(files, (file) => pathFrom(vault, file));
}

/** The notes that a named path stands for. Throws if there is nothing at it. */
function notesAt(named: string, terminal: Terminal): string[] {
  let stat;
  try {
    stat = statSync(named);
  } catch (error) {
    throw new Error(`${named}: It cannot be opened (${briefCauseOf(error)}).`);
  }
  if (!stat.isDirectory()) {
    if (stat.isFile() && (isNotePath(named) || otherText.test(named))) return [named];
    terminal.fault(`${named}: It is not a Markdown note, so it is left alone.`);
    return [];
  }
  const files = walk(named, {
    follows(link) {
      if (isNotePath(link) || isFolder(link))
        terminal.inform(`${link}: It is a symbolic link, which is followed only if you name it.`);
      return false;
    },
    onError: (folder, error) =>
      terminal.fault(`${folder}: The folder cannot be read (${briefCauseOf(error)}).`),
  });
  return [...files].filter(isNotePath);
}

/**
 * The notes at some paths, each once and in order, as paths in their vaults, by vault.
 * For paths that lie in no vault, the deepest folder that holds them all stands in for one.
 */
export function notesByVault(
  paths: readonly string[],
  configDir: string,
  terminal: Terminal,
): Map<string, string[]> {
  const places = paths.map((named) => {
    const folder = path.resolve(isFolder(named) ? named : path.dirname(named));
    return { folder, vault: vaultAround(folder, configDir), notes: notesAt(named, terminal) };
  });
  const standIn = commonFolder(places.filter(({ vault }) => !vault).map(({ folder }) => folder));
  const byVault = new Map<string, string[]>();
  const seen = new Set<string>();
  for (const place of places) {
    const vault = place.vault ?? standIn;
    const notes = byVault.get(vault) ?? [];
    byVault.set(vault, notes);
    for (const note of place.notes) {
      const real = realPath(note);
      if (!seen.has(real)) notes.push(pathFrom(vault, note));
      seen.add(real);
    }
  }
  for (const [vault, notes] of byVault) {
    const keyed = notes.map((note) => ({ note, key: `${sortKey(note)}\0${note}` }));
    keyed.sort((a, b) => (a.key < b.key ? -1 : 1));
    byVault.set(
      vault,
      keyed.map(({ note }) => note),
    );
  }
  return byVault;
}

/** A path without symbolic links. A file that cannot be reached keeps its own, and is reported when read. */
export function realPath(file: string): string {
  try {
    return realpathSync.native(file);
  } catch {
    return path.resolve(file);
  }
}
