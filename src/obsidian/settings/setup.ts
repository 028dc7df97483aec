import type { Editor } from "obsidian";
import { quotePlaceholders } from "../../rules/placeholders";
import type { Rule } from "../../rules/rule";
import { type PluginContext, viewOf } from "../context";
import { dismissDialogs } from "./dialog";
import { offerPacksOnce } from "./packs/first-start";
import { RuleEditor } from "./rule/editor";
import { SettingsTab } from "./tab";
import { warnOfOtherPlugins } from "./transfer/other-plugins";

/** How much of the line, each side of a selection, goes into the new rule's sample. */
const sampleMargin = 80;

/** A word or phrase is something to find. Several lines are a snippet, which wants a short trigger. */
function ruleFromSelection(context: PluginContext, editor: Editor): Partial<Rule> {
  const state = viewOf(context, editor)?.state;
  if (!state) return { find: quotePlaceholders(editor.getSelection().trim()) };
  const { main } = state.selection;
  const { from, to } = (main.empty && state.wordAt(main.head)) || main;
  const text = state.sliceDoc(from, to).trim();
  if (text.includes("\n")) return { replace: text };
  const start = Math.max(state.doc.lineAt(from).from, from - sampleMargin);
  const end = Math.min(state.doc.lineAt(to).to, to + sampleMargin);
  // A cut may fall inside a character.
  const sampleText = state.sliceDoc(start, end).replace(/\p{Surrogate}/gu, "");
  return text ? { find: quotePlaceholders(text), sampleText: sampleText.trim() } : {};
}

/** The settings tab, and the command that opens the rule editor from a note. */
export function addSettings(context: PluginContext): void {
  const { plugin, runtime } = context;
  plugin.addSettingTab(new SettingsTab(context));
  plugin.register(dismissDialogs);
  plugin.addCommand({
    id: "new-rule-from-selection",
    name: "New rule from selection",
    icon: "replace",
    editorCallback: (editor) => {
      const onSave = (): void => runtime.host.notify("The rule is saved.");
      new RuleEditor(context, ruleFromSelection(context, editor), onSave).open();
    },
  });
  plugin.app.workspace.onLayoutReady(() => void warnOfOtherPlugins(context));
  plugin.app.workspace.onLayoutReady(() => offerPacksOnce(context));
}
