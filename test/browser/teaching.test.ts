import { describe, expect, test } from "vitest";
import type { Rule } from "../../src/rules/rule";
import { open, type OpenApp } from "./harness";
import { tabOf } from "./settings-tab";

const typos: Partial<Rule> = {
  id: "typos",
  name: "Common typos",
  findAs: "list",
  keepCase: true,
  words: [
    ["teh", "the"],
    ["wierd", "weird"],
  ],
};

const dialog = (app: OpenApp) => app.page.locator(".modal").last();
const closed = (app: OpenApp) => app.page.locator(".modal").waitFor({ state: "detached" });
const pick = (app: OpenApp, title: string | RegExp) =>
  app.page.locator(".menu").getByText(title).click();

/** Right-clicks at the caret, and chooses an item. */
async function fromMenu(app: OpenApp, title: string | RegExp): Promise<void> {
  const { left, top } = await app.page.evaluate(() => {
    const { view } = window.host;
    return view.coordsAtPos(view.state.selection.main.head)!;
  });
  await app.page.mouse.click(left, top + 8, { button: "right" });
  await pick(app, title);
}

describe.each([
  ["a desktop", false],
  ["a phone", true],
])("on %s", (_, mobile) => {
  test("teaching a typo takes the command or the menu item, the word and Enter", async () => {
    const app = await open({ note: "", mobile });
    await app.type("A lihgt ");
    await app.command("always-correct");
    await app.type("light\n");
    await app.shows("A light ‸");
    await closed(app);
    // On a phone the notice lies over the first line.
    await app.page.locator(".notice").click();
    await app.focus();
    await app.type("wnid");
    await fromMenu(app, "Always correct “wnid”…");
    await app.type("wind\n");
    await closed(app);
    await app.type(". Lihgt WNID ");
    await app.shows("A light wind. Light WIND ‸");
    const words = [
      ["lihgt", "light"],
      ["wnid", "wind"],
    ];
    await expect.poll(() => app.data()).toMatchObject({ rules: [{ words }] });
  });

  test("stopping a correction takes one action, and the settings let it go on", async () => {
    const app = await open({ note: "", rules: [typos], mobile });
    await app.type("teh ");
    await app.command("stop-correcting");
    await app.type("Teh wierd tea");
    await app.shows("teh Teh weird tea‸");
    await app.page.locator(".notice span").click();
    await app.focus();
    await fromMenu(app, "Stop correcting “wierd”");
    await app.type(" wierd ");
    await app.stays("teh Teh wierd tea wierd ‸");

    const tab = await tabOf(app);
    await tab.el.getByRole("tab", { name: "Exceptions" }).click();
    await tab.says("2 exceptions");
    await tab.click("Remove the exception for “teh”");
    await tab.stores({ exceptions: [{ text: "wierd" }] });
    await tab.typeInNote("teh wierd ");
    await app.shows("teh Teh wierd tea wierd the wierd ‸");
  });

  test("explaining a word in a heading names the rule and the skip", async () => {
    const app = await open({ note: "# On t‸eh sea", rules: [typos], mobile });
    await app.command("explain-here");
    await expect.poll(() => dialog(app).innerText()).toMatch(/Common typos.*in a heading/s);
    await dialog(app).getByRole("button", { name: "Replace it here" }).click();
    await app.shows("# On the‸ sea");
  });
});

test("the box refuses a word that changes nothing, and Escape teaches nothing", async () => {
  const app = await open({ note: "wrod‸" });
  await app.command("always-correct");
  await app.press("Enter");
  expect(await dialog(app).innerText()).toContain("That is the same word");
  await app.press("Escape");
  await app.type("s");
  await app.shows("wrods‸");
  expect(await app.data()).toBeNull();
});

test("a second revert offers to stop, and typing goes on", async () => {
  const app = await open({ note: "", rules: [typos] });
  for (const text of ["the ‸", "teh the ‸"]) {
    await app.type("teh ");
    await app.shows(text);
    await app.type("\b");
  }
  await app.page.locator(".notice").getByRole("button", { name: "Stop correcting it" }).click();
  await app.type("teh ");
  await app.stays("teh teh teh ‸");
});

test("an activity row stops its correction, or teaches another", async () => {
  const app = await open({ note: "", rules: [typos] });
  await app.type("teh wierd sea ");
  await app.shows("the weird sea ‸");
  await app.command("show-activity");
  await dialog(app).getByLabel("Actions for “teh”").click();
  await pick(app, "Stop correcting “teh”");
  await expect.poll(() => dialog(app).innerText()).toContain("now an exception");
  await dialog(app).getByLabel("Actions for “wierd”").click();
  await pick(app, "Always correct “wierd” to…");
  await app.type("wired\n");
  await app.shows("teh wired sea ");
});

test("an exception holds when rules are applied to a note, and on a paste", async () => {
  const exceptions = [{ text: "teh", replacement: "the", rule: "typos" }];
  const rules = [{ ...typos, runsOn: ["typing", "markdown"] }];
  const app = await open({ note: "Teh wierd ‸", data: { version: 2, rules, exceptions } });
  await app.command("apply-to-note");
  await app.shows("Teh weird ‸");
  await app.paste("teh wierd");
  await app.shows("Teh weird teh weird‸");
});

test("a correction in a table cell is taken back there", async () => {
  const app = await open({ rules: [typos], note: "| a | b |\n| -- | -- |\n| c | d |\n\n" });
  await app.clickCell(1, 0);
  await app.type(" teh x");
  await expect.poll(() => app.cellText()).toContain("the x");
  await app.command("stop-correcting");
  await expect.poll(() => app.text()).toContain("c teh x");
});
