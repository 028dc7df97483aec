import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { launchHost } from "../../playground/driver/launch.mjs";
import { playground } from "../../playground/server/site.mjs";
import { OpenApp } from "./harness-app";

let server: Awaited<ReturnType<typeof launchHost>>;

beforeAll(async () => {
  server = await launchHost({ routes: playground });
}, 900_000);
afterAll(() => server?.close());

/** Comes to the page as a newcomer does, and then clicks on a note. */
async function visit(note?: string, viewport = { width: 1280, height: 720 }): Promise<OpenApp> {
  const page = await server.browser.newPage({ viewport });
  const app = new OpenApp(page, []);
  page.on("pageerror", (error) => app.errors.push(error));
  onTestFinished(() => page.close().then(() => expect(app.errors).toEqual([])));
  await page.goto(server.origin);
  await page.locator(".type-here").waitFor();
  if (note) {
    await page.getByRole("button", { name: note }).click();
    await page.locator(".view-header-title", { hasText: note }).waitFor();
  }
  return app;
}

const holds = (app: OpenApp, text: string) => expect.poll(() => app.text()).toContain(text);

async function choose(app: OpenApp, command: string): Promise<void> {
  await app.page.getByRole("button", { name: "Commands" }).click();
  await app.page.getByRole("option", { name: command }).click();
}

describe("what the playground's notes invite", () => {
  it("Welcome: the table", async () => {
    const app = await visit();
    await app.type("teh Recieve -> --> `teh` 72F ");
    await holds(app, "\nthe Receive → --> `teh` 72 °F (22 °C) ‸\n");
    await app.type("\b");
    await holds(app, "`teh` 72F ‸");
    await app.type(";today \n;meet\t");
    await holds(app, "**«Topic»**, with whom\n- First point");
    await app.type("Tides\tMara");
    await holds(app, "\n**Tides**, with Mara‸\n");
    expect(await app.text()).toMatch(/72F \d{4}-\d\d-\d\d/);
    await app.clickCell(2, 2);
    await app.type(" teh ");
    await expect.poll(() => app.cellText()).toBe("instant the ‸");
  });

  it("Welcome: teaching a word, and stopping a correction", async () => {
    const app = await visit();
    await app.type("lihgt ");
    await choose(app, "Always correct");
    await app.type("light\n");
    await app.type("Lihgt teh tarik");
    await holds(app, "\nlight Light the tarik‸\n");
    await choose(app, "Stop correcting");
    await app.type(" teh ");
    await holds(app, "\nlight Light teh tarik teh ‸\n");
  });

  it.each([
    { width: 1280, height: 720 },
    { width: 360, height: 640 },
    { width: 320, height: 568 },
  ])("Welcome: the caret, commands and settings are in sight at $width px", async (viewport) => {
    const app = await visit(undefined, viewport);
    const { page } = app;
    const button = (name: string) => page.getByRole("button", { name });
    for (const part of [page.locator(".type-here"), button("Commands"), button("Settings")]) {
      const { x, y, width, height } = (await part.boundingBox())!;
      expect(x + width <= viewport.width && y + height <= viewport.height).toBe(true);
    }
    await choose(app, "Show activity");
    await page.getByText("Rules in Welcome").waitFor();
    await app.press("Escape");
    await button("Settings").click();
    await page.locator(".mod-settings").getByText("Common typos").waitFor();
    expect(await app.notices()).toEqual([]);
  });

  it("Welcome: every link leads to a note", async () => {
    const app = await visit();
    const names = [...(await app.text()).matchAll(/\[\[(.+?)\]\]/g)].map(([, name]) => name);
    const files = await app.files();
    for (const name of names) {
      await app.page.locator(".cm-hmd-internal-link", { hasText: name }).click();
      await app.page.locator(".view-header-title", { hasText: name }).waitFor();
      await app.page.getByRole("button", { name: "Welcome" }).click();
    }
    expect([names.length, await app.files()]).toEqual([6, files]);
  });

  it.each([
    ["Grey Harbour", "grey harbour"],
    ["Zürich", "zurich"],
    ["Москва", "москва"],
  ])("%s: the title turns bold, and undo gives it back", async (note, typed) => {
    const app = await visit(note);
    await app.type(`${typed} `);
    await holds(app, `\n**${note}** ‸`);
    await app.undo();
    await app.type("teh ");
    await holds(app, `\n${typed} the ‸`);
  });

  it("Overrides", async () => {
    const app = await visit("Overrides");
    await app.type("72F Captain Osei and Marigold ");
    await holds(app, "\n72F **Captain Osei** and **Marigold** ‸");
    await app.page.getByText("Edit in Source mode").click();
    await app.select("- Marigold‸");
    await app.type("\nTern");
    await app.press("Mod+End");
    await app.type("Tern ");
    await holds(app, "**Marigold** **Tern** ‸");
  });

  it("Paste something", async () => {
    const app = await visit("Paste something");
    const before = await app.text();
    await app.page.getByRole("button", { name: "Copy a sample" }).click();
    await app.page.getByText("Copied.").waitFor();
    await app.press("Mod+v");
    await holds(app, "(https://example.com/lamps)");
    for (const part of ["| North mole", "```python\ndef", "\\sqrt{h}$", "> [!warning]", "- [x] "]) {
      expect(await app.text()).toContain(part);
    }
    await app.undo();
    await app.shows(before);
  });

  it("Clip a page", async () => {
    const app = await visit("Clip a page");
    await app.select(`«${server.origin}/lighthouse.html»`);
    await choose(app, "Clip a web page");
    await app.press("Enter");
    await holds(app, "author: The Harbour Gazette");
    expect(await app.text()).toContain("every night since 1871");
    expect(await app.text()).not.toMatch(/Subscribe|oilskins|made-up page/);
  });

  it("Old logbook", async () => {
    const app = await visit("Old logbook");
    await choose(app, "Apply rules to this note");
    await holds(app, "left the quay at dawn, 48 °F (9 °C) and clear");
    expect(await app.text()).toContain("teh instruments are code, so they stay: 48F -> 61F");
  });
});
