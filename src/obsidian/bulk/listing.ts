import { type TAbstractFile, TFile, Vault, TFolder } from "obsidian";
import { isNotePath, sortKey } from "../../bulk/notes";
import { Pace } from "../../convert/pace";

interface Keyed<File> {
  file: File;
  key: string;
}

function keyed<File extends TAbstractFile>(file: File): Keyed<File> {
  return { file, key: sortKey(file.path) };
}

function byKey<File>(files: Keyed<File>[]): File[] {
  return files.sort((a, b) => (a.key < b.key ? -1 : 1)).map(({ file }) => file);
}

/** Every folder but the top one, in path order. */
export function foldersOf(vault: Vault): TFolder[] {
  return byKey(vault.getAllFolders().map(keyed));
}

export function isNote(file: TAbstractFile): file is TFile {
  return file instanceof TFile && isNotePath(file.path);
}

/** The paths of the notes among some files, and in some folders at any depth, in order. */
export async function notesIn(places: readonly TAbstractFile[]): Promise<string[]> {
  const pace = new Pace();
  const notes = new Set<TFile>();
  const take = (file: TAbstractFile): void => void (isNote(file) && notes.add(file));
  for (const place of places) {
    if (place instanceof TFolder) Vault.recurseChildren(place, take);
    else take(place);
  }
  const listed: Keyed<TFile>[] = [];
  for (const note of notes) {
    if (pace.due) await pace.rest();
    listed.push(keyed(note));
  }
  await pace.rest();
  return byKey(listed).map(({ path }) => path);
}
