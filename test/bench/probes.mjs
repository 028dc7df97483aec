// Runs in the page: the instruments.

let longestTask = 0;
let ticking = false;

/** The longest that the page goes without taking a message is its longest task, to about a millisecond. */
function tick(last) {
  const now = performance.now();
  longestTask = Math.max(longestTask, now - last);
  if (ticking) window.scheduler.postTask(() => tick(now), { delay: 1, priority: "user-blocking" });
}

let keyAt = 0;
let waiting;
window.addEventListener("keydown", () => (keyAt = performance.now()), true);

window.probes = {
  /** Has each editor opened from now on tell of the changes that are not typing. */
  attach() {
    const { EditorView } = window.host.require("@codemirror/view");
    const listener = EditorView.updateListener.of(({ transactions }) => {
      const ours = (tr) => tr.isUserEvent("input.replace") || tr.isUserEvent("input.paste");
      if (transactions.some(ours)) waiting?.(performance.now());
    });
    window.host.app.workspace.editorExtensions.push(listener);
  },
  nextChange: () => new Promise((resolve) => (waiting = resolve)),
  /** Starts waiting for a replacement. `latency` then resolves to its time since the last key. */
  expectReplacement() {
    this.latency = this.nextChange().then((at) => at - keyAt);
  },
  /** Runs `work`, and gives its time and the page's longest task meanwhile. */
  async watch(work) {
    const start = performance.now();
    [ticking, longestTask] = [true, 0];
    tick(start);
    await work();
    const time = performance.now() - start;
    await new Promise((resolve) => setTimeout(resolve, 5));
    ticking = false;
    return { time, longestTask };
  },
};
