import { Component } from "../app/events";
import { setIcon } from "./icons";
import { type Keymap, Scope } from "./keymap";

export class MenuItem {
  readonly dom: HTMLElement;
  #iconEl: HTMLElement;
  #titleEl: HTMLElement;
  #callback: ((event: MouseEvent) => unknown) | undefined;

  constructor(menu: Menu) {
    this.dom = menu.dom.createDiv("menu-item tappable");
    this.#iconEl = this.dom.createDiv("menu-item-icon");
    this.#titleEl = this.dom.createDiv("menu-item-title");
    this.dom.addEventListener("click", (event) => {
      if (this.dom.matches(".is-disabled, .is-label")) return;
      menu.hide();
      this.#callback?.(event);
    });
  }

  setTitle(title: string | DocumentFragment): this {
    this.#titleEl.setText(title);
    return this;
  }

  setIcon(icon: string | null): this {
    setIcon(this.#iconEl, icon ?? "");
    return this;
  }

  setChecked(checked: boolean | null): this {
    return this.#flag("mod-checked", !!checked);
  }

  setDisabled(disabled: boolean): this {
    return this.#flag("is-disabled", disabled);
  }

  setWarning(warning: boolean): this {
    return this.#flag("is-warning", warning);
  }

  setIsLabel(label: boolean): this {
    return this.#flag("is-label", label);
  }

  setSection(section: string): this {
    this.dom.dataset.section = section;
    return this;
  }

  onClick(callback: (event: MouseEvent) => unknown): this {
    this.#callback = callback;
    return this;
  }

  #flag(name: string, on: boolean): this {
    this.dom.toggleClass(name, on);
    return this;
  }
}

export class Menu extends Component {
  /** A menu is made without an app, so the host sets this as it starts. */
  static keymap: Keymap;
  readonly dom = createDiv("menu");
  readonly items: MenuItem[] = [];

  setNoIcon(): this {
    this.dom.addClass("mod-no-icon");
    return this;
  }

  setUseNativeMenu(): this {
    return this;
  }

  addItem(build: (item: MenuItem) => unknown): this {
    const item = new MenuItem(this);
    this.items.push(item);
    build(item);
    return this;
  }

  addSeparator(): this {
    this.dom.createDiv("menu-separator");
    return this;
  }

  showAtMouseEvent(event: MouseEvent): this {
    return this.showAtPosition({ x: event.clientX, y: event.clientY }, event.doc);
  }

  showAtPosition({ x, y }: { x: number; y: number }, doc = activeDocument): this {
    void this.load();
    doc.body.append(this.dom);
    this.register(() => this.dom.detach());
    this.dom.setCssStyles({
      left: `${Math.max(0, Math.min(x, doc.win.innerWidth - this.dom.offsetWidth - 4))}px`,
      top: `${Math.max(0, Math.min(y, doc.win.innerHeight - this.dom.offsetHeight - 4))}px`,
    });
    this.registerDomEvent(doc, "mousedown", (event) => {
      // The focus stays where it was, so a command still finds its editor and selection.
      if (this.dom.contains(event.target as Node)) event.preventDefault();
      else this.hide();
    });
    this.#takeKeys();
    return this;
  }

  hide(): this {
    this.unload();
    return this;
  }

  close(): void {
    this.hide();
  }

  onHide(callback: () => unknown): void {
    this.register(callback);
  }

  #takeKeys(): void {
    const items = this.dom.findAll(".menu-item:not(.is-disabled, .is-label)");
    let selected = -1;
    const select = (index: number) => {
      selected = (index + items.length) % items.length;
      items.forEach((item, n) => item.toggleClass("selected", n === selected));
    };
    const keys = {
      ArrowDown: () => select(selected + 1),
      ArrowUp: () => select(Math.max(selected, 0) - 1),
      Enter: () => items[selected]?.click(),
      Escape: () => this.hide(),
    };
    const scope = new Scope();
    for (const [key, act] of Object.entries(keys)) {
      scope.register([], key, () => {
        act();
        return false;
      });
    }
    Menu.keymap.pushScope(scope);
    this.register(() => Menu.keymap.popScope(scope));
  }
}
