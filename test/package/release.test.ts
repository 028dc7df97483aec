import { readFileSync } from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { root } from "../../playground/server/serve.mjs";
import { licenceComment } from "../../scripts/licences.mjs";
import { folderWith, installed, run } from "./consumer";

const source = (name: string) => readFileSync(path.join(root, name), "utf8");
const manifest = JSON.parse(installed("manifest.json"));

describe("manifest.json", () => {
  it("has the fields that the community directory requires, and no unknown one", () => {
    const optional = ["authorUrl", "fundingUrl"];
    const fields = Object.keys(manifest).filter((field) => !optional.includes(field));
    const required = "author description id isDesktopOnly minAppVersion name version";
    expect(fields.sort()).toEqual(required.split(" "));
    expect(manifest).toMatchObject({ isDesktopOnly: false, minAppVersion: "1.8.10" });
  });

  it("is worded as the directory requires", () => {
    const { id, name, description } = manifest;
    expect(id).toMatch(/^[a-z]+(-[a-z]+)*$/);
    expect(name).toMatch(/^[A-Za-z\d +()-]+$/);
    expect(description).toMatch(/^[A-Z][A-Za-z\d .,!?'"-]{8,248}\.$/);
    expect(`${id} ${name} ${description}`).not.toMatch(/obsidian|plugin/i);
  });

  it("is in step with package.json and versions.json", () => {
    const { id, version, minAppVersion } = manifest;
    expect(version).toMatch(/^\d+\.\d+\.\d+$/);
    expect(JSON.parse(installed("package.json"))).toMatchObject({ name: id, version });
    expect(JSON.parse(source("versions.json"))[version]).toBe(minAppVersion);
  });
});

describe("npm version", () => {
  function bumped(version: string) {
    const names = [
      "package.json",
      "manifest.json",
      "versions.json",
      ".npmrc",
      "scripts/version.mjs",
    ];
    const folder = folderWith(Object.fromEntries(names.map((name) => [name, source(name)])));
    const git = (...args: string[]) => run(folder, "git", ...args).stdout.trim();
    git("init");
    git("config", "user.name", "Test");
    git("config", "user.email", "test@example.com");
    git("config", "commit.gpgSign", "false");
    git("add", ".");
    git("commit", "-m", "Start");
    return { git, ...run(folder, "npm", "version", version) };
  }

  it("commits the manifest and versions.json under a bare tag", () => {
    const { git } = bumped("90.1.0");
    expect(JSON.parse(git("show", "90.1.0:manifest.json"))).toEqual({
      ...manifest,
      version: "90.1.0",
    });
    expect(JSON.parse(git("show", "90.1.0:versions.json"))).toEqual({
      ...JSON.parse(source("versions.json")),
      "90.1.0": manifest.minAppVersion,
    });
  });

  it("refuses a version that Obsidian would", () => {
    const { git, stderr } = bumped("90.1.0-beta.1");
    expect(stderr).toContain("x.y.z");
    expect(git("tag")).toBe("");
  });
});

describe("licences", () => {
  it.each(["main.js", "dist/index.js"])("travel inside %s", (file) => {
    const notices = installed(file).split("\n/*! Licences\n")[1];
    expect(notices).toContain(source("LICENSE").trim());
    expect(notices).toContain(source("node_modules/yaml/LICENSE").trim());
    // One comes from the worker's bundle, and one from the wasm.
    expect(notices).toContain("quickjs-emscripten-core");
    expect(notices).toContain("Fabrice Bellard");
    expect(notices).not.toContain("@codemirror/");
  });

  it("include the whole Apache licence where a package only links to it", async () => {
    const file = path.join(root, "node_modules/@mozilla/readability/Readability.js");
    expect(await licenceComment([file])).toMatch(/Arc90.*TERMS AND CONDITIONS/s);
  });

  it("stop the build when a bundled package has none", async () => {
    const folder = folderWith({ "node_modules/@a/b/package.json": '{ "name": "@a/b" }' });
    const file = path.join(folder, "node_modules/@a/b/index.js");
    await expect(licenceComment([file])).rejects.toThrow("@a/b is bundled, but has no licence");
  });
});
