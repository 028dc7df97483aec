import { briefCauseOf, codeOf } from "./errors";

interface Stream extends NodeJS.WritableStream {
  isTTY?: boolean;
  columns?: number;
}

const progressInterval = 100;
const clearLine = "\r\x1b[K";

/** A command's output: its result on standard output, and all else on standard error. */
export class Terminal {
  /** Whether a fault was reported, so that the exit status must not be 0. */
  failed = false;
  /** Whether the program that read standard output has stopped reading, as `head` does. */
  closed = false;
  private progressShown = false;
  private progressTime = -Infinity;

  constructor(
    private readonly out: Stream,
    private readonly err: Stream,
  ) {
    // `print` gets the same error from its callback, and there is nowhere to report one of `err`.
    for (const stream of [out, err]) stream.on("error", () => {});
  }

  /** Waits until the text has been taken, so that a slow reader does not fill the memory. */
  async print(text: string): Promise<void> {
    if (this.closed) return;
    if (this.out.isTTY) this.hideProgress();
    const error = await new Promise((resolve) => this.out.write(text, resolve));
    if (codeOf(error) === "EPIPE") this.closed = true;
    else if (error) throw new Error(`The output could not be written (${briefCauseOf(error)}).`);
  }

  inform(message: string): void {
    this.hideProgress();
    // Messages quote names and rules from files, whose control characters a terminal would obey.
    this.err.write(`${message.replace(/[^\P{Cc}\n\t]/gu, "\ufffd")}\n`);
  }

  fault(message: string): void {
    this.failed = true;
    this.inform(`live-replace: ${message}`);
  }

  /** Shows a line that the next one replaces, if standard error is a terminal. */
  showProgress(line: string): void {
    if (!this.err.isTTY || performance.now() - this.progressTime < progressInterval) return;
    this.progressTime = performance.now();
    this.progressShown = true;
    this.err.write(clearLine + line.slice(0, (this.err.columns || 80) - 1));
  }

  hideProgress(): void {
    if (this.progressShown) this.err.write(clearLine);
    this.progressShown = false;
  }
}
