import { expect, test } from "vitest";
import { starterPacks } from "../../src/rules/packs/catalog";
import type { Settings } from "../../src/rules/settings";
import { open } from "./harness";
import { openTab, type Tab, tabOf } from "./settings-tab";

const chain = [
  { id: "cat", find: "cat", replace: "dog" },
  { id: "dog", find: "dog", replace: "wolf" },
];
const grouped = [
  { id: "teh", find: "teh", replace: "the", group: "Typos" },
  { id: "adn", find: "adn", replace: "and", group: "Typos" },
  { id: "brb", find: "brb", replace: "back soon" },
];

async function dragBelow(tab: Tab, name: string, target: string): Promise<void> {
  const { x, y, height } = (await tab.row(target).boundingBox())!;
  await tab.row(name).getByLabel(/^Move/).hover();
  await tab.page.mouse.down();
  await tab.page.mouse.move(x + 100, y + height - 4, { steps: 4 });
  await tab.page.mouse.up();
}

test("a rule and a group are switched off, and looking saves nothing", async () => {
  const tab = await openTab({ rules: grouped });
  await tab.lists("Typos", "teh", "adn", "brb");
  for (const name of ["Typing", "Pasting", "Web pages", "Rules"])
    await tab.el.getByRole("tab", { name }).click();
  await tab.edit("teh");
  await tab.save();
  expect(await tab.app.writes()).toEqual([]);

  await tab.flip("Typos");
  await tab.flip("brb");
  await tab.stores({ disabledGroups: ["Typos"], rules: [{}, {}, { enabled: false }] });
  await tab.typeInNote("teh brb\n");
  await tab.app.stays("teh brb\n");

  await (await tabOf(tab.app)).flip("Typos");
  await tab.typeInNote("teh brb ");
  await tab.app.shows("teh brb\nthe brb ");
});

test("dragging changes the order that rules run in", async () => {
  const tab = await openTab({ rules: chain });
  await dragBelow(tab, "cat", "dog");
  await tab.lists("dog", "cat");
  await tab.typeInNote("cat ");
  await tab.app.stays("dog ");
});

test("a rule that is dragged into a group joins it", async () => {
  const tab = await openTab({ rules: grouped });
  await dragBelow(tab, "brb", "teh");
  await tab.stores({ rules: [{ id: "teh" }, { id: "brb", group: "Typos" }, { id: "adn" }] });
});

test("a finger drags too", async () => {
  const tab = await openTab({ rules: chain, mobile: true });
  const { x, y } = (await tab.row("cat").getByLabel(/^Move/).boundingBox())!;
  const screen = await tab.page.context().newCDPSession(tab.page);
  for (const [type, down] of [
    ["touchStart", 10],
    ["touchMove", 50],
    ["touchMove", 110],
  ] as const) {
    await screen.send("Input.dispatchTouchEvent", {
      type,
      touchPoints: [{ x: x + 10, y: y + down }],
    });
  }
  await screen.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  await tab.lists("dog", "cat");
});

test("the keyboard alone moves, switches, deletes and brings back", async () => {
  const tab = await openTab({ rules: grouped });
  await tab.row("brb").getByLabel(/^Move/).focus();
  await tab.app.press("ArrowUp");
  await tab.lists("brb", "Typos", "teh", "adn");
  await tab.app.press("End");
  await tab.lists("Typos", "teh", "adn", "brb");
  await tab.app.press("ArrowRight", "ArrowRight", "Space");
  await tab.stores({ rules: [{}, {}, { id: "brb", enabled: false }] });
  await tab.app.press("ArrowRight", "Enter", "ArrowUp", "Enter");
  await tab.lists("Typos", "teh", "adn");
  await tab.app.press("Enter");
  await tab.lists("Typos", "teh", "adn", "brb");
  await tab.app.press("Enter");
  await tab.says("Edit “brb”");
});

