import { type PluginContext, viewOf } from "./context";
import { addSnippetCommand } from "./snippet-picker";

/** Pause and resume, and what a phone has no key for. */
export function addEditorCommands(context: PluginContext): void {
  const { plugin, runtime, editing } = context;
  const notify = (message: string): void => runtime.host.notify(message);
  const setPaused = (paused: boolean): void => {
    runtime.setPaused(paused);
    notify(paused ? "Paused. Typing and pastes are left as they are." : "Resumed.");
  };
  const when = (possible: () => boolean, act: () => void) => (checking: boolean) => {
    if (!possible()) return false;
    if (!checking) act();
    return true;
  };

  plugin.addCommand({
    id: "pause",
    name: "Pause",
    icon: "pause",
    checkCallback: when(
      () => !runtime.paused,
      () => setPaused(true),
    ),
  });
  plugin.addCommand({
    id: "resume",
    name: "Resume",
    icon: "play",
    checkCallback: when(
      () => runtime.paused,
      () => setPaused(false),
    ),
  });
  plugin.addCommand({
    id: "toggle-pause",
    name: "Switch on or off for now",
    icon: "power",
    callback: () => setPaused(!runtime.paused),
  });
  plugin.addCommand({
    id: "expand-at-caret",
    name: "Expand at the caret",
    icon: "wand",
    editorCallback: (editor) => {
      const view = viewOf(context, editor);
      if (runtime.paused) notify("Rules are paused.");
      else if (view)
        editing.expandAtCaret(view, () => notify("No rule matches the text before the caret."));
    },
  });
  addSnippetCommand(context);
}
