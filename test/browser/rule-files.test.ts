import { expect, test } from "vitest";
import { open } from "./harness";
import { openTab, tabOf } from "./settings-tab";

const note = (replace: string) =>
  `My snippets.\n\n\`\`\`yaml\nmatches:\n  - trigger: ":a"\n    replace: ${replace}\n\`\`\`\n`;
const linked = (path: string) => ({ version: 2, ruleFiles: [{ path, enabled: true }] });

test("a file is linked in the settings, shows its rules, and is unlinked", async () => {
  const tab = await openTab({
    files: { "Lists/Slips.csv": "teh,the\nlonely,\nadn,and", "Other.md": "" },
  });
  await tab.top.getByRole("tab", { name: "Rule files" }).click();
  await tab.click("Link a file…");
  await tab.box("Find a file by its name").fill("slips");
  await tab.page.keyboard.press("Enter");
  await tab.says("Word list, 1 rule");
  await tab.says("Line 2, “lonely”");
  await tab.unfold("Rules");
  await tab.says("Id: slips");
  await tab.stores({ rules: [], ruleFiles: [{ path: "Lists/Slips.csv", enabled: true }] });
  await tab.typeInNote("teh ");
  await tab.app.shows("the ");

  await tabOf(tab.app);
  await tab.top.getByRole("tab", { name: "Rule files" }).click();
  await tab.click("Unlink Lists/Slips.csv");
  await tab.typeInNote("teh ");
  await tab.app.stays("the teh ");
  expect(await tab.app.writes()).not.toContain("Lists/Slips.csv");
});

test("an edit in another pane applies at the next key, before it is saved", async () => {
  const app = await open({
    note: "",
    data: linked("Rules.md"),
    files: { "Rules.md": note("one") },
  });
  await app.type(":a ");
  await app.shows("one ");
  await app.openNote("Rules.md", { split: true });
  await app.select("one‸");
  await app.type(":a");
  await app.focusPane(0);
  await app.type(":a");
  expect(await app.read("Rules.md")).toBe(note("one"));
  await app.shows("one one:a", 0);
  await app.stays(note("one:a"), 1);
});

test("a broken file keeps its rules across a rename and a restart, and the settings give the line", async () => {
  const app = await open({
    note: "",
    data: linked("Rules.md"),
    files: { "Rules.md": note("one") },
  });
  await app.type(":a ");
  await app.shows("one ");
  await app.write("Rules.md", note("one: two: three"));
  await expect.poll(() => app.notices()).toEqual([expect.stringContaining("line 6")]);
  await app.rename("Rules.md", "Mine.md");
  await expect.poll(() => app.data()).toMatchObject(linked("Mine.md"));
  await expect.poll(() => app.notices()).toHaveLength(2);
  await app.disable();
  await app.enable();
  await app.focus();
  await app.type(":a ");
  await app.shows("one one ");
  await (await tabOf(app)).says("line 6");
});
