import { isFields, isList } from "../rules/fields";
import { type Disk, filesIn, readJson, writeNewFile } from "../runtime/disk";
import type { Edit } from "../text/edits";
import { fingerprint } from "./raw-text";
import { editsFrom, storedEdits } from "./stored-edits";

/** A note's whole raw text before a write, and the edits that the write makes in its plain text. */
export interface Original {
  path: string;
  raw: string;
  edits: readonly Edit[];
}

/**
 * The whole texts of the notes that are being written. They are on the disk before the writes begin,
 * because a disk that tears a note is unlikely to take its text afterwards, and the app may be gone.
 */
export class Originals {
  private lastTime = 0;

  /** `folder` is the plugin's. */
  constructor(
    private readonly disk: Disk,
    private readonly folder: string,
  ) {}

  /** Gives the path of a new file that holds them, or throws. */
  async keep(originals: readonly Original[]): Promise<string> {
    this.lastTime = Math.max(Date.now(), this.lastTime + 1);
    const file = `${this.folder}/originals/${this.lastTime}.json`;
    const notes = originals.map(({ path, raw, edits }) => ({
      path,
      raw,
      edits: storedEdits(edits),
    }));
    await writeNewFile(this.disk, file, JSON.stringify({ notes }));
    return file;
  }

  /** Removes a file, but for the originals that are still needed. If that fails, the whole file stays. */
  async release(file: string, needed: readonly Original[] = []): Promise<void> {
    try {
      if (needed.length > 0) await this.keep(needed);
      await this.disk.remove(file);
    } catch {
      // The next check finds its notes whole, and removes it then.
    }
  }

  /** The files that runs have left behind. */
  async files(): Promise<string[]> {
    const files = await filesIn(this.disk, `${this.folder}/originals`);
    return files.filter((file) => /\/\d+\.json$/.test(file));
  }

  /** A torn file holds none: no note was written after it. */
  async read(file: string): Promise<Original[]> {
    const stored = await readJson(this.disk, file);
    const notes = isFields(stored) && isList(stored.notes) ? stored.notes : [];
    return notes
      .filter(isFields)
      .flatMap(({ path, raw, edits }) =>
        typeof path === "string" && typeof raw === "string"
          ? { path, raw, edits: editsFrom(edits) ?? [] }
          : [],
      );
  }

  /** Writes one as a note that the user can open, which is never removed, and gives its path. */
  async saveAsNote({ path, raw }: Original): Promise<string> {
    const name = [...path.slice(path.lastIndexOf("/") + 1).replace(/\.md$/i, "")].slice(0, 50);
    const file = `${this.folder}/recovered/${name.join("")} ${fingerprint(raw)}.md`;
    const isThere = (await this.disk.exists(file)) && (await this.disk.read(file)) === raw;
    if (!isThere) await writeNewFile(this.disk, file, raw);
    return file;
  }
}
