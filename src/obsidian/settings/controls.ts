import { ButtonComponent, Menu, setIcon, setTooltip, type ToggleComponent } from "obsidian";

export function addButton(
  parent: HTMLElement,
  text: string,
  onClick: (button: HTMLElement) => unknown,
): ButtonComponent {
  const button = new ButtonComponent(parent).setButtonText(text);
  return button.onClick(() => onClick(button.buttonEl));
}

/** A real button, unlike the host's extra buttons, so that the keyboard reaches it. */
export function addIconButton(parent: HTMLElement, icon: string, label: string): HTMLButtonElement {
  const button = parent.createEl("button", "clickable-icon");
  setIcon(button, icon);
  setTooltip(button, label);
  return button;
}

/**
 * Makes a toggle a switch to assistive tools, and gives a way to set it without `onChange`: the host calls
 * `onChange` for `setValue` too.
 */
export function wireSwitch(
  toggle: ToggleComponent,
  onChange: (on: boolean) => void,
): (on: boolean) => void {
  let shown = false;
  toggle.toggleEl.setAttr("role", "switch");
  toggle.onChange((on) => {
    if (on !== shown) onChange(on);
  });
  return (on) => {
    shown = on;
    toggle.setValue(on).toggleEl.setAttr("aria-checked", String(on));
  };
}

/** Calls `run` for Enter. Shift+Enter and the Enter that ends a composition are left to the box. */
export function onEnter(box: HTMLElement, run: () => unknown): void {
  box.addEventListener("keydown", (event) => {
    // Safari ends the composition before it reports the key, and gives it only the code 229.
    const composing = event.isComposing || Reflect.get(event, "keyCode") === 229;
    if (event.key !== "Enter" || event.shiftKey || composing || event.defaultPrevented) return;
    event.preventDefault();
    run();
  });
}

export interface Action {
  title: string;
  icon?: string;
  disabled?: boolean;
  warning?: boolean;
  run: () => unknown;
}

/** Shows sets of actions under a button, which serves the keyboard as well as the mouse. */
export function showMenu(button: HTMLElement, sets: Action[][]): void {
  const menu = new Menu();
  sets.forEach((actions, index) => {
    if (index > 0) menu.addSeparator();
    for (const { title, icon = null, disabled = false, warning = false, run } of actions) {
      menu.addItem((item) =>
        item.setTitle(title).setIcon(icon).setDisabled(disabled).setWarning(warning).onClick(run),
      );
    }
  });
  const { left, bottom } = button.getBoundingClientRect();
  menu.showAtPosition({ x: left, y: bottom }, button.doc);
}

/** Something that the user should know, and what they can do about it. */
export interface Banner {
  tone: "error" | "warning" | "info";
  text: string;
  details?: string[];
  actions?: Action[];
}

const bannerIcons = { error: "alert-circle", warning: "alert-triangle", info: "info" };

/** A place for banners. The function shows them, and leaves the focus alone if they are unchanged. */
export function addBanners(parent: HTMLElement): (banners: Banner[]) => void {
  const el = parent.createDiv({ cls: "live-replace-banners", attr: { "aria-live": "polite" } });
  let shown = "";
  return (banners) => {
    if (JSON.stringify(banners) === shown) return;
    shown = JSON.stringify(banners);
    el.empty();
    for (const { tone, text, details = [], actions = [] } of banners) {
      const banner = el.createDiv(`live-replace-banner live-replace-tone-${tone}`);
      setIcon(banner.createDiv("live-replace-banner-icon"), bannerIcons[tone]);
      const body = banner.createDiv({ cls: "live-replace-banner-body", text });
      if (details.length > 0) addList(body, details, (item, line) => item.setText(line));
      if (actions.length === 0) continue;
      const buttons = body.createDiv("live-replace-buttons");
      for (const { title, run } of actions) addButton(buttons, title, run);
    }
  };
}

const pageSize = 50;

/** A list of any length, shown a page at a time. */
export function addList<Item>(
  parent: HTMLElement,
  items: readonly Item[],
  fill: (el: HTMLElement, item: Item) => void,
): void {
  const list = parent.createEl("ul", "live-replace-items");
  const more = addButton(parent, "", () => extend()).buttonEl;
  const extend = (): void => {
    const from = list.childElementCount;
    for (const item of items.slice(from, from + pageSize)) fill(list.createEl("li"), item);
    const left = items.length - list.childElementCount;
    if (left > 0) more.setText(`Show more (${left.toLocaleString()} left)`);
    else more.detach();
  };
  extend();
}

/** A section that unfolds. `preview` is for what it holds, in a few words. */
export function addFold(
  parent: HTMLElement,
  title: string,
): { el: HTMLDetailsElement; preview: HTMLElement; body: HTMLElement } {
  const el = parent.createEl("details", "live-replace-fold");
  const summary = el.createEl("summary");
  setIcon(summary.createSpan("live-replace-chevron"), "chevron-right");
  summary.createSpan({ cls: "live-replace-fold-title", text: title });
  const preview = summary.createSpan("live-replace-fold-preview");
  return { el, preview, body: el.createDiv("live-replace-fold-body") };
}
