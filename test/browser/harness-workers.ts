import type { Page } from "playwright-core";

/** The page's workers, as playground/workers.ts sees them. */
export class PageWorkers {
  constructor(private readonly page: Page) {}

  /** Waits until each is idle, and no message has passed for `ms`. */
  quiet(ms?: number): Promise<void> {
    return this.page.evaluate((ms) => window.host.workers.quiet(ms), ms);
  }

  live(): Promise<number> {
    return this.page.evaluate(() => window.host.workers.live);
  }

  started(): Promise<number> {
    return this.page.evaluate(() => window.host.workers.started);
  }

  /** Keeps each answer back for `ms`. */
  delay(ms: number): Promise<void> {
    return this.page.evaluate((ms) => void (window.host.workers.delay = ms), ms);
  }

  /** Keeps every answer back until `release`. The plugin's deadline still runs. */
  hold(): Promise<void> {
    return this.page.evaluate(() => window.host.workers.hold());
  }

  release(): Promise<void> {
    return this.page.evaluate(() => window.host.workers.release());
  }

  /** In silence, or with an `error` event. */
  kill(options: { error?: boolean } = {}): Promise<void> {
    return this.page.evaluate((options) => window.host.workers.kill(options), options);
  }
}
