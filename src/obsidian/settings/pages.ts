import { exceptionsPage } from "./exceptions";
import { clipPage, pastePage, typingPage } from "./general";
import type { ListMemory } from "./list/list";
import { panelRow, type SettingsPage } from "./page";
import { RulesPage } from "./rules-page";
import { ruleFilesPage } from "./transfer/rule-files-page";
import { versionsPage } from "./versions";

/** The pages of the settings, in order. */
export function settingsPages(): SettingsPage[] {
  const memory: ListMemory = { folded: new Set(), deletions: [] };
  const rules = panelRow(
    {
      name: "Rules",
      aliases: ["New rule", "Word list", "Snippet", "Starter packs", "Import", "Export"],
    },
    (el, context) => new RulesPage(el, context, memory),
  );
  return [
    { name: "Rules", about: "Your rules, word lists and packs.", sections: [{ rows: [rules] }] },
    ruleFilesPage,
    exceptionsPage,
    typingPage,
    pastePage,
    clipPage,
    versionsPage,
  ];
}
