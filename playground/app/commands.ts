import type { Command, Editor, MarkdownFileInfo } from "obsidian";
import type { App } from "./app";
import { Platform } from "./platform";

export class Commands {
  readonly commands: Record<string, Command> = {};

  constructor(private readonly app: App) {}

  /** Returns a function that takes the command away again. */
  add(command: Command): () => void {
    if (command.mobileOnly && !Platform.isMobile) return () => {};
    this.commands[command.id] = command;
    const hotkeys = (command.hotkeys ?? []).map(({ modifiers, key }) =>
      this.app.scope.register(modifiers, key, () => !this.executeCommandById(command.id)),
    );
    return () => {
      delete this.commands[command.id];
      for (const hotkey of hotkeys) this.app.scope.unregister(hotkey);
    };
  }

  /** The commands that the palette would offer now. */
  listCommands(): Command[] {
    return Object.values(this.commands).filter((command) => this.#call(command, true));
  }

  /** Whether the command exists and agreed to run. */
  executeCommandById(id: string): boolean {
    const command = this.commands[id];
    if (!command || !this.#call(command, true)) return false;
    this.#call(command, false);
    return true;
  }

  #call(command: Command, checking: boolean): boolean {
    if (command.editorCheckCallback || command.editorCallback) {
      const info = this.app.workspace.activeEditor as unknown as MarkdownFileInfo | null;
      if (!info) return false;
      const editor = info.editor as Editor;
      if (command.editorCheckCallback) return !!command.editorCheckCallback(checking, editor, info);
      if (!checking) command.editorCallback?.(editor, info);
      return true;
    }
    if (command.checkCallback) return !!command.checkCallback(checking);
    if (!checking) command.callback?.();
    return true;
  }
}
