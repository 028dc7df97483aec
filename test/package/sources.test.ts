import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, expect, it } from "vitest";
import { root } from "../../playground/server/serve.mjs";
import { consumer, folderWith, run } from "./consumer";

const scratch = mkdtempSync(path.join(tmpdir(), "live-replace-sources-"));
afterAll(() => rmSync(scratch, { recursive: true }));

function succeed(cwd: string, command: string, ...args: string[]): string {
  const { status, stdout, stderr } = run(cwd, command, ...args);
  expect(status, stderr).toBe(0);
  return stdout;
}

/** A new project that has the package, and no CodeMirror. */
function projectWith(source: string, ...flags: string[]): string {
  const project = mkdtempSync(path.join(scratch, "project-"));
  writeFileSync(path.join(project, "package.json"), '{ "private": true }');
  succeed(
    project,
    "npm",
    "install",
    "--offline",
    "--legacy-peer-deps",
    "--no-audit",
    ...flags,
    source,
  );
  expect(existsSync(path.join(project, "node_modules/@codemirror"))).toBe(false);
  return project;
}

/**
 * npm clones a git URL into its cache, installs the packages for building, and builds. To need no
 * registry, this repository lists none, and the clone finds the checkout's in a folder above it.
 */
function fromGit(): string {
  const [repository, cache] = [path.join(scratch, "repository"), path.join(scratch, "above/cache")];
  const files = succeed(
    root,
    "git",
    "ls-files",
    "-z",
    "--cached",
    "--others",
    "--exclude-standard",
  );
  for (const file of files.split("\0").filter((name) => name && existsSync(path.join(root, name))))
    if (file !== "package-lock.json") cpSync(path.join(root, file), path.join(repository, file));
  const manifest = JSON.parse(readFileSync(path.join(root, "package.json"), "utf8"));
  const peers = Object.keys(manifest.peerDependencies).map((name) => [name, { optional: true }]);
  const offline = {
    ...manifest,
    devDependencies: {},
    peerDependenciesMeta: Object.fromEntries(peers),
  };
  writeFileSync(path.join(repository, "package.json"), JSON.stringify(offline));
  const identity = ["user.name=Test", "user.email=test@example.com", "commit.gpgSign=false"];
  for (const step of [["init"], ["add", "."], ["commit", "-m", "Start"]])
    succeed(repository, "git", ...identity.flatMap((setting) => ["-c", setting]), ...step);
  mkdirSync(cache, { recursive: true });
  symlinkSync(path.join(root, "node_modules"), path.join(cache, "../node_modules"), "junction");
  return projectWith(`git+${pathToFileURL(repository).href}`, "--cache", cache);
}

const { version } = JSON.parse(readFileSync(path.join(root, "package.json"), "utf8"));

it.each([
  ["a checkout", () => root],
  ["the tarball", () => projectWith(path.join(consumer, `live-replace-${version}.tgz`))],
  ["a git URL", fromGit],
])("npx runs each command from %s", { timeout: 300_000 }, (_, projectOf) => {
  const project = projectOf();
  // In a checkout npx would build again, which packing has just done.
  const flags = ["--offline", "--ignore-scripts", "--cache", path.join(scratch, "npx")];
  const npx = (...args: string[]) => succeed(project, "npx", ...flags, "live-replace", ...args);
  const vault = folderWith({
    ".obsidian/app.json": "{}",
    "A.md": "teh 68°F",
    "words.csv": "teh,the",
  });
  const at = (name: string) => path.join(vault, name);

  npx("install", vault);
  expect(existsSync(at(".obsidian/plugins/live-replace/main.js"))).toBe(true);
  writeFileSync(at("rules.json"), npx("import", at("words.csv")));
  npx("apply", vault, "--rules", at("rules.json"), "--pack", "units", "--write");
  expect(readFileSync(at("A.md"), "utf8")).toBe("the 68°F (20°C)");
});
