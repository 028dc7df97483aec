import { statSync } from "node:fs";
import { bundle, medians } from "./rig.mjs";
import { functionRules } from "./samples.mjs";

const bareEditor = `
  import { history, defaultKeymap } from "@codemirror/commands";
  import { EditorView, keymap } from "@codemirror/view";
  new EditorView({ doc: "A note", extensions: [history(), keymap.of(defaultKeymap)], parent: document.body });`;

function evaluate(source) {
  const start = performance.now();
  new Function(source)();
  return performance.now() - start;
}

async function enable() {
  const { plugin } = window.host;
  await plugin.enable();
  return plugin.timings.evaluate + plugin.timings.onload;
}

export async function loading(rig) {
  const codeMirror = await bundle(bareEditor, { minify: true });
  const { ours, bare } = await medians(15, async () => ({
    ours: await rig.inPage({ rules: functionRules(10), enabled: false }, async (page) => {
      // Obsidian loads its plugins before it opens any note.
      await page.evaluate(() => window.host.closePane(0));
      await page.waitForTimeout(200);
      return page.evaluate(enable);
    }),
    bare: await rig.inPage({}, (page) => page.evaluate(evaluate, codeMirror)),
  }));
  const { size } = statSync(new URL("../../main.js", import.meta.url));
  rig.row("Size of `main.js`", size / 1_000, "limit", 1_500, 1, "KB");
  rig.row("Evaluating it, and `onload`", ours, "CodeMirror and a bare editor", bare, 0.7);
}
