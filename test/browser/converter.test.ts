import { describe, expect, test } from "vitest";
import { serve } from "../clip/site";
import { open, type OpenApp } from "./harness";

async function copied(app: OpenApp) {
  await app.command("copy-as-html");
  await expect.poll(() => app.notices()).toHaveLength(1);
  const { "text/html": html, "text/plain": text } = await app.clipboard();
  return { html, text, notice: (await app.notices())[0] };
}

describe("copy as HTML", () => {
  test("gives the note as HTML and as text, without what is private or unsafe", async () => {
    const { origin, requests } = await serve({});
    const body = `# [[A|Title]]\n\n![[dot.png]] <img src="${origin}/a" onerror="b()">\n\n\`\`\`js\nconst c = 1;\n\`\`\``;
    const app = await open({
      note: `---\nsecret: 1\n---\n%%secret%%\n${body}`,
      files: { "images/dot.png": [1, 2, 3] },
    });
    const { html, text } = await copied(app);
    expect(text).toBe(body);
    expect(html).toContain("<h1>Title</h1>");
    expect(html).toContain('src="data:image/png;base64,AQID"');
    expect(html).toMatch(/<span style="color:[^"]+">const<\/span>/);
    expect(html).not.toMatch(/secret|onerror/);
    expect(requests).toEqual([]);
  });

  test("gives only the selection", async () => {
    const { html, text, notice } = await copied(await open({ note: "a «**b**» c" }));
    expect([html, text, notice]).toEqual([
      expect.stringContaining("<p><strong>b</strong></p>"),
      "**b**",
      expect.stringContaining("selection"),
    ]);
  });

  test("leaves the clipboard alone when there is nothing to copy", async () => {
    const app = await open({ note: "%%a%%" });
    await app.setClipboard("before");
    expect(await copied(app)).toMatchObject({
      text: "before",
      notice: expect.stringContaining("There is no text"),
    });
  });

  test("says so when the clipboard refuses", async () => {
    const app = await open({
      note: "a",
      beforeLoad: () => {
        const refuse = () => Promise.reject(new Error("Denied"));
        Object.assign(navigator.clipboard, { write: refuse, writeText: refuse });
        document.execCommand = () => false;
      },
    });
    await app.command("copy-as-html");
    await expect
      .poll(() => app.notices())
      .toEqual([expect.stringContaining("The clipboard refused it (Denied)")]);
  });
});

describe("the converter", () => {
  async function converter(options?: Parameters<typeof open>[0]) {
    const app = await open(options);
    await app.command("open-converter");
    const pane = (name: string) => app.page.getByRole("textbox", { name });
    const holds = (name: string, text: string) =>
      expect
        .poll(async () => (await pane(name).locator(".cm-line").allTextContents()).join("\n"))
        .toBe(text);
    return { app, pane, holds, panel: app.page.getByRole("tabpanel") };
  }

  test("converts either way as one types, and never rewrites the side being typed", async () => {
    const { app, pane, holds, panel } = await converter({ settings: { paste: { emphasis: "_" } } });
    await app.type("<i>a</i>");
    await holds("Markdown", "_a_");
    await holds("HTML", "<i>a</i>");
    await pane("Markdown").click();
    await app.type(" ==b==");
    await holds("HTML", "<p><em>a</em> <mark>b</mark></p>");
    expect(await panel.locator("mark").textContent()).toBe("b");
    await app.press("Escape");
    await app.stays("");
  });

  test("takes a paste as its HTML, and shows what each rule did for each source", async () => {
    const { app, holds, panel } = await converter({
      rules: [
        { name: "Bold", find: "blink", replace: "b", runsOn: ["html"] },
        { find: "cat", replace: "dog", runsOn: ["markdown"], source: "page" },
        {
          name: "Broken",
          find: "nap",
          replaceAs: "function",
          replace: "() => { throw new Error('Oops') }",
          runsOn: ["markdown"],
        },
      ],
    });
    await app.paste({ html: "<blink>cat</blink> nap", text: "cat nap" });
    await holds("Markdown", "**cat** nap");
    await app.page.getByRole("tab", { name: "Rules (2)" }).click();
    expect(await panel.textContent()).toMatch(
      /Bold2 changesblinkb.*catOnly on clipped pages.*Broken.*Oops/,
    );
    await app.page.getByLabel("Which rules apply").selectOption("page");
    await holds("Markdown", "**dog** nap");
    expect(await panel.textContent()).toContain("cat1 changecatdog");
    expect(await app.notices()).toEqual([]);
  });

  test("copies a side from the keyboard, and shows a paste's warning in its own panel", async () => {
    const { app, panel } = await converter();
    await app.type("a<img src=cid:b>");
    await expect.poll(() => panel.textContent()).toContain("An image was left out");
    await app.press("Tab", "Enter");
    await expect.poll(() => app.notices()).toEqual(["Live Replace: Copied the Markdown."]);
  });

  test("its preview loads nothing and runs nothing", async () => {
    const { origin, requests } = await serve({});
    const { app, pane, panel } = await converter();
    const html = `<p style="background:url(${origin}/a)"><img src=${origin}/b alt=Boat onerror="window.ran=1"><video poster=${origin}/c></video><a href=${origin}/d>link</a></p><script>window.ran=1</script>`;
    for (const name of ["HTML", "Markdown"]) {
      await pane(name).fill(`${html}<p>${name}</p>`);
      await expect.poll(() => panel.textContent()).toMatch(new RegExp(`Image: Boat[^]*${name}$`));
      await panel.getByText("link").click();
    }
    expect(await app.page.evaluate(() => "ran" in window)).toBe(false);
    expect(requests).toEqual([]);
  });

  test("works in a pop-out window", async () => {
    const app = await open();
    const popout = (await app.openSettings({ separateWindow: true })).page();
    await popout.getByRole("tab", { name: "Typing" }).click();
    await app.command("open-converter");
    const pane = (name: string) => popout.getByRole("textbox", { name });
    await pane("HTML").waitFor();
    await popout.keyboard.type("<b></b>");
    for (let left = 0; left < "</b>".length; left++) await popout.keyboard.press("ArrowLeft");
    await popout.keyboard.type("ab");
    await expect.poll(() => pane("Markdown").textContent()).toBe("**ab**");
    expect(await pane("HTML").evaluate((el) => getComputedStyle(el).whiteSpace)).not.toBe("normal");
  });

  test("explains HTML that is past a limit, and carries on", async () => {
    const { app, pane, holds, panel } = await converter();
    await app.paste("<span>".repeat(600));
    await expect.poll(() => panel.textContent()).toContain("500 levels");
    await pane("HTML").fill("<b>a</b>");
    await holds("Markdown", "**a**");
  });
});

test("the converter keeps its text when it is closed and opened again", async () => {
  const app = await open();
  await app.command("open-converter");
  await app.page.getByLabel("Markdown", { exact: true }).fill("**kept**");
  await app.press("Escape");
  await app.command("open-converter");
  await expect
    .poll(() => app.page.getByLabel("HTML", { exact: true }).textContent())
    .toContain("<strong>kept</strong>");
});

test("copied right-to-left text keeps its direction", async () => {
  const { html } = await copied(await open({ note: "مرحبا\n\n- שלום\n\nhello" }));
  expect(html).toMatch(/<p dir="rtl">مرحبا<\/p>\s*<ul dir="rtl">.*<p>hello/s);
});
