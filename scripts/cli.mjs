#!/usr/bin/env node
import {
  existsSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import path from "node:path";
import { parseArgs } from "node:util";

const usage = `Usage: live-replace install VAULT [--config-dir NAME]

Puts the Live Replace plugin into an Obsidian vault, or updates it there.
Your rules and settings (data.json) are kept.

  --config-dir NAME  The vault's config folder, if it is not .obsidian
  -h, --help         Show this help
  -v, --version      Show the version`;

const options = {
  "config-dir": { type: "string", default: ".obsidian" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "v" },
};

/** The manifest comes last, so that an update that is cut short does not claim the new version. */
const pluginFiles = ["main.js", "styles.css", "manifest.json"];

class UsageError extends Error {}

function packaged(name) {
  const file = new URL(`../${name}`, import.meta.url);
  if (!existsSync(file)) throw new Error(`There is no ${name} to install. Run "npm run build".`);
  return readFileSync(file);
}

function isFolder(file) {
  return existsSync(file) && statSync(file).isDirectory();
}

function checkVault(vault, configDir) {
  if (!isFolder(vault)) throw new Error(`There is no folder at ${vault}.`);
  if (isFolder(path.join(vault, configDir))) return;
  let outer = vault;
  while (outer !== path.dirname(outer) && !isFolder(path.join(outer, configDir))) {
    outer = path.dirname(outer);
  }
  const advice = isFolder(path.join(outer, configDir))
    ? `It lies inside the vault ${outer}.`
    : "Open it in Obsidian once, or name its config folder with --config-dir.";
  throw new Error(`${vault} is not a vault: it has no ${configDir} folder. ${advice}`);
}

/** Writes every file beside its place before any is moved in, so a full disk leaves the old plugin whole. */
function copyInto(folder) {
  const files = pluginFiles.map((name) => {
    const target = path.join(folder, name);
    return { content: packaged(name), target, draft: `${target}.new` };
  });
  mkdirSync(folder, { recursive: true });
  try {
    for (const { draft, content } of files) writeFileSync(draft, content);
    for (const { draft, target } of files) renameSync(draft, target);
  } finally {
    for (const { draft } of files) rmSync(draft, { force: true });
  }
}

function install(vault, configDir) {
  if (/^\.*$|[\\/]/.test(configDir)) {
    throw new UsageError(
      "--config-dir takes the name of a folder in the vault, such as .obsidian-mobile.",
    );
  }
  checkVault(vault, configDir);
  const { id, name, version } = JSON.parse(packaged("manifest.json"));
  const folder = path.join(vault, configDir, "plugins", id);
  const updating = existsSync(path.join(folder, "main.js"));
  copyInto(folder);
  const next = updating
    ? "Your rules are kept. Restart Obsidian, or turn the plugin off and on, to load it."
    : `Restart Obsidian, and turn on ${name} under Settings → Community plugins.`;
  return `Installed ${name} ${version} in ${folder}\n${next}`;
}

function run() {
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const [command, vault, ...extra] = positionals;
  if (values.help) return usage;
  if (values.version) return JSON.parse(packaged("manifest.json")).version;
  if (!command) throw new UsageError("Say what to do.");
  if (command !== "install") throw new UsageError(`There is no command "${command}".`);
  if (!vault) throw new UsageError("Name the vault's folder.");
  if (extra.length > 0) throw new UsageError("Name one vault. Put a path with spaces in quotes.");
  return install(path.resolve(vault), values["config-dir"]);
}

try {
  console.log(run());
} catch (error) {
  const misused = error instanceof UsageError || error.code?.startsWith("ERR_PARSE_ARGS");
  console.error(`live-replace: ${error.message}${misused ? `\n\n${usage}` : ""}`);
  process.exitCode = misused ? 2 : 1;
}
