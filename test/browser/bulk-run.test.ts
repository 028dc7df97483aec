import fc from "fast-check";
import type { Locator } from "playwright-core";
import { describe, expect, it } from "vitest";
import type { Rule } from "../../src/rules/rule";
import { open, type OpenApp } from "./harness";

const teh = { id: "teh", name: "Typo", find: "teh", replace: "the" };
const files = { "Log/A.md": "At teh quay", "Log/Deep/B.md": "teh\r\nteh", "Log 2/C.md": "teh" };

/** The dialog, once it has stopped working. */
async function settled(app: OpenApp): Promise<Locator> {
  const dialog = app.page.locator('.live-replace-bulk[aria-busy="false"]');
  await dialog.waitFor();
  return dialog;
}

async function start(app: OpenApp, command = "apply-to-vault"): Promise<Locator> {
  await app.command(command);
  return settled(app);
}

function press(app: OpenApp, name: string): Promise<void> {
  return app.page.locator(".live-replace-bulk").getByRole("button", { name, exact: true }).click();
}

function says(app: OpenApp, text: string): Promise<void> {
  return expect.poll(() => app.page.locator(".live-replace-bulk").textContent()).toContain(text);
}

function told(app: OpenApp, message: string | RegExp): Promise<void> {
  return expect.poll(async () => (await app.notices()).at(-1)).toMatch(message);
}

async function revert(app: OpenApp): Promise<void> {
  await start(app, "revert-last-bulk-run");
  await press(app, "Revert");
  await told(app, "Reverted");
}

async function notesWritten(app: OpenApp): Promise<string[]> {
  return (await app.writes()).filter((path) => path.endsWith(".md"));
}

function numbered(count: number, text: string): Record<string, string> {
  return Object.fromEntries(Array.from({ length: count }, (_, n) => [`Day ${n}.md`, text]));
}

