import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import type { Settings } from "../../src/rules/settings";
import { openTab, type Tab, tabOf } from "./settings-tab";

const sample = (name: string) => readFileSync(`test/rules/samples/${name}`);
const teh = { id: "teh", find: "teh", replace: "the" };

async function chooseFile(tab: Tab, name: string, buffer: Buffer): Promise<void> {
  const [chooser] = await Promise.all([
    tab.page.waitForEvent("filechooser"),
    tab.click("Choose a file…"),
  ]);
  await chooser.setFiles({ name, mimeType: "application/octet-stream", buffer });
}

async function pasteImport(tab: Tab, text: string): Promise<void> {
  await tab.click("Import");
  await tab.top.getByPlaceholder("Or paste").fill(text);
}

test("pasted text is previewed, with what is left out, and then imported", async () => {
  const tab = await openTab();
  await pasteImport(tab, "find,replace\nteh,the\nadn,and\nlonely,");
  await tab.says("It has no replacement.");
  expect(await tab.app.data()).toBeNull();
  await tab.click("Import 1 rule");
  await tab.lists("Word list");
  await tab.typeInNote("adn ");
  await tab.app.shows("and ");
});

test("the format of a file is told from its content, in a window of its own too", async () => {
  const tab = await openTab({}, true);
  await tab.click("Import");
  for (const [name, format] of [
    ["auto-replacer.json", "Auto Replacer"],
    ["copymarky.json", "Copymarky"],
    ["easy-typing.json", "Easy Typing"],
    ["espanso.yml", "Espanso"],
    ["words.csv", "Word list"],
  ] as const) {
    await chooseFile(tab, "rules.txt", sample(name));
    await tab.says(`(${format})`);
  }
});

test("a large file is read off the main thread", async () => {
  const tab = await openTab();
  await tab.click("Import");
  const rows = Array.from({ length: 10_000 }, (_, n) => `wörd${n},word ${n}\n`);
  await chooseFile(tab, "many.csv", Buffer.from(rows.join("")));
  await tab.click("Import 1 rule");
  expect(await tab.app.workers.started()).toBeGreaterThan(0);
  await tab.typeInNote("wörd9999 ");
  await tab.app.shows("word 9999 ");
});

test("what cannot be imported is refused with its cause", async () => {
  const tab = await openTab();
  await pasteImport(tab, '{ "rules": [');
  await tab.says("It is not valid JSON");
  const dataTransfer = await tab.page.evaluateHandle(() => {
    const dropped = new DataTransfer();
    dropped.items.add(new File(["a,b\n".repeat(5_300_000)], "big.csv"));
    return dropped;
  });
  await tab.top.dispatchEvent("drop", { dataTransfer });
  await tab.says("“big.csv” cannot be imported. It is larger than 20 MB");
  expect(await tab.button("Import").isDisabled()).toBe(true);
});

test("clashes are settled all at once or one by one, and settings can be declined", async () => {
  const rules = ["a", "b", "c", "d"].map((id) => ({ id, find: id, replace: "mine" }));
  const theirs = rules.map((rule) => (rule.id === "d" ? rule : { ...rule, replace: "theirs" }));
  const tab = await openTab({ rules });
  await pasteImport(tab, JSON.stringify({ version: 1, rules: theirs, paste: { bullet: "+" } }));
  await tab.says("Import 3 rules and 1 setting");
  await tab.choose("For all of them", "Keep mine");
  await tab.flip("Take these settings too");
  await tab.says("Nothing to import");
  await tab.choose("a", "Replace mine");
  await tab.says("They differ in: Replace with.");
  await tab.choose("b", "Keep both");
  await tab.click("Import 2 rules");
  await tab.stores({
    rules: [theirs[0], ...rules.slice(1), { id: "b-2", replace: "theirs" }],
    paste: { bullet: "-" },
  });
});

