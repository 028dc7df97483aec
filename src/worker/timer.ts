/** Calls `action` after `delay` milliseconds, in a page or under Node. Gives a way to cancel it. */
export function startTimer(action: () => void, delay: number): () => void {
  const timer = setTimeout(action, delay);
  return () => clearTimeout(timer);
}
