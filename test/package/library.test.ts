import { readFileSync } from "node:fs";
import path from "node:path";
import type { Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { launchHost } from "../../playground/driver/launch.mjs";
import { paste, press, type } from "../../playground/driver/input.mjs";
import { root } from "../../playground/server/serve.mjs";
import { folderWith, installed, run } from "./consumer";

const docs = readFileSync(path.join(root, "docs/dev/library.md"), "utf8");
const [example, packsExample, converterExample] = [...docs.matchAll(/^```js\n(.*?)^```/gms)].map(
  ([, code]) => code,
);

describe("under Node", () => {
  it("can be imported and called, and lets the process end", () => {
    const script = `${packsExample}; console.log(Object.keys(await import("live-replace")).join())`;
    const result = run(folderWith({ "a.js": script }), process.execPath, "a.js");
    expect(result).toEqual({
      status: 0,
      stdout: "htmlToMarkdown,liveReplace,starterPacks\n",
      stderr: "",
    });
  });

  it("converts HTML with no DOM, as docs/dev/library.md shows", () => {
    const result = run(folderWith({ "a.js": converterExample }), process.execPath, "a.js");
    const stdout = "## Tides\n\n* [High](https://example.com/high)\n";
    expect(result).toEqual({ status: 0, stdout, stderr: "" });
  });

  it("reports bad options, and throws only for a list that is none", () => {
    const script = `import { liveReplace } from "live-replace";
      const rules = [{ name: "Odd", findAs: "regex", find: "(" }, { find: "a", name: undefined }];
      liveReplace({ rules, paste: { bullet: "•" }, typing: { highlight: undefined }, onNotice: console.log });
      liveReplace({ rules: "teh" });`;
    const { stdout, stderr } = run(folderWith({ "a.js": script }), process.execPath, "a.js");
    expect(stdout).toMatch(/^The setting paste.bullet .*\nThe rule “Odd” cannot run[^\n]*\.\n$/);
    expect(stdout).not.toContain("more cannot run");
    expect(stderr).toContain("TypeError: liveReplace cannot use its options");
  });

  it.each([
    ["nodenext", "nodenext"],
    ["esnext", "bundler"],
  ])("has declarations that check with module %s", (module, moduleResolution) => {
    const compilerOptions = { module, moduleResolution, target: "es2022", strict: true, types: [] };
    const folder = folderWith({
      "tsconfig.json": JSON.stringify({ compilerOptions }),
      "packs.ts": packsExample,
      "use.ts": `import type { Extension } from "@codemirror/state";
        import { liveReplace, type Rule } from "live-replace";
        const rule: Partial<Rule> = { find: "a", trigger: "instant" };
        export const extension: Extension = liveReplace({ rules: [rule], fileName: (view) => view.dom.id });
        // @ts-expect-error: there is no such trigger.
        liveReplace({ rules: [{ trigger: "soon" }] });`,
    });
    const tsc = path.join(root, "node_modules/typescript/bin/tsc");
    expect(run(folder, process.execPath, tsc, "--noEmit")).toMatchObject({ status: 0, stdout: "" });
  });
});

/** The package, its peers and what those import, each as the ES module that it ships. */
function modules(): Map<string, string> {
  const found = new Map([["live-replace", installed("dist/index.js")]]);
  const names = new Set(Object.keys(JSON.parse(installed("package.json")).peerDependencies));
  for (const name of names) {
    const read = (file: string) =>
      readFileSync(path.join(root, "node_modules", name, file), "utf8");
    const { module, exports, dependencies = {} } = JSON.parse(read("package.json"));
    found.set(name, read(module ?? exports.import));
    for (const dependency of Object.keys(dependencies)) names.add(dependency);
  }
  return found;
}

describe("in a browser, with an import map and no bundler", () => {
  let server: Awaited<ReturnType<typeof launchHost>>;

  beforeAll(async () => {
    const all = [...modules()];
    const imports = Object.fromEntries(all.map(([name]) => [name, `/${name}.js`]));
    const routes = Object.fromEntries(all.map(([name, code]) => [`/${name}.js`, code]));
    routes["/"] = `<!doctype html><script type="importmap">${JSON.stringify({ imports })}</script>`;
    server = await launchHost({ routes });
  });
  afterAll(() => server?.close());

  async function pageWith(script: string, policy = ""): Promise<Page> {
    const page = await server.browser.newPage();
    const errors: Error[] = [];
    page.on("pageerror", (error) => errors.push(error));
    onTestFinished(() => page.close().then(() => expect(errors).toEqual([])));
    await page.goto(server.origin);
    await page.evaluate((content) => {
      const meta = { httpEquiv: "Content-Security-Policy", content };
      if (content) document.head.append(Object.assign(document.createElement("meta"), meta));
    }, policy);
    await page.addScriptTag({ type: "module", content: script });
    await page.locator(".cm-content").first().click();
    return page;
  }

  const editors = (options: string, count = 1) => `
    import { EditorView } from "@codemirror/view";
    import { liveReplace } from "live-replace";
    window.notices = [];
    const extensions = liveReplace({ ${options}, onNotice: (message) => notices.push(message) });
    window.views = Array.from({ length: ${count} }, () => new EditorView({ extensions, parent: document.body }));`;

  const shows = (page: Page, text: string) =>
    expect
      .poll(async () => (await page.locator(".cm-line").allTextContents()).join("\n"))
      .toBe(text);

  it("runs the ten lines of docs/dev/library.md", async () => {
    expect(example.trim().split("\n")).toHaveLength(10);
    const page = await pageWith(example);
    await type(page, "Teh 21x2 ");
    await shows(page, "The 42 ");
    await press(page, "Mod+z");
    await shows(page, "The 21x2 ");
    await press(page, "Mod+a");
    await paste(page, { html: "<h2>Tides</h2><ul><li><b>High</b></li></ul>", text: "Tides High" });
    await shows(page, "## Tides\n\n- **High**");
  });

  it("gives rules the file's name, and tells of a runaway one", async () => {
    const rules = [
      { name: "Spin", find: "spin", replaceAs: "function", replace: "() => { for (;;); }" },
      { find: "<<file.basename>>", replaceAs: "template", replace: "<<file.path>>" },
    ];
    const page = await pageWith(
      editors(`rules: ${JSON.stringify(rules)}, fileName: () => "A/Zürich.md"`),
    );
    await type(page, "spin Zurich ");
    await shows(page, "spin A/Zürich.md ");
    expect(await page.evaluate("notices")).toEqual([expect.stringContaining("“Spin” is paused")]);
  });

  it("ends its workers with the last editor, and starts them for a new one", async () => {
    const page = await pageWith(editors(`rules: [{ find: "teh", replace: "the" }]`, 2));
    await type(page, "teh ");
    await paste(page, { html: "<i>a</i>", text: "a" });
    await shows(page, "the *a*\n");
    await page.evaluate("views[0].destroy()");
    expect(page.workers()).toHaveLength(2);
    await page.evaluate("views[1].destroy()");
    await expect.poll(() => page.workers().length).toBe(0);
    await page.evaluate(
      "new views[1].constructor({ state: views[1].state, parent: document.body }).focus()",
    );
    await type(page, "teh ");
    await shows(page, "the ");
  });

  it.each([
    ["worker-src blob:; script-src 'self' 'unsafe-inline' 'wasm-unsafe-eval'", "1 2 ", []],
    ["worker-src blob:; script-src 'self' 'unsafe-inline'", "1 b ", ["use a function are off"]],
    ["worker-src 'none'", "a b ", ["a worker could not be started"]],
  ])("does what the docs say under the policy %s", async (policy, text, causes) => {
    const rules = [
      { find: "a", replace: "1" },
      { find: "b", replaceAs: "function", replace: "() => 2" },
    ];
    const page = await pageWith(editors(`rules: ${JSON.stringify(rules)}`), policy);
    await type(page, "a b ");
    const notices = causes.map((cause) => expect.stringContaining(cause));
    await expect.poll(() => page.evaluate(() => Reflect.get(window, "notices"))).toEqual(notices);
    await shows(page, text);
  });
});
