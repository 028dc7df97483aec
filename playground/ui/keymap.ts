import type { Modifier } from "obsidian";
import { Platform } from "../app/platform";

interface Handler {
  /** Null matches any. */
  modifiers: Modifier[] | null;
  key: string | null;
  /** Returning false keeps the key from the page. */
  run(event: KeyboardEvent, context: { key: string }): unknown;
}

export class Scope {
  #handlers: Handler[] = [];

  constructor(private readonly parent?: Scope) {}

  register(modifiers: Handler["modifiers"], key: Handler["key"], run: Handler["run"]): Handler {
    const handler = { modifiers, key, run };
    this.#handlers.push(handler);
    return handler;
  }

  unregister(handler: Handler): void {
    this.#handlers.remove(handler);
  }

  /** The first handler that was registered for a key gets it. */
  handleKey(event: KeyboardEvent): unknown {
    const handler = this.#handlers.find((candidate) => matches(candidate, event));
    return handler ? handler.run(event, { key: event.key }) : this.parent?.handleKey(event);
  }
}

function matches({ modifiers, key }: Handler, event: KeyboardEvent): boolean {
  if (key !== null && key.toLowerCase() !== event.key?.toLowerCase()) return false;
  if (!modifiers) return true;
  const wanted = modifiers.map(physical);
  return (["Ctrl", "Meta", "Shift", "Alt"] as const).every(
    (modifier) => Keymap.isModifier(event, modifier) === wanted.includes(modifier),
  );
}

function physical(modifier: Modifier): Exclude<Modifier, "Mod"> {
  if (modifier !== "Mod") return modifier;
  return Platform.isMacOS ? "Meta" : "Ctrl";
}

/** Sends each key to the topmost scope, before the page sees it. */
export class Keymap {
  #scopes: Scope[];

  constructor(root: Scope) {
    this.#scopes = [root];
    this.listenTo(window);
  }

  static isModifier(event: KeyboardEvent | MouseEvent, modifier: Modifier): boolean {
    const { ctrlKey: Ctrl, metaKey: Meta, shiftKey: Shift, altKey: Alt } = event;
    return { Ctrl, Meta, Shift, Alt }[physical(modifier)];
  }

  static isModEvent(event?: KeyboardEvent | MouseEvent | null): "tab" | false {
    return event && Keymap.isModifier(event, "Mod") ? "tab" : false;
  }

  pushScope(scope: Scope): void {
    this.#scopes.push(scope);
  }

  popScope(scope: Scope): void {
    this.#scopes.remove(scope);
  }

  listenTo(win: Window): void {
    const handle = (event: KeyboardEvent) => {
      if (event.isComposing || this.#scopes.at(-1)?.handleKey(event) !== false) return;
      event.preventDefault();
      event.stopPropagation();
    };
    win.addEventListener("keydown", handle, true);
  }
}
