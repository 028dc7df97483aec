import { describe, expect, it } from "vitest";
import type { Rule } from "../../src/rules/rule";
import { open, type OpenApp } from "./harness";

const typo = { id: "typo", name: "Typo", find: "teh", replace: "the" };
const scripted = (id: string, replace: string): Partial<Rule> => ({
  id,
  find: id,
  replaceAs: "function",
  replace,
});

const dialog = (app: OpenApp) => app.page.locator(".modal");
const rows = (app: OpenApp) => dialog(app).locator("li").allInnerTexts();
const press = (app: OpenApp, name: string) => dialog(app).getByRole("button", { name }).click();

describe("the activity dialog", () => {
  it("lists replacements, logs and errors as text, newest first, until cleared", async () => {
    const rules = [
      { ...typo, replace: "<b>the</b>" },
      scripted("talk", "() => { console.log('hello'); }"),
      scripted("boom", "() => { throw new Error('Bang'); }"),
    ];
    const app = await open({ rules });
    await app.type("teh talk\nboom ");
    await expect.poll(() => app.statusBar()).toBe("Live Replace: 1 rule failed");
    await app.command("show-activity");
    const shown = await rows(app);
    expect(shown[0]).toMatch(/“boom” failed.*Bang/);
    expect(shown[1]).toMatch(/Bang.*boom · Note.*\d:\d\d/s);
    expect(shown[2]).toMatch(/^hello\ntalk · Note/);
    expect(shown.join()).toContain("teh → <b>the</b>\nTypo · Note");
    await press(app, "Clear");
    await press(app, "Try again");
    expect(await dialog(app).innerText()).toContain("No rule has changed anything");
    expect(await app.statusBar()).toBe("");
  });

  it("shows what the note's overrides change, and one that names no rule", async () => {
    const rules = [typo, { id: "units", find: "km" }, { id: "rare", find: "x", enabled: false }];
    const note = "---\nlive-replace:\n  units: false\n  untis: false\n---\n‸";
    const app = await open({ rules, note, mobile: true });
    await app.command("show-activity");
    expect((await rows(app)).map((row) => row.replace(/\n+/g, " | "))).toEqual([
      "This note has an override for “untis”, but no rule has that id.",
      "km | This note turns it off. | units",
      "Typo | Runs at word end. | typo",
      "x | Switched off in the settings. | rare",
    ]);
    expect(await dialog(app).innerText()).toContain("1 of 3 in force");
  });

  it("opens from the status bar, and resumes a paused rule", async () => {
    const app = await open({ rules: [scripted("spin", "() => { for (;;); }")] });
    await app.type("spin\n");
    await expect.poll(() => app.statusBar()).toBe("Live Replace: 1 rule paused");
    await app.page.locator(".status-bar-item").click();
    await press(app, "Resume");
    expect(await app.statusBar()).toBe("");
    expect(await dialog(app).innerText()).toContain("1 of 1 in force");
  });

  it("opens an invalid rule to be fixed", async () => {
    const app = await open({ rules: [{ findAs: "regex", find: "(a" }] });
    await app.command("show-activity");
    await press(app, "Fix");
    await app.page.getByRole("textbox", { name: "Find", exact: true }).fill("a");
    await press(app, "Save");
    await expect.poll(() => dialog(app).first().innerText()).toContain("1 of 1 in force");
  });

  it("ends a pause, from the keyboard", async () => {
    const app = await open({ rules: [typo] });
    await app.command("pause");
    expect(await app.statusBar()).toBe("Live Replace: paused");
    await app.page.locator(".status-bar-item").press("Enter");
    await app.press("Tab", "Enter", "Escape");
    await app.focus();
    await app.type("teh ");
    await app.shows("the ‸");
  });

  it("draws a few of 2,000 rules, and more when asked", async () => {
    const app = await open({ rules: Array.from({ length: 2000 }, (_, n) => ({ find: `w${n}` })) });
    await app.command("show-activity");
    expect(await rows(app)).toHaveLength(12);
    await press(app, "Show more (1988)");
    expect(await rows(app)).toHaveLength(212);
  });

  it("keeps up with the rules, and keeps its focus, its scroll and what was unfolded", async () => {
    const rules = Array.from({ length: 300 }, (_, n) => ({ find: `w${n}` }));
    const app = await open({ rules });
    await app.command("show-activity");
    await press(app, "Show more (288)");
    const more = dialog(app).getByRole("button", { name: "Show more" });
    await more.focus();
    const row = dialog(app).locator("li", { hasText: "w208" });
    const place = await row.boundingBox();
    await app.sync({ rules: [{ find: "(", findAs: "regex" }, ...rules.slice(1)] });
    await expect.poll(() => dialog(app).innerText()).toContain("299 of 300 in force");
    expect((await row.boundingBox())?.y).toBeCloseTo(place!.y, -0.5);
    await app.press("Enter");
    expect(await rows(app)).toHaveLength(301);
  });

  it("keeps up with a pass that ends, and with the note", async () => {
    const app = await open({ rules: [typo], note: "teh" });
    await app.page.evaluate(() =>
      ["apply-to-note", "show-activity"].map(window.host.command, window.host),
    );
    await expect.poll(() => dialog(app).innerText()).toContain("teh → the");
    await app.save();
    await app.write("Note.md", "---\nlive-replace.typo: false\n---\n");
    await expect.poll(() => dialog(app).innerText()).toContain("This note turns it off.");
    await app.rename("Note.md", "Log.md");
    await expect.poll(() => dialog(app).innerText()).toContain("Rules in Log");
  });

  it("works with no note open", async () => {
    const app = await open({ rules: [typo] });
    await app.closePane(0);
    await app.command("show-activity");
    expect(await dialog(app).innerText()).toContain("Recent activity");
  });
});

describe("turning rules off in a note", () => {
  it("keeps the caret in the text, and is one undo step", async () => {
    const app = await open({ rules: [typo] });
    expect(await app.commands()).not.toContain("live-replace:turn-on-in-note");
    await app.command("turn-off-in-note");
    await app.type("teh ");
    await app.stays("---\nlive-replace: false\n---\nteh ‸");
    expect(await app.commands()).not.toContain("live-replace:turn-off-in-note");
    await app.undo();
    await app.undo();
    await app.shows("‸");
  });

  it("gets past Live Preview's guard, and gives nested overrides back", async () => {
    const frontmatter = "---\ntags: [a,b] # mine\nlive-replace:\n  typo: [hte]\n---\n";
    const app = await open({ rules: [typo], note: `${frontmatter}‸`, mode: "live" });
    await app.command("turn-off-in-note");
    await app.type("hte\n");
    await app.workers.quiet();
    await app.command("turn-on-in-note");
    await app.type("hte ");
    await app.shows(`${frontmatter}hte\nthe ‸`);
  });

  it("writes to the note from a table cell, and is undone from the dialog", async () => {
    const note = "| a | b |\n| -- | -- |\n| c | d |\n\n";
    const app = await open({ rules: [typo], note });
    await app.clickCell(1, 0);
    await app.command("turn-off-in-note");
    await app.shows(`---\nlive-replace: false\n---\n${note}`);
    await app.command("show-activity");
    await press(app, "Turn on");
    await app.shows(note);
  });

  it("is not offered in an editor that holds a part of a note", async () => {
    const app = await open({ rules: [typo] });
    await app.openEmbedded("part", { path: "Note.md", subpath: "#Part" });
    expect(await app.commands()).not.toContain("live-replace:turn-off-in-note");
  });
});
