import { MarkdownView, Modal } from "obsidian";
import { readOverrides } from "../../engine/overrides";
import { findFrontmatter } from "../../markdown/frontmatter";
import type { Context } from "../context";
import { dialogOpener } from "../dialog-opener";
import { frontmatterIn } from "../host";
import { switchNote } from "../note-switch";
import { addStatusBar } from "../status-bar";
import { drawInForce } from "./in-force";
import { drawRecent } from "./recent";
import { standingsIn } from "./standing";
import { drawTroubles, type Trouble, troublesOf } from "./troubles";

/** Answers "why did that happen?", and "why did it not?", for the note that is open. */
class ActivityDialog extends Modal {
  private readonly note: MarkdownView | null;
  private unsubscribe: (() => void) | undefined;

  constructor(private readonly context: Context) {
    super(context.plugin.app);
    this.note = this.app.workspace.getActiveViewOfType(MarkdownView);
  }

  /** The host gives the first button the focus after `onOpen`, where a stray Enter would press it. */
  override open(): void {
    super.open();
    this.contentEl.focus({ preventScroll: true });
  }

  override onOpen(): void {
    this.setTitle("Why did that happen?");
    this.contentEl.addClass("live-replace-activity");
    this.contentEl.tabIndex = -1;
    this.unsubscribe = this.context.service.subscribe(() => this.draw());
    this.draw();
  }

  override onClose(): void {
    this.unsubscribe?.();
    this.contentEl.empty();
  }

  private draw(): void {
    const { context, contentEl, note } = this;
    const overrides = readOverrides(note ? yamlOf(note) : "");
    const { standings, unknown } = standingsIn(
      context.service,
      note?.file?.path ?? null,
      overrides,
    );
    const troubles: Trouble[] = [
      ...(note && overrides.allOff ? [this.offInNote(note)] : []),
      ...troublesOf(context),
      ...unknown.map((name) => ({
        message: `This note has an override for “${name}”, but no rule has that id.`,
      })),
    ];

    contentEl.empty();
    drawTroubles(contentEl, troubles);
    drawRecent(contentEl.createDiv(), context.service, () => this.draw());
    if (note?.file) drawInForce(contentEl.createDiv(), note.file.basename, standings);
    // The button that had the focus is gone, and a stray Enter must not press another.
    contentEl.focus({ preventScroll: true });
  }

  private offInNote(note: MarkdownView): Trouble {
    const apply = (): void => {
      switchNote(this.context, note.editor, true);
      this.draw();
    };
    const remedy = note.getMode() === "source" ? { label: "Turn on", apply } : undefined;
    return { message: "This note turns every rule off.", remedy };
  }
}

/** In Reading view the editor can lag behind the file. */
function yamlOf(note: MarkdownView): string {
  if (note.getMode() === "source") return frontmatterIn(note.editor);
  return findFrontmatter(note.getViewData()).yaml;
}

/** Adds the command, and the status bar item that leads to the same dialog. */
export function addActivity(context: Context): void {
  const open = dialogOpener(context.plugin, () => new ActivityDialog(context));
  addStatusBar(context, open);
  context.plugin.addCommand({
    id: "show-activity",
    name: "Show activity: why did that happen?",
    icon: "history",
    callback: open,
  });
}
