import { vi } from "vitest";
import { newRule } from "../../src/rules/rule";
import { Store } from "../../src/runtime/storage/store";
import { MemoryDisk } from "../memory-disk";

export const notices: string[] = [];
export const dataPath = "plugin/data.json";
export const fileWith = (...ids: string[]): string =>
  JSON.stringify({ version: 1, rules: ids.map((id) => ({ id, find: id })) });

/** A plugin's folder in memory, and a store on it. */
export class Device {
  readonly disk = new MemoryDisk();
  readonly files = this.disk.files;
  readonly adapter = { ...this.disk, write: vi.fn(this.disk.write) };
  readonly loadData = vi.fn(async (): Promise<unknown> => JSON.parse(this.text ?? "null"));
  readonly saveData = vi.fn((data: unknown) =>
    this.disk.write(dataPath, JSON.stringify(data, null, 2)),
  );
  store = this.newStore();

  get text(): string | undefined {
    return this.files.get(dataPath)?.toString();
  }

  /** The backups of files that could not be taken as they were. */
  get copies(): Buffer[] {
    return [...this.files].flatMap(([path, content]) => (path.includes("backup") ? [content] : []));
  }

  get running(): string[] {
    return this.store.settings.rules.map(({ id }) => id);
  }

  get stored(): string[] {
    return JSON.parse(this.text!).rules.map(({ id }: { id: string }) => id);
  }

  /** The ids in each earlier version. */
  async earlier(): Promise<string[]> {
    const versions = await this.store.earlierVersions();
    return versions.map(({ settings }) => settings.rules.map(({ id }) => id).join(" "));
  }

  put(content: string | Buffer): void {
    this.files.set(dataPath, Buffer.from(content));
  }

  async receive(content: string | Buffer): Promise<this> {
    this.put(content);
    await this.store.load();
    return this;
  }

  restart(): Promise<void> {
    this.store = this.newStore();
    return this.store.load();
  }

  /** Adds a rule, and gives time for whatever the store does about it. */
  add(id: string): Promise<void> {
    this.store.update((settings) => ({ ...settings, rules: [...settings.rules, newRule({ id })] }));
    return new Promise((resolve) => setTimeout(resolve));
  }

  private newStore(): Store {
    const { adapter: disk, loadData, saveData } = this;
    return new Store({ disk, folder: "plugin", loadData, saveData, warn: (m) => notices.push(m) });
  }
}

export const deviceWith = (content: string | Buffer): Promise<Device> =>
  new Device().receive(content);
