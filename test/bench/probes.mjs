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
  nextChange(patience = 60_000) {
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => {
        const { host } = window;
        reject(new Error(`Nothing changed after “${host.text().slice(-60)}”. ${host.notices()}`));
      }, patience);
      waiting = (at) => (clearTimeout(timer), resolve(at));
    });
  },
  /** Starts waiting for a replacement. `latency` then resolves to its time since the last key. */
  expectReplacement() {
    this.latency = this.nextChange(15_000).then((at) => at - keyAt);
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
