import { setIcon, setTooltip } from "./icons";

export abstract class BaseComponent {
  disabled = false;

  then(callback: (component: this) => unknown): this {
    callback(this);
    return this;
  }

  setDisabled(disabled: boolean): this {
    this.disabled = disabled;
    return this;
  }
}

abstract class Clickable extends BaseComponent {
  #callback: ((event: MouseEvent) => unknown) | undefined;
  #el: HTMLElement;

  constructor(el: HTMLElement) {
    super();
    this.#el = el;
    el.addEventListener("click", (event) => this.disabled || this.#callback?.(event));
  }

  setTooltip(tooltip: string): this {
    setTooltip(this.#el, tooltip);
    return this;
  }

  setIcon(icon: string): this {
    setIcon(this.#el, icon);
    return this;
  }

  onClick(callback: (event: MouseEvent) => unknown): this {
    this.#callback = callback;
    return this;
  }
}

export class ButtonComponent extends Clickable {
  readonly buttonEl: HTMLButtonElement;

  constructor(parent: HTMLElement) {
    const el = parent.createEl("button");
    super(el);
    this.buttonEl = el;
  }

  override setDisabled(disabled: boolean): this {
    this.buttonEl.disabled = disabled;
    return super.setDisabled(disabled);
  }

  setButtonText(text: string): this {
    this.buttonEl.setText(text);
    return this;
  }

  setClass(name: string): this {
    this.buttonEl.addClass(name);
    return this;
  }

  setCta(): this {
    return this.setClass("mod-cta");
  }

  removeCta(): this {
    this.buttonEl.removeClass("mod-cta");
    return this;
  }

  setWarning(): this {
    return this.setClass("mod-warning");
  }
}

/** A bare `div`: nothing in the typings promises that the keyboard reaches it. */
export class ExtraButtonComponent extends Clickable {
  readonly extraSettingsEl: HTMLElement;

  constructor(parent: HTMLElement) {
    const el = parent.createDiv("clickable-icon extra-setting-button");
    super(el);
    this.extraSettingsEl = el;
    this.setIcon("settings");
  }

  override setDisabled(disabled: boolean): this {
    this.extraSettingsEl.toggleClass("is-disabled", disabled);
    return super.setDisabled(disabled);
  }
}
