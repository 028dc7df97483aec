import { describe, expect, test } from "vitest";
import { coded, instant, onTab, regex, word } from "../engine/running";
import { open } from "./harness";

const teh = word("teh", "the");
const boldTitle = coded(
  /(?<!\*\*)\b<<file.basename>>\b(?!\*\*)/gi,
  "(_, editor, file) => `**${file.basename}**`",
);

test.each(["Grey Harbour", "Zürich", "Москва"])(
  "the title %s is made bold, and one undo gives it back for good",
  async (title) => {
    const app = await open({ rules: [boldTitle], title });
    const typed = title.toLowerCase();
    await app.type(`${typed} `);
    await app.shows(`**${title}** ‸`);
    await app.undo();
    await app.type("and on\n");
    await app.stays(`${typed} and on\n‸`);
  },
);

test("a pattern with no guard fires once", async () => {
  const app = await open({ rules: [word("Narnia", "**Narnia**")] });
  await app.type("Narnia is far. ");
  await app.stays("**Narnia** is far. ‸");
});

test("only the typed word changes", async () => {
  const app = await open({ rules: [teh], note: "한국 ‸ end teh" });
  await app.type("teh ");
  await app.stays("한국 the ‸ end teh");
});

test("with no rules and no conversion nothing changes, and no worker starts", async () => {
  const app = await open({ settings: { paste: { convert: false } } });
  await app.type("teh -> x\t\n");
  await app.stays("teh -> x\t\n‸");
  expect(await app.workers.started()).toBe(0);
});

test("an Auto Replacer data.json and its frontmatter work as they are", async () => {
  const data = {
    rules: [
      {
        name: "Names",
        key: "names",
        regex: { pattern: "Tern", flags: "gi" },
        transform: "(o) => `**${o.original}**`",
      },
    ],
  };
  const yaml = "---\nauto-replacer:\n  names: [Oban]\n---\n";
  const app = await open({ data, note: `${yaml}‸` });
  await app.type("Tern Oban ");
  await app.stays(`${yaml}Tern **Oban** ‸`);
  expect(await app.data()).toEqual(data);
});

test("a slow worker changes nothing about the outcome", async () => {
  const app = await open({ rules: [teh, instant("<-", "←"), instant("←>", "↔")] });
  await app.workers.delay(40);
  await app.type("teh <-> teh\n- teh\nteh ");
  await app.shows("the ↔ the\n- the\n- the ‸");
});

test("Enter in a quote or a numbered list ends a word, and makes no old text fresh", async () => {
  const app = await open({ rules: [teh, word("2", "two")], note: "> teh‸\n\n1. a\n2. b" });
  await app.type("\nteh\n");
  await app.select("1. a‸");
  await app.type(" teh\nc ");
  await app.stays("> teh\n> the\n> \n\n1. a the\n2. c ‸\n3. b");
});

test("the view does not scroll when a word is replaced out of sight", async () => {
  const app = await open({ rules: [teh], note: `‸${"\nline".repeat(500)}` });
  await app.type("teh");
  await app.page.evaluate(() => new Promise(requestAnimationFrame));
  await app.page.evaluate(() => window.host.view.scrollDOM.scrollTo(0, 5_000));
  await app.blur();
  await expect.poll(() => app.text()).toMatch(/^the/);
  await app.workers.quiet();
  expect(await app.page.evaluate(() => window.host.view.scrollDOM.scrollTop)).toBeGreaterThan(
    4_000,
  );
});

test("replaced text is highlighted for a moment, without animation if motion is reduced", async () => {
  const app = await open({ rules: [teh], context: { reducedMotion: "reduce" } });
  const seen = app.page.waitForFunction(() => {
    const mark = document.querySelector(".cm-live-replace-highlight");
    return mark && `${mark.textContent} ${getComputedStyle(mark).animationName}`;
  });
  await app.type("teh ");
  expect(await (await seen).jsonValue()).toBe("the none");
  await expect.poll(() => app.page.locator(".cm-live-replace-highlight").count()).toBe(0);
});

