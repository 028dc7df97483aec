// For the typings of the globals that this file installs.
import type {} from "obsidian";

type Win = Window & typeof globalThis;

function extend<T extends object>(target: T, members: ThisType<T> & object): void {
  for (const [name, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(members))) {
    Object.defineProperty(target, name, { ...descriptor, enumerable: false });
  }
}

function build<T extends Element>(
  el: T,
  parent: Node | null,
  options: DomElementInfo | string = {},
  callback?: (el: T) => void,
): T {
  const info = typeof options === "string" ? { cls: options } : options;
  if (info.cls) el.setAttribute("class", [info.cls].flat().join(" "));
  if (info.text) el.setText(info.text);
  if (info.attr) el.setAttrs(info.attr);
  for (const name of ["title", "type", "placeholder", "href"] as const) {
    if (info[name] !== undefined) el.setAttribute(name, info[name]);
  }
  if (info.value !== undefined && "value" in el) el.value = info.value;
  callback?.(el);
  const into = parent ?? info.parent;
  into?.insertBefore(el, info.prepend ? into.firstChild : null);
  return el;
}

/** `createEl` and its kin, for a node or, with no parent, for a window. */
function creators<T extends object>(locate: (self: T) => [Document, Node | null]) {
  type Rest = [options?: DomElementInfo | string, callback?: (el: Element) => void];
  const create = (self: T, namespace: string, tag: string, rest: Rest) => {
    const [doc, parent] = locate(self);
    return build(doc.createElementNS(`http://www.w3.org/${namespace}`, tag), parent, ...rest);
  };
  return {
    createEl(this: T, tag: string, ...rest: Rest) {
      return create(this, "1999/xhtml", tag, rest);
    },
    createDiv(this: T, ...rest: Rest) {
      return create(this, "1999/xhtml", "div", rest);
    },
    createSpan(this: T, ...rest: Rest) {
      return create(this, "1999/xhtml", "span", rest);
    },
    createSvg(this: T, tag: string, ...rest: Rest) {
      return create(this, "2000/svg", tag, rest);
    },
  };
}

function extendNodes(win: Win): void {
  function instanceOf(this: Node | UIEvent, type: new () => unknown): boolean {
    const local = [win, this.win].map((other) => Reflect.get(other, type.name) ?? type);
    return [type, ...local].some((candidate) => this instanceof candidate);
  }
  extend(win.Node.prototype, {
    ...creators<Node>((node) => [node.doc, node]),
    instanceOf,
    get doc() {
      return (this as unknown as Node).ownerDocument ?? this;
    },
    get win() {
      return (this as unknown as Node).doc.defaultView ?? window;
    },
    constructorWin: win,
    detach() {
      this.parentNode?.removeChild(this);
    },
    empty() {
      while (this.lastChild) this.removeChild(this.lastChild);
    },
    insertAfter(node: Node, child: Node | null) {
      return this.insertBefore(node, child ? child.nextSibling : this.firstChild);
    },
    indexOf(child: ChildNode) {
      return [...this.childNodes].indexOf(child);
    },
    setChildrenInPlace(children: Node[]) {
      for (const old of [...this.childNodes]) if (!children.includes(old)) old.remove();
      children.forEach((child, n) => {
        if (this.childNodes[n] !== child) this.insertBefore(child, this.childNodes[n] ?? null);
      });
    },
    appendText(text: string) {
      this.appendChild(this.doc.createTextNode(text));
    },
  });
  extend(win.UIEvent.prototype, {
    instanceOf,
    get targetNode() {
      return (this as unknown as UIEvent).target;
    },
    get win() {
      return (this as unknown as UIEvent).view ?? win;
    },
    get doc() {
      return (this as unknown as UIEvent).win.document;
    },
  });
  for (const { prototype } of [win.Element, win.DocumentFragment]) {
    extend(prototype as ParentNode, {
      find(selector: string) {
        return this.querySelector(selector);
      },
      findAll(selector: string) {
        return [...this.querySelectorAll(selector)];
      },
    });
  }
}

