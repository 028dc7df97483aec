type Listener = (...data: never[]) => unknown;

export interface EventRef {
  source: Events;
  name: string;
  callback: Listener;
  context: unknown;
}

export class Events {
  #refs: EventRef[] = [];

  on(name: string, callback: Listener, context?: unknown): EventRef {
    const ref = { source: this, name, callback, context };
    this.#refs = [...this.#refs, ref];
    return ref;
  }

  off(name: string, callback: Listener): void {
    this.#refs = this.#refs.filter((ref) => ref.name !== name || ref.callback !== callback);
  }

  offref(ref: EventRef): void {
    this.#refs = this.#refs.filter((other) => other !== ref);
  }

  trigger(name: string, ...data: unknown[]): void {
    for (const ref of this.#refs) if (ref.name === name) this.tryTrigger(ref, data);
  }

  /** A listener that throws does not stop the others, and is reported as an uncaught error. */
  tryTrigger(ref: EventRef, data: unknown[]): void {
    try {
      ref.callback.apply(ref.context, data as never[]);
    } catch (error) {
      reportError(error);
    }
  }

  /** Not in Obsidian: lets a test see what a plugin left behind. */
  get listenerCount(): number {
    return this.#refs.length;
  }
}

export class Component {
  #loaded = false;
  #children: Component[] = [];
  #cleanUps: (() => unknown)[] = [];

  async load(): Promise<void> {
    if (this.#loaded) return;
    this.#loaded = true;
    const loading = this.onload();
    for (const child of [...this.#children]) void child.load();
    await loading;
  }

  onload(): void | Promise<void> {}

  unload(): void {
    if (!this.#loaded) return;
    this.#loaded = false;
    for (const child of this.#children.splice(0).reverse()) child.unload();
    for (const cleanUp of this.#cleanUps.splice(0).reverse()) cleanUp();
    this.onunload();
  }

  onunload(): void {}

  addChild<T extends Component>(child: T): T {
    this.#children.push(child);
    if (this.#loaded) void child.load();
    return child;
  }

  removeChild<T extends Component>(child: T): T {
    this.#children.remove(child);
    child.unload();
    return child;
  }

  register(cleanUp: () => unknown): void {
    this.#cleanUps.push(cleanUp);
  }

  registerEvent(ref: EventRef): void {
    this.register(() => ref.source.offref(ref));
  }

  registerDomEvent(
    target: EventTarget,
    type: string,
    listener: EventListener,
    options?: boolean | AddEventListenerOptions,
  ): void {
    target.addEventListener(type, listener, options);
    this.register(() => target.removeEventListener(type, listener, options));
  }

  registerInterval(id: number): number {
    this.register(() => window.clearInterval(id));
    return id;
  }
}
