import type { Command } from "obsidian";
import type { App } from "../app/app";
import { SuggestModal } from "../ui/suggest";

export class CommandPalette extends SuggestModal<Command> {
  constructor(app: App) {
    super(app);
    this.setPlaceholder("Select a command…");
    this.emptyStateText = "No command found.";
  }

  getSuggestions(query: string): Command[] {
    const words = query.toLowerCase().split(/\s+/);
    return (
      this.app.commands
        .listCommands()
        .filter(({ id }) => id !== "app:command-palette")
        .filter(({ name }) => words.every((word) => name.toLowerCase().includes(word)))
        // A plugin's commands come first, since they are what the playground is for.
        .sort((a, b) => Number(a.id.startsWith("app:")) - Number(b.id.startsWith("app:")))
    );
  }

  renderSuggestion({ name }: Command, el: HTMLElement): void {
    const split = name.indexOf(": ") + 1;
    el.createSpan({ cls: "suggestion-prefix", text: name.slice(0, split) });
    el.appendText(name.slice(split));
  }

  onChooseSuggestion({ id }: Command): void {
    this.app.commands.executeCommandById(id);
  }
}
