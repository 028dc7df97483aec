import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { UsageError } from "./errors";
import { isFolder, pluginFolder, vaultAround } from "./vault";

/** The manifest comes last, so that an update that is cut short does not claim the new version. */
const pluginFiles = ["main.js", "styles.css", "manifest.json"];

/** A file at the top of the package, which is one folder above the built command. */
function packaged(name: string): Buffer {
  const file = new URL(`../${name}`, import.meta.url);
  if (!existsSync(file)) throw new Error(`There is no ${name} to install. Run "npm run build".`);
  return readFileSync(file);
}

export function packagedManifest(): Record<"name" | "version", string> {
  return JSON.parse(packaged("manifest.json").toString()) as Record<"name" | "version", string>;
}

function checkVault(vault: string, configDir: string): void {
  if (!isFolder(vault)) throw new Error(`There is no folder at ${vault}.`);
  const outer = vaultAround(vault, configDir);
  if (outer === vault) return;
  const advice = outer
    ? `It lies inside the vault ${outer}.`
    : "Open it in Obsidian once, or name its config folder with --config-dir.";
  throw new Error(`${vault} is not a vault: it has no ${configDir} folder. ${advice}`);
}

/** Writes every file beside its place before any is moved in, so a full disk leaves the old plugin whole. */
function copyInto(folder: string): void {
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

/** The `install` command. Gives what to print. */
export function install([named, ...extra]: string[], configDir: string): string {
  if (!named) throw new UsageError("Name the vault's folder.");
  if (extra.length > 0) throw new UsageError("Name one vault. Put a path with spaces in quotes.");
  const vault = path.resolve(named);
  checkVault(vault, configDir);
  const { name, version } = packagedManifest();
  const folder = pluginFolder(vault, configDir);
  const updating = existsSync(path.join(folder, "main.js"));
  copyInto(folder);
  const next = updating
    ? "Your rules are kept. Restart Obsidian, or turn the plugin off and on, to load it."
    : `Restart Obsidian, and turn on ${name} under Settings → Community plugins.`;
  return `Installed ${name} ${version} in ${folder}\n${next}\n`;
}