test("deleted rules stop, and come back latest first even after the settings were closed", async () => {
  const tab = await openTab({ rules: grouped });
  await tab.menu("brb", "Delete");
  await tab.menu("Typos", "Delete group");
  await tab.says("Deleted “Typos” and its 2 rules.");
  await tab.typeInNote("teh brb ");
  await tab.app.stays("teh brb ");

  await tabOf(tab.app);
  await tab.click("Undo");
  await tab.lists("Typos", "teh", "adn");
  await tab.click("Undo");
  await tab.stores({ rules: grouped });
});

test("dismissing the offer to undo leaves the keyboard in the settings", async () => {
  const tab = await openTab({ rules: grouped });
  await tab.menu("brb", "Delete");
  await tab.app.press("Tab", "Enter");
  expect(await tab.el.locator(":focus").allTextContents()).toEqual(["New rule"]);
});

test("the menus duplicate, move, rename and add to a group", async () => {
  const tab = await openTab({ rules: grouped });
  await tab.menu("teh", "Duplicate");
  await tab.menu("teh (copy)", "Move to bottom");
  await tab.menu("Typos", "Rename…");
  await tab.app.type("Slips\n");
  await tab.menu("Slips", "New rule in this group");
  await tab.app.type("hte\nthe");
  await tab.save();
  await tab.lists("Slips", "teh", "adn", "teh (copy)", "hte", "brb");
  await tab.stores({ rules: [{}, {}, { id: "teh-2", enabled: false }, { group: "Slips" }, {}] });
});

test("a search looks into folded groups", async () => {
  const tab = await openTab({ rules: grouped });
  await tab.edit("Typos");
  await tab.lists("Typos", "brb");
  await tab.el.getByPlaceholder("Search rules").fill("AND");
  await tab.lists("Typos", "adn");
  await tab.says("1 of 3 rules");
});

test("of 2,000 rules only a page is drawn, and all can be reached", async () => {
  const rules = Array.from({ length: 2_000 }, (_, n) => ({ find: `word${n}`, replace: "x" }));
  const tab = await openTab({ rules });
  const rows = tab.el.getByRole("listitem");
  expect(await rows.count()).toBeLessThan(100);
  await tab.el.evaluate((el) => el.scrollTo(0, el.scrollHeight));
  await expect.poll(() => rows.count()).toBeGreaterThan(100);
  await tab.el.getByPlaceholder("Search rules").fill("word1999");
  await tab.lists("word1999");

  await tab.click("New rule");
  await tab.app.type("last\nx");
  await tab.save();
  await tab.row("last").waitFor();
  expect(await rows.count()).toBeLessThan(100);
  await tab.click("Show earlier rules");
  await tab.row("word1950").waitFor();
  await tab.click("Go to the first");
  await tab.row("word0").waitFor();
});

test("a paused rule shows its cause, and is resumed", async () => {
  const replace = "({ original }) => { while (original === 'spin'); return 'ok'; }";
  const app = await open({
    note: "",
    rules: [{ name: "Spinner", findAs: "regex", find: "spin|go", replaceAs: "function", replace }],
  });
  await app.type("spin\n");
  await expect.poll(() => app.notices()).toEqual([expect.stringContaining("is paused")]);
  const tab = await tabOf(app);
  await tab.says("Paused. It ran out of time");
  await tab.click("Resume: “Spinner”");
  await tab.typeInNote("go ");
  await app.shows("spin\nok ");
});

test("broken rules are flagged before they are needed, and can be shown alone", async () => {
  const tab = await openTab({
    rules: [
      ...chain,
      { name: "Pattern", findAs: "regex", find: "(a", replace: "b" },
      { name: "Code", find: "x", replaceAs: "function", replace: "() => {" },
    ],
  });
  await tab.click("2 need attention");
  await tab.lists("Pattern", "Code");
  await tab.click("Try again: “Code”");
  await tab.says("Failed. The function cannot be read");
  await tab.click("Fix: “Pattern”");
  await tab.fill({ Find: "(a)" });
  await tab.save();
  await expect.poll(() => tab.row("Pattern").innerText()).not.toContain("Cannot run");
});

