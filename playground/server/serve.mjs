import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { createRequire } from "node:module";
import path from "node:path";
import { fileURLToPath } from "node:url";
import esbuild from "esbuild";

export const root = fileURLToPath(new URL("../..", import.meta.url));

/** What Obsidian 1.12 and 1.13 pin. `CODEMIRROR=old` runs the host on these. */
const oldCodeMirror = {
  "@codemirror/state": "codemirror-state-old",
  "@codemirror/view": "codemirror-view-old",
};

const types = {
  ".css": "text/css",
  ".html": "text/html",
  ".js": "text/javascript",
  ".json": "application/json",
};

/** Lucide's 1,800 icons load far faster as JSON than as code. */
const iconsAsJson = {
  name: "icons-as-json",
  setup(build) {
    build.onResolve({ filter: /^lucide$/ }, ({ path }) => ({ path, namespace: "icons" }));
    build.onLoad({ filter: /^/, namespace: "icons" }, () => {
      const json = JSON.stringify(createRequire(import.meta.url)("lucide").icons);
      return { contents: `export const icons = JSON.parse(${JSON.stringify(json)});` };
    });
  },
};

async function bundleHost() {
  const { outputFiles } = await esbuild.build({
    absWorkingDir: root,
    entryPoints: [
      { in: "playground/start.ts", out: "host" },
      { in: "playground/styles/index.css", out: "host" },
    ],
    alias: process.env.CODEMIRROR === "old" ? oldCodeMirror : {},
    plugins: [iconsAsJson],
    bundle: true,
    target: "es2022",
    minifyWhitespace: true,
    outdir: "host",
    write: false,
    logLevel: "warning",
  });
  return Object.fromEntries(outputFiles.map((file) => [`/${path.basename(file.path)}`, file.text]));
}

/** The host's page. It does nothing until `script`, or whoever drives it, calls `startHost`. */
export function hostPage(script = "") {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Live Replace playground</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="/host.css">
<body><script src="/host.js"></script>${script}</body>
</html>`;
}

/**
 * Serves the stand-in host at `/host.html`, and the built plugin, on loopback. `routes` adds pages:
 * each is a text, or a function that gives one, or null, for the server's origin.
 */
export async function serveHost({ port = 0, routes = {} } = {}) {
  const pages = { ...(await bundleHost()), "/host.html": hostPage(), ...routes };
  for (const name of ["main.js", "styles.css", "manifest.json"]) {
    // Read each time, so that a reload picks up a new build.
    pages[`/plugin/${name}`] = () => readFile(path.join(root, name)).catch(() => null);
  }

  let origin;
  const server = createServer(async (request, response) => {
    const [pathname] = request.url.split("?");
    const page = Object.hasOwn(pages, pathname) ? pages[pathname] : null;
    const body = typeof page === "function" ? await page(origin) : page;
    const type = types[path.extname(pathname)] ?? types[".html"];
    response.writeHead(body === null ? 404 : 200, { "content-type": `${type}; charset=utf-8` });
    response.end(body ?? "Not found");
  });
  await new Promise((resolve, reject) => {
    server.once("error", reject).listen(port, "127.0.0.1", resolve);
  });
  origin = `http://127.0.0.1:${server.address().port}`;
  return {
    origin,
    close() {
      server.closeAllConnections();
      return new Promise((resolve) => server.close(resolve));
    },
  };
}
