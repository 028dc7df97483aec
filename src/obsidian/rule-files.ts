import { debounce, MarkdownView, type Plugin, type TAbstractFile } from "obsidian";
import { isRuleFile } from "../rules/rule-file-links";
import { lastGoodRulesOn } from "../runtime/rule-files/last-good";
import type { RuleFilesHost } from "../runtime/rule-files/rule-files";
import type { PluginContext } from "./context";
import { pluginFolder } from "./storage-host";
import { readRuleBytes } from "./vault-files";

export function ruleFilesHost(plugin: Plugin): RuleFilesHost {
  const { app } = plugin;
  return {
    read: (path) => readRuleBytes(app, path),
    lastGood: lastGoodRulesOn(app.vault.adapter, pluginFolder(plugin)),
    isBeingEdited: (path) => app.workspace.getActiveFile()?.path === path,
  };
}

/** Passes the vault's and the editors' changes on to the rule files. */
export function watchRuleFiles({ plugin, store, ruleFiles }: PluginContext): void {
  const { vault, workspace } = plugin.app;
  const catchUp = (): void => void ruleFiles.catchUp();
  // So that the next key elsewhere seldom has to wait.
  const catchUpSoon = debounce(catchUp, 500, true);
  const changed = ({ path }: TAbstractFile): void => ruleFiles.changed(path);
  let unloaded = false;
  plugin.register(() => {
    unloaded = true;
    catchUpSoon.cancel();
  });
  plugin.registerEvent(
    workspace.on("editor-change", (editor, info) => {
      const { file } = info;
      // Other editors, such as a hover preview's, may hold only a part of their file.
      if (!file || !(info instanceof MarkdownView) || !isRuleFile(store.settings, file.path))
        return;
      // A pane that has gone on to another file has saved this one.
      ruleFiles.edited(file.path, () => (info.file === file ? editor.getValue() : undefined));
      catchUpSoon();
    }),
  );
  // Before then, the vault reports each of its files as created.
  workspace.onLayoutReady(() => {
    if (unloaded) return;
    plugin.registerEvent(vault.on("create", changed));
    plugin.registerEvent(vault.on("modify", changed));
    plugin.registerEvent(vault.on("delete", changed));
    plugin.registerEvent(vault.on("rename", ({ path }, from) => ruleFiles.renamed(from, path)));
    plugin.registerEvent(workspace.on("active-leaf-change", catchUp));
    void ruleFiles.start();
  });
}
