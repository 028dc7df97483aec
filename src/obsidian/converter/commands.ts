import { type Editor, MarkdownView } from "obsidian";
import type { PluginContext } from "../context";
import { dialogOpener } from "../dialog-opener";
import { copyAsHtml } from "./copy";
import { ConverterDialog, type ConverterDraft } from "./dialog";

export function addConverterCommands(context: PluginContext): void {
  const { plugin } = context;
  const { workspace } = plugin.app;
  // Not an editor command, which Reading view would not offer.
  const activeEditor = (): Editor | undefined =>
    (workspace.activeEditor ?? workspace.getActiveViewOfType(MarkdownView))?.editor;
  plugin.addCommand({
    id: "copy-as-html",
    name: "Copy as HTML",
    icon: "clipboard-copy",
    checkCallback: (checking) => {
      const editor = activeEditor();
      if (editor && !checking) void copyAsHtml(context, editor);
      return !!editor;
    },
  });

  const draft: ConverterDraft = { side: "html", text: "" };
  plugin.addCommand({
    id: "open-converter",
    name: "Open the HTML and Markdown converter",
    icon: "arrow-left-right",
    callback: dialogOpener(plugin, () => new ConverterDialog(context, draft)),
  });
}
