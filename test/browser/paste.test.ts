import { describe, expect, test } from "vitest";
import { coded, type Fields, regex, word } from "../engine/running";
import { open } from "./harness";

// The host has no highlight, so this tells our conversion from its own.
const marked = { html: "<mark>a</mark>", text: "a" };
const list = { html: "<ul><li>a</li><li>b</li></ul>", text: "a\nb" };
const onMarkdown = (rule: Fields): Fields => ({ ...rule, runsOn: ["markdown"] });
const onHtml = (rule: Fields): Fields => ({ ...rule, runsOn: ["html"] });
const png = { name: "image.png", type: "image/png", bytes: [137, 80, 78, 71] };

test("a paste is one undo step, at every caret and over the selection", async () => {
  const app = await open({ note: "x ‸\n«old» y" });
  await app.paste(marked);
  await app.shows("x ==a==‸\n==a==‸ y");
  await app.undo();
  await app.stays("x ‸\n«old» y");
});

test.each([
  ["> [!tip]\n> 1. ‸", "> [!tip]\n> 1. a\n> 2. b‸"],
  ["«```\ncode\n```»", "- a\n- b‸"],
  ["```\n‸\n```", "```\na\nb‸\n```"],
  ["> $$\n> ‸\n> $$", "> $$\n> a\n> b‸\n> $$"],
  ["---\nkey: ‸\n---\n", "---\nkey: a\nb‸\n---\n"],
])("a list pasted at %j gives %j", async (note, expected) => {
  const app = await open({ note });
  await app.paste(list);
  await app.shows(expected);
});

test("a paste into a table cell stays in it", async () => {
  const app = await open({ note: "| h |\n| --- |\n|  |\n\n‸" });
  await app.clickCell(1, 0);
  await app.paste({ html: "<p>a|b</p><p><mark>c</mark></p>", text: "a|b c" });
  await expect.poll(() => app.cellText()).toMatch(/^a\\\|b(<br>)+==c==‸$/);
});

test("what is typed during a slow conversion is kept, and pastes land in order", async () => {
  const app = await open({ note: "x ‸" });
  await app.workers.hold();
  await app.paste(marked);
  await app.type(" and ");
  await app.paste({ html: "<mark>b</mark>", text: "b" });
  await app.press("Home");
  await app.type("so ");
  await app.workers.release();
  await app.shows("so ‸x ==a== and ==b==");
});

test("a paste that is ready after a file switch goes into no other note", async () => {
  const app = await open({ files: { "Other.md": "other" } });
  await app.workers.hold();
  await app.paste(marked);
  await app.openNote("Other.md");
  await app.workers.release();
  await app.stays("other‸");
  expect(await app.notices()).toEqual([expect.stringContaining("Paste again")]);
});

test("reference labels do not clash with the note's", async () => {
  const app = await open({
    note: "[old][1] ‸\n\n[1]: https://old.example",
    settings: { paste: { links: "reference" } },
  });
  await app.paste({ html: '<a href="https://new.example/">new</a> link', text: "new link" });
  await app.shows(
    "[old][1] [new][2] link‸\n\n[1]: https://old.example\n\n[2]: https://new.example/\n",
  );
});

test("an embedded image becomes an attachment", async () => {
  const app = await open();
  await app.paste({
    html: `<p>See <img src="data:image/png;base64,${btoa("picture")}"></p>`,
    text: "See",
  });
  await expect.poll(() => app.text()).toMatch(/^See !\[\[Pasted image \d+\.png\]\]‸$/);
  const file = (await app.files()).find((path) => path.endsWith(".png")) ?? "";
  expect(await app.read(file)).toBe("picture");
});

test("an attachment's alias does not split a table's cell", async () => {
  const app = await open();
  const image = `<img alt="Boat" src="data:image/png;base64,${btoa("picture")}">`;
  await app.paste({ html: `<table><tr><th>a<th>b<tr><td>${image}<td>c</table>`, text: "a b c" });
  await expect.poll(() => app.text()).toMatch(/\| !\[\[Pasted image \d+\.png\\\|Boat\]\] +\| c/);
});

test("an image that cannot come along is reported", async () => {
  const app = await open();
  await app.paste({ html: '<p>See <img src="cid:image001"></p>', text: "See" });
  await app.shows("See‸");
  expect(await app.notices()).toEqual([expect.stringMatching(/image/i)]);
});

test("past a limit the plain text goes in, and a notice says why", async () => {
  const app = await open();
  await app.pasteEvent({ html: `${"<div>".repeat(505)}deep`, text: "deep" });
  await app.shows("deep‸");
  expect(await app.notices()).toEqual([expect.stringMatching(/plain text.*500/)]);
});

test("a worker that dies during a paste loses nothing", async () => {
  const app = await open();
  await app.paste(marked);
  await app.shows("==a==‸");
  await app.workers.hold();
  await app.paste(marked);
  await app.workers.kill({ error: true });
  await app.workers.release();
  await app.shows("==a==a‸");
});

