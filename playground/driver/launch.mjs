import { chromium } from "playwright-core";
import { findBrowser } from "./find-browser.mjs";
import { serveHost } from "../server/serve.mjs";

const loopback = ["127.0.0.1", "localhost", "[::1]"];

/** The far side of the host's `requestUrl`. Every hop of a redirect has to stay on loopback. */
async function requestFromNode({ url, ...init }) {
  for (let hops = 0; hops < 20; hops++) {
    if (!loopback.includes(new URL(url).hostname)) throw new Error("net::ERR_NAME_NOT_RESOLVED");
    const response = await fetch(url, { ...init, redirect: "manual" });
    const { status, headers } = response;
    const base64 = Buffer.from(await response.arrayBuffer()).toString("base64");
    const redirected = status >= 300 && status < 400 && headers.has("location");
    if (!redirected) return { status, headers: Object.fromEntries(headers), base64 };
    url = new URL(headers.get("location"), url).href;
  }
  throw new Error("net::ERR_TOO_MANY_REDIRECTS");
}

/** @param {import("../setup").Setup} setup */
export function startHost(page, setup) {
  // As one string, a large vault crosses far faster than by Playwright's own serialiser.
  return page.evaluate((json) => window.startHost(JSON.parse(json)), JSON.stringify(setup));
}

/**
 * Starts a server and a headless browser (`HEADED=1` shows it). `open(setup)` gives a page with the
 * host running in it, and `errors`, which collects whatever that page leaves uncaught.
 * playground/setup.ts describes `setup`. Close a page with `page.context().close()`.
 */
export async function launchHost({ args = [], routes = {} } = {}) {
  const browser = await chromium.launch({
    executablePath: findBrowser(),
    headless: !process.env.HEADED,
    args: [
      "--disable-gpu",
      "--disable-quic",
      // Nothing that a test pastes or renders can reach past this machine.
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
      ...args,
    ],
  });
  const server = await serveHost({ routes }).catch(async (error) => {
    await browser.close();
    throw error;
  });

  /** A page in a context of its own, which has loaded the host but not started it. */
  async function newPage({ mobile = false } = {}, contextOptions = {}) {
    const context = await browser.newContext({
      viewport: mobile ? { width: 390, height: 780 } : { width: 1200, height: 800 },
      hasTouch: mobile,
      locale: "en-US",
      permissions: ["clipboard-read", "clipboard-write"],
      ...contextOptions,
    });
    /** @type {Error[]} */
    const errors = [];
    context.on("weberror", (event) => errors.push(event.error()));
    await context.exposeFunction("requestFromNode", requestFromNode);
    const page = await context.newPage();
    page.on("crash", () => errors.push(new Error("The page crashed.")));
    await page.goto(`${server.origin}/host.html`);
    return { page, errors };
  }

  /** @param {import("../setup").Setup} setup */
  async function open(setup = {}, contextOptions = {}) {
    const opened = await newPage(setup, contextOptions);
    await startHost(opened.page, setup);
    return opened;
  }

  async function close() {
    await browser.close();
    await server.close();
  }

  return { browser, origin: server.origin, newPage, open, close };
}
