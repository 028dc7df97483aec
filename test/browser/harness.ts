import type { BrowserContextOptions } from "playwright-core";
import { startHost } from "../../playground/driver/launch.mjs";
import type { Setup } from "../../playground/setup";
import { type Data, storedData } from "./harness-data";
import { OpenApp } from "./harness-app";
import { pages } from "./harness-pages";

export type { OpenApp };

export interface Options extends Omit<Setup, "beforeLoad">, Data {
  /** Runs in the page just before the plugin loads. A function cannot use the test's variables. */
  beforeLoad?: string | (() => unknown);
  /** For the browser's locale, time zone, user agent, reduced motion and so on. */
  context?: BrowserContextOptions;
}

/** Starts the host with the built plugin in a newly loaded page, which is the test's until it ends. */
export async function open(options: Options = {}): Promise<OpenApp> {
  const { rules, settings, data, beforeLoad, context, ...rest } = options;
  const setup: Setup = {
    theme: "light",
    watchWorkers: true,
    ...rest,
    data: storedData({ rules, settings, data }),
    beforeLoad: typeof beforeLoad === "function" ? `(${beforeLoad})()` : beforeLoad,
  };
  const { page, errors } = await pages.take(!!setup.mobile, context);
  await startHost(page, setup);
  return new OpenApp(page, errors);
}
