import type { EditorView } from "@codemirror/view";
import { belongsToHost, type Clip, sourceOf, wordsOf } from "./paste-kind";
import { convertPasted } from "./pasted";
import type { Delivery, Paster } from "./paster";
import type { Service } from "./service";
import type { Typist } from "./typist";

/** When each editor last saw Mod+Shift+V. The paste event that follows need not show it. */
const plainChordAt = new WeakMap<EditorView, number>();

export function notePlainChord(event: KeyboardEvent, view: EditorView): void {
  const isV = event.code === "KeyV" || event.key.toLowerCase() === "v";
  if (isV && event.shiftKey && (event.ctrlKey || event.metaKey)) plainChordAt.set(view, Date.now());
  else plainChordAt.delete(view);
}

export function deliveryOf(clip: Clip, service: Service, convert: boolean): Delivery {
  const delivery: Delivery = {
    source: sourceOf(clip),
    text: () => clip.text || wordsOf(clip.html),
  };
  if (!clip.html.trim() || !convert) return delivery;
  return {
    ...delivery,
    async convert(runner, journey, options) {
      const converted = await convertPasted(service, runner, clip.html, journey, options);
      if (converted.markdown.trim() || !clip.text.trim()) return converted;
      // The user's own settings and rules may have asked for nothing. Otherwise, a paste is never lost.
      const { removeSelectors, images, htmlRules } = service.settings.paste;
      const removes =
        removeSelectors.length > 0 || images === "remove" || (htmlRules && service.awaits("html"));
      return removes && wordsOf(clip.html) ? converted : { ...converted, markdown: clip.text };
    },
  };
}

/**
 * Takes over a paste of HTML, and says whether it did. The host makes all others, with what it knows
 * of lists, links and files; where that is plain text, the Markdown rules follow.
 */
export function handlePaste(
  event: ClipboardEvent,
  view: EditorView,
  { service, typist, paster }: { service: Service; typist: Typist; paster: Paster },
): boolean {
  const asPlainText = Date.now() - (plainChordAt.get(view) ?? 0) < 1_000;
  plainChordAt.delete(view);
  const data = event.clipboardData;
  if (!data || event.defaultPrevented || asPlainText || view.state.readOnly || !service.active)
    return false;
  const clip = { html: data.getData("text/html"), text: data.getData("text/plain") };
  if (belongsToHost(clip, [...data.types], view.state)) return false;

  const delivery = deliveryOf(clip, service, service.settings.paste.convert);
  if (!("convert" in delivery)) {
    if (service.settings.paste.markdownRules && service.awaits("markdown"))
      typist.expectPaste(delivery.source);
    return false;
  }
  event.preventDefault();
  void paster.deliver({ ...delivery, giveBack: () => pasteAgain(view, clip) });
  return true;
}

function pasteAgain(view: EditorView, { html, text }: Clip): void {
  const clipboardData = new DataTransfer();
  clipboardData.setData("text/html", html);
  clipboardData.setData("text/plain", text);
  view.contentDOM.dispatchEvent(
    new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }),
  );
}
