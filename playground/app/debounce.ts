export interface Debouncer<Args extends unknown[]> {
  (...args: Args): Debouncer<Args>;
  cancel(): Debouncer<Args>;
  /** Makes the waiting call now, if there is one. */
  run(): unknown;
}

/** As in Obsidian, a further call restarts the wait only with `resetTimer`. */
export function debounce<Args extends unknown[]>(
  callback: (...args: Args) => unknown,
  timeout = 0,
  resetTimer = false,
): Debouncer<Args> {
  let timer: number | undefined;
  let waiting: Args | undefined;
  const debounced: Debouncer<Args> = (...args) => {
    if (resetTimer) debounced.cancel();
    waiting = args;
    timer ??= window.setTimeout(debounced.run, timeout);
    return debounced;
  };
  debounced.cancel = () => {
    window.clearTimeout(timer);
    timer = waiting = undefined;
    return debounced;
  };
  debounced.run = () => {
    const args = waiting;
    debounced.cancel();
    return args && callback(...args);
  };
  return debounced;
}
