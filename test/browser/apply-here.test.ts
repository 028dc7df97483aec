import { describe, expect, it } from "vitest";
import type { Rule } from "../../src/rules/rule";
import { open, type OpenApp } from "./harness";

const teh = { id: "teh", find: "teh", replace: "the" };
const slow: Partial<Rule> = { name: "Slow", findAs: "regex", find: "(a+)+b", replace: "" };

function told(app: OpenApp, message: string): Promise<void> {
  return expect.poll(async () => (await app.notices()).at(-1)).toContain(message);
}

describe("applying rules to a note", () => {
  it("replaces as typing would have, says how often, and is one undo step", async () => {
    const note = "teh quay, `teh` and t‸eh sea ;sig utm\n\n```\nteh\n```";
    const app = await open({
      note,
      rules: [
        teh,
        { find: "the sea", replace: "the open sea" },
        { find: ";sig", replace: "Yours", trigger: "on-demand" },
        { find: "utm", replace: "", runsOn: ["markdown"] },
      ],
    });
    await app.command("apply-to-note");
    await app.shows("the quay, `teh` and t‸he open sea ;sig utm\n\n```\nteh\n```");
    await told(app, "Made 3 replacements.");
    await app.undo();
    await app.stays(note);
  });

  it("leaves headings that this note or a canvas links to, and says so", async () => {
    const note = "# teh quay\n# teh sea\n# teh end\n[[#teh quay]]";
    const card = { type: "file", file: "Log.md", subpath: "#teh sea" };
    const app = await open({
      path: "Log.md",
      note,
      files: { "Board.canvas": JSON.stringify({ nodes: [card] }) },
      rules: [{ find: "teh", replace: "the", skips: ["link"] }],
    });
    await app.command("apply-to-note");
    await app.shows(note.replace("teh end", "the end"));
    expect((await app.notices()).at(-1)).toContain(
      "1 replacement. 2 headings are left as they are",
    );
  });

  it("follows overrides and folders, and says when there is nothing to do", async () => {
    const note = "---\nlive-replace.teh: false\n---\nteh adn";
    const app = await open({
      note,
      rules: [teh, { find: "adn", replace: "and", include: ["Log"] }],
    });
    await app.command("apply-to-note");
    await told(app, "Nothing to replace.");
    await app.stays(note);
  });

  it("reaches the frontmatter in Live Preview, and does not renumber lists", async () => {
    const app = await open({
      note: "---\nto: teh quay\n---\n1. teh\n1. teh\n",
      rules: [{ ...teh, skips: [] }],
    });
    await app.command("apply-to-note");
    await app.shows("---\nto: the quay\n---\n1. the\n1. the\n");
  });

  it.each([false, true])("leaves no fresh text (whole note fresh: %s)", async (wholeNote) => {
    const app = await open({
      note: "one",
      rules: [
        { find: "two", replace: "three" },
        { find: "one", replace: "two" },
      ],
      settings: { typing: { wholeNote } },
    });
    await app.command("apply-to-note");
    await app.shows("two‸");
    await app.type(" more ");
    await app.stays("two more ‸");
  });

  it("keeps what is typed meanwhile, and leaves the word that it touches", async () => {
    const app = await open({ note: "‸A teh quay in teh", rules: [teh] });
    await app.workers.quiet();
    await app.workers.hold();
    await app.command("apply-to-note");
    await app.type("X");
    await app.select("in teh‸");
    await app.type("ran");
    await app.workers.release();
    await app.shows("XA the quay in tehran‸");
    await told(app, "Made 1 replacement, and left out 1");
  });

  it("changes neither note when the pane has moved on to another", async () => {
    const app = await open({ note: "teh", files: { "Other.md": "teh" }, rules: [teh] });
    await app.workers.hold();
    await app.command("apply-to-note");
    await app.openNote("Other.md");
    await app.workers.release();
    await told(app, "closed or moved");
    await app.stays("teh");
    expect(await app.writes()).toEqual([]);
  });

  it("changes a note in two panes once, and counts past a byte-order mark", async () => {
    const app = await open({
      note: "\ufeff# teh\ngo",
      rules: [teh, { find: "go", replace: "go on" }],
    });
    await app.openNote("Note.md", { split: true });
    await app.command("apply-to-note");
    await app.shows("\ufeff# teh\ngo on", 0);
    await app.stays("\ufeff# teh\ngo on", 1);
  });

  it("keeps the caret and the view in place through very many changes", async () => {
    const half = (word: string): string => `${word} quay\n`.repeat(3_000);
    const note = (word: string): string => `${half(word)}${word} mid‸dle\n${half(word)}`;
    const app = await open({ note: note("teh"), rules: [{ find: "teh", replace: "the old" }] });
    await app.select("mid‸dle");
    const line = app.page.getByText("middle");
    await app.workers.quiet();
    const top = (await line.boundingBox())?.y;
    await app.command("apply-to-note");
    await app.shows(note("the old"));
    await app.workers.quiet();
    expect((await line.boundingBox())?.y).toBeCloseTo(top!, -1);
  });

  it("can be cancelled when it takes long", async () => {
    const app = await open({ note: "teh", rules: [teh], settings: { paste: { convert: false } } });
    await app.workers.quiet();
    const workers = await app.workers.live();
    await app.workers.hold();
    await app.command("apply-to-note");
    await app.page.locator(".notice").getByRole("button", { name: "Cancel" }).click();
    await app.workers.release();
    await app.stays("teh");
    expect(await app.workers.live()).toBe(workers);
  });

  it("applies the other rules when one runs out of time", async () => {
    const app = await open({ note: `teh ${"a".repeat(40)}`, rules: [slow, teh] });
    await app.command("apply-to-note");
    await app.shows(`the ${"a".repeat(40)}`);
    expect((await app.notices()).join()).toContain("“Slow” is paused");
  });

  it("does not say that there was nothing to do when a rule failed", async () => {
    const rule = { ...teh, replaceAs: "function", replace: "() => missing" } as const;
    const app = await open({ note: "teh", rules: [rule] });
    await app.command("apply-to-note");
    await told(app, "Nothing was replaced.");
  });
});

describe("applying rules to the selection", () => {
  it("changes only matches that lie in a selection, judged in their context", async () => {
    const app = await open({ note: "teh «teh teh»ran `«teh»` t«eh teh» teh", rules: [teh] });
    await app.command("apply-to-selection");
    await app.shows("teh «the teh»ran `«teh»` t«eh the» teh");
    await told(app, "Made 2 replacements.");
  });

  it("asks for a selection", async () => {
    const app = await open({ note: "teh", rules: [teh] });
    await app.command("apply-to-selection");
    await told(app, "Select some text first.");
  });

  it("works in a table cell, from which the whole note can be reached too", async () => {
    const app = await open({
      note: "| a | b |\n| -- | -- |\n| teh teh | teh |\n\nteh",
      rules: [teh],
    });
    await app.clickCell(1, 0);
    await app.select("teh «teh»");
    await app.command("apply-to-selection");
    await expect.poll(() => app.cellText()).toBe("teh «the»");
    await app.command("apply-to-note");
    await told(app, "Made 3 replacements.");
    expect(await app.text()).not.toContain("teh");
  });
});
