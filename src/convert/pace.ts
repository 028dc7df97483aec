const sliceMs = 15;

/** Splits a long loop on the main thread into short tasks, so that typing is not held up: `if (pace.due) await pace.rest()`. */
export class Pace {
  private deadline = performance.now() + sliceMs;

  get due(): boolean {
    return performance.now() > this.deadline;
  }

  /** Waits for a message, which unlike a timer is not held back while the window is hidden. */
  async rest(): Promise<void> {
    const { port1, port2 } = new MessageChannel();
    await new Promise((resolve) => {
      port1.onmessage = resolve;
      port2.postMessage(null);
    });
    port1.close();
    this.deadline = performance.now() + sliceMs;
  }
}
