import { debounce } from "../app/debounce";
import { Events } from "../app/events";
import { type TAbstractFile, TFile } from "./files";
import { readProperties } from "./frontmatter";
import type { Vault } from "./vault";

interface Cached {
  frontmatter?: Record<string, unknown>;
}

/** Holds frontmatter only. It is updated some time after a save, which comes some time after an edit. */
export class MetadataCache extends Events {
  #cache = new WeakMap<TFile, Cached>();
  #stale = new Set<TFile>();
  #indexSoon = debounce(() => this.indexNow(), 300);

  constructor(private readonly vault: Vault) {
    super();
    const touched = (file: TAbstractFile) => {
      if (!(file instanceof TFile) || file.extension !== "md") return;
      this.#stale.add(file);
      this.#indexSoon();
    };
    vault.on("create", touched);
    vault.on("modify", touched);
  }

  getFileCache(file: TFile): Cached | null {
    return this.#cache.get(file) ?? null;
  }

  getCache(path: string): Cached | null {
    const file = this.vault.getFileByPath(path);
    return file && this.getFileCache(file);
  }

  getFirstLinkpathDest(link: string, sourcePath: string): TFile | null {
    const names = [link, `${link}.md`].map((name) => `/${name.toLowerCase()}`);
    const named = (file: TFile) =>
      names.some((name) => `/${file.path.toLowerCase()}`.endsWith(name));
    return (
      (link ? this.vault.getFiles().find(named) : this.vault.getFileByPath(sourcePath)) ?? null
    );
  }

  fileToLinktext(file: TFile, _sourcePath: string, omitMdExtension = true): string {
    const shared = this.vault
      .getFiles()
      .some((other) => other !== file && other.name === file.name);
    const text = shared ? file.path : file.name;
    return omitMdExtension ? text.replace(/\.md$/, "") : text;
  }

  indexNow(): void {
    for (const file of this.#stale) {
      this.#stale.delete(file);
      const text = this.vault.adapter.peek(file.path);
      if (text === null) continue;
      const frontmatter = readProperties(text);
      const cached = frontmatter ? { frontmatter } : {};
      this.#cache.set(file, cached);
      this.trigger("changed", file, text, cached);
    }
    this.trigger("resolved");
  }
}
