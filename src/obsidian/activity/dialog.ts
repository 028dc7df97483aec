import { Component, debounce, MarkdownView } from "obsidian";
import { readOverrides } from "../../engine/overrides";
import { findFrontmatter } from "../../markdown/frontmatter";
import type { PluginContext } from "../context";
import { dialogOpener } from "../dialog-opener";
import { frontmatterIn } from "../host";
import { NoteDialog } from "../note-dialog";
import { switchNote } from "../note-switch";
import { addStatusBar } from "../status-bar";
import { InForce } from "./in-force";
import { Recent } from "./recent";
import { ruleStatusesIn } from "../../engine/scope";
import { type Warning, Warnings, warningsOf } from "./warnings";

/** A bulk run can report hundreds of notes in a second. */
const redrawInterval = 200;

/** Answers "why did that happen?", and "why did it not?", for the note that is open. */
class ActivityDialog extends NoteDialog {
  private readonly note: MarkdownView | null;
  private readonly warnings: Warnings;
  private readonly recent: Recent;
  private readonly inForce: InForce | undefined;
  private readonly listening = new Component();

  constructor(context: PluginContext) {
    super(context);
    this.note = this.app.workspace.getActiveViewOfType(MarkdownView);
    this.warnings = new Warnings(this.contentEl);
    this.recent = new Recent(this.contentEl, context, this);
    if (this.note?.file) this.inForce = new InForce(this.contentEl);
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
    this.listen();
    this.draw();
  }

  override onClose(): void {
    this.listening.unload();
    this.contentEl.empty();
  }

  private listen(): void {
    const { listening } = this;
    const { runtime } = this.context;
    const { vault, workspace } = this.app;
    const drawSoon = debounce(() => this.draw(), redrawInterval);
    listening.load();
    listening.register(() => drawSoon.cancel());
    listening.register(runtime.subscribe(() => this.draw()));
    listening.register(runtime.activity.subscribe(drawSoon));
    // Sync can change the note's overrides, or the folder that it is in.
    listening.registerEvent(workspace.on("editor-change", () => drawSoon()));
    listening.registerEvent(vault.on("modify", () => drawSoon()));
    listening.registerEvent(vault.on("rename", () => drawSoon()));
  }

  draw(): void {
    const { context, contentEl, note } = this;
    const { settings, faults } = context.runtime;
    const overrides = readOverrides(note ? yamlOf(note) : "");
    const { statuses, unknown } = ruleStatusesIn(
      settings.rules,
      note?.file?.path ?? null,
      overrides,
      faults.switches(settings),
    );
    const warnings: Warning[] = [
      ...(note && overrides.allOff ? [this.offInNote(note)] : []),
      ...warningsOf(context),
      ...unknown.map((name) => ({
        message: `This note has an override for “${name}”, but no rule has that id.`,
      })),
    ];

    const focused = contentEl.querySelector<HTMLElement>(":focus");
    this.warnings.show(warnings);
    this.recent.show();
    if (note?.file) this.inForce?.show(note.file.basename, statuses);
    // If the button that had the focus is gone, a stray Enter must not press another.
    if (focused && !(focused.matches(":focus") && focused.isShown()))
      contentEl.focus({ preventScroll: true });
  }

  private offInNote(note: MarkdownView): Warning {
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
export function addActivity(context: PluginContext): void {
  const open = dialogOpener(context.plugin, () => new ActivityDialog(context));
  addStatusBar(context, open);
  context.plugin.addCommand({
    id: "show-activity",
    name: "Show activity: why did that happen?",
    icon: "history",
    callback: open,
  });
}
