import type { EditorState } from "@codemirror/state";
import type { PasteSource } from "../../rules/rule";

/** What was on the clipboard. It is copied out at once, as an event's data does not outlive the event. */
export interface ClipboardContent {
  html: string;
  text: string;
}

/** Formats that only Obsidian's own copies have. It pastes those best itself. */
const ownTypes = ["text/markdown", "obsidian/properties"];
export const ownMarker = "<!-- obsidian -->";

function isUrl(text: string): boolean {
  return /^[a-z][a-z\d+.-]*:\/\/\S+$/i.test(text.trim());
}

/** The words of some HTML, roughly, without parsing it. */
export function wordsOf(html: string): string {
  const entities: Record<string, string> = { lt: "<", gt: ">", quot: '"', nbsp: " ", amp: "&" };
  return html
    .replace(/<!--[^]*?(?:-->|$)|<(script|style|title)\b[^]*?(?:<\/\1>|$)/gi, "")
    .replace(/<(?:br|\/p|\/div|\/li|\/tr|\/h\d)\b[^<>]*>/gi, "\n")
    .replace(/<[a-z/!?][^<>]*>/gi, "")
    .replace(/&(lt|gt|quot|nbsp|amp);/g, (_, name: string) => entities[name] ?? "")
    .trim();
}

function isLoneImage(html: string): boolean {
  const first = html.search(/<img\b/i);
  return first >= 0 && !/<img\b/i.test(html.slice(first + 1)) && wordsOf(html) === "";
}

/**
 * Whether HTML shows a file of the vault, as a copy from Reading view can. Only the host can turn its
 * address back into a link: `app://` on a desktop, and Capacitor's on a phone.
 */
export function hasVaultMedia(html: string): boolean {
  return /\ssrc\s*=\s*["']?(?:app:\/\/|\w+:\/\/localhost\/_capacitor_file_\/)/i.test(html);
}

/** Whether the host makes a better paste of this than we would. */
export function belongsToHost(
  { html, text }: ClipboardContent,
  types: readonly string[],
  { selection }: EditorState,
): boolean {
  if (html.includes(ownMarker) || types.some((type) => ownTypes.includes(type))) return true;
  if (hasVaultMedia(html)) return true;
  if (isUrl(text) && selection.ranges.some(({ empty }) => !empty)) return true;
  return html.trim() ? isLoneImage(html) : types.includes("Files");
}

export function sourceOf({ html, text }: ClipboardContent): PasteSource {
  if (isUrl(text) || /^\[[^\]\n]*\]\(\S+\)$/.test(text.trim())) return "link";
  const [link, ...others] =
    html.length < 20_000 ? (html.match(/<a\s[^>]*href[^]*?<\/a>/gi) ?? []) : [];
  return link && others.length === 0 && wordsOf(link) === wordsOf(html) ? "link" : "selection";
}
