import type { Rendered } from "../../convert/to-html/render";
import { messageOf } from "../../text/error-message";

/** Safari lets only the user's gesture write, so the write starts at once, with data still to come. */
async function writeItem(copy: Promise<Rendered>): Promise<void> {
  const part = (type: string, key: keyof Rendered): Promise<Blob> => {
    const blob = copy.then((parts) => new Blob([parts[key]], { type }));
    // A clipboard that refuses never looks at it.
    blob.catch(() => {});
    return blob;
  };
  const item = new ClipboardItem({
    "text/html": part("text/html", "html"),
    "text/plain": part("text/plain", "markdown"),
  });
  await activeWindow.navigator.clipboard.write([item]);
}

/** The older way to copy, which has no successor where `write` is refused, as on some Android phones. */
interface CommandRunner {
  execCommand?(command: "copy"): boolean;
}

/** Fills the clipboard from a copy event, and says whether the browser allowed one. */
function writeInCopyEvent({ html, markdown }: Rendered): boolean {
  const window = activeWindow;
  let filled = false;
  const fill = (event: ClipboardEvent): void => {
    // The editor would put its selection in place of ours.
    event.stopImmediatePropagation();
    event.preventDefault();
    event.clipboardData?.setData("text/html", html);
    event.clipboardData?.setData("text/plain", markdown);
    filled = event.clipboardData !== null;
  };
  window.addEventListener("copy", fill, true);
  try {
    const runner: CommandRunner = window.document;
    return !!runner.execCommand?.("copy") && filled;
  } finally {
    window.removeEventListener("copy", fill, true);
  }
}

/**
 * Puts a copy on the clipboard in the best form that the device takes: formatted, or else the HTML's
 * source as plain text. Throws if it takes neither, or if the copy cannot be made.
 */
export async function writeClipboard(copy: Promise<Rendered>): Promise<"formatted" | "source"> {
  // Both are awaited, so that a copy which cannot be made is not reported as the clipboard's fault.
  const [, writing] = await Promise.allSettled([copy, writeItem(copy)]);
  const rendered = await copy;
  if (writing.status === "fulfilled" || writeInCopyEvent(rendered)) return "formatted";
  try {
    await activeWindow.navigator.clipboard.writeText(rendered.html);
    return "source";
  } catch {
    throw new Error(`The clipboard refused it (${messageOf(writing.reason)}).`);
  }
}
