import type { FuzzyMatch, SearchResult } from "obsidian";
import type { App } from "../app/app";
import { Modal } from "./modal";

/** Finds the query's letters in order. The score is 0 at best, and lower for each gap. */
export function prepareFuzzySearch(query: string): (text: string) => SearchResult | null {
  const letters = [...query.toLowerCase().replace(/\s/g, "")];
  const whole = query.trim().toLowerCase();
  return (text) => {
    const lower = text.toLowerCase();
    const matches: SearchResult["matches"] = [];
    let at = Math.max(0, lower.indexOf(whole));
    for (const letter of letters) {
      const found = lower.indexOf(letter, at);
      if (found < 0) return null;
      at = found + letter.length;
      const last = matches.at(-1);
      if (last?.[1] === found) last[1] = at;
      else matches.push([found, at]);
    }
    const gaps = Math.max(0, matches.length - 1);
    return { score: -gaps - (matches[0]?.[0] ?? 0) / 1_000, matches };
  };
}

/** A box to type in, over a list of what that finds. */
export abstract class SuggestModal<T> extends Modal {
  limit = 100;
  emptyStateText = "No results found.";
  readonly inputEl: HTMLInputElement;
  readonly resultContainerEl: HTMLElement;
  #values: T[] = [];
  #selected = 0;

  constructor(app: App) {
    super(app);
    this.modalEl.empty();
    this.modalEl.className = "prompt";
    this.inputEl = this.modalEl.createEl("input", { cls: "prompt-input", type: "text" });
    this.inputEl.addEventListener("input", () => void this.#list());
    const attr = { role: "listbox", tabindex: -1 };
    this.resultContainerEl = this.modalEl.createDiv({ cls: "prompt-results", attr });
    const keys = {
      ArrowDown: () => this.#select(this.#selected + 1),
      ArrowUp: () => this.#select(this.#selected - 1),
      Enter: (event: KeyboardEvent) => this.selectActiveSuggestion(event),
    };
    for (const [key, act] of Object.entries(keys)) {
      this.scope.register([], key, (event) => {
        act(event);
        return false;
      });
    }
  }

  abstract getSuggestions(query: string): T[] | Promise<T[]>;
  abstract renderSuggestion(value: T, el: HTMLElement): void;
  abstract onChooseSuggestion(item: T, event: MouseEvent | KeyboardEvent): void;

  override onOpen(): Promise<void> {
    this.inputEl.focus();
    return this.#list();
  }

  setPlaceholder(placeholder: string): void {
    this.inputEl.placeholder = placeholder;
  }

  onNoSuggestion(): void {
    this.resultContainerEl.createDiv({ cls: "suggestion-empty", text: this.emptyStateText });
  }

  selectSuggestion(value: T, event: MouseEvent | KeyboardEvent): void {
    this.close();
    this.onChooseSuggestion(value, event);
  }

  selectActiveSuggestion(event: MouseEvent | KeyboardEvent): void {
    const value = this.#values[this.#selected];
    if (value !== undefined) this.selectSuggestion(value, event);
  }

  async #list(): Promise<void> {
    const query = this.inputEl.value;
    const found = await this.getSuggestions(query);
    if (query !== this.inputEl.value) return;
    this.#values = found.slice(0, this.limit);
    this.resultContainerEl.empty();
    this.#values.forEach((value, index) => {
      const el = this.resultContainerEl.createDiv({
        cls: "suggestion-item",
        attr: { role: "option" },
      });
      this.renderSuggestion(value, el);
      el.addEventListener("mousemove", () => this.#select(index));
      el.addEventListener("click", (event) => this.selectSuggestion(value, event));
    });
    if (found.length === 0) this.onNoSuggestion();
    this.#select(0);
  }

  #select(index: number): void {
    const items = this.resultContainerEl.findAll(".suggestion-item");
    this.#selected = (index + items.length) % items.length;
    items.forEach((item, n) => item.toggleClass("is-selected", n === this.#selected));
    items[this.#selected]?.scrollIntoView({ block: "nearest" });
  }
}

export abstract class FuzzySuggestModal<T> extends SuggestModal<FuzzyMatch<T>> {
  abstract getItems(): T[];
  abstract getItemText(item: T): string;
  abstract onChooseItem(item: T, event: MouseEvent | KeyboardEvent): void;

  getSuggestions(query: string): FuzzyMatch<T>[] {
    const search = prepareFuzzySearch(query);
    return this.getItems()
      .flatMap((item) => {
        const match = search(this.getItemText(item));
        return match ? { item, match } : [];
      })
      .sort((a, b) => b.match.score - a.match.score);
  }

  renderSuggestion({ item }: FuzzyMatch<T>, el: HTMLElement): void {
    el.setText(this.getItemText(item));
  }

  onChooseSuggestion({ item }: FuzzyMatch<T>, event: MouseEvent | KeyboardEvent): void {
    this.onChooseItem(item, event);
  }
}
