import {
  chmodSync,
  lstatSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { consumer, folderWith, run } from "./consumer";

const bin = path.join(consumer, "node_modules/.bin/live-replace");
const data = ".obsidian/plugins/live-replace/data.json";
const teh = { find: "teh", replace: "the" };
const stored = (...rules: object[]) => JSON.stringify({ version: 1, rules });

function vaultWith(files: Record<string, string>) {
  const folder = folderWith(files);
  return {
    folder,
    at: (name: string) => path.join(folder, name),
    read: (name: string) => readFileSync(path.join(folder, name), "utf8"),
    cli: (...args: string[]) => run(folder, bin, ...args),
    shell: (line: string) => run(folder, "bash", "-o", "pipefail", "-c", line, bin),
  };
}

describe("live-replace apply", () => {
  it("links the names of the whole vault, in the vault's style", () => {
    const vault = vaultWith({
      ".obsidian/app.json": '{\n\t"useMarkdownLinks": true,\n\t"newLinkFormat": "relative"\n}',
      "People/Old Tom.md": "---\r\naliases:\r\n  - Tomas\r\n---\r\n",
      "Log/Day.md": "We met Tomas.\n",
    });
    vault.cli("apply", "Log", "--pack", "link-names", "--write");
    expect(vault.read("Log/Day.md")).toBe("We met [Tomas](../People/Old%20Tom.md).\n");
  });

  it("prints a diff that git applies, and with --write saves the same bytes", () => {
    const files = { "Log/Zürich 1.md": '\ufeffteh "quay"\r\n`teh`\rend', "Calm.md": "the" };
    const [patched, written] = [vaultWith(files), vaultWith(files)];
    const { stdout, stderr, status } = patched.cli(
      "apply",
      ".",
      "--pack",
      "typos",
      "--pack",
      "typography",
    );
    expect([status, stderr]).toEqual([0, "3 replacements in 1 of 2 notes. Add --write to save.\n"]);
    expect(patched.read("Log/Zürich 1.md")).toBe(files["Log/Zürich 1.md"]);
    writeFileSync(patched.at("changes.diff"), stdout);
    expect(patched.shell("git apply changes.diff").status).toBe(0);
    const again = written.cli("apply", ".", "--pack", "typos", "--pack", "typography", "--write");
    expect(again).toMatchObject({ status: 0, stdout });
    for (const vault of [patched, written])
      expect(vault.read("Log/Zürich 1.md")).toBe("\ufeffthe “quay”\r\n`teh`\rend");
  });

  it("uses the vault's own rules from any folder, with paths counted from the vault's top", () => {
    const vault = vaultWith({
      [data]: stored(
        { find: "here", replaceAs: "template", replace: "<<file.path>>", include: ["Log/Deep"] },
        { find: "two", replaceAs: "function", replace: "() => typeof process + (1 + 1)" },
        { find: "tab", replace: "no", trigger: "on-demand" },
      ),
      "Log/Deep/A.md": "here two tab",
      "Log/B.md": "here",
      "Log/Off.md": "---\nlive-replace: false\n---\ntwo",
      "Log/.trash/C.md": "two",
      "Log/node_modules/D.md": "two",
      "Log/E.excalidraw.md": "two",
      "F.md": "two",
    });
    const { stdout } = run(vault.at("Log"), bin, "apply", ".", "Deep/A.md");
    expect(stdout.match(/^\+.*/gm)).toEqual(["+++ b/Deep/A.md", "+Log/Deep/A.md undefined2 tab"]);
  });

  it("leaves the vault's exceptions alone, with its own rules or a named pack", () => {
    const exceptions = [{ text: "teh", replacement: "the", rule: "teh" }];
    const rules = [teh, { find: "wierd", replace: "weird" }];
    const vault = vaultWith({
      [data]: JSON.stringify({ version: 2, rules, exceptions }),
      "A.md": "teh wierd\n",
    });
    for (const options of [[], ["--pack", "typos"]])
      expect(vault.cli("apply", ".", ...options).stdout).toContain("\n+teh weird\n");
  });

  it("takes rules in a format that it imports, and runs a pack that is only for pastes", () => {
    const vault = vaultWith({
      "base.yml": "matches:\n  - trigger: brb\n    replace: back soon\n",
      "A.md": "brb https://example.com/?id=7&utm_source=mail",
    });
    vault.cli("apply", "A.md", "--rules", "base.yml", "--pack", "tracking", "--write");
    expect(vault.read("A.md")).toBe("back soon https://example.com/?id=7");
  });

  it("leaves a heading that a note outside the named ones links to", () => {
    const vault = vaultWith({ [data]: "{}", "Log/A.md": "# It's\nIt's", "B.md": "[[A#It's]]" });
    const { status, stderr } = vault.cli("apply", "Log", "--pack", "typography", "--write");
    expect([status, vault.read("Log/A.md")]).toEqual([0, "# It's\nIt’s"]);
    expect(stderr).toContain("Log/A.md: The heading “It's” is left as it is");
  });

  it("keeps modes and symbolic links, and reports each note that it cannot save", () => {
    const vault = vaultWith({
      "In/Own.md": "teh",
      "In/Locked.md": "teh",
      "Out.md": "teh",
      "Far.md": "teh",
    });
    const [latin, wide] = [Buffer.from("teh café", "latin1"), Buffer.from("\ufeffteh", "utf16le")];
    writeFileSync(vault.at("In/Latin.md"), latin);
    writeFileSync(vault.at("In/Wide.md"), wide);
    chmodSync(vault.at("In/Own.md"), 0o640);
    chmodSync(vault.at("In/Locked.md"), 0o444);
    symlinkSync("../Far.md", vault.at("In/Passed.md"));
    symlinkSync(".", vault.at("In/Loop"));
    symlinkSync("Out.md", vault.at("Named.md"));
    const { status, stderr } = vault.cli("apply", "In", "Named.md", "--pack", "typos", "--write");
    expect(status).toBe(1);
    expect(stderr).toMatch(
      /Latin.md: It is not valid UTF-8[^]*Wide.md: It is not[^]*Locked.md: It is read-only/,
    );
    expect(stderr).toContain("Passed.md: It is a symbolic link");
    const texts = ["In/Own.md", "In/Locked.md", "Out.md", "Far.md"].map(vault.read);
    expect(texts).toEqual(["the", "teh", "the", "teh"]);
    expect(readFileSync(vault.at("In/Latin.md"))).toEqual(latin);
    expect(statSync(vault.at("In/Own.md")).mode & 0o777).toBe(0o640);
    expect(lstatSync(vault.at("Named.md")).isSymbolicLink()).toBe(true);
  });

  it("leaves a note whole when the disk takes only a part of it", () => {
    const text = `teh ${"calm sea ".repeat(9_000)}`;
    const vault = vaultWith({ "A.md": text });
    const { status, stderr } = vault.shell('ulimit -f 16; "$0" apply A.md --pack typos --write');
    expect([status, vault.read("A.md"), readdirSync(vault.folder)]).toEqual([1, text, ["A.md"]]);
    expect(stderr).toContain("A.md: It could not be changed (file too large).");
  });

  it.each([
    [{ replaceAs: "function", replace: "() => { for (;;); }" }, "is paused"],
    [{ findAs: "regex", find: "(a+)+b" }, "is paused"],
    [{ replaceAs: "function", replace: "() => { throw new Error('oops'); }" }, "oops"],
    [{ findAs: "regex", find: "(" }, "cannot run"],
  ])("reports the rule %j, and runs the others", (fields, cause) => {
    const rules = stored({ name: "Bad", find: "sea", ...fields }, teh);
    const vault = vaultWith({ [data]: rules, "A.md": `teh sea ${"a".repeat(60)}` });
    const { status, stdout, stderr } = vault.cli("apply", ".");
    expect([status, stdout]).toEqual([1, expect.stringContaining("+the sea")]);
    expect(stderr).toMatch(new RegExp(`“Bad”.*${cause}`));
  });

  it("saves every note though the reader of its output has gone", () => {
    const note = `teh ${"calm sea ".repeat(900)}`;
    const vault = vaultWith(
      Object.fromEntries(Array.from({ length: 40 }, (_, n) => [`${n}.md`, note])),
    );
    const result = vault.shell('"$0" apply . --pack typos --write | head -n 1');
    const stderr = "Made 40 replacements in 40 of 40 notes.\n";
    expect(result).toEqual({ status: 0, stdout: "--- a/0.md\n", stderr });
  });

  it.each([
    [["apply"], 2, "Name a note or a folder"],
    [["apply", ".", "--pack", "typo"], 2, 'no pack "typo"'],
    [["import", "A.md", "--write"], 2, "import does not take --write"],
    [["apply", ".", "Gone", "--pack", "typos", "--write"], 1, "Gone: It cannot be opened (no such"],
    [["apply", ".", "--rules", "bad.json", "--pack", "typos", "--write"], 1, "not valid JSON"],
    [["apply", "bad.json", "--pack", "typos", "--write"], 1, "not a Markdown note"],
    [["apply", ".", "--write"], 1, "is not in a vault"],
  ])("refuses %j with status %i, and changes nothing", (args, status, cause) => {
    const vault = vaultWith({ "A.md": "teh", "bad.json": "{ teh" });
    expect(vault.cli(...args)).toEqual({
      status,
      stdout: "",
      stderr: expect.stringContaining(cause),
    });
    expect(vault.read("A.md")).toBe("teh");
  });
});

describe("live-replace import", () => {
  const espanso = `matches:
  - trigger: brb
    replace: back soon
  - trigger: ip
    replace: "{{out}}"
    vars: [{ name: out, type: shell, params: { cmd: hostname } }]`;

  it("prints several files as one that reads back the same, and reports what it left out", () => {
    const vault = vaultWith({ "base.yml": espanso, "words.csv": "teh,the\nadn,and\n" });
    const { status, stdout, stderr } = vault.cli("import", "base.yml", "words.csv");
    expect(status).toBe(0);
    expect(JSON.parse(stdout).rules).toMatchObject([{ find: "brb" }, { findAs: "list" }]);
    expect(stderr).toMatch(/^base.yml: Espanso, 1 rule[^]*Left out: .*ip[^]*words.csv: Word list/);
    writeFileSync(vault.at("all.json"), stdout);
    expect(vault.cli("import", "all.json").stdout).toBe(stdout);
  });

  it("prints nothing if a file cannot be read, and gives each cause", () => {
    const vault = vaultWith({ "base.yml": espanso, "empty.csv": "" });
    const { status, stdout, stderr } = vault.cli("import", "base.yml", "empty.csv", "gone.csv");
    expect([status, stdout]).toEqual([1, ""]);
    expect(stderr).toMatch(/empty.csv: It is empty.\n.*gone.csv: It cannot be opened/);
  });
});
