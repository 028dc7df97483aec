import type { PluginManifest, SettingDefinitionItem } from "obsidian";
import type { App } from "../app/app";
import { requireApiVersion } from "../app/platform";
import { DefinedSettings } from "./setting-definitions";
import { activate, installGlobals } from "./dom";
import { Modal, openModals } from "./modal";

export abstract class SettingTab {
  containerEl: HTMLElement = createDiv("vertical-tab-content");

  constructor(public app: App) {}

  abstract display(): void;

  hide(): void {
    this.containerEl.empty();
  }
}

export abstract class PluginSettingTab extends SettingTab {}

/** What a tab has from 1.13. */
interface DefiningTab extends SettingTab {
  settingItems: SettingDefinitionItem[];
  getSettingDefinitions?(): SettingDefinitionItem[];
  update(): void;
  refreshDomState(): void;
}

/** Shows a plugin's tab: in a modal, or in a window of its own as Obsidian does from 1.13. */
export class SettingsDialog {
  #tabs = new Map<string, { name: string; tab: SettingTab }>();
  #close: (() => void) | undefined;
  #defined: DefinedSettings | undefined;

  constructor(private readonly app: App) {}

  /** Returns a function that takes the tab away again. */
  add({ id, name }: PluginManifest, tab: SettingTab): () => void {
    this.#tabs.set(id, { name, tab });
    if (requireApiVersion("1.13.0")) this.#readDefinitions(tab as DefiningTab);
    return () => {
      this.close();
      this.#tabs.delete(id);
    };
  }

  open({ separateWindow = false } = {}): void {
    if (this.#close) return;
    const [{ name = "", tab = undefined } = {}] = this.#tabs.values();
    const popout = separateWindow ? this.#openWindow() : null;
    const modal = new Modal(this.app).setTitle(name || "Settings");
    modal.modalEl.addClass("mod-settings", "mod-sidebar-layout");
    const body = modal.contentEl.createDiv("vertical-tab-content-container");
    modal.onOpen = () => {
      if (!tab) return body.setText("No plugin has settings to show.");
      // Made in the window that shows it, so that its elements are of that window's classes.
      if (popout) tab.containerEl = body.createDiv("vertical-tab-content");
      body.append(tab.containerEl);
      this.#draw(tab);
    };
    modal.onClose = () => {
      this.#close = undefined;
      this.#defined?.takeDown();
      this.#defined = undefined;
      tab?.hide();
      if (!popout) return;
      // Dialogs are removed with their window, without a call of their `close`.
      for (const other of [...openModals]) {
        if (other.containerEl.doc === popout.document) Modal.prototype.close.call(other);
      }
      popout.close();
      activate(window);
    };
    this.#close = () => modal.close();
    popout?.addEventListener("pagehide", this.#close);
    modal.open();
  }

  openTabById(): void {
    this.open();
  }

  close(): void {
    this.#close?.();
  }

  #readDefinitions(tab: DefiningTab): void {
    tab.update = () => {
      tab.settingItems = tab.getSettingDefinitions?.() ?? [];
      this.#defined?.draw();
    };
    tab.refreshDomState = () => this.#defined?.showVisible();
    tab.update();
  }

  /** Definitions, if a tab has any, replace its `display`. */
  #draw(tab: SettingTab & Partial<DefiningTab>): void {
    if (requireApiVersion("1.13.0")) tab.update?.();
    if (!tab.settingItems?.length) return tab.display();
    this.#defined = new DefinedSettings(tab.containerEl, () => tab.settingItems ?? []);
  }

  #openWindow(): Window {
    const popout = window.open("", "", "popup,width=1000,height=760");
    if (!popout) throw new Error("The browser refused to open the settings window.");
    const doc = popout.document;
    // Without a doctype the window would be in quirks mode.
    doc.write("<!doctype html><title>Settings</title><body></body>");
    doc.close();
    installGlobals(popout as typeof window);
    this.app.keymap.listenTo(popout);
    for (const sheet of document.styleSheets) {
      const text = [...sheet.cssRules].map((rule) => rule.cssText).join("\n");
      doc.head.createEl("style", { text });
    }
    doc.body.className = `${document.body.className} is-popout-window`;
    return popout;
  }
}
