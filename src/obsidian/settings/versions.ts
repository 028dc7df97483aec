import { Setting } from "obsidian";
import { writeRule } from "../../rules/formats/stored-rules";
import { type Rule, ruleLabel } from "../../rules/rule";
import { isSameJson, type Version } from "../../runtime/storage/versions";
import { counted } from "../../text/counted";
import { messageOf } from "../../text/error-message";
import type { PluginContext } from "../context";
import { addButton } from "./controls";
import { panelRow, type SettingsPage, type SettingView } from "./page";

const mostNamed = 3;

function named(rules: readonly Rule[]): string {
  const names = rules.slice(0, mostNamed).map((rule) => `“${ruleLabel(rule)}”`);
  const others = rules.length - names.length;
  return names.join(", ") + (others > 0 ? ` and ${others.toLocaleString()} more` : "");
}

/** What restoring `earlier` would do to the rules in force. */
function effectOf(earlier: readonly Rule[], current: readonly Rule[]): string {
  const now = new Map(current.map((rule) => [rule.id, writeRule(rule)]));
  const differs = (rule: Rule): boolean =>
    now.has(rule.id) && !isSameJson(now.get(rule.id), writeRule(rule));
  const then = new Set(earlier.map(({ id }) => id));
  const effects: [string, Rule[]][] = [
    ["Brings back", earlier.filter(({ id }) => !now.has(id))],
    ["Changes", earlier.filter(differs)],
    ["Removes", current.filter(({ id }) => !then.has(id))],
  ];
  const sentences = effects.flatMap(([verb, rules]) =>
    rules.length > 0 ? `${verb} ${named(rules)}.` : [],
  );
  return sentences.join(" ") || "The same rules, ordered or set up in another way.";
}

export const versionsPage: SettingsPage = {
  name: "Versions",
  about: "Earlier versions of your rules.",
  sections: [
    {
      heading: "Earlier versions of your rules",
      about:
        "When Sync or another program drops or changes rules, the old ones are kept on this device. Restoring a version keeps the rules that it replaces, so you can go back.",
      rows: [panelRow({ name: "Earlier versions", aliases: ["Restore", "Backup"] }, addVersions)],
    },
  ],
};

function addVersions(el: HTMLElement, { store }: PluginContext): SettingView {
  const status = el.createDiv({ cls: "live-replace-hint", attr: { role: "status", tabindex: -1 } });
  const list = el.createDiv();
  let outcome = "";
  let shown = "";

  const addRow = (version: Version, effect: string): void => {
    const when = new Date(version.time).toLocaleString([], {
      dateStyle: "medium",
      timeStyle: "short",
    });
    const { controlEl } = new Setting(list)
      .setName(`${when}: ${counted(version.settings.rules.length, "rule")}`)
      .setDesc(effect);
    const { buttonEl } = addButton(controlEl, "Restore", () => {
      outcome = `Restored the rules of ${when}.`;
      // The button is about to go.
      status.focus();
      store.restore(version);
    });
    buttonEl.setAttr("aria-label", `Restore the rules of ${when}`);
  };

  const show = (versions: Version[]): void => {
    status.setText(outcome || (versions.length > 0 ? "" : "There is no earlier version."));
    const rows = versions.map((version) => ({
      version,
      effect: effectOf(version.settings.rules, store.settings.rules),
    }));
    // Drawing the same rows again would cost a button the focus.
    const key = JSON.stringify(rows.map(({ version, effect }) => [version.time, effect]));
    if (key === shown) return;
    shown = key;
    list.empty();
    for (const { version, effect } of rows) addRow(version, effect);
  };
  const showFailure = (error: unknown): void =>
    status.setText(`The earlier versions could not be read (${messageOf(error)}).`);
  return { refresh: () => void store.earlierVersions().then(show, showFailure) };
}
