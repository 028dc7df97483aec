import type { FileFacts } from "../engine/facts";
import type { Edit } from "../text/edits";
import { plain } from "./raw-text";

/** What a note holds. */
export interface Content {
  /** With the file's byte-order mark and line endings. */
  raw: string;
  /** As editors and the engine see it. */
  text: string;
  /** False if the file is in another encoding, so that writing `raw` back would damage it. */
  isUtf8: boolean;
  stat?: FileFacts["stat"];
}

/** What a note is to become: as a raw text for the disk, and as edits for an editor. */
export interface Revision {
  path: string;
  before: Content;
  raw: string;
  edits: readonly Edit[];
}

/** The files that a bulk run works on, each named by its path from the top of the vault. */
export interface NoteStore {
  /** Gives `null` if there is no such file. */
  read(path: string): Promise<Content | null>;
  /** Gives false, and writes nothing, if the note no longer holds the text that the revision is for. */
  write(revision: Revision): Promise<boolean>;
}

/** A store whose writes can be torn, and so must be checked and repaired. */
export interface RepairableStore extends NoteStore {
  /** Reads the file itself, even if an editor has a newer text. */
  readSaved(path: string): Promise<Content | null>;
  /** Writes the file, whatever it holds. */
  overwrite(path: string, raw: string): Promise<void>;
}

/** One for all notes, as thousands of spent decoders lengthen a garbage collection. `ignoreBOM` keeps the mark. */
const strictUtf8 = new TextDecoder("utf-8", { ignoreBOM: true, fatal: true });

export function contentOf(bytes: ArrayBuffer | Uint8Array): Content {
  try {
    const raw = strictUtf8.decode(bytes);
    return { raw, text: plain(raw), isUtf8: true };
  } catch {
    const raw = new TextDecoder().decode(bytes);
    return { raw, text: plain(raw), isUtf8: false };
  }
}

/** Whether a file is a Markdown note. An Excalidraw drawing is stored as Markdown, but holds data. */
export function isNotePath(path: string): boolean {
  return /\.md$/i.test(path) && !/\.excalidraw\.md$/i.test(path);
}

/**
 * A key that sorts paths as a file list does: `2` before `10`, and a folder's files together.
 * A collator would hold the page too long on a large vault.
 */
export function sortKey(path: string): string {
  return path
    .toLowerCase()
    .replace(/\d+|\//g, (part) => (part === "/" ? "\0" : part.padStart(10, "0")));
}
