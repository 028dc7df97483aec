import {
  PluginSettingTab,
  requireApiVersion,
  Setting,
  type SettingDefinition,
  type SettingDefinitionItem,
} from "obsidian";
import type { PluginContext } from "../context";
import { bannersRow } from "./banners";
import { label } from "./form";
import { mountRow, type SettingRow, type SettingsPage } from "./page";
import { settingsPages } from "./pages";

const arrowSteps: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1 };

/**
 * The settings, in pages: below a long list of rules, nobody would find the rest. From 1.13 Obsidian
 * draws and searches the pages itself. Before that, `display` draws them under a row of tabs.
 */
export class SettingsTab extends PluginSettingTab {
  private readonly ownPages = settingsPages();
  /** Each takes down a row that is on show. */
  private readonly mountedRows = new Set<() => void>();

  constructor(private readonly context: PluginContext) {
    super(context.plugin.app, context.plugin);
  }

  override getSettingDefinitions(): SettingDefinitionItem[] {
    if (!requireApiVersion("1.13.0")) return [];
    const pages = this.ownPages.map(({ name, about, sections }): SettingDefinitionItem => {
      const items = sections.map(({ heading, about: desc, rows }): SettingDefinitionItem => {
        const intro = desc ? [{ name: "", desc, searchable: false }] : [];
        return {
          type: "group",
          heading,
          items: [...intro, ...rows.map((row) => this.define(row))],
        };
      });
      return { type: "page", name, desc: about, items: [this.defineBanners(), ...items] };
    });
    return [this.defineBanners(), ...pages];
  }

  override display(): void {
    this.takeDown();
    this.containerEl.empty();
    this.mount(bannersRow, new Setting(this.containerEl));
    this.addTabs(this.containerEl.createDiv("live-replace-settings"));
  }

  override hide(): void {
    this.takeDown();
    super.hide();
  }

  private define(row: SettingRow): SettingDefinition {
    const { name, about: desc, aliases } = row;
    return { name, desc, aliases, render: (setting) => this.mount(row, setting) };
  }

  private defineBanners(): SettingDefinition {
    return { ...this.define(bannersRow), searchable: false };
  }

  /** The host may not take a row down when its window closes, so `hide` does too. */
  private mount(row: SettingRow, setting: Setting): () => void {
    const unmount = mountRow(row, setting, this.context);
    this.mountedRows.add(unmount);
    return () => {
      if (this.mountedRows.delete(unmount)) unmount();
    };
  }

  private takeDown(): void {
    for (const unmount of this.mountedRows) unmount();
    this.mountedRows.clear();
  }

  /** Gives the functions that take its rows down. */
  private drawPage(el: HTMLElement, { sections }: SettingsPage): (() => void)[] {
    return sections.flatMap(({ heading, about = "", rows }) => {
      if (heading) new Setting(el).setName(heading).setDesc(about).setHeading();
      return rows.map((row) => this.mount(row, new Setting(el)));
    });
  }

  private addTabs(parent: HTMLElement): void {
    const bar = parent.createDiv({ cls: "live-replace-tabs", attr: { role: "tablist" } });
    const panel = parent.createDiv({ attr: { role: "tabpanel" } });
    let shown: (() => void)[] = [];
    const tabs = this.ownPages.map((page, index) => {
      const tab = bar.createEl("button", { text: page.name, attr: { role: "tab" } });
      tab.addEventListener("click", () => {
        for (const other of tabs) {
          other.setAttrs({
            "aria-selected": String(other === tab),
            tabindex: other === tab ? 0 : -1,
          });
        }
        label(panel, tab);
        for (const unmount of shown) unmount();
        panel.empty();
        shown = this.drawPage(panel, page);
      });
      tab.addEventListener("keydown", ({ key }) => {
        const step = arrowSteps[key];
        const next = step ? tabs.at((index + step) % tabs.length) : undefined;
        next?.focus();
        next?.click();
      });
      return tab;
    });
    tabs[0]?.click();
  }
}
