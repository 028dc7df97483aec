import type { Editor } from "obsidian";
import { deliveryOf } from "../editor/paste";
import { type Clip, ownMarker } from "../editor/paste-kind";
import { messageOf } from "../rules/validate";
import { type Context, viewOf } from "./context";

/** Pause and resume, and what a phone has no key or event for. */
export function addEditorCommands(context: Context): void {
  const { plugin, service, editing } = context;
  const notify = (message: string): void => service.host.notify(message);
  const setPaused = (paused: boolean): void => {
    service.setPaused(paused);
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
      () => !service.paused,
      () => setPaused(true),
    ),
  });
  plugin.addCommand({
    id: "resume",
    name: "Resume",
    icon: "play",
    checkCallback: when(
      () => service.paused,
      () => setPaused(false),
    ),
  });
  plugin.addCommand({
    id: "toggle-pause",
    name: "Switch on or off for now",
    icon: "power",
    callback: () => setPaused(!service.paused),
  });
  plugin.addCommand({
    id: "expand-at-caret",
    name: "Expand at the caret",
    icon: "wand",
    editorCallback: (editor) => {
      const view = viewOf(context, editor);
      if (service.paused) notify("Rules are paused.");
      else if (view)
        editing.expandAtCaret(view, () => notify("No rule matches the text before the caret."));
    },
  });
  plugin.addCommand({
    id: "paste-as-markdown",
    name: "Paste as Markdown",
    icon: "clipboard-paste",
    editorCallback: (editor) => void pasteFromClipboard(context, editor),
  });
}

async function readClipboard(): Promise<Clip> {
  const { clipboard } = activeWindow.navigator;
  // Some phones refuse, or lack, everything but plain text.
  const items = await Promise.resolve()
    .then(() => clipboard.read())
    .catch(() => null);
  if (!items) return { html: "", text: await clipboard.readText() };
  const read = async (type: string): Promise<string> => {
    const item = items.find(({ types }) => types.includes(type));
    return item ? (await item.getType(type)).text() : "";
  };
  const [html, text] = [await read("text/html"), await read("text/plain")];
  return { html: text && html.includes(ownMarker) ? "" : html, text };
}

async function pasteFromClipboard(context: Context, editor: Editor): Promise<void> {
  const { service, editing } = context;
  try {
    const clip = await readClipboard();
    const view = viewOf(context, editor);
    if (!clip.html && !clip.text) service.host.notify("There is no text on the clipboard.");
    else if (view) await editing.deliver(view, deliveryOf(clip, service, true));
  } catch (error) {
    service.host.notify(`The clipboard could not be read (${messageOf(error)}).`);
  }
}
