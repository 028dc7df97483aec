// `npm run test:obsidian`: the specs in the real app. WebdriverIO runs this file under Mocha.
/* global describe, it */
import { browser } from "@wdio/globals";
import { obsidianPage } from "wdio-obsidian-service";
import { App } from "../app.mjs";
import { dataOf, declareSpecs } from "../specs.mjs";

const id = "live-replace";
let notes = 0;

/**
 * @param {object[]} rules
 * @param {string} note
 */
async function open(rules, note = "") {
  await obsidianPage.disablePlugin(id);
  // A note of its own, because the last spec's editor may save late.
  const path = `Note ${++notes}.md`;
  await obsidianPage.write(path, note);
  const data = `${await obsidianPage.getConfigDir()}/plugins/${id}/data.json`;
  await obsidianPage.write(data, JSON.stringify(dataOf(rules)));
  await obsidianPage.enablePlugin(id);
  await browser.executeObsidian(({ app }) => {
    app.workspace.detachLeavesOfType("markdown");
    for (const notice of document.querySelectorAll(".notice")) notice.remove();
  });
  await obsidianPage.openFile(path);
  await browser.executeObsidian(({ app, obsidian }) => {
    const editor = app.workspace.getActiveViewOfType(obsidian.MarkdownView)?.editor;
    if (!editor) throw new Error("The note did not open in an editor.");
    editor.focus();
    editor.setCursor(editor.offsetToPos(editor.getValue().length));
  });
  const app = new App(browser);
  await app.focusIsIn(".cm-content");
  return app;
}

describe("Live Replace", () => declareSpecs({ it, open }));
