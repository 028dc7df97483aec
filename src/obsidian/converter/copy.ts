import { type App, type Editor, loadPrism, MarkdownView } from "obsidian";
import type { Rendered, RenderJob } from "../../convert/to-html/render";
import { forClipboard } from "../../convert/to-html/clipboard";
import type { Prism } from "../../convert/to-html/code";
import { sanitize } from "../../convert/to-html/sanitize";
import { messageOf } from "../../text/error-message";
import { type PluginContext, viewOf } from "../context";
import { imageReader } from "./images";
import { writeClipboard } from "./write-clipboard";

/** Puts the selection, or without one the note, on the clipboard as HTML and as plain text. */
export async function copyAsHtml(context: PluginContext, editor: Editor): Promise<void> {
  const { host } = context.runtime;
  const job = selectionOf(context, editor) ?? { text: editor.getValue(), parseMode: "note" };
  const copy = prepare(context, job);
  try {
    const form = await writeClipboard(copy);
    const { missing } = await copy;
    const note = missing > 0 ? " Images that are missing or too large appear by name." : "";
    const how =
      form === "source" ? "HTML source, because this clipboard takes only plain text" : "HTML";
    host.notify(`Copied the ${job.ranges ? "selection" : "note"} as ${how}.${note}`);
  } catch (error) {
    host.notify(`Nothing was copied. ${messageOf(error)}`);
  }
}

function selectionOf(context: PluginContext, editor: Editor): RenderJob | undefined {
  const view = isReading(context.plugin.app, editor) ? undefined : viewOf(context, editor);
  const selected = view?.state.selection.ranges.filter(({ empty }) => !empty) ?? [];
  if (!view || selected.length === 0) return undefined;
  return {
    text: view.state.doc.toString(),
    parseMode: context.runtime.host.noteInfo(view).parseMode,
    ranges: selected.map(({ from, to }) => ({ from, to })),
  };
}

/** In Reading view the editor still has a selection, but the user cannot see it. */
function isReading({ workspace }: App, editor: Editor): boolean {
  const view = workspace.getActiveViewOfType(MarkdownView);
  return view?.editor === editor && view.getMode() === "preview";
}

async function prepare(
  { runtime, plugin }: PluginContext,
  job: RenderJob,
): Promise<Rendered & { missing: number }> {
  const { app } = plugin;
  const images = imageReader(app, app.workspace.activeEditor?.file?.path ?? "");
  const { html, markdown } = await runtime.withBackgroundRunner((runner) =>
    runner.ask("render", job, job.text.length),
  );
  if (!markdown) throw new Error("There is no text here, outside properties and comments.");
  const hasCode = html.includes('<code class="language-');
  const prism = hasCode
    ? ((await loadPrism().catch(() => undefined)) as Prism | undefined)
    : undefined;
  const clean = await sanitize(html, forClipboard({ prism, readImage: images.read }));
  return { html: clean, markdown, missing: images.missing.size };
}
