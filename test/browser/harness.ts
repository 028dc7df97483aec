import type { BrowserContextOptions } from "playwright-core";
import { afterAll, afterEach, beforeAll } from "vitest";
import { launchHost } from "../../playground/driver/launch.mjs";
import type { Setup } from "../../playground/setup";
import { type Data, storedData } from "./harness-data";
import { OpenApp } from "./harness-app";

export type { OpenApp };

export interface Options extends Omit<Setup, "beforeLoad">, Data {
  /** Runs in the page just before the plugin loads. A function cannot use the test's variables. */
  beforeLoad?: string | (() => unknown);
  /** For the browser's locale, time zone, user agent, reduced motion and so on. */
  context?: BrowserContextOptions;
}

let launched: Awaited<ReturnType<typeof launchHost>> | undefined;
const opened: OpenApp[] = [];

// The first run on a machine may have to install a browser.
beforeAll(async () => {
  launched = await launchHost();
}, 900_000);

afterAll(() => launched?.close());

afterEach(async () => {
  const apps = opened.splice(0);
  await Promise.all(apps.map((app) => app.close()));
  const [error] = apps.flatMap((app) => app.errors);
  if (error) throw new Error(`Uncaught in the page: ${error.message}`, { cause: error });
});

/** Starts the host with the built plugin in a page of its own, which closes when the test ends. */
export async function open(options: Options = {}): Promise<OpenApp> {
  if (!launched) throw new Error("Call open() inside a test.");
  const { rules, settings, data, beforeLoad, context, ...rest } = options;
  const setup: Setup = {
    theme: "light",
    watchWorkers: true,
    ...rest,
    data: storedData({ rules, settings, data }),
    beforeLoad: typeof beforeLoad === "function" ? `(${beforeLoad})()` : beforeLoad,
  };
  const { page, errors } = await launched.open(setup, context);
  page.context().setDefaultTimeout(15_000);
  const app = new OpenApp(page, errors);
  opened.push(app);
  return app;
}
