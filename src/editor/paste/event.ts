import type { Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { belongsToHost, type ClipboardContent, sourceOf, wordsOf } from "./clipboard";
import { convertPasted } from "../../runtime/paste-pipeline";
import type { PasteRequest, PastePlugin } from "./plugin";
import type { EditorRuntime } from "../host";
import type { TypingPlugin } from "../typing/plugin";

/** The plugins of one editor that a paste goes to. */
interface PasteReceivers {
  typingPlugin: TypingPlugin;
  pastePlugin: PastePlugin;
}

/** When each editor last saw Mod+Shift+V. The paste event that follows need not show it. */
const plainChordAt = new WeakMap<EditorView, number>();

function recordPlainChord(event: KeyboardEvent, view: EditorView): void {
  const isV = event.code === "KeyV" || event.key.toLowerCase() === "v";
  if (isV && event.shiftKey && (event.ctrlKey || event.metaKey)) plainChordAt.set(view, Date.now());
  else plainChordAt.delete(view);
}

export function pasteRequestOf(
  clip: ClipboardContent,
  runtime: EditorRuntime,
  convert: boolean,
): PasteRequest {
  const request: PasteRequest = {
    source: sourceOf(clip),
    text: () => clip.text || wordsOf(clip.html),
  };
  if (!clip.html.trim() || !convert) return request;
  return {
    ...request,
    async convert(runner, pasteContext, options) {
      const converted = await convertPasted(runtime, runner, clip.html, pasteContext, options);
      if (converted.markdown.trim() || !clip.text.trim()) return converted;
      // The user's own settings and rules may have asked for nothing. Otherwise, a paste is never lost.
      const { removeSelectors, images, htmlRules } = runtime.settings.paste;
      const removes =
        removeSelectors.length > 0 || images === "remove" || (htmlRules && runtime.awaits("html"));
      return removes && wordsOf(clip.html) ? converted : { ...converted, markdown: clip.text };
    },
  };
}

/**
 * Takes over a paste of HTML, and says whether it did. The host makes all others, with what it knows
 * of lists, links and files; where that is plain text, the Markdown rules follow.
 */
function handlePaste(
  event: ClipboardEvent,
  view: EditorView,
  runtime: EditorRuntime,
  { typingPlugin, pastePlugin }: PasteReceivers,
): boolean {
  const asPlainText = Date.now() - (plainChordAt.get(view) ?? 0) < 1_000;
  plainChordAt.delete(view);
  const data = event.clipboardData;
  if (!data || event.defaultPrevented || asPlainText || view.state.readOnly || !runtime.active)
    return false;
  const clip = { html: data.getData("text/html"), text: data.getData("text/plain") };
  if (belongsToHost(clip, [...data.types], view.state)) return false;

  const request = pasteRequestOf(clip, runtime, runtime.settings.paste.convert);
  if (!("convert" in request)) {
    if (runtime.settings.paste.markdownRules && runtime.awaits("markdown"))
      typingPlugin.expectPaste(request.source);
    return false;
  }
  void pastePlugin.deliver({ ...request, leaveToHost: () => pasteAgain(view, clip) });
  return true;
}

/** Handles each paste once, after other plugins' listeners and before the host converts it. */
export function pasteEvents(
  runtime: EditorRuntime,
  receiversIn: (view: EditorView) => Partial<PasteReceivers>,
): Extension {
  const handled = new WeakSet<ClipboardEvent>();
  const paste = (event: ClipboardEvent, view: EditorView): boolean => {
    if (handled.has(event)) return false;
    handled.add(event);
    const { typingPlugin, pastePlugin } = receiversIn(view);
    if (!typingPlugin || !pastePlugin) return false;
    return handlePaste(event, view, runtime, { typingPlugin, pastePlugin });
  };
  return [
    // Observers run before any handler, the host's included.
    EditorView.domEventObservers({
      keydown: recordPlainChord,
      paste: (event, view) => runtime.host.beforeOwnPaste?.(event, () => paste(event, view)),
    }),
    EditorView.domEventHandlers({ paste }),
  ];
}

/** Sends the editor a paste event of our own making, which the host will take. */
export function pasteAgain(view: EditorView, { html, text }: ClipboardContent): void {
  const clipboardData = new DataTransfer();
  clipboardData.setData("text/html", html);
  clipboardData.setData("text/plain", text);
  view.contentDOM.dispatchEvent(
    new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }),
  );
}
