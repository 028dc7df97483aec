import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { inject } from "vitest";

export const consumer = inject("consumer");

/** A file of the package, as the tarball installed it. */
export function installed(name: string): string {
  return readFileSync(path.join(consumer, "node_modules/live-replace", name), "utf8");
}

/** A new folder in the consumer's project, with these files in it. */
export function folderWith(files: Record<string, string>): string {
  const folder = mkdtempSync(path.join(consumer, "Мой vault "));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    writeFileSync(path.join(folder, name), text);
  }
  return folder;
}

export function run(cwd: string, command: string, ...args: string[]) {
  const { status, stdout, stderr } = spawnSync(command, args, { cwd, encoding: "utf8" });
  return { status, stdout, stderr };
}
