import type { Setting } from "obsidian";
import type { PluginContext } from "../context";

/** What a row has drawn. `refresh` is called at once, and whenever the settings or a fault change. */
export interface SettingView {
  refresh(): void;
  destroy?(): void;
}

/** A row of the settings. Its words are data, so that Obsidian can search them without drawing it. */
export interface SettingRow {
  name: string;
  about?: string;
  /** Other words that a search finds it by. */
  aliases?: string[];
  /** Adds the controls to a row that already shows the name and the description. */
  draw(setting: Setting, context: PluginContext): SettingView;
}

export interface SettingSection {
  heading?: string;
  about?: string;
  rows: SettingRow[];
}

export interface SettingsPage {
  name: string;
  about: string;
  sections: SettingSection[];
}

/** A row that gives its whole width to a view of its own, such as a list. */
export function panelRow(
  words: Omit<SettingRow, "draw">,
  draw: (el: HTMLElement, context: PluginContext) => SettingView,
): SettingRow {
  return {
    ...words,
    draw({ settingEl }, context) {
      settingEl.empty();
      settingEl.addClass("live-replace-panel");
      return draw(settingEl, context);
    },
  };
}

/** Draws a row and keeps it up to date. Gives a function that takes it down. */
export function mountRow(row: SettingRow, setting: Setting, context: PluginContext): () => void {
  setting.setName(row.name).setDesc(row.about ?? "");
  setting.settingEl.addClass("live-replace-settings");
  const view = row.draw(setting, context);
  // The runtime follows the store, so it reports edits and storage faults too.
  const unsubscribe = context.runtime.subscribe(() => view.refresh());
  view.refresh();
  return () => {
    unsubscribe();
    view.destroy?.();
  };
}