describe("commands", () => {
  test("pause and resume", async () => {
    const app = await open({ rules: [teh] });
    await app.command("pause");
    await app.type("teh ");
    await app.command("resume");
    await app.type("teh ");
    await app.stays("teh the ‸");
  });

  test("expand at the caret, and Tab through the stops", async () => {
    const app = await open({
      rules: [onTab("hi", "Dear <<1:you>>, <<cursor>>.")],
      note: "hi‸",
      mobile: true,
    });
    await app.command("expand-at-caret");
    await app.shows("Dear «you», .");
    await app.type("Ann\tthanks");
    await app.stays("Dear Ann, thanks‸.");
  });

  test("a Tab that expands nothing still indents", async () => {
    const app = await open({ rules: [onTab("hi", "hello")], note: "- a\n- b‸" });
    await app.type("\t");
    await app.shows("- a\n\t- b‸");
  });
});

describe("editors", () => {
  test("one with no file runs the rules that need none", async () => {
    const app = await open({ rules: [boldTitle, teh] });
    await app.openEmbedded();
    await app.type("Note teh ");
    await app.stays("Note the ‸");
    expect(await app.notices()).toEqual([]);
  });

  test("one that holds part of a note obeys the note's overrides", async () => {
    const files = { "A.md": "---\nlive-replace.rule-1: false\n---\n# Part" };
    const app = await open({ rules: [teh, word("adn", "and")], files });
    await app.save();
    await app.openEmbedded("", { path: "A.md", subpath: "#Part" });
    await app.type("teh adn ");
    await app.stays("teh and ‸");
  });

  test("a table cell obeys its note's overrides, and output does not break the row", async () => {
    const note = "---\nlive-replace.rule-1: false\n---\n\n| h |\n| --- |\n| # |\n\n‸";
    const app = await open({ rules: [teh, word("x", "a|\nb")], note });
    await app.clickCell(1, 0);
    await app.type(" teh x ");
    await expect.poll(() => app.cellText()).toBe("# teh a\\|<br>b ‸");
    expect(await app.text()).toContain("| # teh a\\|<br>b |");
  });

  test("a cell's last word ends at the Tab or Enter that leaves it", async () => {
    const app = await open({ rules: [teh], note: "| a | b |\n| -- | -- |\n| | |\n| | |\n\n‸" });
    await app.clickCell(1, 0);
    for (const key of ["Tab", "Enter"]) {
      await app.type("teh");
      await app.press(key);
      await expect.poll(() => app.cellText()).toBe("‸");
    }
    await app.type("end");
    expect(await app.text()).toMatch(/\| the \| the \|\n\| +\| end \|/);
  });

  test("keys that overtake a cell's last pass go to the cells that they were meant for", async () => {
    const app = await open({ rules: [teh], note: "| a | b |\n| -- | -- |\n| | |\n| | |\n\n‸" });
    await app.clickCell(1, 0);
    await app.workers.hold();
    await app.press("x", "Tab", "y", "Tab", "Tab", "z");
    await app.workers.release();
    await expect.poll(() => app.text()).toMatch(/\| x +\| y +\|\n\| +\| z +\|/);
  });

  test("an answer that comes after a file switch changes neither note", async () => {
    const app = await open({ rules: [teh], files: { "Other.md": "teh " } });
    await app.workers.quiet(200);
    await app.workers.hold();
    await app.type("teh ");
    await app.openNote("Other.md");
    await app.workers.release();
    await app.stays("teh ‸");
    expect(await app.read("Note.md")).toBe("teh ");
  });

  test("Sync's changes are not typing", async () => {
    const app = await open({ rules: [teh], note: "a" });
    await app.write("Note.md", "teh a");
    await app.shows("teh a");
    await app.type(" b ");
    await app.stays("teh a b ‸");
  });
});

describe("input methods", () => {
  test("a cancelled composition fires nothing", async () => {
    const app = await open({ rules: [teh] });
    await app.type("teh");
    await app.compose("に", "");
    await app.stays("teh‸");
  });

  test("an answer waits for the composition that overtook it", async () => {
    const app = await open({ rules: [teh] });
    await app.workers.quiet(200);
    await app.workers.delay(100);
    await app.type("teh ");
    await app.compose("ㅎ", "하");
    await app.stays("teh 하‸");
    await app.commit("한");
    await app.shows("the 한‸");
  });

  test("a phone keyboard's composed words are replaced at their ends", async () => {
    const app = await open({ rules: [teh, regex(/\bi\b/, "I")], mobile: true });
    await app.compose("t", "te", "teh");
    await app.commit("teh ");
    await app.shows("the ‸");
    await app.compose("i");
    await app.commit("i");
    await app.compose("t");
    await app.commit("t");
    await app.commit(" ");
    await app.stays("the it ‸");
  });
});
