import { EditorSelection, Prec } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { htmlToMarkdown, sanitizeHTMLToDom } from "../app/html";
import { Platform } from "../app/platform";
import { editorInfoField } from "./fields";

const marker = "<!-- obsidian -->";

/** The views in which the last key was Mod+Shift+V. */
const wantsPlain = new WeakSet<EditorView>();

/** Fires `editor-paste`. Next come plugins' DOM handlers or, in the older order, the host's own paste. */
export const announcePaste = [
  EditorView.domEventObservers({
    keydown({ ctrlKey, metaKey, shiftKey, key }, view) {
      if ((ctrlKey || metaKey) && shiftKey && key.toLowerCase() === "v") wantsPlain.add(view);
      else wantsPlain.delete(view);
    },
    keyup: (_event, view) => void wantsPlain.delete(view),
  }),
  EditorView.domEventHandlers({
    paste(event, view) {
      const info = view.state.field(editorInfoField);
      info.app.workspace.trigger("editor-paste", event, info.editor, info);
      return event.defaultPrevented || (isHostFirst(view) && pasteAsHost(event, view));
    },
  }),
];

/** Last in the paste order. What it declines, CodeMirror pastes as plain text. */
export const hostClipboard = Prec.lowest(
  EditorView.domEventHandlers({
    paste: (event, view) => !isHostFirst(view) && pasteAsHost(event, view),
    copy,
    cut(event, view) {
      if (!copy(event, view)) return false;
      view.dispatch(view.state.replaceSelection(""), { userEvent: "delete.cut" });
      return true;
    },
  }),
);

function isHostFirst({ state }: EditorView): boolean {
  return state.field(editorInfoField).app.vault.config.pasteOrder === "host-first";
}

function pasteAsHost({ clipboardData }: ClipboardEvent, view: EditorView): boolean {
  return !!clipboardData && !wantsPlain.has(view) && paste(view, clipboardData);
}

function copy({ clipboardData }: ClipboardEvent, { state }: EditorView): boolean {
  const ranges = state.selection.ranges.filter((range) => !range.empty);
  if (!clipboardData || !ranges.length) return false;
  const text = ranges.map(({ from, to }) => state.sliceDoc(from, to)).join("\n");
  clipboardData.setData("text/plain", text);
  clipboardData.setData("text/markdown", text);
  // The marker is not always first, and the HTML is not faithful: that is why it is marked.
  const html = createEl("p", { text }).outerHTML;
  clipboardData.setData("text/html", `<meta charset="utf-8">${marker}${html}`);
  return true;
}

function paste(view: EditorView, data: DataTransfer): boolean {
  const [plain = "", markdown, html, uris] = ["plain", "markdown", "html", "uri-list"].map((type) =>
    data.getData(`text/${type}`),
  );
  const files = [...data.files];
  const { config } = view.state.field(editorInfoField).app.vault;

  if (/^https?:\/\/\S+$/.test(plain) && !view.state.selection.main.empty) return link(view, plain);
  if (html?.includes(marker) && plain) return false;
  if (markdown) return insert(view, markdown);
  if (html && config.autoConvertHtml) {
    const content = sanitizeHTMLToDom(html);
    const loneImage = content.querySelectorAll("img").length === 1 && !content.textContent?.trim();
    if (!loneImage || !files.length) return pasteHtml(view, content);
  }
  if (uris) return insert(view, uris);
  if (!files.length) return false;
  void attach(view, files).then((embeds) => insert(view, embeds.join("\n")));
  return true;
}

function pasteHtml(view: EditorView, content: DocumentFragment): boolean {
  const { app, file: note } = view.state.field(editorInfoField);
  const embeds: string[] = [];
  // Turndown would escape a link's brackets, so each embed goes in afterwards.
  const replace = (image: Element, embed: string) =>
    image.replaceWith(`\ue000${embeds.push(embed) - 1}\ue000`);
  const finish = () =>
    insert(
      view,
      htmlToMarkdown(content).replace(/\ue000(\d+)\ue000/g, (_, n) => embeds[n] ?? ""),
    );

  const images = [...content.querySelectorAll("img")];
  for (const image of images.filter(({ src }) => src.startsWith(Platform.resourcePathPrefix))) {
    const [path] = image.src.slice(Platform.resourcePathPrefix.length).split("?");
    const file = app.vault.getFileByPath(decodeURIComponent(path));
    if (file) replace(image, `!${app.fileManager.generateMarkdownLink(file, note?.path ?? "")}`);
  }
  const embedded = images.filter(({ src }) => src.startsWith("data:") && src.length > 1000);
  if (!embedded.length) return finish();
  void (async () => {
    const blobs = await Promise.all(embedded.map(async ({ src }) => (await fetch(src)).blob()));
    (await attach(view, blobs)).forEach((embed, n) => replace(embedded[n], embed));
    finish();
  })();
  return true;
}

async function attach(view: EditorView, blobs: Blob[]): Promise<string[]> {
  const { app, file: note } = view.state.field(editorInfoField);
  const source = note?.path ?? "";
  const embeds = [];
  for (const blob of blobs) {
    const name =
      blob instanceof File ? blob.name : `Pasted image.${/\/(\w+)/.exec(blob.type)?.[1]}`;
    const path = await app.fileManager.getAvailablePathForAttachment(name, source);
    const file = await app.vault.createBinary(path, await blob.arrayBuffer());
    embeds.push(`!${app.fileManager.generateMarkdownLink(file, source)}`);
  }
  return embeds;
}

function link(view: EditorView, url: string): boolean {
  const edit = view.state.changeByRange(({ from, to, empty }) => {
    const insert = empty ? url : `[${view.state.sliceDoc(from, to)}](${url})`;
    return { changes: { from, to, insert }, range: EditorSelection.cursor(from + insert.length) };
  });
  view.dispatch(edit, { userEvent: "input.paste" });
  return true;
}

function insert(view: EditorView, text: string): boolean {
  view.dispatch(view.state.replaceSelection(text), {
    userEvent: isHostFirst(view) ? "paste" : "input.paste",
    scrollIntoView: true,
  });
  return true;
}
