import type { BrowserContextOptions, Page } from "playwright-core";
import { launchHost } from "../../playground/driver/launch.mjs";

interface PooledPage {
  page: Page;
  /** Uncaught in the page since it was last loaded. */
  errors: Error[];
  mobile: boolean;
  /** False once the page differs from a new one in a way that loading it again does not undo. */
  reusable: boolean;
}

/** Methods of a page, its context, clock, keyboard and mouse whose effect outlasts a page load. */
const lasting =
  /^(add(InitScript|Cookies|LocatorHandler)|expose|route|set(Viewport|Offline|Default|Extra|Geo|Fixed|System)|emulate|(grant|clear)Permissions|install|pauseAt|runFor|fastForward|down$)/;

function onLastingCall(target: object, callback: () => void): void {
  const methods = target as Record<string, (...args: unknown[]) => unknown>;
  for (const name of Object.getOwnPropertyNames(Object.getPrototypeOf(target))) {
    if (!lasting.test(name)) continue;
    const method = methods[name].bind(target);
    methods[name] = (...args) => (callback(), method(...args));
  }
}

/**
 * The browser that all test files share, and its pages. Loading a page again gives a test new
 * globals and workers, and costs a fraction of opening another, so pages are used more than once.
 */
class PagePool {
  #host: Awaited<ReturnType<typeof launchHost>> | undefined;
  #free: PooledPage[] = [];
  #taken = new Map<Page, PooledPage>();
  #uncaught: Error[] = [];

  /** The browser ends with this process. */
  async launch(): Promise<void> {
    if (!this.#host?.browser.isConnected()) [this.#host, this.#free] = [await launchHost(), []];
  }

  /** A page that has loaded the host and not yet started it. With `context`, it is a new one. */
  async take(mobile: boolean, context?: BrowserContextOptions): Promise<PooledPage> {
    const index = context ? -1 : this.#free.findIndex((free) => free.mobile === mobile);
    const pooled = index < 0 ? await this.#create(mobile, context) : this.#free.splice(index, 1)[0];
    this.#taken.set(pooled.page, pooled);
    return pooled;
  }

  async release(page: Page, reuse = true): Promise<void> {
    const pooled = this.#taken.get(page);
    if (!pooled) return;
    this.#taken.delete(page);
    const isAlone = page.context().pages().length === 1 && !page.isClosed();
    const errors = pooled.errors.splice(0);
    this.#uncaught.push(...errors);
    if (reuse && pooled.reusable && isAlone && errors.length === 0) {
      await reload(page);
      pooled.errors.length = 0;
      this.#free.push(pooled);
    } else {
      await page.context().close();
    }
  }

  /** Ends a test, and gives what its pages left uncaught. A failed test's pages may be stuck. */
  async releaseAll(passed: boolean): Promise<Error[]> {
    await Promise.all([...this.#taken.keys()].map((page) => this.release(page, passed)));
    return this.#uncaught.splice(0);
  }

  async #create(mobile: boolean, context?: BrowserContextOptions): Promise<PooledPage> {
    if (!this.#host) throw new Error("Call open() inside a test.");
    const { page, errors } = await this.#host.newPage({ mobile }, context);
    page.context().setDefaultTimeout(15_000);
    const pooled = { page, errors, mobile, reusable: !context };
    for (const part of [page, page.context(), page.clock, page.keyboard, page.mouse]) {
      onLastingCall(part, () => (pooled.reusable = false));
    }
    return pooled;
  }
}

/** Ends all that runs in the page, and removes what it has stored. */
async function reload(page: Page): Promise<void> {
  await page.mouse.move(0, 0);
  await page.goto(new URL("/host.html", page.url()).href);
  await page.evaluate(() => [localStorage, sessionStorage].forEach((storage) => storage.clear()));
}

export const pages = new PagePool();
