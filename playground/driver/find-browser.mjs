import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { homedir } from "node:os";
import path from "node:path";
import { chromium } from "playwright-core";

const names = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome"];
/** Chromium without its own windows. It opens a page for a third of the processor time. */
const headlessNames = ["chromium-headless-shell", "chrome-headless-shell"];

function candidates() {
  const { env, platform } = process;
  const folders = (env.PATH ?? "").split(path.delimiter);
  const onPath = [...(env.HEADED ? [] : headlessNames), ...names].flatMap((name) =>
    folders.map((dir) => path.join(dir, name + (platform === "win32" ? ".exe" : ""))),
  );
  const onMac = ["/Applications", path.join(homedir(), "Applications")].flatMap((dir) =>
    ["Google Chrome", "Chromium"].map((name) => `${dir}/${name}.app/Contents/MacOS/${name}`),
  );
  const onWindows = [env.PROGRAMFILES, env["PROGRAMFILES(X86)"], env.LOCALAPPDATA].flatMap((dir) =>
    dir ? [path.join(dir, "Google/Chrome/Application/chrome.exe")] : [],
  );
  const onLinux = ["/usr/bin/chromium", "/opt/google/chrome/chrome", "/snap/bin/chromium"];
  return [...onPath, ...onMac, ...onWindows, ...onLinux, chromium.executablePath()];
}

function run(command, ...args) {
  const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
  return spawnSync(command, args, { env, stdio: ["ignore", 2, 2], timeout: 600_000 }).status === 0;
}

/** Ways to get a browser. Debian's comes first where it can, since it brings its libraries along. */
const sources = {
  "apt-get": () =>
    process.getuid?.() === 0 &&
    run("apt-get", "update") &&
    [...(process.env.HEADED ? [] : ["chromium-headless-shell"]), "chromium"].some((name) =>
      run("apt-get", "install", "-y", "--no-install-recommends", name, "fonts-liberation"),
    ),
  "Playwright's download": () => {
    const manifest = createRequire(import.meta.url).resolve("playwright-core/package.json");
    const cli = path.join(path.dirname(manifest), "cli.js");
    return run(process.execPath, cli, "install", "--no-shell", "chromium");
  },
};

/** The path of a Chrome or Chromium: `CHROME_PATH`, one that is installed, or one obtained now. */
export function findBrowser() {
  const chosen = process.env.CHROME_PATH;
  if (chosen && !existsSync(chosen)) throw new Error(`CHROME_PATH names no file: ${chosen}`);
  const installed = () => chosen || candidates().find((file) => existsSync(file));
  for (const [name, obtain] of Object.entries(sources)) {
    if (installed()) break;
    console.error(`No Chrome or Chromium was found. Trying ${name}.`);
    obtain();
  }
  const found = installed();
  if (found) return found;
  throw new Error("Could not find or obtain Chrome or Chromium. Install one, or set CHROME_PATH.");
}
