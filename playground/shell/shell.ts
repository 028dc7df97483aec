import type { App } from "../app/app";
import { Platform } from "../app/platform";
import { iconButton, setIcon } from "../ui/icons";
import { buildFileList } from "./file-list";
import { CommandPalette } from "./palette";

function setTheme(dark: boolean): void {
  document.body.toggleClass("theme-dark", dark);
  document.body.toggleClass("theme-light", !dark);
}

async function newNote({ vault, workspace }: App): Promise<void> {
  let path = "Untitled.md";
  for (let n = 1; await vault.adapter.exists(path); n++) path = `Untitled ${n}.md`;
  await workspace.openNote(await vault.create(path, ""));
}

/** Each is a command and a button. The two that a newcomer must find have a label. */
function actions(app: App) {
  return [
    { id: "new-note", name: "New note", icon: "square-pen", callback: () => newNote(app) },
    {
      id: "switch-theme",
      name: "Switch theme",
      icon: "sun-moon",
      callback() {
        setTheme(document.body.hasClass("theme-light"));
        app.workspace.trigger("css-change");
      },
    },
    {
      id: "command-palette",
      name: "Open command palette",
      label: "Commands",
      icon: "terminal",
      hotkeys: [{ modifiers: ["Mod" as const], key: "p" }],
      callback: () => new CommandPalette(app).open(),
    },
    {
      id: "open-settings",
      name: "Open settings",
      label: "Settings",
      icon: "settings",
      hotkeys: [{ modifiers: ["Mod" as const], key: "," }],
      callback: () => app.setting.open(),
    },
  ];
}

/** The window around the panes. With no `theme` it follows the system's. */
export function buildShell(app: App, theme?: "light" | "dark"): void {
  const { body } = document;
  setTheme(theme ? theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches);
  body.toggleClass(["is-mobile", "is-phone"], Platform.isPhone);
  const container = body.createDiv("app-container");

  const bar = container.createEl("header", "titlebar");
  iconButton(bar, "panel-left", "Show files", () =>
    body.classList.toggle("is-drawer-open"),
  ).addClass("drawer-toggle");
  const brand = bar.createDiv("titlebar-brand");
  setIcon(brand.createDiv("titlebar-logo"), "replace");
  brand.createSpan({ text: "Live Replace" });
  brand.createSpan({ cls: "titlebar-tag", text: "Playground" });
  bar.append(app.ribbonEl);
  for (const action of actions(app)) {
    app.commands.add({ ...action, id: `app:${action.id}` });
    const button = iconButton(bar, action.icon, action.name, action.callback);
    if (action.label) {
      const keys = `${Platform.isMacOS ? "Cmd" : "Ctrl"}+${action.hotkeys[0].key.toUpperCase()}`;
      button.addClass("mod-labelled");
      button.createSpan({ text: action.label });
      button.setAttrs({ "aria-label": null, title: `${action.name} (${keys})` });
    }
    // The editor keeps its focus and selection for the command to act on.
    button.addEventListener("mousedown", (event) => event.preventDefault());
  }

  const workspaceEl = container.createDiv("workspace");
  const sidebar = workspaceEl.createEl("nav", "workspace-sidedock");
  buildFileList(app, sidebar);
  sidebar.createDiv({
    cls: "sidedock-note",
    text: "The real plugin, in a stand-in for Obsidian. Reloading the page starts afresh.",
  });
  const closeDrawer = () => body.removeClass("is-drawer-open");
  workspaceEl.createDiv("workspace-drawer-backdrop").addEventListener("click", closeDrawer);
  app.workspace.on("file-open", closeDrawer);
  workspaceEl.append(app.workspace.containerEl);
  if (!Platform.isMobile) container.append(app.statusBarEl);
}
