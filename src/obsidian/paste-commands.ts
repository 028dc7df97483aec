import type { EditorView } from "@codemirror/view";
import { type ClipboardContent, hasVaultMedia, ownMarker } from "../editor/paste/clipboard";
import { pasteAgain, pasteRequestOf } from "../editor/paste/event";
import { joinSelectedLines, pdfTextRequest, tableRequest } from "../editor/paste/plain-text";
import { messageOf } from "../text/error-message";
import { type PluginContext, viewOf } from "./context";

export function addPasteCommands(context: PluginContext): void {
  const { plugin, runtime, editing } = context;
  const add = (
    id: string,
    name: string,
    icon: string,
    run: (view: EditorView) => Promise<void>,
  ): void => {
    plugin.addCommand({
      id,
      name,
      icon,
      editorCallback(editor) {
        const view = viewOf(context, editor);
        if (view) run(view).catch((error: unknown) => runtime.host.notify(messageOf(error)));
      },
    });
  };

  add("paste-as-markdown", "Paste as Markdown", "clipboard-paste", async (view) => {
    const content = await readContent();
    if (hasVaultMedia(content.html)) return pasteAgain(view, content);
    await editing.deliver(view, pasteRequestOf(content, runtime, true));
    if (content.plainOnly) runtime.host.notify(plainOnlyNotice);
  });
  add(
    "paste-pdf-text",
    "Paste text from a PDF, or join the selected lines",
    "wrap-text",
    async (view) => {
      if (!view.state.selection.main.empty) return joinSelectedLines(view, runtime);
      await editing.deliver(view, pdfTextRequest(await readText()));
    },
  );
  add("paste-as-table", "Paste as a table", "table", async (view) => {
    await editing.deliver(view, await tableRequest(await readText(), runtime));
  });
}

/** Without the option, Chromium strips the styles and comments that say what Word's lists are. */
interface RawClipboard extends Clipboard {
  read(options?: { unsanitized: string[] }): Promise<ClipboardItems>;
}

const plainOnlyNotice =
  "Pasted as plain text, which is all that this device lets a command read. To keep formatting, paste with a long press or the keyboard shortcut.";
const noText = "There is no text on the clipboard.";

function unreadable(error: unknown): never {
  throw new Error(`The clipboard could not be read (${messageOf(error)}).`);
}

async function readText(): Promise<string> {
  const text = await Promise.resolve()
    .then(() => activeWindow.navigator.clipboard.readText())
    .catch(unreadable);
  if (!text) throw new Error(noText);
  return text;
}

async function readContent(): Promise<ClipboardContent & { plainOnly?: true }> {
  const clipboard: RawClipboard = activeWindow.navigator.clipboard;
  // Some phones refuse, or lack, everything but plain text.
  const items = await Promise.resolve()
    .then(() => clipboard.read({ unsanitized: ["text/html"] }))
    .catch(() => null);
  if (!items) return { html: "", text: await readText(), plainOnly: true };
  const read = async (type: string): Promise<string> => {
    const item = items.find(({ types }) => types.includes(type));
    return item ? (await item.getType(type)).text() : "";
  };
  const [html, text] = await Promise.all([read("text/html"), read("text/plain")]).catch(unreadable);
  if (!html && !text) throw new Error(noText);
  return { html: text && html.includes(ownMarker) ? "" : html, text };
}