test("a download imports as the same rules", async () => {
  const data = JSON.parse(sample("version-1.json").toString()) as Settings;
  const from = await openTab({ data });
  await from.click("Export");
  const [download] = await Promise.all([
    from.page.waitForEvent("download"),
    from.click("Download"),
  ]);

  const to = await openTab();
  await to.click("Import");
  await chooseFile(to, download.suggestedFilename(), readFileSync(await download.path()));
  await to.click(/^Import \d+ rules$/);
  await to.stores({ rules: data.rules, disabledGroups: data.disabledGroups });
});

test("a phone exports to the vault, over no file, or to the clipboard", async () => {
  const tab = await openTab({
    mobile: true,
    rules: [teh, { find: "adn", group: "A/B: c?" }],
    files: { "live replace RULES.json": "older" },
  });
  await tab.click("Export");
  expect(await tab.button("Download").count()).toBe(0);
  await tab.click("Save to vault");
  await expect.poll(() => tab.app.read("Live Replace rules 2.json")).toContain('"teh"');
  expect(await tab.app.read("live replace RULES.json")).toBe("older");

  await tab.page.locator(".notice").click();
  await tab.app.fault("Live Replace A B c.json", { error: "disk full" });
  await tab.menu("A/B: c?", "Export…");
  await tab.click("Save to vault");
  await tab.says("could not be exported (disk full)");
  await tab.click("Copy");
  await expect.poll(() => tab.app.notices()).toContain("Copied 1 rule.");
  const copied = JSON.parse((await tab.app.clipboard())["text/plain"]!);
  expect(copied.rules).toMatchObject([{ find: "adn" }]);
});

const autoReplacer = {
  configDir: ".config",
  files: { ".config/plugins/auto-replacer/data.json": sample("auto-replacer.json").toString() },
};

test("Auto Replacer's rules are offered until they are imported", async () => {
  const tab = await openTab(autoReplacer);
  await tab.click("Review and import");
  await tab.click("Import 2 rules");
  await tab.lists("Distâncias", "Title");
  expect(await tab.el.innerText()).not.toContain("Auto Replacer");
});

test("the offer can be declined, and the warning that both are on stays", async () => {
  const tab = await openTab({ ...autoReplacer, rules: [teh], otherPlugins: ["auto-replacer"] });
  await expect.poll(() => tab.app.notices()).toEqual([expect.stringContaining("is on too")]);
  await tab.click("No thanks");
  await tab.app.closeSettings();
  await tabOf(tab.app);
  await tab.says("Auto Replacer is on too");
  expect(await tab.button("Review and import").count()).toBe(0);
});

test("Espanso's triggers fire though they look like Markdown", async () => {
  const triggers = ["#sig", "^up", "$eur", "`x", "<hi>", "%%c", "www.me", "---"];
  const matches = triggers.map((trigger, n) => ({ trigger, replace: `ok${n}` }));
  const tab = await openTab({ config: { autoPairMarkdown: false } });
  await tab.click("Import");
  await tab.top.getByPlaceholder("Or paste").fill(JSON.stringify({ matches }));
  await tab.click("Import 8 rules");
  await tab.typeInNote(triggers.map((trigger) => `\n\n${trigger}`).join(""));
  await tab.app.shows(matches.map(({ replace }) => `\n\n${replace}`).join(""));
});

test("each plugin in the vault has its offer, and only those that type are warned of", async () => {
  const tab = await openTab({
    otherPlugins: ["obsidian-linter", "text-snippets-obsidian"],
    files: {
      ".obsidian/plugins/obsidian-linter/data.json": sample("linter.json").toString(),
      ".obsidian/regex-rulesets/index.txt": "Tidy",
      ".obsidian/regex-rulesets/Tidy": sample("regex-pipeline.txt").toString(),
    },
  });
  await tab.says("Linter has 1 rule in this vault");
  await tab.says("Regex Pipeline has 2 rules in this vault");
  await tab.says("Text Snippets is on too");
  expect(await tab.el.innerText()).not.toContain("Linter is on too");
});
