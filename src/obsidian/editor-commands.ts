import type { Editor } from "obsidian";
import { pasteAgain, pasteRequestOf } from "../editor/paste/event";
import { type ClipboardContent, hasVaultMedia, ownMarker } from "../editor/paste/clipboard";
import { messageOf } from "../text/error-message";
import { type PluginContext, viewOf } from "./context";
import { addSnippetCommand } from "./snippet-picker";

/** Pause and resume, and what a phone has no key or event for. */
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
  plugin.addCommand({
    id: "paste-as-markdown",
    name: "Paste as Markdown",
    icon: "clipboard-paste",
    editorCallback: (editor) => void pasteFromClipboard(context, editor),
  });
}

/** Without the option, Chromium strips the styles and comments that say what Word's lists are. */
interface RawClipboard extends Clipboard {
  read(options?: { unsanitized: string[] }): Promise<ClipboardItems>;
}

const plainOnlyNotice =
  "Pasted as plain text, which is all that this device lets a command read. To keep formatting, paste with a long press or the keyboard shortcut.";

async function readClipboard(): Promise<ClipboardContent & { plainOnly?: true }> {
  const clipboard: RawClipboard = activeWindow.navigator.clipboard;
  // Some phones refuse, or lack, everything but plain text.
  const items = await Promise.resolve()
    .then(() => clipboard.read({ unsanitized: ["text/html"] }))
    .catch(() => null);
  if (!items) return { html: "", text: await clipboard.readText(), plainOnly: true };
  const read = async (type: string): Promise<string> => {
    const item = items.find(({ types }) => types.includes(type));
    return item ? (await item.getType(type)).text() : "";
  };
  const [html, text] = [await read("text/html"), await read("text/plain")];
  return { html: text && html.includes(ownMarker) ? "" : html, text };
}

async function pasteFromClipboard(context: PluginContext, editor: Editor): Promise<void> {
  const { runtime, editing } = context;
  try {
    const clip = await readClipboard();
    const view = viewOf(context, editor);
    if (!clip.html && !clip.text) return runtime.host.notify("There is no text on the clipboard.");
    if (!view) return;
    if (hasVaultMedia(clip.html)) return pasteAgain(view, clip);
    await editing.deliver(view, pasteRequestOf(clip, runtime, true));
    if (clip.plainOnly) runtime.host.notify(plainOnlyNotice);
  } catch (error) {
    runtime.host.notify(`The clipboard could not be read (${messageOf(error)}).`);
  }
}
