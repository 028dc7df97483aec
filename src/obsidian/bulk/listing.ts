import { type TAbstractFile, TFile, Vault, TFolder } from "obsidian";

/** In path order, with `2` before `10`. A collator would hold the page too long on a large vault. */
export function byPath<File extends TAbstractFile>(files: Iterable<File>): File[] {
  const keyOf = (path: string): string =>
    path.toLowerCase().replace(/\d+|\//g, (part) => (part === "/" ? "\0" : part.padStart(10, "0")));
  return Array.from(files, (file) => ({ file, key: keyOf(file.path) }))
    .sort((a, b) => (a.key < b.key ? -1 : 1))
    .map(({ file }) => file);
}

/** An Excalidraw drawing is stored as Markdown, but holds data. */
export function isNote(file: TAbstractFile): file is TFile {
  return file instanceof TFile && file.extension === "md" && !file.basename.endsWith(".excalidraw");
}

/** The notes among some files, and in some folders at any depth. */
export function notesIn(places: readonly TAbstractFile[]): TFile[] {
  const notes = new Set<TFile>();
  const take = (file: TAbstractFile): void => void (isNote(file) && notes.add(file));
  for (const place of places) {
    if (place instanceof TFolder) Vault.recurseChildren(place, take);
    else take(place);
  }
  return byPath(notes);
}
