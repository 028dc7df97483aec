import type { EditorView } from "@codemirror/view";
import { Modal } from "obsidian";
import type { PluginContext } from "./context";

/**
 * A dialog that can change the note under it. On closing, the host would put the page's selection
 * back in text that has since been redrawn, so the editor restores its own caret instead.
 */
export class NoteDialog extends Modal {
  private nextFocus: EditorView | undefined;

  constructor(protected readonly context: PluginContext) {
    super(context.plugin.app);
    const cameFrom = context.editing.findView((view) => view.hasFocus);
    if (cameFrom) this.returnFocusTo(cameFrom);
  }

  override close(): void {
    super.close();
    this.nextFocus?.focus();
    this.nextFocus = undefined;
  }

  /** With no `view`, nothing has the focus once the dialog is closed. */
  protected returnFocusTo(view: EditorView | undefined): void {
    this.nextFocus = view;
    this.shouldRestoreSelection = false;
  }
}
