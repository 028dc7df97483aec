import { describe, expect, test } from "vitest";
import { word } from "../engine/running";
import { open, type OpenApp } from "./harness";

const rules = [word("teh", "the"), word("or", "a|b")];
const note = "Top\n\n| h | i |\n| --- | --- |\n| x\\|y | teh |\n|  |  |\n\nEnd‸";

/** Waits until the table's body has these cells, as the note spells them. */
function holds(app: OpenApp, ...cells: string[]) {
  const read = async () => {
    const rows = (await app.text()).split("\n").slice(4, 6);
    return rows.flatMap((row) => row.split(/ *(?<!\\)\| */).slice(1, -1));
  };
  return expect.poll(read).toEqual(cells);
}

describe.each([false, true])("where the host escapes a cell's pipes: %s", (cellsEscapePipes) => {
  const options = { rules, note, config: { cellsEscapePipes } };

  test("a rule's pipe is escaped once, and undo gives the word back", async () => {
    const app = await open(options);
    await app.clickCell(1, 0);
    await app.type(" or ");
    await holds(app, "x\\|y a\\|b", "teh", "", "");
    await app.undo();
    await holds(app, "x\\|y or", "teh", "", "");
    await app.type("or c");
    await holds(app, "x\\|y or a\\|b c", "teh", "", "");
  });

  test("so is a paste's", async () => {
    const app = await open(options);
    await app.clickCell(2, 1);
    await app.paste({ html: "<p>a|b</p><p><code>c|d</code></p>", text: "a|b c|d" });
    await expect.poll(() => app.text()).toMatch(/\| a\\\|b(<br>)+`c\\\|d` \|/);
  });

  test("a click outside the table ends the last word, in an undo step of its own", async () => {
    const app = await open(options);
    await app.clickCell(1, 0);
    await app.type(" or");
    await app.page.getByText("End", { exact: true }).click();
    await holds(app, "x\\|y a\\|b", "teh", "", "");
    await app.undo();
    await holds(app, "x\\|y or", "teh", "", "");
  });
});

describe("a cell that is closed before the worker answers", () => {
  async function leftAfter(keys: string) {
    const app = await open({ rules, note, files: { "Other.md": note.replace("|  |", "| teh |") } });
    await app.clickCell(2, 0);
    await app.workers.quiet();
    await app.workers.hold();
    await app.type(keys);
    await app.clickCell(2, 1);
    return app;
  }

  test("gets all its replacements, while typing goes on in the next", async () => {
    const app = await leftAfter("teh teh");
    await app.type("z");
    await app.workers.release();
    await holds(app, "x\\|y", "teh", "the the", "z");
    await app.type("z teh ");
    await holds(app, "x\\|y", "teh", "the the", "zz the");
  });

  test("is left alone if it has been edited since", async () => {
    const app = await leftAfter("teh");
    await app.clickCell(2, 0);
    await app.type("ran");
    await app.workers.release();
    await app.workers.quiet();
    await holds(app, "x\\|y", "teh", "tehran", "");
  });

  test("changes no other note that has the same table", async () => {
    const app = await leftAfter("teh");
    await app.openNote("Other.md");
    await app.workers.release();
    await app.workers.quiet();
    await holds(app, "x\\|y", "teh", "teh", "");
  });
});

test("a composed word ends with its cell", async () => {
  const app = await open({ rules, note, mobile: true });
  await app.clickCell(2, 0);
  await app.compose("t", "teh");
  await app.clickCell(2, 1);
  await holds(app, "x\\|y", "teh", "the", "");
});

test("switching the plugin off in a cell starts no worker", async () => {
  const app = await open({ rules, note });
  await app.clickCell(2, 0);
  await app.type("teh");
  await app.disable();
  await app.workers.quiet();
  expect(await app.workers.live()).toBe(0);
});
