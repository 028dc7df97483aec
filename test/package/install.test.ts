import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { consumer, folderWith, installed, run } from "./consumer";

const plugin = ".obsidian/plugins/live-replace";
const pluginFiles = ["main.js", "manifest.json", "styles.css"];
const cli = (...args: string[]) => run(consumer, "node_modules/.bin/live-replace", ...args);
const filesIn = (folder: string) => readdirSync(folder, { recursive: true }).sort();

describe("live-replace install", () => {
  it("puts the three files in a vault, through npx", () => {
    const vault = folderWith({ ".obsidian/app.json": "{}" });
    const result = run(consumer, "npx", "--no", "live-replace", "install", path.basename(vault));
    expect(result).toMatchObject({ status: 0, stdout: expect.stringContaining("turn on") });
    expect(filesIn(path.join(vault, plugin))).toEqual(pluginFiles);
    for (const name of pluginFiles) {
      expect(readFileSync(path.join(vault, plugin, name), "utf8") === installed(name)).toBe(true);
    }
  });

  it("keeps data.json when it updates", () => {
    const vault = folderWith({ [`${plugin}/data.json`]: "{ mine", [`${plugin}/main.js`]: "old" });
    expect(cli("install", vault).stdout).toContain("Your rules are kept");
    expect(readFileSync(path.join(vault, plugin, "data.json"), "utf8")).toBe("{ mine");
    expect(readFileSync(path.join(vault, plugin, "main.js"), "utf8")).not.toBe("old");
  });

  it("takes another config folder", () => {
    const vault = folderWith({ ".phone/app.json": "{}" });
    expect(cli("install", vault, "--config-dir", ".phone").status).toBe(0);
    expect(filesIn(path.join(vault, ".phone/plugins/live-replace"))).toEqual(pluginFiles);
  });

  it.each([
    [{ "Note.md": "" }, ".", "is not a vault: it has no .obsidian folder"],
    [{ ".obsidian": "a file" }, ".", "is not a vault"],
    [{ ".obsidian/app.json": "", "Diary/Note.md": "" }, "Diary", "It lies inside the vault"],
    [{ ".obsidian/app.json": "" }, ".obsidian", "It lies inside the vault"],
    [{ "Note.md": "" }, "Note.md", "There is no folder at"],
    [{}, "missing", "There is no folder at"],
    [{ ".obsidian/plugins": "a file" }, ".", "not a directory"],
  ])("refuses %j at %j, and writes nothing", (files, target, cause) => {
    const folder = folderWith(files);
    const before = filesIn(folder);
    const { status, stderr } = cli("install", path.join(folder, target));
    expect([status, filesIn(folder)]).toEqual([1, before]);
    expect(stderr).toContain(cause);
    expect(stderr.trim()).not.toContain("\n");
  });

  it.each([
    [[], "Say what to do"],
    [["instal", "a"], 'no command "instal"'],
    [["install"], "Name the vault"],
    [["install", "My", "Vault"], "in quotes"],
    [["install", ".", "--force"], "--force"],
    [["install", ".", "--config-dir", ".."], "the name of a folder in the vault"],
  ])("answers %j with the mistake and the usage", (args, cause) => {
    const { status, stderr } = cli(...args);
    expect(status).toBe(2);
    expect(stderr).toContain(cause);
    expect(stderr).toContain("Usage:");
  });

  it("has help and a version", () => {
    expect(cli("--help")).toMatchObject({ status: 0, stdout: expect.stringContaining("Usage:") });
    expect(cli("-v").stdout.trim()).toBe(JSON.parse(installed("package.json")).version);
  });
});
