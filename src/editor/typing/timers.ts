/** Timers by name. Setting one again replaces it. */
export class Timers<Name extends string> {
  private readonly ids = new Map<Name, number>();

  set(name: Name, delay: number, action: () => void): void {
    window.clearTimeout(this.ids.get(name));
    this.ids.set(name, window.setTimeout(action, delay));
  }

  clear(): void {
    for (const id of this.ids.values()) window.clearTimeout(id);
  }
}
