import { type TAbstractFile, TFile, Vault, TFolder } from "obsidian";
import { Pace } from "../../convert/pace";

interface Keyed<File> {
  file: File;
  key: string;
}

/** Keys put `2` before `10`. A collator would hold the page too long on a large vault. */
function keyed<File extends TAbstractFile>(file: File): Keyed<File> {
  const key = file.path
    .toLowerCase()
    .replace(/\d+|\//g, (part) => (part === "/" ? "\0" : part.padStart(10, "0")));
  return { file, key };
}

function byKey<File>(files: Keyed<File>[]): File[] {
  return files.sort((a, b) => (a.key < b.key ? -1 : 1)).map(({ file }) => file);
}

/** Every folder but the top one, in path order. */
export function foldersOf(vault: Vault): TFolder[] {
  return byKey(vault.getAllFolders().map(keyed));
}

/** An Excalidraw drawing is stored as Markdown, but holds data. */
export function isNote(file: TAbstractFile): file is TFile {
  return file instanceof TFile && file.extension === "md" && !file.basename.endsWith(".excalidraw");
}

/** The notes among some files, and in some folders at any depth, in path order. */
export async function notesIn(places: readonly TAbstractFile[]): Promise<TFile[]> {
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
  return byKey(listed);
}
