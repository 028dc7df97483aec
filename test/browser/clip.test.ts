import { readFile } from "node:fs/promises";
import { expect, test } from "vitest";
import { prose, serve } from "../clip/site";
import { open, type OpenApp } from "./harness";

const status = (app: OpenApp) => app.page.locator(".live-replace-clip-status").textContent();
const closed = (app: OpenApp) => app.page.locator(".modal").waitFor({ state: "detached" });
const notes = async (app: OpenApp) => (await app.files()).filter((path) => !path.startsWith("."));

/** Fills in the dialog and presses Enter. */
async function clip(app: OpenApp, url: string, choices: Record<string, string> = {}) {
  await app.command("clip-url");
  for (const [label, value] of Object.entries(choices)) {
    const field = app.page.locator(".modal").getByLabel(label, { exact: true });
    await (label === "Selector" ? field.fill(value) : field.selectOption({ label: value }));
  }
  await app.page.getByLabel("Address").fill(url);
  await app.press("Enter");
}

test("the playground's page becomes a note, which opens", async () => {
  const html = await readFile("playground/samples/lighthouse.html", "utf8");
  const { origin } = await serve({ "/a": html.replaceAll("{{origin}}", "") });
  const app = await open({ note: `«${origin}/a»` });
  await app.command("clip-url");
  await app.press("Enter");
  await closed(app);

  const note = await app.read("Keeping the Grey Harbour light.md");
  expect(note).toContain(`---
title: Keeping the Grey Harbour light
description: How far a lighthouse reaches, and what its keeper does all night.
url: ${origin}/lighthouse.html
date: 2024-03-09
language: en
author: The Harbour Gazette
---

# Keeping the Grey Harbour light

The lamp on the north mole has burned **every night since 1871**`);
  for (const part of [
    "\\sqrt{h}$",
    "| Ferry steps",
    "```python\ndef",
    "> [!warning]",
    "- [x] Polish",
  ])
    expect(note).toContain(part);
  expect(note).not.toMatch(/Subscribe|Advertisement|made-up/);
  await app.shows(note!);
  expect(await app.notices()).toEqual([
    expect.stringMatching(/Clipped “Keeping .*”: \d+ words, about \d+ tokens\.$/),
  ]);
});

test("a site's own Markdown is merged, ruled and counted, on a phone too", async () => {
  const body = "---\ntitle: 'A: b?'\nlive-replace: false\ntags: [c]\n---\n_one_ two\n";
  const { origin } = await serve({
    "/": { type: "text/markdown", body, headers: { "X-Markdown-Tokens": "1234" } },
  });
  const app = await open({
    mobile: true,
    context: { locale: "en-US" },
    files: { "a - B.md": "mine" },
    rules: [
      { find: "two", replace: "2", runsOn: ["markdown"], source: "page" },
      { find: "_one_", replace: "1", runsOn: ["markdown"], source: "selection" },
    ],
  });
  await clip(app, origin);
  await closed(app);
  expect(await app.read("A - b 1.md")).toBe(
    `---\nurl: ${origin}/\ntitle: 'A: b?'\ntags: [ c ]\n---\n\n_one_ 2\n`,
  );
  expect(await app.read("a - B.md")).toBe("mine");
  expect((await app.notices()).join()).toContain("2 words, 1,234 tokens");
});

test("a part of a page lands at the caret as one undo step", async () => {
  const { origin } = await serve({
    "/": "<p>no</p><main><p><blink>a</blink> <a href=b>c</a><i>d</i></p><p>e</main>",
  });
  const app = await open({
    note: "> ‸",
    settings: { paste: { removeSelectors: ["i"] } },
    rules: [{ find: "blink", replace: "b", runsOn: ["html"] }],
  });
  await clip(app, origin, {
    Content: "CSS selector",
    Selector: "main",
    Destination: "At the caret",
  });
  await closed(app);
  await app.shows(`> **a** [c](${origin}/b)\n>\n> e‸`);
  await app.undo();
  await app.shows("> ‸");
  expect(await notes(app)).toEqual(["Note.md"]);
});

test.each([false, true])("typing goes on after the clipped text (phone: %s)", async (mobile) => {
  const { origin } = await serve({ "/": "<p>b" });
  const app = await open({ note: "a\n\n‸", mobile });
  await clip(app, origin, { Destination: "At the caret" });
  await closed(app);
  await app.type("!");
  await app.stays("a\n\nb!‸");
});

test.each(["New note", "At the caret"])(
  "%s: an image that is left out is mentioned",
  async (to) => {
    const { origin } = await serve({ "/": "<p>a <img src=cid:b>" });
    const app = await open();
    await clip(app, origin, { Destination: to });
    await closed(app);
    expect(await app.notices()).toEqual([expect.stringMatching(/tokens?\. An image was left out/)]);
  },
);

