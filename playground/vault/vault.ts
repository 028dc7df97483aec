import { Events } from "../app/events";
import { DataAdapter } from "./adapter";
import { normalizePath, parentPath, type TAbstractFile, TFile, TFolder } from "./files";

/** The user's preferences, which Obsidian keeps behind the private `getConfig`. */
export const defaultConfig = {
  livePreview: true,
  autoConvertHtml: true,
  smartLists: true,
  useMarkdownLinks: false,
  /** `/`, a folder, or `./` and a folder beside the note. */
  attachmentFolderPath: "/",
  newFileFolderPath: "/",
  /** The characters that get a closer when typed. */
  autoPair: "([{'\"",
  // The rest are no preferences in Obsidian. They are where its versions differ, or are not known.
  /** Before about 1.12, the host converts a paste before plugins' CodeMirror handlers see it. */
  pasteOrder: "plugins-first" as "plugins-first" | "host-first",
  /** Whether a cell's editor holds a bare `|`, which is escaped on its way into the note. */
  cellsEscapePipes: false,
};
export type VaultConfig = typeof defaultConfig;

/** The index of what is on the disk. Hidden files and folders are not in it. */
export class Vault extends Events {
  readonly adapter = new DataAdapter();
  readonly config = { ...defaultConfig };
  configDir = ".obsidian";
  #root = new TFolder(this).setPath("/");
  #index = new Map<string, TAbstractFile>([["/", this.#root]]);

  constructor() {
    super();
    this.adapter.on("put", (path: string) => this.#indexPath(path));
    this.adapter.on("drop", (path: string) => this.#forget(path));
    this.adapter.on("move", (path: string, oldPath: string) => this.#moved(path, oldPath));
  }

  static recurseChildren(root: TFolder, callback: (file: TAbstractFile) => unknown): void {
    callback(root);
    for (const child of [...root.children]) {
      if (child instanceof TFolder) Vault.recurseChildren(child, callback);
      else callback(child);
    }
  }

  getName(): string {
    return this.adapter.getName();
  }

  getConfig<Key extends keyof VaultConfig>(key: Key): VaultConfig[Key] {
    return this.config[key];
  }

  getRoot(): TFolder {
    return this.#root;
  }

  getAbstractFileByPath(path: string): TAbstractFile | null {
    return this.#index.get(path) ?? null;
  }

  getFileByPath(path: string): TFile | null {
    const file = this.#index.get(path);
    return file instanceof TFile ? file : null;
  }

  getFolderByPath(path: string): TFolder | null {
    const folder = this.#index.get(path);
    return folder instanceof TFolder ? folder : null;
  }

  getAllLoadedFiles(): TAbstractFile[] {
    return [...this.#index.values()];
  }

  getFiles(): TFile[] {
    return this.getAllLoadedFiles().filter((file) => file instanceof TFile);
  }

  getMarkdownFiles(): TFile[] {
    return this.getFiles().filter((file) => file.extension === "md");
  }

  getAllFolders(includeRoot = false): TFolder[] {
    const folders = this.getAllLoadedFiles().filter((file) => file instanceof TFolder);
    return folders.filter((folder) => includeRoot || !folder.isRoot());
  }

  async create(path: string, data: string | Uint8Array): Promise<TFile> {
    await this.adapter.writeNew(checked(path), data);
    return this.getFileByPath(normalizePath(path)) as TFile;
  }

  createBinary(path: string, data: ArrayBuffer): Promise<TFile> {
    return this.create(path, new Uint8Array(data.slice(0)));
  }

  async createFolder(path: string): Promise<TFolder> {
    if (await this.adapter.exists(checked(path))) throw new Error("Folder already exists.");
    await this.adapter.mkdir(normalizePath(path));
    return this.getFolderByPath(normalizePath(path)) as TFolder;
  }

  read(file: TFile): Promise<string> {
    return this.adapter.read(file.path);
  }

  cachedRead(file: TFile): Promise<string> {
    return this.read(file);
  }

  readBinary(file: TFile): Promise<ArrayBuffer> {
    return this.adapter.readBinary(file.path);
  }

  modify(file: TFile, data: string): Promise<void> {
    return this.adapter.write(file.path, data);
  }

  modifyBinary(file: TFile, data: ArrayBuffer): Promise<void> {
    return this.adapter.writeBinary(file.path, data);
  }

  append(file: TFile, data: string): Promise<void> {
    return this.adapter.append(file.path, data);
  }

  process(file: TFile, change: (data: string) => string): Promise<string> {
    return this.adapter.process(file.path, change);
  }

  async rename(file: TAbstractFile, path: string): Promise<void> {
    await this.adapter.rename(file.path, checked(path));
  }

  delete(file: TAbstractFile): Promise<void> {
    const { path } = file;
    return file instanceof TFolder ? this.adapter.rmdir(path, true) : this.adapter.remove(path);
  }

  trash(file: TAbstractFile): Promise<void> {
    return this.delete(file);
  }

  #indexPath(path: string): void {
    const stat = this.adapter.statNow(path);
    if (!stat || /(^|\/)\./.test(path)) return;
    const known = this.#index.get(path);
    const file = known ?? (stat.type === "file" ? new TFile(this) : new TFolder(this));
    if (file instanceof TFile)
      file.stat = { ctime: stat.ctime, mtime: stat.mtime, size: stat.size };
    if (!known) this.#link(file, path);
    this.trigger(known ? "modify" : "create", file);
  }

  #forget(path: string): void {
    const file = this.#unlink(path);
    if (file) this.trigger("delete", file);
  }

  #moved(path: string, oldPath: string): void {
    const file = this.#unlink(oldPath);
    if (!file) return this.#indexPath(path);
    this.#link(file, path);
    this.trigger("rename", file, oldPath);
  }

  #link(file: TAbstractFile, path: string): void {
    this.#index.set(path, file.setPath(path));
    file.parent = this.getFolderByPath(parentPath(path));
    file.parent?.children.push(file);
  }

  #unlink(path: string): TAbstractFile | undefined {
    const file = this.#index.get(path);
    this.#index.delete(path);
    file?.parent?.children.remove(file);
    if (file) file.parent = null;
    return file;
  }
}

/** Refuses what the strictest file system, that of Windows, would. */
function checked(path: string): string {
  if (/[\\:*?"<>|]/.test(path)) {
    throw new Error('File name cannot contain any of the following characters: \\ : * ? " < > |');
  }
  const tooLong = (name: string) => new TextEncoder().encode(name).length > 255;
  if (path.split("/").some(tooLong)) throw new Error(`ENAMETOOLONG: '${path}'`);
  return normalizePath(path);
}