test("starter packs are offered to an empty list, and never added twice", async () => {
  const pack = starterPacks.find(({ id }) => id === "typos")!;
  const tab = await openTab();
  await tab.says("No rules yet");
  expect(await tab.app.data()).toBeNull();
  const add = () => tab.top.getByRole("group", { name: pack.name }).getByRole("button");
  await add().click();
  await tab.click("Starter packs");
  expect(await add().textContent()).toBe("Added");
  await add().click({ force: true });
  await tab.click("Done");
  await tab.stores({ rules: pack.rules().map(({ id }) => ({ id })) });
  await tab.typeInNote("Teh ");
  await tab.app.shows("The ");
});

test("every pack goes in whole beside a rule that has one of its ids", async () => {
  const all = starterPacks.flatMap((pack) => pack.rules());
  const tab = await openTab({ rules: [{ id: all[0]!.id, find: "mine" }] });
  await tab.click("Starter packs");
  for (const { name } of starterPacks)
    await tab.top.getByRole("group", { name, exact: true }).getByRole("button").click();
  const ids = async () => new Set((await tab.app.data<Settings>()).rules.map(({ id }) => id)).size;
  await expect.poll(ids).toBe(all.length + 1);
  expect(await tab.button("Added").count()).toBe(starterPacks.length);
});

test("the list is one tab stop, and the arrow keys reach every row and button", async () => {
  const rules = Array.from({ length: 300 }, (_, n) => ({ find: `word${n}`, replace: "x" }));
  const tab = await openTab({ rules });
  const focusAfter = async (...keys: string[]) => {
    await tab.app.press(...keys);
    const name = (el: Element) => el.getAttribute("aria-label") ?? el.textContent;
    return tab.page.locator(":focus").evaluate(name);
  };
  await tab.button("Export").focus();
  expect(await focusAfter("Tab")).toMatch(/^word0/);
  expect(await tab.el.locator(".live-replace-rows [tabindex='0']").count()).toBe(1);
  expect(await focusAfter("ArrowRight", "ArrowRight", "ArrowDown")).toBe("More for “word1”");
  expect(await focusAfter("Shift+Tab")).toBe("Export");
  expect(await focusAfter("Tab")).toBe("More for “word1”");
  expect(await focusAfter("End")).toBe("More for “word299”");
  expect(await focusAfter("Home", "Alt+ArrowDown")).toBe("More for “word0”");
  await expect.poll(() => tab.app.data()).toHaveProperty("rules.1.find", "word0");
});

test("a search shows a pack's entries, to change or remove", async () => {
  const tab = await openTab({ rules: starterPacks.find(({ id }) => id === "typos")!.rules() });
  await tab.el.getByPlaceholder("Search rules").fill("recieve");
  await tab.click("Change “recieve”");
  await tab.app.type("get\n");
  await tab.says("recieve → get");
  await tab.el.getByPlaceholder("Search rules").fill("seperate");
  await tab.click("Remove “seperate”");
  await tab.click("Undo");
  await tab.click("Remove “seperate”");
  await tab.typeInNote("recieve seperate wierd ");
  await tab.app.shows("get seperate weird ");
});

test("a rule that an earlier one hides says so, until it is moved up", async () => {
  const names = ["Aelin", "Aelin Storm"].map((find) => ({ find, replace: `**${find}**` }));
  const tab = await openTab({ rules: names });
  await tab.says("It is never reached: “Aelin” runs earlier");
  await tab.says("1 needs attention");
  await tab.menu("Aelin Storm", "Move up");
  await expect.poll(() => tab.el.innerText()).not.toContain("never reached");
});

test("Enter in “Replace with” saves, Shift+Enter breaks the line, and accents are exact", async () => {
  const tab = await openTab();
  await tab.click("New rule");
  await tab.says("exact accents");
  await tab.app.type("resume\nYours,");
  await tab.app.press("Shift+Enter");
  await tab.app.type("Zoë\n");
  await tab.stores({ rules: [{ replace: "Yours,\nZoë", exactAccents: true }] });
});
