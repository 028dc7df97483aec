import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { describe, expect, it, onTestFinished } from "vitest";
import { open, type OpenApp, type Options } from "./harness";

const main = readFileSync(new URL("../../playground/samples/probe.js", import.meta.url), "utf8");
const probed = (options: Options = {}) => open({ main, ...options });
const run = (app: OpenApp, script: string) => app.page.evaluate(script);
/** Each transaction since the last call, as its user event and its `{old→new}` changes. */
const edits = (app: OpenApp) => run(app, "probe.edits.splice(0)") as Promise<string[]>;

describe("loading", () => {
  it("provides CodeMirror, and neither Node nor what a plugin has to bundle", async () => {
    const app = await probed();
    await run(app, `void host.require("@codemirror/commands")`);
    for (const name of ["fs", "electron", "@lezer/markdown"]) {
      await expect(run(app, `host.require("${name}")`)).rejects.toThrow("Cannot find module");
    }
  });

  it("runs on the older CodeMirror when asked to, and only then", async () => {
    const [old, current] = [await import("codemirror-view-old"), await import("@codemirror/view")];
    const app = await probed();
    const names = (await run(app, `Object.keys(host.require("@codemirror/view"))`)) as string[];
    expect(Object.keys(old)).not.toEqual(Object.keys(current));
    expect(names.sort()).toEqual(
      Object.keys(process.env.CODEMIRROR === "old" ? old : current).sort(),
    );
  });

  it("takes away all that a plugin registered", async () => {
    const app = await probed();
    expect(await app.commands()).not.toContain("live-replace:never");
    await app.press("Mod+p");
    await app.type("sign\n");
    await app.shows("Z‸");
    expect([await edits(app), await app.statusBar()]).toEqual([["none {→Z}"], "Probing"]);
    await app.disable();
    await app.paste("a");
    await app.shows("Za‸");
    expect([await edits(app), await run(app, "probe.pastes")]).toEqual([[], []]);
    expect(await app.statusBar()).toBe("");
    expect(await app.commands()).not.toContain("live-replace:sign");
  });

  it("has data that is missing, corrupt, synced or unwritable", async () => {
    const app = await probed({ mobile: true });
    expect(await app.statusBar()).toBeNull();
    expect(await run(app, "probe.loadData()")).toBe("null");
    await app.write("data.json", "{");
    expect(await run(app, "probe.loadData()")).toBe("undefined");
    await run(app, `host.app.plugins.corruptData = "throw"`);
    expect(await run(app, "probe.loadData()")).toBe("threw");
    await app.sync({ data: [1] });
    expect(await app.notices()).toEqual(["[1]"]);
    await app.fault("data.json", { error: "Disk full" });
    expect(await run(app, "probe.saveData([2])")).toBe("Error: Disk full");
    expect(await app.data()).toEqual([1]);
  });
});

describe("transactions", () => {
  it.each([
    ["‸", "a\n", "a\n‸", ["input.type {→a}", "input {→\n}"]],
    ["> a‸", "\n", "> a\n> ‸", ["input.type {a→a\n> }"]],
    ["- [x] a‸", "\n\t", "- [x] a\n\t- [ ] ‸", ["input.type {a→a\n- [ ] }", "input.indent {→\t}"]],
    ["‸", "()", "()‸", ["input.type {→()}", "input.type {)→)}"]],
    ["1. a‸\n2. b", "\n", "1. a\n2. ‸\n3. b", ["input.type {a→a\n2. } {2→3}"]],
  ])("%j, typing %j", async (note, keys, text, expected) => {
    const app = await probed({ note });
    await app.type(keys);
    await app.shows(text);
    expect(await edits(app)).toEqual(expected);
  });

  it("tags compositions, vim commands, outside edits, renumbering and undo", async () => {
    const app = await probed({ note: "1. ‸\n2. b" });
    await app.compose("ㅎ", "하");
    expect(await run(app, "host.view.composing")).toBe(true);
    await app.commit("한");
    await app.shows("1. 한‸\n2. b");
    expect((await edits(app))[0]).toBe("input.type.compose.start {→ㅎ}");
    await app.undo();
    await app.vim("p");
    await app.write("Note.md", "1. p\n2. c");
    await run(app, `host.view.dispatch({ changes: { from: 0, to: 1, insert: "5" } })`);
    expect(await edits(app)).toEqual([
      "undo {한→}",
      "input.type.compose.start {→p}",
      "set {b→c}",
      "input.renumber {1→5} {2→6}",
    ]);
  });

  it("guards frontmatter in Live Preview only", async () => {
    const app = await probed({ note: "---\na: 1\n---\n‸" });
    const edit = (filter: boolean) =>
      run(app, `host.view.dispatch({ changes: { from: 4, insert: "b" }, filter: ${filter} })`);
    await edit(true);
    await edit(false);
    await app.shows("---\nba: 1\n---\n‸");
    await app.page.getByText("Edit in Source mode").click();
    await edit(true);
    await app.shows("---\nbba: 1\n---\n‸");
  });
});

