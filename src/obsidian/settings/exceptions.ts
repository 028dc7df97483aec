import { SearchComponent } from "obsidian";
import { type Exception, removeException } from "../../rules/exceptions";
import { ruleLabel } from "../../rules/rule";
import { counted } from "../../text/counted";
import { plain } from "../../text/normalize";
import { quoted } from "../../text/quoted";
import { brief } from "../../rules/labels";
import { Rows } from "../activity/rows";
import type { PluginContext } from "../context";
import { addButton } from "./controls";
import { panelRow, type SettingsPage, type SettingView } from "./page";

/** A list longer than this gets a search box. */
const longList = 10;

/** The corrections that the user has stopped, newest first. */
class ExceptionList implements SettingView {
  private readonly search: SearchComponent;
  private readonly searchEl: HTMLElement;
  private readonly countEl: HTMLElement;
  private readonly rows: Rows<Exception>;

  constructor(
    el: HTMLElement,
    private readonly context: PluginContext,
  ) {
    el.createDiv({
      cls: "live-replace-lead",
      text: "Corrections that you have stopped. To add one, run “Stop correcting this” after a correction, or choose it in the editor’s menu.",
    });
    this.searchEl = el.createDiv("live-replace-toolbar");
    this.search = new SearchComponent(this.searchEl).setPlaceholder("Search exceptions");
    this.search.onChange(() => this.refresh());
    this.countEl = el.createDiv({
      cls: "live-replace-caption",
      attr: { "aria-live": "polite", tabindex: -1 },
    });
    this.rows = new Rows(el, 50, (row, exception) => this.drawRow(row, exception));
  }

  refresh(): void {
    const { exceptions } = this.context.store.settings;
    const query = plain(this.search.getValue().trim());
    const found = exceptions.filter(
      ({ text, replacement }) => !query || plain(`${text}\n${replacement}`).includes(query),
    );
    const all = exceptions.length > 0 ? counted(exceptions.length, "exception") : "No exceptions";
    this.searchEl.toggle(exceptions.length > longList || query !== "");
    this.countEl.setText(query ? `${found.length.toLocaleString()} of ${all}` : all);
    this.rows.show(found.reverse());
  }

  private drawRow(row: HTMLElement, exception: Exception): void {
    const { store, runtime } = this.context;
    const rule = runtime.settings.rules.find(({ id }) => id === exception.rule);
    row.dataset.rule = exception.rule;
    const main = row.createDiv("live-replace-activity-main");
    main.createDiv().createEl("bdi", { text: brief(exception.text) });
    const source = rule ? ruleLabel(rule) : exception.rule;
    const text = `Is not changed to ${quoted(exception.replacement)} · ${source}`;
    main.createDiv({ cls: "live-replace-activity-detail", text });
    const remove = (): void => {
      const next = row.nextElementSibling ?? row.previousElementSibling;
      store.update(removeException(exception));
      (next?.querySelector("button") ?? this.countEl).focus();
    };
    const name = `Remove the exception for ${quoted(exception.text)}`;
    addButton(row, "Remove", remove).buttonEl.setAttr("aria-label", name);
  }
}

export const exceptionsPage: SettingsPage = {
  name: "Exceptions",
  about: "Corrections that you have stopped.",
  sections: [
    {
      rows: [
        panelRow(
          { name: "Exceptions", aliases: ["Stop correcting", "Ignored words", "Autocorrect"] },
          (el, context) => new ExceptionList(el, context),
        ),
      ],
    },
  ],
};
