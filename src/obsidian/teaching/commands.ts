import type { EditorView } from "@codemirror/view";
import type { Modal } from "obsidian";
import { textAtCaret } from "../../editor/teaching/caret-text";
import { exceptionsTo, longestException } from "../../rules/exceptions";
import { quoted } from "../../text/quoted";
import { type PluginContext, viewOf } from "../context";
import { CorrectDialog } from "./correct-dialog";
import { ExplainDialog } from "./explain-dialog";

/** A command that is also an item of the editor's context menu. */
interface TeachingCommand {
  id: string;
  name: string;
  icon: string;
  /** The menu item's title, if the command has something to act on at the caret. */
  title(context: PluginContext, view: EditorView): string | undefined;
  /** Gives the dialog to open, if it needs one. */
  run(context: PluginContext, view: EditorView): Modal | void;
}

const commands: TeachingCommand[] = [
  {
    id: "always-correct",
    name: "Always correct this word",
    icon: "spell-check",
    title({ teaching }, view) {
      const word = teaching.wordFor(view);
      return word && `Always correct ${quoted(word.typed)}…`;
    },
    run(context, view) {
      const word = context.teaching.wordFor(view);
      if (word) return new CorrectDialog(context, word.typed, view);
      return context.runtime.host.notify(
        `Put the caret in a word, or select up to ${longestException} characters on one line.`,
      );
    },
  },
  {
    id: "stop-correcting",
    name: "Stop correcting this",
    icon: "ban",
    title({ teaching, store }, view) {
      const correction = teaching.correctionFor(view);
      const isStopped =
        correction && exceptionsTo(correction, store.settings.exceptions).length > 0;
      return correction && !isStopped ? `Stop correcting ${quoted(correction.text)}` : undefined;
    },
    run: ({ teaching }, view) => teaching.stopCorrecting(view),
  },
  {
    id: "explain-here",
    name: "Explain what the rules do here",
    icon: "help-circle",
    title: (_, { state }) => textAtCaret(state) && "Explain what the rules do here",
    run: (context, view) => new ExplainDialog(context, view),
  },
];

export function addTeachingCommands(context: PluginContext): void {
  const { plugin } = context;
  let dialog: Modal | void;
  const closeDialog = (): void => {
    if (dialog?.modalEl.isConnected) dialog.close();
  };
  const run = (command: TeachingCommand, view: EditorView | undefined): void => {
    if (!view) return;
    closeDialog();
    dialog = command.run(context, view);
    dialog?.open();
  };
  plugin.register(closeDialog);
  plugin.registerEditorExtension(context.teaching.extension);

  for (const command of commands) {
    const { id, name, icon } = command;
    plugin.addCommand({
      id,
      name,
      icon,
      editorCallback: (editor) => run(command, viewOf(context, editor)),
    });
  }
  plugin.registerEvent(
    plugin.app.workspace.on("editor-menu", (menu, editor) => {
      const view = viewOf(context, editor);
      for (const command of commands) {
        const title = view && command.title(context, view);
        if (!title) continue;
        menu.addItem((item) =>
          item
            .setTitle(title)
            .setIcon(command.icon)
            .setSection("correction")
            .onClick(() => run(command, view)),
        );
      }
    }),
  );
}
