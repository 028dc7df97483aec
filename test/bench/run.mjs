// `npm run bench` runs every benchmark, and `npm run bench -- typing pasting` the ones named.
import { cpus } from "node:os";
import { applying, exceptions, previewing } from "./bulk.mjs";
import { commandLine } from "./command-line.mjs";
import { inputs } from "./inputs.mjs";
import { loading } from "./loading.mjs";
import { memory } from "./memory.mjs";
import { pasting } from "./paste.mjs";
import { Rig } from "./rig.mjs";
import { snippets } from "./snippets.mjs";
import { replacing, typing } from "./typing.mjs";

const all = {
  replacing,
  typing,
  snippets,
  applying,
  exceptions,
  previewing,
  commandLine,
  inputs,
  pasting,
  loading,
  memory,
};
const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(all);
const unknown = names.find((name) => !Object.hasOwn(all, name));
if (unknown) {
  console.error(`There is no benchmark “${unknown}”. There are: ${Object.keys(all).join(", ")}.`);
  process.exit(2);
}

const rig = await Rig.start();
try {
  console.log(`Chromium ${rig.host.browser.version()}, ${cpus().length} × ${cpus()[0].model}\n`);
  console.log("| Work | Figure | Baseline | Ratio | At most |\n| --- | --- | --- | --- | --- |");
  for (const name of names) await all[name](rig);
  console.log(`\nTargets missed: ${rig.missed}`);
} finally {
  await rig.host.close();
}
