import { applyProposals } from "../../src/bulk/apply";
import { Journal } from "../../src/bulk/journal";
import { Moves } from "../../src/bulk/moves";
import { contentOf } from "../../src/bulk/notes";
import { Originals } from "../../src/bulk/originals";
import { fingerprint, plain } from "../../src/bulk/raw-text";
import { findLastRun, revertRun } from "../../src/bulk/revert";
import type { BulkRun } from "../../src/bulk/run";
import type { Proposal } from "../../src/bulk/scan";
import { repairTornNotes } from "../../src/bulk/torn-notes";
import { MemoryDisk } from "../memory-disk";

/** Notes and a plugin's folder on one disk in memory. Each run starts afresh, as after a restart. */
export class Device {
  readonly disk = new MemoryDisk();
  /** The disk, as text. */
  readonly files = {
    get: (path: string) => this.disk.files.get(path)?.toString(),
    set: (path: string, text: string) => this.disk.files.set(path, Buffer.from(text)),
    has: (path: string) => this.disk.files.has(path),
    delete: (path: string) => this.disk.files.delete(path),
  };
  /** Runs before each write or removal, and may throw or cancel. */
  beforeWrite: (path: string, cancel: () => void) => void = () => {};
  afterWrite: (path: string) => void = () => {};

  constructor(notes: Record<string, string>) {
    for (const [path, text] of Object.entries(notes)) this.files.set(path, text);
  }

  get everything(): Record<string, string> {
    return Object.fromEntries([...this.disk.files].map(([path, bytes]) => [path, String(bytes)]));
  }

  get notes(): Record<string, string> {
    return Object.fromEntries(Object.entries(this.everything).filter(([at]) => !at.includes("/")));
  }

  get pages(): string[] {
    return this.disk.under("journal");
  }

  propose(find = "teh", insert = "the"): Proposal[] {
    return Object.entries(this.notes).flatMap(([path, raw]) => {
      const edits = [...plain(raw).matchAll(new RegExp(find, "g"))].map(({ 0: found, index }) => ({
        from: index,
        to: index + found.length,
        insert,
      }));
      const print = fingerprint(plain(raw));
      const firings = [{ rule: "rule", count: edits.length, samples: [] }];
      return edits.length > 0 ? { path, print, edits, replacements: edits.length, firings } : [];
    });
  }

  apply(proposals = this.propose()) {
    return applyProposals(proposals, { ...this.run(), onApplied: () => {} });
  }

  lastRun() {
    return findLastRun(this.run().journal);
  }

  async revert() {
    const last = await this.lastRun();
    return last && revertRun(this.run());
  }

  /** Does what the plugin does as it starts. */
  restart() {
    return repairTornNotes(this.run());
  }

  /** Renames notes one after another, each written `from>to`. */
  async move(...renames: string[]) {
    const { journal } = this.run();
    const moves = new Moves(journal);
    for (const [from, to] of renames.map((rename) => rename.split(">") as [string, string])) {
      this.files.set(to, this.files.get(from)!);
      this.files.delete(from);
      moves.follow(from, to);
    }
    await journal.enqueue(async () => {});
  }

  private run(): BulkRun {
    const controller = new AbortController();
    const write = async (path: string, text?: string): Promise<void> => {
      this.beforeWrite(path, () => controller.abort());
      await (text === undefined ? this.disk.remove(path) : this.disk.write(path, text));
      this.afterWrite(path);
    };
    const disk = { ...this.disk, write, remove: (path: string) => write(path) };
    const read = async (path: string) => {
      const bytes = this.disk.files.get(path);
      return bytes ? contentOf(bytes) : null;
    };
    return {
      journal: new Journal(disk, "journal"),
      originals: new Originals(disk, "plugin"),
      signal: controller.signal,
      onNote: () => {},
      notes: {
        read,
        readSaved: read,
        overwrite: write,
        write: ({ path, raw }) => write(path, raw).then(() => true),
      },
    };
  }
}
