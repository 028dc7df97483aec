import type { App } from "../app/app";
import { Modal } from "../ui/modal";

export class CommandPalette extends Modal {
  #listEl = createDiv({ cls: "prompt-results", attr: { role: "listbox", tabindex: -1 } });
  #selected = 0;

  constructor(app: App) {
    super(app);
    this.modalEl.empty();
    this.modalEl.className = "prompt";
    const input = this.modalEl.createEl("input", {
      cls: "prompt-input",
      placeholder: "Select a command…",
    });
    input.addEventListener("input", () => this.#list(input.value));
    this.modalEl.append(this.#listEl);
    const keys = {
      ArrowDown: () => this.#select(this.#selected + 1),
      ArrowUp: () => this.#select(this.#selected - 1),
      Enter: () => this.#listEl.findAll(".is-selected")[0]?.click(),
    };
    for (const [key, act] of Object.entries(keys)) {
      this.scope.register([], key, () => {
        act();
        return false;
      });
    }
    this.#list("");
  }

  #list(query: string): void {
    const words = query.toLowerCase().split(/\s+/);
    const commands = this.app.commands
      .listCommands()
      .filter(({ id }) => id !== "app:command-palette")
      .filter(({ name }) => words.every((word) => name.toLowerCase().includes(word)))
      // A plugin's commands come first, since they are what the playground is for.
      .sort((a, b) => Number(a.id.startsWith("app:")) - Number(b.id.startsWith("app:")));
    this.#listEl.empty();
    commands.forEach(({ id, name }, index) => {
      const item = this.#listEl.createDiv({ cls: "suggestion-item", attr: { role: "option" } });
      const split = name.indexOf(": ") + 1;
      item.createSpan({ cls: "suggestion-prefix", text: name.slice(0, split) });
      item.appendText(name.slice(split));
      item.addEventListener("mousemove", () => this.#select(index));
      item.addEventListener("click", () => {
        this.close();
        this.app.commands.executeCommandById(id);
      });
    });
    if (!commands.length)
      this.#listEl.createDiv({ cls: "suggestion-empty", text: "No command found." });
    this.#select(0);
  }

  #select(index: number): void {
    const items = this.#listEl.findAll(".suggestion-item");
    this.#selected = (index + items.length) % items.length;
    items.forEach((item, n) => item.toggleClass("is-selected", n === this.#selected));
    items[this.#selected]?.scrollIntoView({ block: "nearest" });
  }
}
