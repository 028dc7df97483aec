import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import type { TestProject } from "vitest/node";
import { root } from "../../playground/server/serve.mjs";

declare module "vitest" {
  interface ProvidedContext {
    /** A project outside the checkout, with the tarball installed in it. */
    consumer: string;
  }
}

function npm(cwd: string, ...args: string[]): void {
  execFileSync("npm", args, { cwd, stdio: "pipe" });
}

export default function setup(project: TestProject): () => void {
  const consumer = mkdtempSync(path.join(tmpdir(), "live-replace-"));
  npm(root, "pack", "--pack-destination", consumer);
  const [tarball] = readdirSync(consumer);
  writeFileSync(path.join(consumer, "package.json"), '{ "private": true, "type": "module" }');
  npm(consumer, "install", "--offline", "--legacy-peer-deps", "--no-audit", `./${tarball}`);

  // The peers are the checkout's, so that no test needs a registry.
  mkdirSync(path.join(consumer, "node_modules/@codemirror"));
  for (const name of ["commands", "state", "view"]) {
    const peer = `node_modules/@codemirror/${name}`;
    symlinkSync(path.join(root, peer), path.join(consumer, peer), "junction");
  }
  project.provide("consumer", consumer);
  return () => rmSync(consumer, { recursive: true });
}
