// Measures the packs on published text. The measures import the source, so they are bundled first.
import { mkdtempSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import esbuild from "esbuild";

const folder = mkdtempSync(path.join(tmpdir(), "live-replace-measure-"));
try {
  const outfile = path.join(folder, "measure.cjs");
  const entryPoints = [fileURLToPath(new URL("measure/main.mjs", import.meta.url))];
  await esbuild.build({ entryPoints, outfile, bundle: true, platform: "node", logLevel: "error" });
  process.exitCode = createRequire(import.meta.url)(outfile).main(process.argv.slice(2));
} finally {
  rmSync(folder, { recursive: true });
}