describe("the preview", () => {
  it("shows changes in context, and writes only the notes that stay ticked", async () => {
    const app = await open({
      files: { ...files, "Clean.md": "the", "List.txt": "teh" },
      rules: [teh],
    });
    const dialog = await start(app);
    await says(app, "4 replacements in 3 notes");
    await says(app, "At tehthe quay");
    expect(await app.writes()).toEqual([]);
    await dialog.getByLabel("Log 2/C").uncheck();
    await press(app, "Apply");
    await told(app, "Made 3 replacements in 2 notes.");
    expect(await notesWritten(app)).toEqual(["Log/A.md", "Log/Deep/B.md"]);
    expect(await app.read("Log/Deep/B.md")).toBe("the\r\nthe");
    await app.command("show-activity");
    const sources = app.page.getByText(/^Typo · /).allTextContents();
    const withoutTime = (source: string) => source.replace(/ · [^·]*$/, "");
    expect((await sources).map(withoutTime)).toEqual(["Typo · Log/Deep/B", "Typo · Log/A"]);
  });

  it("unticks a single change, by a click or from the keyboard", async () => {
    const app = await open({ files: { "A.md": "teh one, teh two\nteh three" }, rules: [teh] });
    const changes = (await start(app)).locator(".live-replace-bulk-change");
    await changes.first().getByText("the").click();
    await app.press("ArrowDown", "ArrowDown", "Space");
    await says(app, "1 replacement in 1 note");
    await press(app, "Apply");
    await told(app, "Made 1 replacement in 1 note.");
    expect(await app.read("A.md")).toBe("teh one, the two\nteh three");
  });

  it("leaves a heading that a note outside the folder links to, and says so", async () => {
    const app = await open({
      path: "Log/Today.md",
      note: "",
      files: { "Log/A.md": "# teh quay\n# teh sea", "Index.md": "[[A#teh quay]]" },
      rules: [{ ...teh, skips: ["link"] }],
    });
    await start(app, "apply-to-folder");
    await says(app, "1 heading is left as it is, because a link points at it.");
    await press(app, "Apply");
    await told(app, "Made 1 replacement in 1 note.");
    expect(await app.read("Log/A.md")).toBe("# teh quay\n# the sea");
  });

  it("starts in the open note's folder, and can move to another", async () => {
    const app = await open({ path: "Log/Today.md", note: "", files, rules: [teh] });
    const dialog = await start(app, "apply-to-folder");
    await says(app, "3 replacements in 2 notes");
    await dialog.getByLabel("Folder").selectOption("Log 2");
    await says(app, "1 replacement in 1 note");
  });

  it("opens from the menu of a folder or a note", async () => {
    const app = await open({
      files: { "Log/A.md": "teh", "Log/B.md": "teh", "C.md": "teh" },
      rules: [teh],
    });
    for (const [name, extent] of [
      ["Log", "in 2 notes"],
      ["C", "in 1 note"],
    ] as const) {
      await app.page.getByText(name, { exact: true }).first().click({ button: "right" });
      await app.page.getByText("Apply rules…").click();
      await says(app, extent);
      await press(app, "Cancel");
    }
  });

  it("runs on-demand and paste rules only when they are ticked", async () => {
    const app = await open({
      files: { "A.md": "teh ;sig utm", "Off.md": "---\r\nlive-replace: false\r\n---\r\nteh" },
      rules: [
        teh,
        { name: "Signature", find: ";sig", replace: "Yours", trigger: "on-demand" },
        { name: "Tracking", find: "utm", replace: "-", runsOn: ["markdown"] },
        { name: "Markup", find: "utm", runsOn: ["html"] },
      ],
    });
    const dialog = await start(app);
    await says(app, "Rules: 1 of 3");
    await dialog.getByLabel("All rules").check();
    await says(app, "3 replacements in 1 note");
    await dialog.getByLabel("Typo").uncheck();
    await says(app, "2 replacements in 1 note");
    await press(app, "Apply");
    await expect.poll(() => app.read("A.md")).toBe("teh Yours -");
  });

  it("draws notes and changes as they are asked for, and finds notes by name", async () => {
    const app = await open({ files: numbered(200, "teh <b>\n".repeat(30)), rules: [teh] });
    const dialog = await start(app);
    const notes = dialog.locator(".live-replace-bulk-note");
    expect(await notes.count()).toBeLessThan(50);
    const scrollOn = () => notes.last().scrollIntoViewIfNeeded();
    await expect.poll(() => scrollOn().then(() => notes.count())).toBeGreaterThan(50);
    await dialog.getByLabel("200 notes").uncheck();
    await dialog.getByPlaceholder("Find a note").fill("day 199");
    await dialog.getByLabel("1 of 200 notes").check();
    await says(app, "30 replacements in 1 note");
    await press(app, "Show 25 more changes");
    await expect.poll(() => notes.getByText("<b>").count()).toBe(30);
  });

  it("is read, applied and reverted from the keyboard", async () => {
    const app = await open({ files: { "A.md": "teh\n".repeat(300) }, rules: [teh] });
    const dialog = await start(app);
    await dialog.getByRole("button", { name: "Show 295 more" }).press("Enter");
    await says(app, "Show 195 more");
    await app.press("Enter");
    await says(app, "Show 95 more");
    await app.press("Mod+Enter");
    await told(app, "Made 300 replacements");
    await start(app, "revert-last-bulk-run");
    await app.press("Tab");
    expect(await dialog.locator(":focus").textContent()).toBe("A");
    await app.press("Mod+Enter");
    await told(app, "Reverted 1 note.");
  });

  it("keeps its buttons together on a phone, and draws no -> as an arrow", async () => {
    const app = await open({ mobile: true, files: numbered(30, "teh ".repeat(40)), rules: [teh] });
    const dialog = await start(app);
    const top = async (name: string) =>
      (await dialog.getByRole("button", { name, exact: true }).boundingBox())?.y;
    expect(await top("Apply")).toBe(await top("Cancel"));
    const change = dialog.locator("del").first();
    expect(await change.evaluate((el) => getComputedStyle(el).fontVariantLigatures)).toBe("none");
  });

  it("pays a rule's deadline once, and applies that rule nowhere", async () => {
    const slow: Partial<Rule> = { name: "Slow", findAs: "regex", find: "(a+)+b", replace: "x" };
    const app = await open({
      files: { "A.md": "ab", ...numbered(30, `teh ${"a".repeat(40)}`) },
      rules: [slow, teh],
    });
    const dialog = await start(app);
    await says(app, "30 replacements in 30 notes");
    expect(await dialog.getByLabel("Slow").isDisabled()).toBe(true);
    expect(await app.notices()).toHaveLength(1);
    expect(await app.workers.started()).toBeLessThan(10);
  });

  it("names a rule that throws, and notes that cannot be read or are not UTF-8", async () => {
    const app = await open({
      files: { ...files, "Latin.md": [...Buffer.from("teh café", "latin1")] },
      faults: { "Log/A.md": { on: "read", error: "EIO" } },
      rules: [{ ...teh, id: "bad", name: "Bad", replaceAs: "function", replace: "() => no" }, teh],
    });
    await start(app);
    for (const text of [
      "“Bad” does not run",
      "EIO",
      "not valid UTF-8",
      "3 replacements in 2 notes",
    ])
      await says(app, text);
  });

  it("leaves no worker when it is cancelled, or the plugin is disabled", async () => {
    const app = await open({
      files,
      rules: [teh],
      faults: { "Log 2/C.md": { on: "read", delay: 9_000 } },
    });
    await app.workers.quiet();
    const workers = await app.workers.live();
    await app.command("apply-to-vault");
    await says(app, "Checking");
    await app.workers.quiet();
    await press(app, "Cancel");
    expect(await app.workers.live()).toBe(workers);
    await app.command("apply-to-vault");
    await app.disable();
    expect(await app.workers.live()).toBe(0);
    expect(await app.page.locator(".modal").count()).toBe(0);
  });
});

