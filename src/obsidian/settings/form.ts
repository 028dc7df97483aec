import { Setting } from "obsidian";
import { same } from "../../rules/same";
import { wireSwitch } from "./controls";

/** What a form shows and changes. Its owner calls `Form.refresh` when the value has changed. */
export interface Model<Value> {
  read(): Value;
  write(fields: Partial<Value>): void;
  problemOf?(field: keyof Value): string | undefined;
}

/** The fields of `Value` that hold a `Kind`. */
export type Field<Value, Kind> = {
  [Key in keyof Value]: Value[Key] extends Kind ? Key : never;
}[keyof Value];

/** How a field's value is written in a box, and read back. */
export interface Notation<Kind> {
  format(value: Kind): string;
  parse(text: string): Kind;
}

export const asText: Notation<string> = { format: (text) => text, parse: (text) => text };

export const asTrimmed: Notation<string> = { ...asText, parse: (text) => text.trim() };

export const asLines: Notation<string[]> = {
  format: (lines) => lines.join("\n"),
  parse: (text) => text.split("\n").flatMap((line) => line.trim() || []),
};

let lastId = 0;

function idOf(el: HTMLElement): string {
  return (el.id ||= `live-replace-${++lastId}`);
}

/** Names a control by visible text. An `aria-label` would also give it a tooltip. */
export function label(control: HTMLElement, text: HTMLElement): void {
  control.setAttr("aria-labelledby", idOf(text));
}

/** A box that grows with its text. Unlike an `input`, it does not drop line breaks. */
export function addGrowingBox(parent: HTMLElement, placeholder = ""): HTMLTextAreaElement {
  const attr = { rows: 1, dir: "auto", spellcheck: "false", autocapitalize: "off" };
  return parent.createEl("textarea", { cls: "live-replace-box", placeholder, attr });
}

/** An estimate, for browsers that lack `field-sizing`. */
function fit(box: HTMLTextAreaElement): void {
  const lines = (box.value || box.placeholder).split("\n", 12);
  const wrapped = lines.reduce((rows, line) => rows + (Math.ceil(line.length / 48) || 1), 0);
  box.rows = Math.min(wrapped, 12);
}

/** Where a control goes: in a new row of this element, or in this row. */
type RowPlace = HTMLElement | Setting;

function rowIn(place: RowPlace, name: string, about: string): Setting {
  return ("settingEl" in place ? place : new Setting(place)).setName(name).setDesc(about);
}

/** Controls that stay in step with a model, whichever of the two changes. */
export class Form<Value> {
  private readonly watchers: ((value: Value) => void)[] = [];

  constructor(private readonly model: Model<Value>) {}

  refresh(): void {
    const value = this.model.read();
    for (const show of this.watchers) show(value);
  }

  /** Calls `show` now, and on each refresh. */
  watch(show: (value: Value) => void): void {
    this.watchers.push(show);
    show(this.model.read());
  }

  showWhen(part: HTMLElement | Setting, wanted: (value: Value) => boolean): void {
    const el = part instanceof Setting ? part.settingEl : part;
    this.watch((value) => el.toggle(wanted(value)));
  }

  toggle(parent: RowPlace, field: Field<Value, boolean>, name: string, about = ""): Setting {
    const setting = rowIn(parent, name, about);
    return setting.addToggle((toggle) => {
      const show = wireSwitch(toggle, (on) => this.write(field, on));
      label(toggle.toggleEl, setting.nameEl);
      this.watch((value) => show(value[field] as boolean));
    });
  }

  choice<Key extends Field<Value, string>>(
    parent: RowPlace,
    field: Key,
    name: string,
    about: string,
    options: Record<Value[Key] & string, string>,
  ): Setting {
    const setting = rowIn(parent, name, about);
    return setting.addDropdown((dropdown) => {
      dropdown.addOptions(options).onChange((chosen) => this.write(field, chosen));
      label(dropdown.selectEl, setting.nameEl);
      this.watch((value) => void dropdown.setValue(value[field] as string));
    });
  }

  /** A row with a box: one line beside its name, or with `tall` a growing one below it. */
  text<Key extends keyof Value>(
    parent: RowPlace,
    field: Key,
    name: string,
    about: string,
    notation: Notation<Value[Key]>,
    { placeholder = "", tall = false } = {},
  ): Setting {
    const setting = rowIn(parent, name, about);
    const attr = { dir: "auto", spellcheck: "false", autocapitalize: "off" };
    const box = tall
      ? addGrowingBox(setting.controlEl, placeholder)
      : setting.controlEl.createEl("input", { type: "text", placeholder, attr });
    setting.setClass(tall ? "live-replace-tall" : "live-replace-short");
    label(box, setting.nameEl);
    this.bind(box, field, notation);
    this.problem(tall ? setting.settingEl : setting.infoEl, box, field);
    return setting;
  }

  bind<Key extends keyof Value>(
    box: HTMLInputElement | HTMLTextAreaElement,
    field: Key,
    notation: Notation<Value[Key]>,
  ): void {
    let typing = false;
    let shown: Value[Key] | undefined;
    box.addEventListener("input", () => {
      typing = true;
      this.write(field, notation.parse(box.value));
      typing = false;
    });
    this.watch((value) => {
      // What is being typed stays as typed, however the notation would write it.
      if (!typing && !same(value[field], shown)) box.value = notation.format(value[field]);
      shown = value[field];
      if ("rows" in box) fit(box);
    });
  }

  /** Shows what is wrong with a field, and marks its control. */
  problem(parent: HTMLElement, control: HTMLElement, field: keyof Value): void {
    const el = parent.createDiv({ cls: "live-replace-problem", attr: { "aria-live": "polite" } });
    control.setAttr("aria-describedby", idOf(el));
    this.watch(() => {
      const problem = this.model.problemOf?.(field) ?? "";
      if (el.textContent !== problem) el.setText(problem);
      control.setAttr("aria-invalid", problem ? "true" : null);
    });
  }

  /** Shows a remark that does not prevent saving. */
  hint(parent: HTMLElement, hintFor: (value: Value) => string | false | undefined): HTMLElement {
    const el = parent.createDiv("live-replace-hint");
    this.watch((value) => el.setText(hintFor(value) || ""));
    return el;
  }

  /** A switch for whether a list holds `item`. The list keeps the order of `all`. */
  member<Item>(
    parent: RowPlace,
    field: Field<Value, Item[]>,
    all: readonly Item[],
    item: Item,
    name: string,
    about: string,
  ): Setting {
    const has = (other: Item): boolean => (this.model.read()[field] as Item[]).includes(other);
    const setting = rowIn(parent, name, about);
    return setting.addToggle((toggle) => {
      const show = wireSwitch(toggle, (on) => {
        const items = all.filter((other) => (other === item ? on : has(other)));
        this.write(field, items);
      });
      label(toggle.toggleEl, setting.nameEl);
      this.watch(() => show(has(item)));
    });
  }

  private write(field: keyof Value, value: unknown): void {
    this.model.write({ [field]: value } as Partial<Value>);
  }
}
