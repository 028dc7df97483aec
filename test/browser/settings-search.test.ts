import { expect, test } from "vitest";
import { openTab, type Tab } from "./settings-tab";

async function searchFor(tab: Tab, query: string, result: string): Promise<void> {
  await tab.el.getByPlaceholder("Search settings").fill(query);
  await tab.el.getByRole("link").filter({ hasText: result }).click();
}

test("from 1.13, a search finds a setting, and its control saves", async () => {
  const tab = await openTab({ apiVersion: "1.13.0" }, true);
  expect(await tab.el.getByRole("tab").count()).toBe(0);
  await searchFor(tab, "tints", "Highlight replacements");
  await tab.flip("Highlight replacements");
  await tab.stores({ typing: { highlight: false } });
  await searchFor(tab, "bullets", "Bullets");
  await tab.choose("Bullets", "+ Item");
  await tab.stores({ paste: { bullet: "+" } });
});

test("from 1.13, the rules are found, edited and kept up to date, under any warning", async () => {
  const tab = await openTab({ apiVersion: "1.13.0", rules: [{ find: "brb" }] });
  await searchFor(tab, "import", "Rules");
  await tab.click("New rule");
  await tab.app.type("omw\non my way\n");
  await tab.lists("brb", "omw");
  await tab.stores({ rules: [{ find: "brb" }, { find: "omw" }] });
  await tab.app.sync({ rules: [{ find: "afk" }] });
  await tab.lists("afk");
  await tab.app.command("pause");
  await tab.says("Live Replace is paused");
});
