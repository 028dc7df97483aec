import type { Stat } from "obsidian";
import { Events } from "../app/events";
import { parentPath } from "./files";

interface Entry {
  path: string;
  /** Null for a folder. */
  bytes: Uint8Array | null;
  ctime: number;
  mtime: number;
}

/** Makes reads or writes of one path slow, or fail. */
export interface Fault {
  on?: "read" | "write";
  delay?: number;
  error?: string;
  /** The share of a write that reaches the file, as on a full disk. Without `error`, nobody is told. */
  keeps?: number;
}

// `ignoreBOM` means that the mark is kept.
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** A task of its own, as real input and output takes, without the clamp on nested timers. */
function nextTask(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(null);
  });
}

/**
 * The disk, in memory. It ignores case, as those of Windows, macOS and phones do.
 * It tells the vault of each change by the events `put`, `drop` and `move`.
 */
export class DataAdapter extends Events {
  readonly faults = new Map<string, Fault>();
  /** The path of every write that went through the API, in order. */
  readonly writes: string[] = [];
  #entries = new Map<string, Entry>([["/", { path: "/", bytes: null, ctime: 0, mtime: 0 }]]);

  getName(): string {
    return "Playground";
  }

  async exists(path: string, sensitive = false): Promise<boolean> {
    await nextTask();
    const entry = this.#find(path);
    return !!entry && (!sensitive || entry.path === path);
  }

  async stat(path: string): Promise<Stat | null> {
    await nextTask();
    return this.statNow(path);
  }

  async list(path: string): Promise<{ files: string[]; folders: string[] }> {
    await this.#begin("read", path);
    const folder = this.#need(path).path;
    const inside = this.#within(folder).filter((entry) => parentPath(entry.path) === folder);
    return {
      files: inside.filter((entry) => entry.bytes).map((entry) => entry.path),
      folders: inside.filter((entry) => !entry.bytes).map((entry) => entry.path),
    };
  }

  async read(path: string): Promise<string> {
    return decoder.decode(await this.readBinary(path));
  }

  async readBinary(path: string): Promise<ArrayBuffer> {
    await this.#begin("read", path);
    return this.#bytes(path).slice().buffer;
  }

  async write(path: string, data: string | Uint8Array): Promise<void> {
    await this.#begin("write", path);
    this.#write(path, data);
  }

  writeBinary(path: string, data: ArrayBuffer): Promise<void> {
    return this.write(path, new Uint8Array(data.slice(0)));
  }

  /** Checks and writes in one step, so that of two callers only one can win. */
  async writeNew(path: string, data: string | Uint8Array): Promise<void> {
    await this.#begin("write", path);
    if (this.#find(path)) throw new Error("File already exists.");
    this.#write(path, data);
  }

  async append(path: string, data: string): Promise<void> {
    await this.#begin("write", path);
    this.#write(path, (this.peek(path) ?? "") + data);
  }

  async process(path: string, change: (data: string) => string): Promise<string> {
    await this.#begin("read", path);
    await this.#begin("write", path);
    const text = change(decoder.decode(this.#bytes(path)));
    this.#write(path, text);
    return text;
  }

  async mkdir(path: string): Promise<void> {
    await this.#begin("write", path);
    if (!this.#find(path)) this.put(path, null);
  }

  async remove(path: string): Promise<void> {
    await this.#begin("write", path);
    this.#bytes(path);
    this.drop(path);
  }

  async rmdir(path: string, recursive: boolean): Promise<void> {
    await this.#begin("write", path);
    if (!recursive && this.#within(path).length) throw new Error(`ENOTEMPTY: ${path}`);
    this.drop(path);
  }

  async rename(from: string, to: string): Promise<void> {
    await this.#begin("write", from);
    await this.#begin("write", to);
    const moved = this.#need(from);
    if ((this.#find(to) ?? moved) !== moved) throw new Error("Destination file already exists!");
    this.#need(parentPath(to));
    for (const entry of [moved, ...this.#within(moved.path)]) {
      const old = entry.path;
      this.#entries.delete(old.toLowerCase());
      entry.path = to + old.slice(from.length);
      this.#entries.set(entry.path.toLowerCase(), entry);
      this.trigger("move", entry.path, old);
    }
  }

  async copy(from: string, to: string): Promise<void> {
    await this.writeNew(to, new Uint8Array(await this.readBinary(from)));
  }

  // What follows is the disk as another program sees it: at once, and with no faults.

  /** Writes a file, or with null a folder, and makes the folders above it. */
  put(path: string, data: string | Uint8Array | null): void {
    const above = parentPath(path);
    if (!this.#find(above)) this.put(above, null);
    const old = this.#find(path);
    const now = Date.now();
    const name = path.slice(path.lastIndexOf("/") + 1);
    const entry = {
      path: old?.path ?? (above === "/" ? name : `${this.#need(above).path}/${name}`),
      bytes: typeof data === "string" ? new TextEncoder().encode(data) : data,
      ctime: old?.ctime ?? now,
      mtime: Math.max(now, (old?.mtime ?? 0) + 1),
    };
    this.#entries.set(path.toLowerCase(), entry);
    this.trigger("put", entry.path);
  }

  drop(path: string): void {
    const entry = this.#need(path);
    for (const gone of [entry, ...(entry.bytes ? [] : this.#within(entry.path))].reverse()) {
      this.#entries.delete(gone.path.toLowerCase());
      this.trigger("drop", gone.path);
    }
  }

  peek(path: string): string | null {
    const bytes = this.peekBytes(path);
    return bytes && decoder.decode(bytes);
  }

  peekBytes(path: string): Uint8Array | null {
    return this.#find(path)?.bytes ?? null;
  }

  statNow(path: string): Stat | null {
    const entry = this.#find(path);
    if (!entry) return null;
    const { bytes, ctime, mtime } = entry;
    return { type: bytes ? "file" : "folder", ctime, mtime, size: bytes?.length ?? 0 };
  }

  /** Every file, hidden ones included. */
  paths(): string[] {
    return this.#within("/").flatMap((entry) => (entry.bytes ? [entry.path] : []));
  }

  async #begin(kind: "read" | "write", path: string): Promise<void> {
    await nextTask();
    const fault = this.faults.get(path);
    if (!fault || (fault.on ?? "write") !== kind) return;
    if (fault.delay) await sleep(fault.delay);
    if (fault.error && fault.keeps === undefined) throw new Error(fault.error);
  }

  #write(path: string, data: string | Uint8Array): void {
    if (data === null || data === undefined) throw new TypeError("There is no data to write.");
    this.#need(parentPath(path));
    if (this.#find(path)) this.#bytes(path);
    this.writes.push(path);
    const { keeps, error } = this.faults.get(path) ?? {};
    this.put(path, keeps === undefined ? data : data.slice(0, data.length * keeps));
    if (keeps !== undefined && error) throw new Error(error);
  }

  #find(path: string): Entry | undefined {
    return this.#entries.get(path.toLowerCase() || "/");
  }

  #need(path: string): Entry {
    const entry = this.#find(path);
    if (!entry) throw new Error(`ENOENT: no such file or directory, '${path}'`);
    return entry;
  }

  #bytes(path: string): Uint8Array {
    const { bytes } = this.#need(path);
    if (!bytes) throw new Error(`EISDIR: '${path}' is a folder`);
    return bytes;
  }

  #within(folder: string): Entry[] {
    const prefix = folder === "/" ? "" : `${folder}/`;
    return [...this.#entries.values()].filter(
      ({ path }) => path !== "/" && path.startsWith(prefix),
    );
  }
}
