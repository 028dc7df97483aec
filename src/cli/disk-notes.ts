import * as fs from "node:fs";
import path from "node:path";
import { type Content, contentOf, type NoteStore, type Revision } from "../bulk/notes";
import { Refusal } from "../bulk/run";
import { briefCauseOf, codeOf } from "./errors";

const largestNote = 100 * 1024 * 1024;

/** The notes of a folder on the disk. Node's blocking calls are the quicker for many small files. */
export class DiskNotes implements NoteStore {
  constructor(private readonly vault: string) {}

  read(note: string): Promise<Content | null> {
    return promised(() => readContent(path.join(this.vault, note)));
  }

  write({ path: note, before, raw }: Revision): Promise<boolean> {
    return promised(() => {
      const file = fs.realpathSync.native(path.join(this.vault, note));
      return replaceFile(file, raw, () => readContent(file)?.raw === before.raw);
    });
  }
}

/** The result of blocking work, with a file error cut down to its cause. */
function promised<T>(work: () => T): Promise<T> {
  try {
    return Promise.resolve(work());
  } catch (error) {
    return Promise.reject(error instanceof Refusal ? error : new Error(briefCauseOf(error)));
  }
}

function readContent(file: string): Content | null {
  const stat = fs.statSync(file, { throwIfNoEntry: false });
  if (!stat?.isFile()) return null;
  const { size, mtimeMs, birthtimeMs } = stat;
  if (size > largestNote) throw new Refusal("It is larger than 100 MB.");
  const [ctime, mtime] = [Math.round(birthtimeMs || mtimeMs), Math.round(mtimeMs)];
  return { ...contentOf(fs.readFileSync(file)), stat: { ctime, mtime, size } };
}

/** The mode is looked at too, because the system lets an administrator write to any file. */
function isWritable(file: string, mode: number): boolean {
  try {
    fs.accessSync(file, fs.constants.W_OK);
    return (mode & 0o222) !== 0;
  } catch {
    return false;
  }
}

/**
 * Writes a new file beside the old one, with its mode and owner, and moves it into place if
 * `isUnchanged` then holds. Whatever fails, the file has either its old text or its new one.
 */
function replaceFile(file: string, text: string, isUnchanged: () => boolean): boolean {
  const { mode, uid, gid } = fs.statSync(file);
  if (!isWritable(file, mode)) throw new Refusal("It is read-only.");
  const draft = path.join(path.dirname(file), `.live-replace-${process.pid}-${Date.now()}.tmp`);
  const handle = fs.openSync(draft, "wx", 0o600);
  try {
    try {
      fs.writeFileSync(handle, text);
      ifAllowed(() => fs.fchownSync(handle, -1, gid));
      ifAllowed(() => fs.fchownSync(handle, uid, -1));
      ifAllowed(() => fs.fchmodSync(handle, mode & 0o7777));
      fs.fsyncSync(handle);
    } finally {
      fs.closeSync(handle);
    }
    if (!isUnchanged()) return false;
    fs.renameSync(draft, file);
    return true;
  } finally {
    fs.rmSync(draft, { force: true });
  }
}

/** Only an administrator can give a file away, and some file systems have no owners or modes. */
function ifAllowed(change: () => void): void {
  try {
    change();
  } catch (error) {
    if (!["EPERM", "EINVAL", "ENOTSUP", "ENOSYS"].includes(codeOf(error) ?? "")) throw error;
  }
}
