import type { App, Plugin, TFile, Vault } from "obsidian";
import { aliasesIn, type LinkStyle, linkStyleOf, type VaultNames } from "../engine/vault-names";

/** Obsidian's own settings, which its typings leave out. */
type Configured = Vault & { getConfig?: (key: string) => unknown };

/** Follows the titles and aliases of the vault's notes. It does nothing until it is first read. */
export class VaultNameSource {
  /** By path. Dropped when a note comes, goes, moves or changes its aliases. */
  private aliases: Map<string, string[]> | undefined;
  private current: VaultNames | undefined;
  private watching = false;
  private readonly app: App;

  constructor(private readonly plugin: Plugin) {
    this.app = plugin.app;
  }

  /** Gives the same object for as long as nothing has changed. */
  read(): VaultNames {
    if (!this.watching) this.watch();
    const notes = (this.aliases && this.current?.notes) ?? this.list();
    const style = this.style(notes);
    const { current } = this;
    const same =
      current?.notes === notes &&
      current.style.markdown === style.markdown &&
      current.style.format === style.format;
    return same ? current : (this.current = { notes, style });
  }

  private watch(): void {
    const { plugin } = this;
    const { vault, metadataCache } = this.app;
    const forget = (): void => (this.aliases = undefined);
    plugin.registerEvent(vault.on("create", forget));
    plugin.registerEvent(vault.on("delete", forget));
    plugin.registerEvent(vault.on("rename", forget));
    plugin.registerEvent(
      metadataCache.on("changed", (file) => {
        if (this.aliases?.get(file.path)?.join("\n") !== this.aliasesOf(file).join("\n")) forget();
      }),
    );
    this.watching = true;
  }

  private aliasesOf(file: TFile): string[] {
    return aliasesIn(this.app.metadataCache.getFileCache(file)?.frontmatter);
  }

  private list(): VaultNames["notes"] {
    const files = this.app.vault.getMarkdownFiles();
    this.aliases = new Map(files.map((file) => [file.path, this.aliasesOf(file)]));
    return Array.from(this.aliases, ([path, aliases]) => [path, ...aliases] as const);
  }

  /** Without `getConfig`, the style is read from a link that Obsidian writes. */
  private style(notes: VaultNames["notes"]): LinkStyle {
    const vault: Configured = this.app.vault;
    if (typeof vault.getConfig === "function")
      return linkStyleOf(vault.getConfig("useMarkdownLinks"), vault.getConfig("newLinkFormat"));
    const [path = ""] = notes.find(([path]) => path.includes("/")) ?? notes[0] ?? [];
    const file = vault.getFileByPath(path);
    const link = file ? this.app.fileManager.generateMarkdownLink(file, "-/-/Note.md") : "[[";
    const format = link.includes("../") ? "relative" : link.includes("/") && "absolute";
    return linkStyleOf(!link.startsWith("[["), format);
  }
}
