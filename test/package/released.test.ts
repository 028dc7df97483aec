// What version 0.1.0 offered. Later versions may add to these lists, and must keep all that is in them.
import path from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { launchHost } from "../../playground/driver/launch.mjs";
import { root } from "../../playground/server/serve.mjs";
import { consumer, folderWith, installed, run } from "./consumer";

const commands = `apply-to-folder apply-to-note apply-to-selection apply-to-vault clip-url copy-as-html
  expand-at-caret new-rule-from-selection open-converter paste-as-markdown pause resume
  revert-last-bulk-run show-activity toggle-pause turn-off-in-note turn-on-in-note`;

const packs = {
  typography: "double-quotes single-quotes leading-apostrophe dashes ellipsis",
  symbols: `right-arrow left-arrow two-way-arrow double-arrow two-way-double-arrow at-most at-least
    not-equal plus-minus symbols-on-tab`,
  typos: "typos",
  units: "decimal-comma fahrenheit measures",
  names: "bold-title bold-names",
  dates: "today date time now other-day",
  tracking: "strip-tracking",
};

const holding = (names: string) => expect.arrayContaining(names.split(/\s+/));

it("keeps the ids of its commands", async () => {
  const host = await launchHost();
  onTestFinished(() => host.close());
  const { page } = await host.open({ note: "", main: installed("main.js") });
  const ids = await page.evaluate(() => Object.keys(window.host.app.commands.commands));
  expect(ids.map((id: string) => id.replace(/^live-replace:/, ""))).toEqual(holding(commands));
});

it("keeps its packs' ids, and their rules'", () => {
  const script = `import { starterPacks } from "live-replace";
    const ids = starterPacks.map((pack) => [pack.id, pack.rules().map(({ id }) => id)]);
    console.log(JSON.stringify(Object.fromEntries(ids)));`;
  const now = JSON.parse(run(folderWith({ "a.js": script }), process.execPath, "a.js").stdout);
  for (const [id, rules] of Object.entries(packs)) expect(now[id], id).toEqual(holding(rules));
});

it("keeps its exports, with their types and options", () => {
  const source = `import { liveReplace, starterPacks } from "live-replace";
    import type { LiveReplaceOptions, PasteSettings, Rule, StarterPack, TypingSettings } from "live-replace";
    const { id, name, description, example, rules }: StarterPack = starterPacks[0];
    const list: Rule[] = rules();
    const typing: Partial<TypingSettings> = { idleSeconds: 1, wholeNote: true, backspaceReverts: true, highlight: true };
    const paste: Partial<PasteSettings> = {
      convert: true, htmlRules: true, markdownRules: true, headingStyle: "setext", bullet: "*",
      emphasis: "_", codeBlocks: "indented", links: "reference", images: "alt", removeSelectors: [],
    };
    const options: LiveReplaceOptions = {
      rules: [...list, { id, name, description, find: example, replace: "" }],
      disabledGroups: [], typing, paste, fileName: () => null, onNotice: (message: string) => message,
    };
    export const extensions = [liveReplace(), liveReplace(options), liveReplace({ fileName: "A.md" })];`;
  const compilerOptions = {
    module: "nodenext",
    strict: true,
    skipLibCheck: true,
    noEmit: true,
    types: [],
  };
  const folder = folderWith({
    "a.ts": source,
    "tsconfig.json": JSON.stringify({ compilerOptions }),
  });
  const tsc = path.join(root, "node_modules/typescript/bin/tsc");
  expect(run(folder, process.execPath, tsc)).toMatchObject({ status: 0, stdout: "" });
  const script = `import { liveReplace } from "live-replace"; liveReplace({ rules: [{ find: "a" }] });`;
  expect(run(folderWith({ "a.js": script }), process.execPath, "a.js").status).toBe(0);
});

it.each([
  [["install", ".", "--config-dir", ".phone"], "Installed"],
  [["--config-dir=.phone", "install", "."], "Installed"],
  [["--help"], "Usage:"],
  [["-h"], "Usage:"],
  [["--version"], "."],
  [["-v"], "."],
])("keeps the command line %j", (args, output) => {
  const bin = path.join(consumer, "node_modules/.bin/live-replace");
  const result = run(folderWith({ ".phone/app.json": "{}" }), bin, ...args);
  expect(result).toMatchObject({ status: 0, stdout: expect.stringContaining(output) });
});
