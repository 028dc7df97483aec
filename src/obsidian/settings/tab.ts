import { PluginSettingTab } from "obsidian";
import type { PluginContext } from "../context";
import { addBanners, type Banner } from "./controls";
import { label } from "./form";
import { addClipSettings, addPasteSettings, addTypingSettings } from "./general";
import type { ListMemory } from "./list/list";
import { unfinishedEdits } from "./rule/editor";
import { RulesPage } from "./rules-page";
import { findAutoReplacer } from "./transfer/auto-replacer";
import { troubles } from "./troubles";

interface SettingsPage {
  refresh(): void;
  destroy?(): void;
}

const pages: Record<
  string,
  (el: HTMLElement, context: PluginContext, memory: ListMemory) => SettingsPage
> = {
  Rules: (el, context, memory) => new RulesPage(el, context, memory),
  Typing: (el, { store }) => addTypingSettings(el, store),
  Pasting: (el, { store }) => addPasteSettings(el, store),
  "Web pages": (el, { store }) => addClipSettings(el, store),
};

const arrowSteps: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1 };

/** The settings, in pages: below a long list of rules, nobody would find the rest. */
export class SettingsTab extends PluginSettingTab {
  private readonly memory: ListMemory = { folded: new Set(), deletions: [] };
  private shownPage: SettingsPage | undefined;
  private unsubscribe: (() => void) | undefined;

  constructor(private readonly context: PluginContext) {
    super(context.plugin.app, context.plugin);
  }

  /** Definitions would replace `display`, and cannot describe the list of rules. */
  override getSettingDefinitions(): [] {
    return [];
  }

  override display(): void {
    const { context } = this;
    this.takeDown();
    const el = this.containerEl.createDiv("live-replace-settings");
    const showBanners = addBanners(el);
    let aboutAutoReplacer = (): Banner[] => [];
    const refreshBanners = (): void =>
      showBanners([
        ...troubles(context),
        ...unfinishedEdits(context, refreshBanners),
        ...aboutAutoReplacer(),
      ]);
    // The runtime follows the store, so this hears of edits and storage faults too.
    this.unsubscribe = context.runtime.subscribe(() => {
      refreshBanners();
      this.shownPage?.refresh();
    });
    refreshBanners();
    this.addPages(el);
    void findAutoReplacer(context, refreshBanners).then((banners) => {
      aboutAutoReplacer = banners;
      refreshBanners();
    });
  }

  override hide(): void {
    this.takeDown();
    super.hide();
  }

  private takeDown(): void {
    this.unsubscribe?.();
    this.shownPage?.destroy?.();
    this.shownPage = undefined;
    this.containerEl.empty();
  }

  private addPages(parent: HTMLElement): void {
    const bar = parent.createDiv({ cls: "live-replace-tabs", attr: { role: "tablist" } });
    const panel = parent.createDiv({ attr: { role: "tabpanel" } });
    const tabs = Object.entries(pages).map(([text, build], index) => {
      const tab = bar.createEl("button", { text, attr: { role: "tab" } });
      tab.addEventListener("click", () => {
        for (const other of tabs) {
          other.setAttrs({
            "aria-selected": String(other === tab),
            tabindex: other === tab ? 0 : -1,
          });
        }
        label(panel, tab);
        this.shownPage?.destroy?.();
        panel.empty();
        this.shownPage = build(panel, this.context, this.memory);
        this.shownPage.refresh();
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
