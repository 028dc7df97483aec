import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import esbuild from "esbuild";

const require = createRequire(import.meta.url);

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

const common = { bundle: true, minify: true, target: "es2020", logLevel: "warning" };

/** An install is `main.js` alone, so the worker's code and the sandbox's wasm travel inside it. */
const embedded = {
  name: "embedded",
  setup(build) {
    build.onResolve({ filter: /^embedded:/ }, ({ path }) => ({ path, namespace: "embedded" }));
    build.onLoad({ filter: /^embedded:worker$/, namespace: "embedded" }, async () => {
      const { outputFiles } = await esbuild.build({
        ...common,
        entryPoints: ["src/worker/entry.ts"],
        conditions: ["worker"],
        format: "iife",
        define: { "import.meta.url": '""' },
        write: false,
      });
      return { contents: outputFiles[0].text, loader: "text" };
    });
    build.onLoad({ filter: /^embedded:wasm$/, namespace: "embedded" }, async () => ({
      contents: await readFile(require.resolve("@jitl/quickjs-wasmfile-release-sync/wasm")),
      loader: "base64",
    }));
  },
};

await esbuild.build({
  ...common,
  entryPoints: ["src/main.ts"],
  outfile: "main.js",
  format: "cjs",
  external: provided,
  plugins: [embedded],
});
