import { expect, test } from "vitest";
import { defaultSettings } from "../../src/rules/settings";
import { openTab, type Tab } from "./settings-tab";

const teh = { id: "teh", find: "teh", replace: "the" };
const adn = { id: "adn", find: "adn", replace: "and" };

/** Notices lie over the corner of the settings. */
async function clearNotices({ page }: Tab): Promise<void> {
  await page.evaluate(() => document.querySelector(".notice-container")?.remove());
}

test("every general setting can be changed", async () => {
  const tab = await openTab();
  const flipAll = async (name: string) => {
    await tab.el.getByRole("tab", { name }).click();
    for (const toggle of await tab.el.getByRole("switch").all()) await toggle.click();
    for (const select of await tab.el.getByRole("combobox").all())
      await select.selectOption({ index: (await select.locator("option").count()) - 1 });
  };
  await flipAll("Typing");
  await tab.says("Treat the whole note as fresh");
  await tab.fill({ "Also replace after a pause": "soon" });
  await tab.says("Write a number of seconds");
  await tab.fill({ "Also replace after a pause": "1,5" });
  await flipAll("Pasting");
  await tab.fill({ "Parts to leave out": ".ad\n>>" });
  await tab.says("“>>” is not a CSS selector.");
  await flipAll("Web pages");
  await tab.fill({ "The part to clip": "main" });

  await tab.stores({ typing: { idleSeconds: 1.5 }, clip: { selector: "main" } });
  const stored = await tab.app.data<Record<string, Record<string, unknown>>>();
  for (const section of ["typing", "paste", "clip"] as const) {
    for (const [field, value] of Object.entries(defaultSettings[section]))
      expect(stored[section]![field], `${section}.${field}`).not.toEqual(value);
  }
});

test("an unreadable file is left alone until the user starts over", async () => {
  const tab = await openTab({ data: '{ "rules": [' });
  await tab.says("will not save edits");
  await tab.click("New rule");
  await tab.says("changes last only until the app closes");
  await tab.app.type("teh\nthe");
  await tab.save();
  await tab.lists("teh");
  expect(await tab.app.read("data.json")).toBe('{ "rules": [');

  await clearNotices(tab);
  await tab.click("Start over…");
  await tab.click("Start over");
  await expect.poll(() => tab.app.read("data.json")).toContain('"teh"');
  const copy = (await tab.app.files()).find((path) => path.includes("data.backup"))!;
  expect(await tab.app.read(copy)).toBe('{ "rules": [');
  await expect.poll(() => tab.el.innerText()).not.toContain("will not save");
});

test("a newer version's rules are listed, and its file is not written until it is mended", async () => {
  const tab = await openTab({ data: { version: 3, rules: [teh] } });
  await tab.says("A newer version wrote the file");
  await tab.flip("teh");
  await tab.app.write("data.json", JSON.stringify({ version: 1, rules: [teh, adn] }));
  await clearNotices(tab);
  await tab.click("Check again");
  await tab.stores({ rules: [{ id: "teh", enabled: false }, adn] });
});

test("a failed save is shown until it is made good", async () => {
  const tab = await openTab({ rules: [teh] });
  await tab.app.fault("data.json", { on: "write", error: "disk full" });
  await tab.flip("teh");
  await tab.says("could not save (disk full)");
  await tab.app.fault("data.json", {});
  await tab.click("Save now");
  await tab.stores({ rules: [{ enabled: false }] });
  await expect.poll(() => tab.el.innerText()).not.toContain("could not save");
});

test("a damaged rule is kept as it is until it is mended in the editor", async () => {
  const damaged = { ...adn, trigger: "later" };
  const tab = await openTab({ data: { version: 1, rules: [teh, damaged], paste: { bullet: 7 } } });
  await tab.says("Cannot run. “trigger” is “later”");
  await tab.says("The setting paste.bullet");
  await tab.flip("teh");
  await tab.stores({ rules: [{ enabled: false }, damaged] });
  await tab.click(/^Fix: /);
  await tab.says('"trigger":"later"');
  await tab.save();
  await tab.typeInNote("adn ");
  await tab.app.shows("and ");
});

test("Sync reaches the list and an open editor, and both sides' edits are kept", async () => {
  const tab = await openTab({ rules: [teh] });
  await tab.edit("teh");
  await tab.fill({ "Replace with": "mine" });
  await tab.app.sync({ rules: [adn, { ...teh, find: "hte" }] });
  await expect.poll(() => tab.box("Find").inputValue()).toBe("hte");
  expect(await tab.top.innerText()).not.toContain("another device");
  await tab.save();
  await tab.lists("adn", "hte");
  await tab.stores({ rules: [adn, { id: "teh", find: "hte", replace: "mine" }] });
});

test("when Sync changes the same field, or deletes the rule, the user decides", async () => {
  const tab = await openTab({ rules: [teh] });
  await tab.edit("teh");
  await tab.fill({ "Replace with": "mine" });
  await tab.app.sync({ rules: [{ ...teh, replace: "theirs" }] });
  await tab.says("saving keeps your version");
  await tab.gives("mine");
  await tab.click("Discard my changes");
  await tab.gives("theirs");

  await tab.app.sync({ rules: [adn] });
  await tab.says("Saving adds it again");
  await tab.save();
  await tab.stores({ rules: [adn, { id: "teh", replace: "theirs" }] });
});

test("where no worker starts, that is shown, and rules can still be written", async () => {
  const tab = await openTab({
    watchWorkers: false,
    beforeLoad: `window.Worker = function () { throw new Error("blocked"); };`,
  });
  await tab.click("New rule");
  await tab.app.type("teh\nthe");
  await tab.says("The rule could not be tried");
  await tab.save();
  await tab.says("a worker could not be started (blocked)");
  await tab.stores({ rules: [teh] });
});

test("a pause is shown, and ended", async () => {
  const tab = await openTab({ rules: [teh] });
  await tab.app.command("pause");
  await tab.click("Resume");
  await tab.typeInNote("teh ");
  await tab.app.shows("the ");
});

test("Sync in the middle of a word list's line loses neither side's entries", async () => {
  const list = (...words: [string, string][]) => [{ name: "List", findAs: "list" as const, words }];
  const tab = await openTab({ rules: list(["a", "1"]) });
  await tab.edit("List");
  await tab.app.press("Mod+End");
  await tab.app.type("\nmine = 2\nha");
  await tab.app.sync({ rules: list(["a", "1"], ["theirs", "3"]) });
  await tab.says("Line 4 needs an =");
  await tab.app.type("lf = 4");
  await tab.save();
  await tab.stores({ rules: list(["a", "1"], ["theirs", "3"], ["mine", "2"], ["half", "4"]) });
});
