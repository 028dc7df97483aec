import { describe, expect, it } from "vitest";
import { open, type OpenApp } from "./harness";
import { openTab } from "./settings-tab";

const teh = { id: "teh", find: "teh", replace: "the" };
const adn = { id: "adn", find: "adn", replace: "and" };
const halfWritten = { error: "disk full", keeps: 0.5 };

function told(app: OpenApp, message: string): Promise<void> {
  return expect.poll(async () => (await app.notices()).join("\n")).toContain(message);
}

async function restart(app: OpenApp): Promise<void> {
  await app.disable();
  await app.enable();
}

describe("rules", () => {
  it("run after a torn save and a restart, and can be saved", async () => {
    const tab = await openTab({ rules: [teh, adn] });
    await tab.app.fault("data.json", halfWritten);
    await tab.flip("adn");
    await tab.says("could not save (disk full)");
    await tab.app.closeSettings();
    await tab.app.fault("data.json", {});
    await restart(tab.app);
    await told(tab.app, "The last good copy of your rules is running.");
    await tab.typeInNote("adn teh ");
    await tab.app.shows("adn the ");
    await tab.app.page.evaluate(() => document.querySelector(".notice-container")?.remove());
    await tab.app.openSettings();
    await tab.click("Save now");
    await tab.stores({ rules: [teh, { id: "adn", enabled: false }] });
  });

  it("that Sync drops are listed, and restored", async () => {
    const tab = await openTab({ rules: [teh, adn] });
    await tab.el.getByRole("tab", { name: "Versions" }).click();
    await tab.says("There is no earlier version.");
    await tab.app.sync({ rules: [{ ...teh, replace: "tea" }] });
    await tab.says("Brings back “adn”. Changes “teh”.");
    await tab.click(/^Restore the rules of/);
    await tab.stores({ rules: [teh, adn] });
    await tab.says("Changes “teh”. Removes “adn”.");
  });
});

describe("a note", () => {
  const text = "At teh quay, the tide was out.\r\n";

  it.each(["closed", "open"])("that is %s when a run tears it comes back", async (state) => {
    const app = await open({ files: { "Log.md": text }, rules: [teh] });
    if (state === "open") await app.openNote("Log.md");
    await app.fault("Log.md", halfWritten);
    await app.command("apply-to-vault");
    const dialog = app.page.locator(".live-replace-bulk");
    await dialog.getByRole("button", { name: "Apply", exact: true }).click();
    await expect.poll(() => dialog.textContent()).toContain("Its whole text is kept in");
    expect(await dialog.textContent()).not.toContain("Skipped");
    const copy = (await app.files()).find((path) => path.includes("/recovered/"))!;
    expect(await app.read(copy)).toBe(text);

    await app.fault("Log.md", {});
    await restart(app);
    await told(app, "It has been put back as it was.");
    expect(await app.read("Log.md")).toBe(text);
  });

  it("is switched off through its editor alone, with no write of the plugin's to tear", async () => {
    const app = await open({ path: "Log.md", note: "Calm sea.", rules: [teh] });
    await app.fault("Log.md", halfWritten);
    await app.command("turn-off-in-note");
    const switched = (await app.text()).replace("‸", "");
    expect([switched, await app.writes()]).toEqual([
      expect.stringMatching(/^---[^]*Calm sea\.$/),
      [],
    ]);
  });
});
