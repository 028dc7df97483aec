// `npm run check-vault`: applies packs to copies of real vaults, and checks what that did to them.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import esbuild from "esbuild";
import { brokenLinks } from "./check-vault/links.mjs";
import { changesIn, sampleOf } from "./check-vault/sample.mjs";
import { structureChange } from "./check-vault/structure.mjs";

const usage =
  "Usage: npm run check-vault -- VAULT[=LANGUAGE]... [--pack ID]... [--sample N] [--seed N]";
const defaultPacks = ["typography", "capitals", "symbols", "typos", "units", "names", "dates"];
const root = fileURLToPath(new URL("..", import.meta.url));

/** The text of each note and canvas, by its path in the vault. */
function readVault(folder) {
  const paths = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && /\.(md|canvas)$/.test(entry.name))
    .map((entry) => path.relative(folder, path.join(entry.parentPath, entry.name)))
    .map((file) => file.replaceAll(path.sep, "/"))
    .filter((file) => !/(^|\/)(\.|node_modules\/)/.test(file));
  return new Map(paths.sort().map((file) => [file, readFileSync(path.join(folder, file), "utf8")]));
}

/** A file of the packs' rules for a language, which `--pack` cannot choose. */
function packsIn(language, packs) {
  const contents = `import { starterPacks } from "./src/rules/packs/catalog";
    import { exportRules } from "./src/rules/formats/export";
    import { addRules } from "./src/rules/list-operations";
    import { defaultSettings } from "./src/rules/settings";
    const add = (settings, id) =>
      addRules(starterPacks.find((pack) => pack.id === id).rules(${JSON.stringify({ language })}))(settings);
    console.log(exportRules(${JSON.stringify(packs)}.reduce(add, defaultSettings)));`;
  const stdin = { contents, resolveDir: root };
  const { outputFiles } = esbuild.buildSync({ stdin, bundle: true, write: false });
  return execFileSync(process.execPath, { input: outputFiles[0].text });
}

/** Gives the files after `live-replace apply --write`, and the faults that it reported. */
function applied(files, packs, language) {
  const copy = mkdtempSync(path.join(tmpdir(), "live-replace-check-"));
  try {
    mkdirSync(path.join(copy, ".obsidian"));
    for (const [file, text] of files) {
      mkdirSync(path.dirname(path.join(copy, file)), { recursive: true });
      writeFileSync(path.join(copy, file), text);
    }
    const ruleFile = path.join(copy, ".obsidian/packs.json");
    if (language) writeFileSync(ruleFile, packsIn(language, packs));
    const rules = language ? ["--rules", ruleFile] : packs.flatMap((id) => ["--pack", id]);
    const args = [path.join(root, "dist/cli.js"), "apply", ".", "--write", ...rules];
    const stdio = ["ignore", "ignore", "pipe"];
    const { status, stderr } = spawnSync(process.execPath, args, { cwd: copy, stdio });
    const lines = String(stderr).trim().split("\n");
    const faults = lines.filter((line) => line.startsWith("live-replace:"));
    if (status !== 0 && faults.length === 0) faults.push(String(stderr));
    return { after: readVault(copy), faults };
  } finally {
    rmSync(copy, { recursive: true });
  }
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    pack: { type: "string", multiple: true, default: defaultPacks },
    sample: { type: "string", default: "0" },
    seed: { type: "string", default: "1" },
  },
});
if (positionals.length === 0 || !/^\d+ \d+$/.test(`${values.sample} ${values.seed}`)) {
  console.error(usage);
  process.exit(2);
}

let changes = [];
for (const named of positionals) {
  const [, vault, language] = /^(.*?)(?:=([a-z]{2,3}(?:-\w+)?))?$/s.exec(named);
  const before = readVault(vault);
  const { after, faults } = applied(before, values.pack, language);
  const changed = [...before.keys()].filter((file) => before.get(file) !== after.get(file));
  const { resolving, broken } = brokenLinks(before, after);
  const restructured = changed.flatMap((file) => {
    const change = structureChange(before.get(file), after.get(file));
    return change ? `${file}: ${change}` : [];
  });
  const found = changed.flatMap((file) =>
    changesIn(path.join(vault, file), before.get(file), after.get(file)),
  );
  changes = changes.concat(found);
  console.log(
    `${vault}: ${found.length} changes in ${changed.length} of ${before.size} files. ` +
      `Links broken: ${broken.length} of ${resolving}. Notes restructured: ${restructured.length}.`,
  );
  const findings = [...faults, ...broken, ...restructured];
  for (const finding of findings) console.log(`  ${finding}`);
  if (findings.length > 0) process.exitCode = 1;
}
const sample = sampleOf(changes, Number(values.sample), Number(values.seed));
for (const [index, { place, excerpt, result }] of sample.entries())
  console.log(`\n${index + 1}. ${place}\n   ${excerpt}\n → ${result}`);