describe("editors", () => {
  it("keeps a pane's view across files, and mirrors a second pane by set", async () => {
    const app = await probed({ files: { "B.md": "b" } });
    await run(app, "void (window.first = host.view)");
    await app.type("a");
    await app.openNote("B.md");
    expect([await run(app, "first === host.view"), await app.read("Note.md")]).toEqual([true, "a"]);
    await app.openNote("B.md", { split: true });
    await edits(app);
    await app.type("c");
    await app.shows("bc", 0);
    expect((await edits(app)).sort()).toEqual(["input.type {→c}", "set {→c}"]);
  });

  it("loads extensions in editors with no file, or a part of one", async () => {
    const app = await probed();
    await app.openEmbedded("card");
    await app.openEmbedded("part ‸", { path: "Note.md", subpath: "#Part" });
    await app.type("a");
    await app.shows("part a‸");
    expect(await run(app, "probe.views.slice(-2)")).toEqual([
      { pane: false, cell: false },
      { pane: false, cell: false, path: "Note.md", subpath: "#Part" },
    ]);
  });

  it("edits a table cell in an editor of its own, and writes it back", async () => {
    const app = await probed({ note: "| a | b |\n| -- | -- |\n| c | d |\n\n‸" });
    await app.clickCell(1, 0);
    expect(await run(app, "probe.views.at(-1)")).toEqual({
      path: "Note.md",
      pane: true,
      cell: false,
    });
    await app.type("at ");
    await app.press("Shift+Enter");
    await app.type("x");
    expect(await app.cellText()).toBe("cat \nx‸");
    expect(await edits(app)).toContain("cell input.type {→a}");
    await app.type("\t|");
    await app.press("Escape");
    await app.shows("| a         | b   |\n| --------- | --- |\n| cat <br>x | d\\| |\n‸\n");
    expect(await run(app, "host.app.workspace.editors.size")).toBe(1);
  });
});

describe("paste", () => {
  it("asks editor-paste, then plugins' handlers, then converts", async () => {
    const app = await probed();
    await app.paste("mine");
    await app.paste({ html: "<b>a</b><script>b</script>", text: "a" });
    await app.shows("**a**‸");
    expect(await run(app, "probe.pastes")).toEqual(["editor-paste", "editor-paste", "handler"]);
    expect(await edits(app)).toEqual(["input.paste {→**a**}"]);
  });

  it("in the older order, converts before plugins' handlers are asked", async () => {
    const app = await probed({ config: { pasteOrder: "host-first" } });
    await app.paste({ html: "<b>a</b>", text: "a" });
    await app.paste("b");
    expect(await run(app, "probe.pastes")).toEqual(["editor-paste", "editor-paste", "handler"]);
    expect(await edits(app)).toEqual(["paste {→**a**}", "input.paste {→b}"]);
  });

  it("knows its own copies, plain pastes, URLs over selections and files", async () => {
    const app = await probed({ note: "«*a*»" });
    await app.press("Mod+c");
    expect((await app.clipboard())["text/html"]).toContain("<!-- obsidian -->");
    await app.press("End", "Mod+v");
    await app.paste({ html: "<b>b</b>", text: "b" }, { plain: true });
    await app.pasteEvent({ html: "<b>c</b>", text: "c" }, { plain: true });
    await app.select("b«c»");
    await app.paste("https://example.com");
    const files = [{ name: "d.png", type: "image/png", bytes: [1, 2] }];
    await app.pasteEvent({ html: "<img src='d.png'>" }, { files });
    await app.shows("*a**a*b[c](https://example.com)![[d.png]]‸");
    expect(await app.readBytes("d.png")).toEqual([1, 2]);
  });
});

