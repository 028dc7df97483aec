import type { EditorView } from "@codemirror/view";
import {
  type App,
  type Editor,
  editorInfoField,
  type MarkdownFileInfo,
  MarkdownView,
  Notice,
  type Plugin,
  requireApiVersion,
  stringifyYaml,
  type TFile,
} from "obsidian";
import type { EditorHost, NoteInfo } from "../editor/host";
import { type FileFacts, fileFactsOf } from "../engine/facts";
import type { VaultNames } from "../engine/vault-names";
import { findFrontmatter, longestFrontmatter } from "../markdown/frontmatter";
import { VaultNameSource } from "./vault-names";
import { createFile } from "./create-file";

export function factsOf(file: TFile): FileFacts {
  return fileFactsOf(file.path, file.stat);
}

/** A note's frontmatter, from its editor: the metadata cache trails typing by seconds. */
export function frontmatterIn(editor: Editor): string {
  const length = editor.posToOffset({
    line: editor.lastLine(),
    ch: editor.getLine(editor.lastLine()).length,
  });
  const slice = (from: number, to: number): string =>
    editor.getRange(
      editor.offsetToPos(Math.min(from, length)),
      editor.offsetToPos(Math.min(to, length)),
    );
  return findFrontmatter({ length: Math.min(length, longestFrontmatter * 2), slice }).yaml;
}

/** Hover previews, canvas cards and footnote editors can hold one section of their file. */
function isFragment(info: MarkdownFileInfo): boolean {
  return !(info instanceof MarkdownView) && "subpath" in info && Boolean(info.subpath);
}

const extensions: Record<string, string> = { jpeg: "jpg", "svg+xml": "svg", "x-icon": "ico" };

export class ObsidianHost implements EditorHost {
  private readonly app: App;
  private readonly names: VaultNameSource;

  constructor(plugin: Plugin) {
    this.app = plugin.app;
    this.names = new VaultNameSource(plugin);
  }

  vaultNames(): VaultNames {
    return this.names.read();
  }

  notify(message: string): void {
    new Notice(`Live Replace: ${message}`, 10_000);
  }

  noteInfo(view: EditorView): NoteInfo {
    const info = view.state.field(editorInfoField, false);
    const file = info?.file ? factsOf(info.file) : null;
    const isCell = view.dom.closest(".table-cell-wrapper") !== null;
    if (info?.file && isFragment(info)) {
      const cached = this.app.metadataCache.getFileCache(info.file)?.frontmatter;
      return {
        file,
        parseMode: isCell ? "cell" : "fragment",
        yaml: cached ? stringifyYaml(cached) : "",
      };
    }
    if (isCell)
      return { file, parseMode: "cell", yaml: info?.editor ? frontmatterIn(info.editor) : "" };
    return { file, parseMode: "note" };
  }

  beforeOwnPaste(event: ClipboardEvent, takes: () => boolean): void {
    // The order changed in about 1.12. This is the first version that is known to ask plugins first.
    if (requireApiVersion("1.13.7")) return;
    const { workspace } = this.app;
    // Listeners run in the order of their adding, so one that is added for this paste runs last.
    const ref = workspace.on("editor-paste", (announced) => {
      if (announced.defaultPrevented || announced !== event) return;
      if (takes()) announced.preventDefault();
    });
    window.setTimeout(() => workspace.offref(ref));
  }

  async saveImage(image: Blob, alt: string, path: string | null): Promise<string> {
    const { fileManager, vault } = this.app;
    const subtype = image.type.slice("image/".length);
    const now = new Date();
    const stamp = new Date(now.getTime() - now.getTimezoneOffset() * 60_000)
      .toISOString()
      .replace(/\D/g, "");
    const name = `Pasted image ${stamp.slice(0, 14)}.${extensions[subtype] ?? subtype}`;
    const target = await fileManager.getAvailablePathForAttachment(name, path ?? undefined);
    const file = await createFile(vault, target, await image.arrayBuffer());
    const alias = alt
      .replace(/\\(.)/g, "$1")
      .replace(/[[\]|\n]/g, " ")
      .trim();
    const link = fileManager.generateMarkdownLink(file, path ?? "", undefined, alias || undefined);
    return link.startsWith("!") ? link : `!${link}`;
  }
}
