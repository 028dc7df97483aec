// What differs from one version of Obsidian, or one device, to the next.
import { describe, expect, test } from "vitest";
import { word } from "../engine/running";
import { open, type OpenApp } from "./harness";

// The host has no highlight, so this tells our conversion from its own.
const marked = { html: "<mark>a</mark>", text: "a" };
const rules = [word("a", "b", { runsOn: ["markdown"] })];
const notice = (app: OpenApp, words: RegExp) =>
  expect.poll(() => app.notices()).toEqual([expect.stringMatching(words)]);

describe.each([
  { pasteOrder: "host-first", version: "1.8.10" },
  { pasteOrder: "plugins-first", version: "1.12.5" },
  { pasteOrder: "plugins-first", version: "1.14.4" },
] as const)("in $version, with pastes $pasteOrder", ({ pasteOrder, version }) => {
  const host = { apiVersion: version, config: { pasteOrder } };

  test("HTML is converted and ruled once, plain text is ruled, and a plain paste is left", async () => {
    const app = await open({ ...host, rules, note: "| h |\n| --- |\n|  |\n\n‸" });
    await app.paste(marked);
    await app.paste(" a ");
    await app.paste(marked, { plain: true });
    await app.pasteEvent(marked, { plain: true });
    await app.stays("| h |\n| --- |\n|  |\n\n==b== b aa‸");
    await app.clickCell(1, 0);
    await app.paste(marked);
    await expect.poll(() => app.cellText()).toBe("==b==‸");
  });

  test("a listener comes first even if it was added after ours, and ours is not left behind", async () => {
    const app = await open(host);
    await app.paste(marked);
    await app.shows("==a==‸");
    const listeners = () => app.page.evaluate(() => window.host.app.workspace.listenerCount);
    const before = await listeners();
    await app.page.evaluate(() => {
      window.host.app.workspace.on("editor-paste", (event: ClipboardEvent) => {
        if (event.defaultPrevented) throw new Error("Live Replace came first.");
        event.preventDefault();
      });
    });
    await app.paste(marked);
    await app.stays("==a==‸");
    expect(await listeners()).toBe(before + 1);
  });

  test("Markdown rules follow the host's own conversion, in its undo step", async () => {
    const app = await open({ ...host, rules, settings: { paste: { convert: false } } });
    await app.paste({ html: "<b>a</b>", text: "a" });
    await app.shows("**b**‸");
    await app.undo();
    await app.shows("‸");
  });
});

test("a copy from Reading view keeps its vault images, by key and by command", async () => {
  const app = await open({ rules, files: { "Maps/Old map.png": [1] } });
  await app.paste({ html: '<p>a <img src="app://local/Maps/Old%20map.png?17"></p>', text: "a" });
  await app.shows("a ![[Old map.png]]‸");
  await app.command("paste-as-markdown");
  await app.shows("a ![[Old map.png]]a ![[Old map.png]]‸");
  expect(await app.notices()).toEqual([]);
});

describe("Paste as Markdown", () => {
  test("reads the HTML as it was copied, so that Word's lists hold", async () => {
    const item = (text: string, level: number) =>
      `<p class=MsoListParagraph style='mso-list:l0 level${level} lfo1'><![if !supportLists]><span style='mso-list:Ignore'>·<span> </span></span><![endif]>${text}</p>`;
    const app = await open();
    await app.setClipboard({ html: item("a", 1) + item("b", 2), text: "a b" });
    await app.command("paste-as-markdown");
    await app.shows("- a\n    - b‸");
  });

  test("says so where a phone gives only plain text", async () => {
    const beforeLoad = 'navigator.clipboard.read = () => Promise.reject(new Error("Denied"))';
    const app = await open({ mobile: true, rules, beforeLoad });
    await app.setClipboard(marked);
    await app.command("paste-as-markdown");
    await app.shows("b‸");
    await notice(app, /plain text.*long press/);
  });
});

describe("Copy as HTML, where the clipboard refuses HTML", () => {
  const refuse = 'navigator.clipboard.write = () => Promise.reject(new Error("Denied"));';

  test.each([refuse, "delete window.ClipboardItem"])(
    "copies in a copy event: %s",
    async (beforeLoad) => {
      const app = await open({ note: "x «**a**»", beforeLoad });
      await app.command("copy-as-html");
      await notice(app, /Copied the selection as HTML\.$/);
      expect(await app.clipboard()).toMatchObject({
        "text/html": expect.stringContaining("<strong>a</strong>"),
        "text/plain": "**a**",
      });
    },
  );

  test("or else copies the HTML's source, and says so", async () => {
    const beforeLoad = `${refuse} document.execCommand = () => false`;
    const app = await open({ note: "**a**", beforeLoad });
    await app.command("copy-as-html");
    await notice(app, /only plain text/);
    expect((await app.clipboard())["text/plain"]).toContain("<strong>a</strong>");
  });
});
