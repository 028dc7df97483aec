import { type BaseComponent, ButtonComponent, ExtraButtonComponent } from "./buttons";
import { setTooltip } from "./icons";
import {
  DropdownComponent,
  ProgressBarComponent,
  SearchComponent,
  SliderComponent,
  TextAreaComponent,
  TextComponent,
  ToggleComponent,
} from "./inputs";

type Build<T> = (component: T) => unknown;

export class Setting {
  readonly settingEl: HTMLElement;
  readonly infoEl: HTMLElement;
  readonly nameEl: HTMLElement;
  readonly descEl: HTMLElement;
  readonly controlEl: HTMLElement;
  components: BaseComponent[] = [];

  constructor(parent: HTMLElement) {
    this.settingEl = parent.createDiv("setting-item");
    this.infoEl = this.settingEl.createDiv("setting-item-info");
    this.nameEl = this.infoEl.createDiv("setting-item-name");
    this.descEl = this.infoEl.createDiv("setting-item-description");
    this.controlEl = this.settingEl.createDiv("setting-item-control");
  }

  setName(name: string | DocumentFragment): this {
    this.nameEl.setText(name);
    return this;
  }

  setDesc(description: string | DocumentFragment): this {
    this.descEl.setText(description);
    return this;
  }

  setClass(name: string): this {
    this.settingEl.addClass(name);
    return this;
  }

  setTooltip(tooltip: string): this {
    setTooltip(this.nameEl, tooltip);
    return this;
  }

  setHeading(): this {
    return this.setClass("setting-item-heading");
  }

  setDisabled(disabled: boolean): this {
    this.settingEl.toggleClass("is-disabled", disabled);
    for (const component of this.components) component.setDisabled(disabled);
    return this;
  }

  addButton(build: Build<ButtonComponent>): this {
    return this.#add(ButtonComponent, build);
  }

  addExtraButton(build: Build<ExtraButtonComponent>): this {
    return this.#add(ExtraButtonComponent, build);
  }

  addToggle(build: Build<ToggleComponent>): this {
    return this.setClass("mod-toggle").#add(ToggleComponent, build);
  }

  addText(build: Build<TextComponent>): this {
    return this.#add(TextComponent, build);
  }

  addSearch(build: Build<SearchComponent>): this {
    return this.#add(SearchComponent, build);
  }

  addTextArea(build: Build<TextAreaComponent>): this {
    return this.#add(TextAreaComponent, build);
  }

  addDropdown(build: Build<DropdownComponent>): this {
    return this.#add(DropdownComponent, build);
  }

  addSlider(build: Build<SliderComponent>): this {
    return this.#add(SliderComponent, build);
  }

  addProgressBar(build: Build<ProgressBarComponent>): this {
    return this.#add(ProgressBarComponent, build);
  }

  then(build: Build<this>): this {
    build(this);
    return this;
  }

  clear(): this {
    this.controlEl.empty();
    this.components = [];
    return this;
  }

  #add<T extends BaseComponent>(Kind: new (parent: HTMLElement) => T, build: Build<T>): this {
    const component = new Kind(this.controlEl);
    this.components.push(component);
    build(component);
    return this;
  }
}
