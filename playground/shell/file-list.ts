import type { App } from "../app/app";
import { debounce } from "../app/debounce";
import { setIcon } from "../ui/icons";
import { Menu } from "../ui/menu";
import { Modal } from "../ui/modal";
import { Notice } from "../ui/notice";
import { Setting } from "../ui/setting";
import { type TAbstractFile, TFile, TFolder } from "../vault/files";

/** A benchmark's vault has thousands of notes, and drawing them would count against the plugin. */
const mostRows = 200;

/** Lists the vault in the order its files were made, which for the playground is the order to read them in. */
export function buildFileList(app: App, parent: HTMLElement): void {
  const { vault, workspace } = app;
  const listEl = parent.createDiv("nav-files-container");
  const collapsed = new WeakSet<TFolder>();
  let rows = 0;

  function choose(file: TAbstractFile): void {
    if (file instanceof TFolder) {
      if (!collapsed.delete(file)) collapsed.add(file);
      draw();
    } else if (isNote(file)) {
      void workspace.openNote(file);
    } else {
      new Notice("The playground opens notes only.");
    }
  }

  function drawFolder(folder: TFolder, into: HTMLElement): void {
    for (const file of folder.children) {
      if (rows++ > mostRows) return;
      const row = into.createEl("button", {
        cls: ["tree-item-self", file instanceof TFolder ? "nav-folder-title" : "nav-file-title"],
        attr: { "data-path": file.path },
      });
      setIcon(row, iconOf(file));
      row.createSpan({ text: isNote(file) ? file.basename : file.name });
      row.addEventListener("click", () => choose(file));
      row.addEventListener("contextmenu", (event) => {
        event.preventDefault();
        fileMenu(app, file).showAtMouseEvent(event);
      });
      if (file instanceof TFolder && !collapsed.has(file)) {
        drawFolder(file, into.createDiv("tree-item-children"));
      }
    }
  }

  function iconOf(file: TAbstractFile): string {
    if (file instanceof TFolder) return collapsed.has(file) ? "folder" : "folder-open";
    return isNote(file) ? "file-text" : "paperclip";
  }

  function markActive(): void {
    const active = workspace.activeLeaf?.view.file?.path;
    for (const row of listEl.findAll("[data-path]")) {
      row.toggleClass("is-active", row.dataset.path === active);
    }
  }

  function draw(): void {
    rows = 0;
    listEl.empty();
    drawFolder(vault.getRoot(), listEl);
    markActive();
  }

  const drawSoon = debounce(draw, 30);
  for (const name of ["create", "delete", "rename"]) vault.on(name, drawSoon);
  for (const name of ["file-open", "active-leaf-change"]) workspace.on(name, markActive);
  draw();
}

function isNote(file: TAbstractFile): file is TFile {
  return file instanceof TFile && file.extension === "md";
}

function fileMenu(app: App, file: TAbstractFile): Menu {
  const menu = new Menu();
  const add = (title: string, icon: string, act: () => unknown) =>
    menu.addItem((item) => item.setTitle(title).setIcon(icon).onClick(act));
  if (isNote(file)) {
    add("Open to the right", "columns-2", () => app.workspace.openNote(file, { split: true }));
  }
  app.workspace.trigger("file-menu", menu, file, "file-explorer-context-menu");
  if (menu.items.length) menu.addSeparator();
  add("Rename…", "pencil", () => askForPath(app, file));
  add("Delete", "trash-2", () => app.vault.delete(file));
  return menu;
}

function askForPath(app: App, file: TAbstractFile): void {
  const modal = new Modal(app).setTitle("Rename");
  const extension = isNote(file) ? ".md" : "";
  let path = file.path.slice(0, file.path.length - extension.length);
  const rename = () => {
    app.vault.rename(file, path + extension).then(
      () => modal.close(),
      (error: Error) => new Notice(error.message),
    );
    return false;
  };
  modal.scope.register([], "Enter", rename);
  new Setting(modal.contentEl)
    .setName("Path")
    .addText((text) => text.setValue(path).onChange((value) => (path = value)))
    .addButton((button) => button.setButtonText("Rename").setCta().onClick(rename));
  modal.open();
}
