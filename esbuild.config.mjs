// Builds the plugin's main.js and styles.css, and the command line. With --library, it builds the library too.
import { chmod, mkdir, readFile, rm, writeFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { gzipSync } from "node:zlib";
import esbuild from "esbuild";
import { licenceComment } from "./scripts/licences.mjs";
import { stoppable } from "./scripts/stoppable-wasm.mjs";

const require = createRequire(import.meta.url);
const { peerDependencies } = require("./package.json");

/** What Obsidian supplies at run time. A second copy of CodeMirror would break the editor. */
const provided = [
  "obsidian",
  "@codemirror/autocomplete",
  "@codemirror/commands",
  "@codemirror/language",
  "@codemirror/state",
  "@codemirror/view",
  "@lezer/common",
  "@lezer/highlight",
];

/** Gives the code, and the path of every file that has a part in it. */
async function bundle(options) {
  const { outputFiles, metafile } = await esbuild.build({
    bundle: true,
    minify: true,
    target: ["chrome90", "ios15"],
    logLevel: "warning",
    legalComments: "none",
    metafile: true,
    write: false,
    ...options,
  });
  const [{ inputs }] = Object.values(metafile.outputs);
  const sources = Object.keys(inputs).filter((file) => inputs[file].bytesInOutput > 0);
  return { code: outputFiles[0].text, sources };
}

const worker = await bundle({
  entryPoints: ["src/worker/entry.ts"],
  conditions: ["worker"],
  format: "iife",
  // Elsewhere such literals become calls, which spares their cost at load. Here they are on hot paths.
  supported: { "regexp-unicode-property-escapes": true },
  define: { "import.meta.url": '""' },
});
const wasm = require.resolve("@jitl/quickjs-wasmfile-release-sync/wasm");

const files = { worker: worker.code, wasm: stoppable(await readFile(wasm)) };
const packed = new Map(
  Object.entries(files).map(([name, content]) => [
    `embedded:${name}`,
    gzipSync(content, { level: 9 }),
  ]),
);

/** An install is `main.js` alone, so the worker's code and the sandbox's wasm are embedded in it. */
const embedded = {
  name: "embedded",
  setup(build) {
    build.onResolve({ filter: /^embedded:/ }, ({ path }) => ({ path, namespace: "embedded" }));
    build.onLoad({ filter: /^/, namespace: "embedded" }, ({ path }) => ({
      contents: packed.get(path),
      loader: "base64",
    }));
  },
};

/** For the same reason, each file ends with the licences of all that is in it. */
async function write(file, options) {
  const { code, sources } = await bundle({ ...options, plugins: [embedded] });
  await writeFile(file, code + (await licenceComment([...sources, ...worker.sources, wasm])));
}

await write("main.js", { entryPoints: ["src/main.ts"], format: "cjs", external: provided });
const styles = await bundle({ entryPoints: ["src/obsidian/styles/index.css"], minify: false });
await writeFile("styles.css", styles.code);

const withLibrary = process.argv.includes("--library");
if (withLibrary) await rm("dist", { recursive: true, force: true });
await mkdir("dist", { recursive: true });
await write("dist/cli.js", {
  entryPoints: ["src/cli/main.ts"],
  format: "esm",
  target: "node20",
  external: ["node:*"],
});
await chmod("dist/cli.js", 0o755);

if (withLibrary) {
  const external = Object.keys(peerDependencies);
  await write("dist/index.js", { entryPoints: ["src/index.ts"], format: "esm", external });
  // TypeScript takes longer to load than the plugin takes to build.
  const { writeDeclarations } = await import("./scripts/declarations.mjs");
  await writeDeclarations("dist");
}
