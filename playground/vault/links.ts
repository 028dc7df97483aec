import { normalizePath, parentPath, type TAbstractFile, type TFile, type TFolder } from "./files";
import { getFrontMatterInfo, parseYaml, stringifyYaml } from "./frontmatter";
import type { MetadataCache } from "./metadata";
import type { Vault } from "./vault";

/** Where new files go and how they are linked, by the user's preferences. */
export class FileManager {
  constructor(
    private readonly vault: Vault,
    private readonly metadata: MetadataCache,
  ) {}

  getNewFileParent(): TFolder {
    return this.vault.getFolderByPath(this.vault.config.newFileFolderPath) ?? this.vault.getRoot();
  }

  /** Reserves nothing: two calls before a `create` get the same path. */
  async getAvailablePathForAttachment(name: string, sourcePath = ""): Promise<string> {
    const { adapter, config } = this.vault;
    const folder = normalizePath(
      config.attachmentFolderPath.replace(/^\.\//, () => `${parentPath(sourcePath)}/`),
    );
    await adapter.mkdir(folder);
    for (let n = 0; ; n++) {
      const numbered = n ? name.replace(/(\.[^.]*)?$/, ` ${n}$1`) : name;
      const path = normalizePath(`${folder}/${numbered}`);
      if (!(await adapter.exists(path))) return path;
    }
  }

  /** Whether Obsidian puts `!` before an image is not known. This does not. */
  generateMarkdownLink(file: TFile, sourcePath: string, subpath = "", alias = ""): string {
    const markdown = this.vault.config.useMarkdownLinks;
    const target = this.metadata.fileToLinktext(file, sourcePath, !markdown) + subpath;
    if (markdown) return `[${alias || file.basename}](${target.replaceAll(" ", "%20")})`;
    return `[[${target}${alias && `|${alias}`}]]`;
  }

  renameFile(file: TAbstractFile, path: string): Promise<void> {
    return this.vault.rename(file, path);
  }

  trashFile(file: TAbstractFile): Promise<void> {
    return this.vault.delete(file);
  }

  /** Loses comments and layout, as Obsidian's does. */
  async processFrontMatter(file: TFile, change: (properties: object) => void): Promise<void> {
    await this.vault.process(file, (text) => {
      const { frontmatter, contentStart } = getFrontMatterInfo(text);
      const properties = (parseYaml(frontmatter) ?? {}) as object;
      change(properties);
      const block = Object.keys(properties).length ? `---\n${stringifyYaml(properties)}---\n` : "";
      return block + text.slice(contentStart);
    });
  }
}
