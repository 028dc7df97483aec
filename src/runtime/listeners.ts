/** Callbacks to run when a value changes. */
export class Listeners<Value = void> {
  private readonly all = new Set<(value: Value) => void>();

  /** Gives a function that removes the listener. */
  add(listener: (value: Value) => void): () => void {
    this.all.add(listener);
    return () => void this.all.delete(listener);
  }

  /** A listener that is added meanwhile is called only for later changes. */
  notify(value: Value): void {
    for (const listener of [...this.all]) listener(value);
  }
}
