import { describe, expect, it } from "vitest";
import type { Settings } from "../../src/rules/settings";
import { packRules } from "../rules/pack-cases";
import { open, type OpenApp } from "./harness";
import { openTab, Tab } from "./settings-tab";

const offer = (app: OpenApp) => app.page.getByRole("region", { name: "Set up Live Replace" });
const card = (tab: Tab, name: string) => tab.top.getByRole("group", { name });

describe("the first start", () => {
  it.each([false, true])("offers the packs and a language (on a phone: %s)", async (mobile) => {
    const app = await open({ note: "", mobile });
    await app.type("teh ");
    await app.stays("teh ‸");
    await offer(app).getByRole("button", { name: "Choose packs" }).click();
    const tab = new Tab(app, app.page.locator("body"));
    await tab.choose("The language that you write in", "Deutsch");
    expect(await app.data()).toBeNull();
    await card(tab, "Smart typography").getByRole("button").click();
    await tab.click("Done");
    await app.focus();
    await app.type('"ja" ');
    await app.shows("teh „ja“ ‸");
  });

  it("makes its offer once, and stores nothing when that is declined", async () => {
    const app = await open();
    await offer(app).getByRole("button", { name: "Not now" }).click();
    await app.disable();
    await app.enable();
    expect([await offer(app).count(), await app.data()]).toEqual([0, null]);
  });

  it.each([{ version: 1, rules: [] }, "{broken"])(
    "makes none beside the stored %j",
    async (data) => {
      expect(await offer(await open({ data })).count()).toBe(0);
    },
  );
});

describe("a pack's form", () => {
  it("chooses the parts before the pack is added", async () => {
    const tab = await openTab();
    const units = card(tab, "Units and conversions");
    await units.locator("summary").click();
    await tab.flip("Decimal comma");
    await units.getByRole("button").click();
    await tab.typeInNote("2.5 km ");
    await tab.app.shows("*2.5 km* ‸");
  });

  it("opens from a rule whose logic is built in, and outlasts that rule's save", async () => {
    const tab = await openTab({ rules: packRules("typography") });
    await tab.edit("Double quotes");
    await tab.says("What it finds and writes is built in");
    expect(await tab.box("Replace with").count()).toBe(0);
    await tab.click("Pack options");
    await tab.choose("Language", "Русский");
    await tab.click("Done");
    await expect.poll(() => tab.top.locator(".live-replace-result").textContent()).toContain("«");
    await tab.save();
    const languages = async () =>
      new Set((await tab.app.data<Settings>()).rules.map(({ options }) => options?.language));
    await expect.poll(languages).toEqual(new Set(["ru"]));
  });

  it("restores the pack's version of a rule that was edited", async () => {
    const [today] = packRules("dates");
    const tab = await openTab({ rules: [{ ...today, replace: "soon" }] });
    await tab.edit(today.name);
    await tab.click("Restore the pack’s version");
    expect(await tab.box("Replace with").inputValue()).toBe(today.replace);
  });
});

describe("link-names", () => {
  const files = { "People/Aelin.md": "", "People/Aelin Storm.md": "", "Oban.md": "" };
  const rules = packRules("link-names", { folders: ["People"] });

  it("waits for the longest name, and follows renames and aliases", async () => {
    const app = await open({ files, rules, note: "" });
    await app.type("Aelin Storm met Aelin in Oban ");
    await app.shows("[[Aelin Storm]] met [[Aelin]] in Oban ‸");
    await app.rename("People/Aelin.md", "People/Mara.md");
    await app.write("People/Mara.md", "---\naliases: [Skipper]\n---\n");
    await app.page.evaluate(() => window.host.app.metadataCache.indexNow());
    await app.type("\nAelin or Mara or Skipper ");
    await expect.poll(() => app.text()).toContain("\nAelin or [[Mara]] or [[Mara|Skipper]] ‸");
  });

  it.each([true, false])(
    "writes the vault's kind of link (with the private getConfig: %s)",
    async (hasConfig) => {
      const app = await open({ files, rules, note: "", config: { useMarkdownLinks: true } });
      if (!hasConfig) await app.page.evaluate("host.app.vault.getConfig = undefined");
      await app.type("Aelin Storm left ");
      await app.shows("[Aelin Storm](Aelin%20Storm.md) left ‸");
    },
  );
});

it("chat-math converts pasted plain text, and not a page's brackets", async () => {
  const app = await open({ rules: packRules("chat-math"), note: "" });
  await app.paste(String.raw`So \( x^2 \) `);
  await app.shows("So $x^2$ ‸");
  await app.paste({ html: "<p><b>a</b> [b = c](d)</p>", text: "a" });
  await expect.poll(() => app.text()).toMatch(/\*\*a\*\* [^$]*$/);
});

it("cjk closes a link's brackets and opens a code block as they are typed", async () => {
  const app = await open({ rules: packRules("cjk"), note: "", mode: "source" });
  await app.commit("【【】】");
  await app.shows("[[‸]]");
  await app.press("End");
  await app.type("\n···js\n中a\n···\n中a");
  await app.shows("[[]]\n```js\n中a\n```\n中 a‸");
});
