// @vitest-environment jsdom
import { describe, expect, it } from "vitest";
import { readData, writeData } from "../../src/rules/formats/stored";
import { linkFile, switchFile, unlinkFile } from "../../src/rules/rule-file-links";
import type { Rule } from "../../src/rules/rule";
import type { Settings } from "../../src/rules/settings";
import { RuleFiles } from "../../src/runtime/rule-files/rule-files";
import { TestEditor } from "../editor/test-editor";
import { type Fields, word } from "../engine/running";

const espanso = (replace: string) => `matches:\n  - trigger: ":a"\n    replace: "${replace}"\n`;
const broken = 'matches:\n  - trigger: ":a"\n\treplace: x\n';

/** An editor in a vault whose `files` are all linked. `copies` outlast a restart. */
async function start(
  files: Record<string, string>,
  { own = [] as Fields[], copies = new Map<string, readonly Rule[]>(), note = "‸" } = {},
) {
  const editor = new TestEditor(own, note);
  const store = {
    settings: editor.runtime.settings,
    update(change: (settings: Settings) => Settings) {
      store.settings = change(store.settings);
      ruleFiles.settingsChanged();
    },
  };
  const ruleFiles = new RuleFiles(
    {
      read: async (path) => (path in files ? Buffer.from(files[path]!) : undefined),
      isBeingEdited: (path) => path === editor.path,
      lastGood: {
        read: async (path) => [...(copies.get(path) ?? [])],
        write: async (path, rules) => void copies.set(path, rules),
        remove: async (path) => void copies.delete(path),
      },
    },
    store,
    editor.runtime,
  );
  const until = async (work: Promise<unknown>) => {
    let done = false;
    void work.then(() => (done = true));
    while (!done) await editor.settled();
  };
  const settled = () => until(ruleFiles.catchUp());
  const save = (path: string, text: string) => {
    files[path] = text;
    ruleFiles.changed(path);
    return settled();
  };
  for (const path of Object.keys(files)) store.update(linkFile(path));
  await until(ruleFiles.start());
  return { editor, store, ruleFiles, copies, settled, save };
}

describe("a rule file", () => {
  it("runs after the user's rules, is not stored, and follows a save", async () => {
    const { editor, store, save } = await start(
      { "a.yml": espanso("one") },
      { own: [word("x", "y")] },
    );
    expect(await editor.type("x :a")).toBe("y one‸");
    await save("a.yml", espanso("two"));
    expect(await editor.type(" :a")).toBe("y one two‸");
    expect(writeData(store.settings)).toMatchObject({
      rules: [{ find: "x" }],
      ruleFiles: [{ path: "a.yml", enabled: true }],
    });
  });

  it("applies an editor's unsaved text at the next key, even if it had no such rule before", async () => {
    const { editor, ruleFiles, settled } = await start({ "R.md": "teh = the" });
    ruleFiles.edited("R.md", () => "'q|' -> 'now|'");
    editor.press("q");
    await settled();
    expect(await editor.settled()).toBe("now‸");
  });

  it("has no rule run in it", async () => {
    const { editor } = await start({ "R.md": "teh = the" }, { own: [word("x", "y")] });
    editor.path = "R.md";
    expect(await editor.type("teh x ")).toBe("teh x ‸");
  });

  it("keeps its last good rules while it is broken, after a restart too, and gives the line", async () => {
    const { editor, ruleFiles, save, copies } = await start({ "a.yml": espanso("one") });
    await save("a.yml", broken);
    await save("a.yml", `${broken}\n`);
    expect(await editor.type(":a")).toBe("one‸");
    expect(ruleFiles.get("a.yml")?.fault).toContain("line 3");
    expect(editor.notices).toEqual([expect.stringMatching(/a\.yml.*line 3.*last good rules/)]);

    const again = await start({ "a.yml": broken }, { copies });
    expect(await again.editor.type(":a")).toBe("one‸");
    await again.save("a.yml", espanso("two"));
    expect(again.ruleFiles.get("a.yml")?.fault).toBeUndefined();
  });

  it("says nothing of a fault until the user leaves the file", async () => {
    const { editor, save, settled } = await start({ "a.yml": espanso("one") });
    editor.path = "a.yml";
    await save("a.yml", broken);
    expect(editor.notices).toEqual([]);
    editor.path = "Note.md";
    await settled();
    expect(editor.notices).toHaveLength(1);
  });

  it("is followed when its folder is renamed, broken or not", async () => {
    const files: Record<string, string> = { "A/a.yml": espanso("one"), "AB/b.csv": "teh,the" };
    const { editor, store, ruleFiles, copies, settled } = await start(files);
    files["C/a.yml"] = broken;
    ruleFiles.renamed("A", "C");
    await settled();
    expect(store.settings.ruleFiles.map(({ path }) => path)).toEqual(["C/a.yml", "AB/b.csv"]);
    expect([...copies.keys()].sort()).toEqual(["AB/b.csv", "C/a.yml"]);
    expect(await editor.type(":a")).toBe("one‸");
  });

  it("stops when it is switched off or unlinked", async () => {
    const { editor, store, copies, settled } = await start({
      "a.yml": espanso("1"),
      "b.csv": "b,2",
    });
    store.update(switchFile("a.yml", false));
    store.update(unlinkFile("b.csv"));
    await settled();
    expect(await editor.type(":a b ")).toBe(":a b ‸");
    expect([...copies.keys()]).toEqual(["a.yml"]);
  });

  it("gives way to the user's ids, and takes a note's overrides", async () => {
    const { editor, ruleFiles } = await start(
      { "Slips.csv": "teh,the", "B/Slips.csv": "adn,and" },
      {
        own: [word("x", "y", { id: "slips" })],
        note: "---\nlive-replace.slips-slips: false\n---\n‸",
      },
    );
    const ids = ["Slips.csv", "B/Slips.csv"].map((path) => ruleFiles.rulesOf(path)[0]?.id);
    expect(ids).toEqual(["slips-slips", "slips-slips-2"]);
    expect(await editor.type("teh adn ")).toContain("teh and ‸");
  });

  it("leaves unchanged rules as they are, and an invalid one to the report", async () => {
    const rules = [{ id: "a", find: "a" }];
    const { editor, ruleFiles, save } = await start({ "r.json": JSON.stringify({ rules }) });
    const before = editor.runtime.rules;
    await save("r.json", JSON.stringify({ rules: [...rules, { find: "(", findAs: "regex" }] }));
    expect(editor.runtime.rules).toBe(before);
    expect(ruleFiles.get("r.json")?.report?.notes).toEqual([expect.stringContaining("cannot run")]);
    expect(editor.notices).toEqual([]);
  });

  it("runs its functions in the sandbox", async () => {
    const replace = "() => [typeof app, typeof require, typeof fetch, typeof window].join()";
    const file = JSON.stringify([{ find: "x", replaceAs: "function", replace }]);
    const { editor } = await start({ "r.json": file });
    expect(await editor.type("x ")).toBe("undefined,undefined,undefined,undefined ‸");
  });
});

it.each([[{ path: "../outside.csv" }], [{ path: "/etc/a" }], ["a.csv"]])(
  "refuses the link %j",
  (link) => {
    expect(readData({ version: 2, ruleFiles: [link] })).toEqual({
      error: expect.stringContaining("ruleFiles"),
    });
  },
);
