// Starts WebKitGTK's browser on a display of its own, under Debian's `webkit2gtk-driver`.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import path from "node:path";
import { eventually } from "./app.mjs";

const missing = "Install the packages webkit2gtk-driver and xvfb. These tests need Linux.";

function findMiniBrowser() {
  const folders = ["/usr/lib", "/usr/libexec"].filter(existsSync);
  const found = folders
    .flatMap((folder) => ["", ...readdirSync(folder)].map((name) => path.join(folder, name)))
    .flatMap((folder) => ["4.1", "4.0"].map((abi) => `${folder}/webkit2gtk-${abi}/MiniBrowser`))
    .find(existsSync);
  if (!found) throw new Error(`There is no MiniBrowser. ${missing}`);
  return found;
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/** The fields of `/proc/PID/stat` after the name: the state, the parent, the group and so on. */
function statusOf(folder) {
  try {
    return readFileSync(`${folder}/stat`, "utf8").split(") ").at(-1).split(" ");
  } catch {
    // It has ended meanwhile.
    return [];
  }
}

/** How many threads of a process group are running, or waiting for a processor. */
function busyThreads(group) {
  const threadsOf = (folder) => {
    try {
      return readdirSync(`${folder}/task`).map((id) => `${folder}/task/${id}`);
    } catch {
      return [];
    }
  };
  const threads = readdirSync("/proc")
    .map((name) => `/proc/${name}`)
    .filter((folder) => /\d$/.test(folder) && statusOf(folder)[2] === String(group))
    .flatMap(threadsOf);
  if (threads.length === 0) throw new Error("The browser's processes cannot be found.");
  return threads.filter((thread) => statusOf(thread)[0] === "R").length;
}

/** Gives a session with the commands that `App` uses, `rests`, and `close`. */
export async function launchWebKit() {
  const binary = findMiniBrowser();
  const home = mkdtempSync(path.join(tmpdir(), "live-replace-webkit-"));
  const groups = [];
  const close = () => {
    for (const { pid, exitCode, signalCode } of groups.splice(0).reverse()) {
      if (exitCode === null && signalCode === null) process.kill(-pid);
    }
  };
  process.on("exit", () => {
    close();
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  });
  for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit(1));

  /** In a process group of its own, so that all that it starts can be watched and ended. */
  async function start(command, args, options) {
    const child = spawn(command, args, { detached: true, stdio: "ignore", ...options });
    await once(child, "spawn").catch((cause) => {
      throw new Error(`${command} did not start. ${missing}`, { cause });
    });
    child.unref();
    groups.push(child);
    return child;
  }

  const screen = ["-displayfd", "1", "-screen", "0", "1280x900x24", "-nolisten", "tcp"];
  const xvfb = await start("Xvfb", screen, { stdio: ["ignore", "pipe", "ignore"] });
  const [display] = await once(xvfb.stdout, "data", { signal: AbortSignal.timeout(60_000) });
  xvfb.stdout.unref();

  const port = await freePort();
  const env = {
    PATH: process.env.PATH,
    HOME: home,
    LANG: "C.UTF-8",
    DISPLAY: `:${String(display).trim()}`,
    // There is no graphics card, session bus or screen reader to wait for.
    WEBKIT_DISABLE_COMPOSITING_MODE: "1",
    DBUS_SESSION_BUS_ADDRESS: "disabled:",
    GSETTINGS_BACKEND: "memory",
    NO_AT_BRIDGE: "1",
  };
  const driver = await start("WebKitWebDriver", ["--host=127.0.0.1", `--port=${port}`], { env });

  const origin = `http://127.0.0.1:${port}`;
  async function post(route, body = {}) {
    const request = { method: "POST", body: JSON.stringify(body) };
    const response = await fetch(origin + route, {
      ...request,
      signal: AbortSignal.timeout(90_000),
    });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`WebKit's driver: ${value.error}. ${value.message}`);
    return value;
  }
  const listening = () => fetch(`${origin}/status`).then(({ ok }) => ok, String);
  await eventually(listening, true, 60_000);
  const { sessionId } = await post("/session", {
    capabilities: {
      alwaysMatch: { "webkitgtk:browserOptions": { binary, args: ["--automation"] } },
    },
  });
  const send = (command, body) => post(`/session/${sessionId}/${command}`, body);

  return {
    close,
    session: {
      navigateTo: (url) => send("url", { url }),
      executeAsyncScript: (script, args) => send("execute/async", { script, args }),
      performActions: (actions) => send("actions", { actions }),
      findElement: (using, value) => send("element", { using, value }),
      elementClick: (element) => send(`element/${element}/click`),
    },
    /** A thread that spins is busy at every look, however slow or loaded the machine is. */
    async rests() {
      let idleLooks = 0;
      const look = () => {
        const busy = busyThreads(driver.pid);
        idleLooks = busy > 0 ? 0 : idleLooks + 1;
        return idleLooks >= 3 ? "at rest" : `${busy} busy threads`;
      };
      await eventually(look, "at rest");
    },
  };
}