test("the command pastes for keyboards that send no event", async () => {
  const app = await open({ mobile: true });
  await app.setClipboard(marked);
  await app.command("paste-as-markdown");
  await app.shows("==a==‸");
});

describe("left to the host", () => {
  const rules = [onMarkdown(regex(/\w+/, "RULE", { skips: [] }))];

  test("its own copies, plain pastes and a URL over a selection", async () => {
    const app = await open({ rules, note: "«site»" });
    await app.paste({ html: '<a href="https://a.example/">x</a>', text: "https://a.example/" });
    await app.paste({
      html: "<meta charset='utf-8'><!-- obsidian --><b>own</b>",
      text: " [[own]] ",
    });
    await app.paste(marked, { plain: true });
    await app.pasteEvent(marked, { plain: true });
    await app.stays("[site](https://a.example/) [[own]] aa‸");
  });

  test("files and lone images", async () => {
    const app = await open({ rules });
    await app.pasteEvent({}, { files: [png] });
    await expect.poll(() => app.text()).toMatch(/^!\[\[.*png\]\]/);
    await app.pasteEvent({ html: '<img src="https://a.example/b.png">' }, { files: [png] });
    await expect
      .poll(async () => (await app.files()).filter((path) => path.endsWith(".png")))
      .toHaveLength(2);
  });

  test("a paste that another plugin has taken", async () => {
    const app = await open({ rules });
    await app.page.evaluate(
      () => void window.host.app.workspace.on("editor-paste", (event) => event.preventDefault()),
    );
    await app.paste(marked);
    await app.stays("‸");
  });

  test("HTML, when conversion is off", async () => {
    const app = await open({ settings: { paste: { convert: false } } });
    await app.paste(marked);
    await app.stays("a‸");
  });
});

describe("rules", () => {
  const rules = [
    onMarkdown(word("b", "c")),
    onHtml(regex(/<x-y>(.*?)<\/x-y>/, "<mark>$1 b</mark>")),
    onMarkdown(coded(/c/, "(o, editor, file) => file.basename + editor.getValue()")),
    word("a", "typed"),
  ];

  test.each([
    [{}, "!==a Note!==‸"],
    [{ htmlRules: false }, "!a‸"],
    [{ markdownRules: false }, "!==a b==‸"],
  ])("run on the HTML and then on the Markdown, in order (%j)", async (paste, expected) => {
    const app = await open({ rules, note: "!‸", settings: { paste } });
    await app.paste({ html: "<x-y>a</x-y>", text: "a" });
    await app.stays(expected);
  });

  test("run on plain text too, in the paste's own undo step, and never on old text", async () => {
    const app = await open({ rules: [onMarkdown(word("b", "c"))], note: "b ‸ b" });
    await app.paste("b `b`\r\nb");
    await app.shows("b c `b`\nc‸ b");
    await app.undo();
    await app.stays("b ‸ b");
  });

  test("heed their source", async () => {
    const tagged = (source: Fields["source"]) =>
      onMarkdown(regex(/$/, `+${source}`, { source, skips: [] }));
    const app = await open({
      rules: [tagged("link"), tagged("selection"), tagged("page"), tagged("all")],
    });
    await app.paste("https://a.example/");
    await app.shows("https://a.example/+link+all‸");
    await app.type(" ");
    await app.paste(marked);
    await app.shows("https://a.example/+link+all ==a==+selection+all‸");
  });

  test("heed the note's overrides", async () => {
    const note = "---\nlive-replace: false\n---\n";
    const app = await open({ rules: [onMarkdown(word("a", "b"))], note });
    await app.paste(marked);
    await app.stays(`${note}==a==‸`);
  });

  test("a runaway rule costs only itself", async () => {
    const app = await open({
      rules: [onHtml(regex(/(a+)+$/, "", { name: "Greedy" })), onMarkdown(word("b", "c"))],
    });
    await app.paste({ html: `<p>${"a".repeat(40)} b</p>`, text: "x" });
    await app.shows(`${"a".repeat(40)} c‸`);
    expect(await app.notices()).toEqual([expect.stringContaining("Greedy")]);
  });
});

test("a worker is ready before the first paste", async () => {
  const app = await open();
  await expect.poll(() => app.workers.live()).toBe(1);
  await app.paste({ html: "<b>a</b>", text: "a" });
  await app.shows("**a**‸");
  expect(await app.workers.started()).toBe(1);
});

test("a waiting worker that the system has ended is replaced, and the paste is converted", async () => {
  const app = await open();
  await expect.poll(() => app.workers.live()).toBe(1);
  await app.workers.quiet();
  await app.workers.kill();
  await app.paste({ html: "<b>a</b>", text: "a" });
  await expect.poll(() => app.text(), { timeout: 15_000 }).toBe("**a**‸");
});