test("the settings choose the fields, and the charset is honoured", async () => {
  const html = `<meta charset=windows-1251><meta property=og:type content=a><title>\xcc\xe8\xf0</title>
    <script type="application/ld+json">{"b": 1}</script><nav>c</nav>`;
  const { origin } = await serve({ "/": { body: Buffer.from(html, "latin1") } });
  const app = await open({
    settings: { clip: { content: "page", title: false, url: false, jsonLd: true } },
  });
  await clip(app, origin);
  await closed(app);
  expect(await app.read("Мир.md")).toBe('c\n\n```json\n{"b": 1}\n```\n');
});

test("nothing that a page refers to is loaded or run", async () => {
  const pages: Record<string, string> = {};
  const { origin, requests } = await serve(pages);
  pages["/"] =
    `<title>T</title><base href=${origin}><link rel=stylesheet href=a><link rel=preload as=image href=b>
    <script src=c></script><script>window.ran = true</script><iframe src=d></iframe><video poster=e src=f></video>
    <article><img src=g onerror="window.ran = true"><form><input name=nextSibling><input name=matches></form>${prose("Text")}</article><img name=body>`;
  const app = await open();
  await clip(app, origin);
  await closed(app);
  expect(await app.read("T.md")).toContain(`![](${origin}/g)\n\nText`);
  expect(requests.map(({ path }) => path)).toEqual(["/"]);
  expect(await app.page.evaluate(() => "ran" in window)).toBe(false);
});

test("each failure is explained in the dialog, and leaves no note", async () => {
  const { origin } = await serve({
    "/image": { type: "image/png", body: "PNG" },
    "/app": "<div id=root></div>",
    "/deep": "<span>".repeat(600),
    "/full": "<title>Full</title>text",
  });
  const app = await open({ faults: { "Full.md": { on: "write", error: "The disk is full" } } });
  for (const [url, message] of [
    ["obsidian://open", "Only http and https"],
    [`${origin}/gone`, "status 404"],
    [`${origin}/image`, "image/png"],
    [`${origin}/app`, "no text to clip"],
    [`${origin}/deep`, "500 levels"],
    [`${origin}/full`, "could not be saved"],
  ]) {
    await clip(app, url);
    await expect.poll(() => status(app)).toContain(message);
  }
  expect(await notes(app)).toEqual(["Note.md"]);
});

test("after a failure, the button that was pressed can be pressed again", async () => {
  const { origin, requests } = await serve({});
  const app = await open({ note: `«${origin}»` });
  await app.command("clip-url");
  await app.page.getByRole("button", { name: "Clip", exact: true }).press("Enter");
  await expect.poll(() => status(app)).toContain("404");
  await app.press("Enter");
  await expect.poll(() => requests.length).toBe(2);
});

test("closing the dialog cancels the clip", async () => {
  let answer = () => {};
  const after = new Promise<void>((resolve) => (answer = resolve));
  const { origin, requests } = await serve({
    "/slow": { body: "<title>Slow</title>a", after },
    "/next": "<title>Next</title>b",
  });
  const app = await open();
  await clip(app, `${origin}/slow`);
  await expect.poll(() => requests.length).toBe(1);
  await app.press("Escape");
  answer();
  await clip(app, `${origin}/next`);
  await closed(app);
  await app.workers.quiet();
  expect((await notes(app)).sort()).toEqual(["Next.md", "Note.md"]);
});

test("on a phone, Cancel takes effect before the dialog has slid away", async () => {
  let answer = () => {};
  const after = new Promise<void>((resolve) => (answer = resolve));
  const { origin, requests } = await serve({ "/": { type: "text/markdown", body: "a", after } });
  const app = await open({ mobile: true });
  await clip(app, origin);
  await expect.poll(() => requests.length).toBe(1);
  await app.page.getByRole("button", { name: "Cancel" }).click();
  answer();
  await closed(app);
  await app.workers.quiet();
  expect(await notes(app)).toEqual(["Note.md"]);
});

test("when much of a page is left out, the notice says so and offers the whole page", async () => {
  const apart = (text: string) =>
    `<div><div><div><div><div><div>${prose(text)}</div></div></div></div></div></div>`;
  const article = `<article class=post-content>${prose("First")}${prose("Second")}${prose("Third")}</article>`;
  const { origin } = await serve({
    "/": `<title>Tides</title><div>${article}</div>${apart("Aside")}${apart("More")}`,
  });
  const app = await open({ mobile: true });
  await clip(app, origin);
  await closed(app);
  expect(await app.read("Tides.md")).not.toContain("Aside");
  expect(await app.notices()).toEqual([expect.stringContaining("About 40% of the page’s text")]);

  await app.page.getByRole("button", { name: "Clip the whole page" }).click();
  await expect.poll(() => notes(app)).toContain("Tides 1.md");
  expect(await app.read("Tides 1.md")).toContain("Aside");
});