function extendElements(win: Win): void {
  extend(win.Element.prototype as HTMLElement, {
    getText() {
      return this.textContent ?? "";
    },
    setText(text: string | DocumentFragment) {
      this.replaceChildren(...(text === "" ? [] : [text]));
    },
    addClass(...classes: string[]) {
      this.classList.add(...classes);
    },
    addClasses(classes: string[]) {
      this.classList.add(...classes);
    },
    removeClass(...classes: string[]) {
      this.classList.remove(...classes);
    },
    removeClasses(classes: string[]) {
      this.classList.remove(...classes);
    },
    toggleClass(classes: string | string[], on: boolean) {
      for (const name of [classes].flat()) this.classList.toggle(name, !!on);
    },
    hasClass(name: string) {
      return this.classList.contains(name);
    },
    setAttr(name: string, value: unknown) {
      if (value === null) this.removeAttribute(name);
      else this.setAttribute(name, String(value));
    },
    setAttrs(values: Record<string, string | null>) {
      for (const [name, value] of Object.entries(values)) this.setAttr(name, value);
    },
    getAttr(name: string) {
      return this.getAttribute(name);
    },
    matchParent(selector: string, lastParent?: Element) {
      const found = this.closest(selector);
      return !lastParent || lastParent.contains(found) ? found : null;
    },
    getCssPropertyValue(name: string, pseudo?: string) {
      return this.win.getComputedStyle(this, pseudo).getPropertyValue(name).trim();
    },
    isActiveElement() {
      return this.doc.activeElement === this;
    },
    show() {
      this.toggle(true);
    },
    hide() {
      this.toggle(false);
    },
    toggle(shown: boolean) {
      this.style.display = shown ? "" : "none";
    },
    toggleVisibility(visible: boolean) {
      this.style.visibility = visible ? "" : "hidden";
    },
    isShown() {
      return !!this.offsetParent;
    },
    setCssStyles(styles: object) {
      Object.assign(this.style, styles);
    },
    setCssProps(props: Record<string, string>) {
      for (const [name, value] of Object.entries(props)) this.style.setProperty(name, value);
    },
    onClickEvent(listener: EventListener, options?: AddEventListenerOptions) {
      for (const type of ["click", "auxclick"]) this.addEventListener(type, listener, options);
    },
    on(type: string, selector: string, listener: (event: Event, target: Element) => void) {
      this.addEventListener(type, (event) => {
        const target = (event.target as Element).matchParent?.(selector, this);
        if (target) listener.call(this, event, target);
      });
    },
    trigger(type: string) {
      this.dispatchEvent(new win.Event(type, { bubbles: true }));
    },
  });
}

function extendBuiltIns(win: Win): void {
  extend(win.Array.prototype as unknown[], {
    first() {
      return this[0];
    },
    last() {
      return this.at(-1);
    },
    contains: Array.prototype.includes,
    remove(item: unknown) {
      for (let at = this.length; at--;) if (this[at] === item) this.splice(at, 1);
    },
    unique() {
      return [...new Set(this)];
    },
  });
  extend(win.String.prototype, { contains: String.prototype.includes });
  extend(win.Math, {
    clamp: (n: number, min: number, max: number) => Math.min(Math.max(n, min), max),
  });
}

/** Gives a window the globals that Obsidian adds to each of its own, and has `activeWindow` follow it. */
export function installGlobals(win: Win): void {
  extendNodes(win);
  extendElements(win);
  extendBuiltIns(win);
  Object.assign(
    win,
    creators(() => [win.document, null]),
    {
      createFragment(callback?: (fragment: DocumentFragment) => void) {
        const fragment = win.document.createDocumentFragment();
        callback?.(fragment);
        return fragment;
      },
      sleep: (ms: number) => new Promise((resolve) => win.setTimeout(resolve, ms)),
      nextFrame: () => new Promise((resolve) => win.requestAnimationFrame(resolve)),
    },
  );
  for (const type of ["focus", "pointerdown", "keydown"]) {
    win.addEventListener(type, () => activate(win), true);
  }
  activate(win);
}

export function activate(win: Window): void {
  for (const holder of [window, win]) {
    Object.assign(holder, { activeWindow: win, activeDocument: win.document });
  }
}