describe("the vault and the network", () => {
  it("keeps bytes, refuses a taken name, and lets the cache trail", async () => {
    const app = await probed({ note: "a\r\n‸b", files: { "B.md": "\ufeffb\r\n" } });
    await app.shows("a\n‸b");
    await run(
      app,
      `host.app.vault.process(host.app.vault.getFileByPath("B.md"), (to) => to + "c")`,
    );
    await app.save();
    expect([await app.read("Note.md"), await app.read("B.md")]).toEqual(["a\r\nb", "\ufeffb\r\nc"]);
    await expect(run(app, `host.app.vault.create("b.md", "")`)).rejects.toThrow("already exists");
    const cached = `host.app.metadataCache.getCache("B.md").frontmatter`;
    expect(await run(app, `host.disk.put("B.md", "---\\nk: 1\\n---"), ${cached}`)).toBeUndefined();
    await expect.poll(() => run(app, cached)).toEqual({ k: 1 });
  });

  it("requests without CORS, follows redirects and rejects an error status", async () => {
    const server = createServer(({ url, headers }, response) => {
      response.writeHead(Number(url?.slice(1)), { location: "/200" }).end(headers.accept);
    });
    await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
    onTestFinished(() => void server.close());
    const app = await probed();
    const get = (status: number) => {
      const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/${status}`;
      const request = JSON.stringify({ url, headers: { Accept: "text/markdown" } });
      return run(app, `host.require("obsidian").requestUrl(${request}).text`);
    };
    expect(await get(302)).toBe("text/markdown");
    await expect(get(404)).rejects.toThrow("404");
  });
});

describe("dialogs and menus", () => {
  it.each([false, true])("shows settings (separate window: %s)", async (separateWindow) => {
    const app = await probed();
    const tab = await app.openSettings({ separateWindow });
    const page = tab.page();
    await tab.getByText("Ask").click();
    for (const key of ["Tab", "Space", "Tab"]) await page.keyboard.press(key);
    expect(await page.locator(":focus").getAttribute("placeholder")).toBe("Why");
    expect(await page.locator(".notice").textContent()).toBe("Switched true");
    await page.keyboard.press("Escape");
    expect(await page.locator(".modal").count()).toBe(1);
    expect(await run(app, "[probe.foreignElements, probe.instanceOfWorks]")).toEqual([
      separateWindow,
      true,
    ]);
    await app.closeSettings();
    await app.type("a");
    await app.shows("a‸");
  });

  it("puts the page's selection back as a dialog closes", async () => {
    const app = await probed({ note: "one\nt«w»o" });
    const tab = await app.openSettings();
    await tab.page().locator(".modal-title").dblclick();
    expect(await run(app, "host.app.setting.close(), String(getSelection())")).toBe("w");
    await app.type("a");
    await app.shows("one\nta‸o");
  });

  it("offers a plugin's items in the file menu", async () => {
    const app = await probed();
    await app.page.locator("[data-path='Note.md']").click({ button: "right" });
    await app.page.getByText("Name it").click();
    expect(await app.notices()).toEqual(["Note.md"]);
  });
});

describe("the harness", () => {
  it("waits for, holds back and kills a worker", async () => {
    const app = await probed();
    await run(
      app,
      `const slow = "onmessage = () => { for (const end = Date.now() + 300; Date.now() < end;); postMessage(1) }";
      const url = URL.createObjectURL(new Blob([slow], { type: "text/javascript" }));
      window.worker = new Worker(url);
      URL.revokeObjectURL(url);
      worker.onmessage = () => host.vim("!");
      worker.postMessage(1);`,
    );
    await app.stays("!‸");
    await app.workers.hold();
    await run(app, "worker.postMessage(1)");
    await app.stays("!‸");
    await app.workers.release();
    await app.stays("!!‸");
    await app.workers.kill();
    expect([await app.workers.started(), await app.workers.live()]).toEqual([1, 0]);
  });

  it("hears of uncaught errors", async () => {
    const app = await probed();
    await run(app, `void Promise.reject(new Error("Lost"))`);
    await expect.poll(() => app.errors.length).toBe(1);
    expect(app.errors.pop()?.message).toBe("Lost");
  });
});

it("keeps the caret after letters that are typed while a busy editor scrolls", async () => {
  const note = "line\n".repeat(200);
  const app = await probed({ note: `${note}‸` });
  await run(
    app,
    `(function frame(step) {
      host.view.scrollDOM.scrollTop += step;
      for (const end = performance.now() + 25; performance.now() < end; );
      requestAnimationFrame(() => frame(-step));
    })(-3)`,
  );
  const letters = "abcdefghij".repeat(8);
  await app.type(letters, { delay: 7 });
  expect(await app.text()).toBe(`${note}${letters}‸`);
});