describe("a run and its revert", () => {
  it("leave a vault of mixed line endings byte for byte as it was", async () => {
    const unit = fc.constantFrom(
      "teh",
      "a ",
      "é🚢",
      ";",
      "b. ",
      "gone",
      "\n",
      "\r\n",
      "\r",
      "\n\n\n",
    );
    const note = fc.tuple(fc.constantFrom("", "\ufeff"), fc.string({ unit, size: "medium" }));
    const texts = fc.sample(note, { seed: 5, numRuns: 230 }).map((parts) => parts.join(""));
    const vault = { ...Object.fromEntries(texts.map((text, n) => [`${n % 7}/${n}.md`, text])) };
    vault["Open.md"] = "\ufeffteh\r\ngone\rteh\n\r\n\rend";
    const pattern = (find: string, replace: string): Partial<Rule> => ({
      findAs: "regex",
      find,
      replace,
      skips: [],
    });
    const rules = [
      pattern("teh", "the"),
      pattern("gone", ""),
      pattern(";", "\n"),
      pattern("\\n{3,}", "\n\n"),
    ];
    const app = await open({ files: vault, rules });
    await app.openNote("Open.md");
    const disk = (): Promise<number[][]> =>
      app.page.evaluate(
        (paths) => paths.map((path) => [...window.host.disk.peekBytes(path)!]),
        Object.keys(vault),
      );
    const plain = (raw: string): string => raw.replace(/\r\n?/g, "\n");
    const before = await disk();

    await start(app);
    await press(app, "Apply");
    await told(app, "Made");
    expect((await disk()).map((bytes) => plain(Buffer.from(bytes).toString()))).toEqual(
      Object.values(vault).map((raw) =>
        rules.reduce(
          (text, { find, replace }) => text.replace(new RegExp(find!, "g"), replace!),
          plain(raw),
        ),
      ),
    );
    expect(await app.read("Open.md")).toMatch(/^\ufeffthe\r\n\rthe/);

    await app.disable();
    await app.enable();
    await revert(app);
    await app.save();
    expect(await disk()).toEqual(before);
    expect((await app.files()).filter((path) => path.includes("last-run"))).toEqual([]);
    expect((await app.writes()).filter((path) => path.endsWith("data.json"))).toEqual([]);
  });

  it("go through the editor of an open note, with its unsaved text and in both its panes", async () => {
    const app = await open({ note: "go", rules: [{ find: "go", replace: "go on" }] });
    await app.openNote("Note.md", { split: true });
    await app.paste(" and go home");
    await app.select("ho‸me");
    await start(app);
    await press(app, "Apply");
    await told(app, "Made 2 replacements in 1 note.");
    await app.stays("go on and go on ho‸me", 1);
    await app.stays("go on and go on home", 0);
    await revert(app);
    await app.stays("go and go ho‸me", 1);
    expect(await app.read("Note.md")).toBe("go and go home");
    await app.undo();
    await app.shows("go on and go on home");
  });

  it("write the file of a note in Reading view, whose editor is not what gets saved", async () => {
    const app = await open({ note: "teh", rules: [teh] });
    await app.page.evaluate(() => {
      const { view } = window.host.app.workspace.activeLeaf!;
      Object.assign(view, { getMode: () => "preview", getViewData: () => view.data });
    });
    await start(app);
    await press(app, "Apply");
    await told(app, "Made 1 replacement");
    expect(await app.read("Note.md")).toBe("the");
  });

  it("report the notes that changed or failed, and do the rest", async () => {
    const app = await open({ files: { ...files, "D.md": "teh" }, rules: [teh] });
    await start(app);
    await app.write("Log/A.md", "At teh pier");
    await app.fault("Log/Deep/B.md", { error: "EACCES" });
    await press(app, "Apply");
    await says(app, "Made 2 replacements in 2 notes. Skipped 2 notes.");
    await says(app, "Log/AIt has changed since the preview.");
    await says(app, "EACCES");
    await press(app, "Close");

    await app.write("D.md", "the end");
    await start(app, "revert-last-bulk-run");
    await press(app, "Revert");
    await says(app, "Reverted 1 note. Skipped 1 note.");
    expect([await app.read("D.md"), await app.read("Log 2/C.md")]).toEqual(["the end", "teh"]);
  });

  it("follow notes and folders that move during the run, after it and after a restart", async () => {
    const app = await open({ files, rules: [teh], faults: { "Log 2/C.md": { delay: 500 } } });
    await start(app);
    await press(app, "Apply");
    await expect.poll(() => app.read("Log/A.md")).toBe("At the quay");
    await app.rename("Log/A.md", "Log/Quay.md");
    await told(app, "Made 4 replacements");
    await app.rename("Log", "Diary");
    await start(app, "revert-last-bulk-run");
    await says(app, "Diary/Quay");
    await app.disable();
    await app.enable();
    await start(app, "revert-last-bulk-run");
    await app.rename("Diary/Deep/B.md", "B.md");
    await press(app, "Revert");
    await told(app, "Reverted 3 notes.");
    const now = ["Diary/Quay.md", "B.md", "Log 2/C.md"].map((path) => app.read(path));
    expect(await Promise.all(now)).toEqual(Object.values(files));
  });

  it("do not overwrite an edit that arrives just before the write", async () => {
    const app = await open({ files: { "A.md": "teh" }, rules: [teh] });
    await start(app);
    await app.page.evaluate(() => {
      const { disk } = window.host;
      disk.on("put", (path: string) => path.endsWith(".json") && disk.put("A.md", "teh end"));
    });
    await press(app, "Apply");
    await says(app, "It has changed since the preview.");
    expect(await notesWritten(app)).toEqual([]);
  });

  it("can be cancelled, and what was done reverted", async () => {
    const app = await open({ files: numbered(40, "teh"), rules: [teh] });
    for (let n = 3; n < 40; n++) await app.fault(`Day ${n}.md`, { delay: 300 });
    await start(app);
    await app.page.getByRole("button", { name: "Apply", exact: true }).dblclick();
    await expect.poll(() => app.read("Day 2.md")).toBe("the");
    await press(app, "Cancel");
    await told(app, /Cancelled\. Made \d+ replacements/);
    expect(await app.read("Day 39.md")).toBe("teh");
    await revert(app);
    expect(await app.read("Day 2.md")).toBe("teh");
    await start(app, "revert-last-bulk-run");
    await says(app, "There is no run to revert.");
  });
});
