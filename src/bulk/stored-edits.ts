import type { Edit } from "../text/edits";

/** An edit as the files of a bulk run hold it. */
type StoredEdit = [from: number, to: number, insert: string];

export function storedEdits(edits: readonly Edit[]): StoredEdit[] {
  return edits.map(({ from, to, insert }) => [from, to, insert]);
}

function isStoredEdit(edit: unknown): edit is StoredEdit {
  return Array.isArray(edit) && edit.map((part) => typeof part).join() === "number,number,string";
}

/** Gives `null` unless `stored` is a list of stored edits. */
export function editsFrom(stored: unknown): Edit[] | null {
  if (!Array.isArray(stored) || !stored.every(isStoredEdit)) return null;
  return stored.map(([from, to, insert]) => ({ from, to, insert }));
}
