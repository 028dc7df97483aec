import { Setting } from "obsidian";
import { switchFile, unlinkFile } from "../../../rules/rule-file-links";
import type { RuleFileLink } from "../../../rules/settings";
import type { RuleFile } from "../../../runtime/rule-files/rule-file";
import { describeFault } from "../../../runtime/rule-faults";
import { counted } from "../../../text/counted";
import type { PluginContext } from "../../context";
import { addButton, addList, wireSwitch } from "../controls";
import { label } from "../form";
import { panelRow, type SettingsPage, type SettingView } from "../page";
import { LinkDialog } from "./link-dialog";
import { addSection, showNotes, showRule, showSkipped } from "./preview";

const about =
  "A note or another file in this vault, in any format that can be imported. Its rules run as soon as you change it, and Live Replace never writes to it.";

export const ruleFilesPage: SettingsPage = {
  name: "Rule files",
  about: "Files in this vault whose rules run without being imported.",
  sections: [
    {
      rows: [panelRow({ name: "Rule files", aliases: ["Link a file", "Snippet file"] }, drawPage)],
    },
  ],
};

function drawPage(el: HTMLElement, context: PluginContext): SettingView {
  const head = new Setting(el).setName("Link a file of rules").setDesc(about);
  const link = addButton(head.controlEl, "Link a file…", () => new LinkDialog(context).open());
  const list = el.createDiv();
  const rows = new Map<string, RuleFileRow>();
  return {
    refresh() {
      const links = context.store.settings.ruleFiles;
      for (const [path, row] of rows) {
        if (links.some((other) => other.path === path)) continue;
        if (row.el.contains(el.doc.activeElement)) link.buttonEl.focus();
        row.el.detach();
        rows.delete(path);
      }
      for (const current of links) {
        const row = rows.get(current.path) ?? new RuleFileRow(list, context, current.path);
        rows.set(current.path, row);
        row.refresh(current);
      }
    },
  };
}

/** A linked file: its switch, its fault, and its rules, which can only be read here. */
class RuleFileRow {
  readonly el: HTMLElement;
  private readonly head: Setting;
  private readonly faultEl: HTMLElement;
  private readonly detailsEl: HTMLElement;
  private showSwitch: (on: boolean) => void = () => {};
  private shown: { file: RuleFile | undefined; faults: string } | undefined;

  constructor(
    parent: HTMLElement,
    private readonly context: PluginContext,
    private readonly path: string,
  ) {
    const { store } = context;
    this.el = parent.createDiv("live-replace-rule-file");
    this.head = new Setting(this.el).setName(path);
    const unlink = addButton(this.head.controlEl, "Unlink", () => store.update(unlinkFile(path)));
    unlink.buttonEl.setAttr("aria-label", `Unlink ${path}`);
    this.head.addToggle((toggle) => {
      this.showSwitch = wireSwitch(toggle, (on) => store.update(switchFile(path, on)));
      label(toggle.toggleEl, this.head.nameEl);
    });
    this.faultEl = this.el.createDiv({ cls: "live-replace-problem", attr: { role: "alert" } });
    this.detailsEl = this.el.createDiv();
  }

  refresh({ enabled }: RuleFileLink): void {
    const { ruleFiles, runtime } = this.context;
    this.showSwitch(enabled);
    const file = ruleFiles.get(this.path);
    const rules = ruleFiles.rulesOf(this.path);
    const failed = rules.flatMap((rule) => {
      const fault = runtime.faults.of(rule.id);
      return fault ? describeFault(rule, fault) : [];
    });
    if (this.shown?.file === file && this.shown?.faults === failed.join()) return;
    this.shown = { file, faults: failed.join() };

    const { fault, report } = file ?? {};
    const size = counted(rules.length, "rule");
    const state = rules.length > 0 ? `Its last good rules are kept: ${size}.` : "It has no rules.";
    this.head.setDesc(report ? `${report.format}, ${size}` : (file && state) || "Reading…");
    this.faultEl.setText(fault ? `The file cannot be read. ${fault}` : "");
    this.faultEl.toggle(Boolean(fault));

    const el = this.detailsEl;
    el.empty();
    addSection(el, { title: "Failed", size: failed.length, open: true }, (body) =>
      addList(body, failed, (item, text) => item.setText(text)),
    );
    showSkipped(el, report?.skipped ?? [], "Left out");
    addSection(el, { title: "Rules", size: rules.length, open: false }, (body) =>
      addList(body, rules, (item, rule) => {
        showRule(item, rule);
        const isOff = enabled && !rule.enabled;
        item.createDiv({
          cls: "live-replace-hint",
          text: `Id: ${rule.id}${isOff ? " · Off" : ""}`,
        });
      }),
    );
    showNotes(el, report?.notes ?? []);
  }
}
