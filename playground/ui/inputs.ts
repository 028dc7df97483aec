import { BaseComponent } from "./buttons";
import { setIcon, setTooltip } from "./icons";

export abstract class ValueComponent<T> extends BaseComponent {
  protected changeCallback: ((value: T) => unknown) | undefined;

  abstract getValue(): T;
  abstract setValue(value: T): this;

  onChange(callback: (value: T) => unknown): this {
    this.changeCallback = callback;
    return this;
  }

  onChanged(): void {
    this.changeCallback?.(this.getValue());
  }
}

export class AbstractTextComponent<
  T extends HTMLInputElement | HTMLTextAreaElement,
> extends ValueComponent<string> {
  constructor(readonly inputEl: T) {
    super();
    inputEl.spellcheck = false;
    inputEl.addEventListener("input", () => this.onChanged());
  }

  override setDisabled(disabled: boolean): this {
    this.inputEl.disabled = disabled;
    return super.setDisabled(disabled);
  }

  getValue(): string {
    return this.inputEl.value;
  }

  setValue(value: string): this {
    this.inputEl.value = value;
    return this;
  }

  setPlaceholder(placeholder: string): this {
    this.inputEl.placeholder = placeholder;
    return this;
  }
}

export class TextComponent extends AbstractTextComponent<HTMLInputElement> {
  constructor(parent: HTMLElement) {
    super(parent.createEl("input", { type: "text" }));
  }
}

export class TextAreaComponent extends AbstractTextComponent<HTMLTextAreaElement> {
  constructor(parent: HTMLElement) {
    super(parent.createEl("textarea"));
  }
}

export class SearchComponent extends AbstractTextComponent<HTMLInputElement> {
  readonly clearButtonEl: HTMLElement;

  constructor(parent: HTMLElement) {
    const box = parent.createDiv("search-input-container");
    super(box.createEl("input", { type: "search", placeholder: " " }));
    this.clearButtonEl = box.createDiv("search-input-clear-button");
    setIcon(this.clearButtonEl, "x");
    this.clearButtonEl.addEventListener("click", () => {
      this.setValue("").onChanged();
      this.inputEl.focus();
    });
  }
}

export class ToggleComponent extends ValueComponent<boolean> {
  readonly toggleEl: HTMLElement;

  constructor(parent: HTMLElement) {
    super();
    this.toggleEl = parent.createDiv({ cls: "checkbox-container", attr: { tabindex: 0 } });
    this.toggleEl.createEl("input", { type: "checkbox", attr: { tabindex: -1 } });
    this.toggleEl.addEventListener("click", () => this.onClick());
    this.toggleEl.addEventListener("keydown", (event) => {
      if (event.key !== " " && event.key !== "Enter") return;
      event.preventDefault();
      this.onClick();
    });
  }

  override setDisabled(disabled: boolean): this {
    this.toggleEl.toggleClass("is-disabled", disabled);
    return super.setDisabled(disabled);
  }

  getValue(): boolean {
    return this.toggleEl.hasClass("is-enabled");
  }

  /** Unlike the other inputs, this calls `onChange`. The typings do not promise otherwise. */
  setValue(on: boolean): this {
    if (on === this.getValue()) return this;
    this.toggleEl.toggleClass("is-enabled", on);
    this.toggleEl.querySelector("input")?.toggleAttribute("checked", on);
    this.onChanged();
    return this;
  }

  setTooltip(tooltip: string): this {
    setTooltip(this.toggleEl, tooltip);
    return this;
  }

  onClick(): void {
    if (!this.disabled) this.setValue(!this.getValue());
  }
}

export class DropdownComponent extends ValueComponent<string> {
  readonly selectEl: HTMLSelectElement;

  constructor(parent: HTMLElement) {
    super();
    this.selectEl = parent.createEl("select", "dropdown");
    this.selectEl.addEventListener("change", () => this.onChanged());
  }

  override setDisabled(disabled: boolean): this {
    this.selectEl.disabled = disabled;
    return super.setDisabled(disabled);
  }

  addOption(value: string, text: string): this {
    this.selectEl.createEl("option", { value, text });
    return this;
  }

  addOptions(options: Record<string, string>): this {
    for (const [value, text] of Object.entries(options)) this.addOption(value, text);
    return this;
  }

  getValue(): string {
    return this.selectEl.value;
  }

  setValue(value: string): this {
    this.selectEl.value = value;
    return this;
  }
}

export class SliderComponent extends ValueComponent<number> {
  readonly sliderEl: HTMLInputElement;
  #instant = false;

  constructor(parent: HTMLElement) {
    super();
    this.sliderEl = parent.createEl("input", { cls: "slider", type: "range" });
    this.sliderEl.addEventListener("input", () => this.#instant && this.onChanged());
    this.sliderEl.addEventListener("change", () => this.#instant || this.onChanged());
  }

  override setDisabled(disabled: boolean): this {
    this.sliderEl.disabled = disabled;
    return super.setDisabled(disabled);
  }

  setInstant(instant: boolean): this {
    this.#instant = instant;
    return this;
  }

  setLimits(min: number | null, max: number | null, step: number | "any"): this {
    this.sliderEl.setAttrs({ min, max, step });
    return this;
  }

  setDynamicTooltip(): this {
    for (const type of ["input", "pointerenter"]) {
      this.sliderEl.addEventListener(type, () => (this.sliderEl.title = this.getValuePretty()));
    }
    return this;
  }

  getValue(): number {
    return this.sliderEl.valueAsNumber;
  }

  getValuePretty(): string {
    return this.sliderEl.value;
  }

  setValue(value: number): this {
    this.sliderEl.valueAsNumber = value;
    return this;
  }
}

/** From 0 to 100. */
export class ProgressBarComponent extends ValueComponent<number> {
  #line: HTMLElement;
  #value = 0;

  constructor(parent: HTMLElement) {
    super();
    this.#line = parent.createDiv("setting-progress-bar").createDiv("setting-progress-bar-inner");
  }

  getValue(): number {
    return this.#value;
  }

  setValue(value: number): this {
    this.#value = Math.clamp(value, 0, 100);
    this.#line.style.width = `${this.#value}%`;
    return this;
  }
}
