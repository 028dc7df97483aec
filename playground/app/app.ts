import { Keymap, Scope } from "../ui/keymap";
import { SettingsDialog } from "../ui/settings-dialog";
import { FileManager } from "../vault/links";
import { MetadataCache } from "../vault/metadata";
import { Vault } from "../vault/vault";
import { Commands } from "./commands";
import { Plugins } from "./plugin";
import { Workspace } from "./workspace";

export class App {
  readonly scope = new Scope();
  readonly keymap = new Keymap(this.scope);
  readonly vault = new Vault();
  readonly metadataCache = new MetadataCache(this.vault);
  readonly fileManager = new FileManager(this.vault, this.metadataCache);
  readonly workspace: Workspace = new Workspace(this);
  lastEvent = null;

  // Obsidian has these too, though its typings do not say so.
  readonly commands: Commands = new Commands(this);
  readonly plugins = new Plugins();
  readonly setting: SettingsDialog = new SettingsDialog(this);
  readonly statusBarEl = createDiv("status-bar");
  readonly ribbonEl = createDiv("side-dock-actions");

  loadLocalStorage(key: string): unknown {
    return JSON.parse(localStorage.getItem(`${this.vault.getName()}-${key}`) ?? "null");
  }

  saveLocalStorage(key: string, data: unknown): void {
    const name = `${this.vault.getName()}-${key}`;
    if (data === null || data === undefined) localStorage.removeItem(name);
    else localStorage.setItem(name, JSON.stringify(data));
  }
}
