// @vitest-environment jsdom
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { csvToHtml } from "../../src/convert/plain-text/csv-table";
import { joinLines } from "../../src/convert/plain-text/join-lines";
import { toMarkdown } from "../../src/convert/to-markdown/convert";
import { readHtml } from "../../src/convert/to-markdown/read-html";
import { seeded, textOf } from "../seeded";

const pdf = (...lines: string[]) => joinLines({ text: lines.join("\n"), source: "pdf" });
const tidy = (...lines: string[]) => joinLines({ text: lines.join("\n"), source: "markdown" });
const full = "The ferry leaves at noon in all weathers, and";

describe("text from a PDF", () => {
  test("has its lines joined, and keeps its headings and paragraphs", () => {
    expect(
      pdf(
        "Sailings",
        full,
        "Mara steers it past the mole and the old light,",
        "as ever.",
        full,
        "returns.",
      ),
    ).toBe(
      `Sailings\n\n${full} Mara steers it past the mole and the old light, as ever.\n\n${full} returns.`,
    );
  });

  test.each([
    ["har-", "bour", "harbour"],
    ["har\u00ad", "bour", "harbour"],
    ["Anglo-", "Saxon", "Anglo-Saxon"],
    ["state-of-", "the-art", "state-of-the-art"],
    ["tide-", "based", "tide-based"],
    ["sea-wall, sea-", "wall", "sea-wall, sea-wall"],
    ["pre-", "and post-war", "pre- and post-war"],
    ["12-", "14", "12-14"],
    ["so—", "then", "so—then"],
    ["港", "口", "港口"],
    ["ﬁne", "ﬂags", "fine flags"],
    ["on page", "12. Then", "on page 12. Then"],
  ])("%j and %j join as %j", (end, start, joined) => {
    expect(pdf(`${full} ${end}`, start)).toBe(`${full} ${joined}`);
  });

  test("keeps lists, and joins the lines of an item", () => {
    expect(
      pdf("Bring these:", `• ${full}`, "rope", "•", "oars", "1. First", "2. Second", "Then sail."),
    ).toBe(`Bring these:\n\n- ${full} rope\n- oars\n1. First\n2. Second\n\nThen sail.`);
  });

  test("takes a number inside an item for a new item only if it counts on", () => {
    expect(
      pdf(`1. ${full} see page`, "12. Then", `2. ${full}`, "3. Row", `4. ${full}`, "1. Oars"),
    ).toBe(`1. ${full} see page 12. Then\n2. ${full}\n3. Row\n4. ${full}\n1. Oars`);
  });

  test("keeps verse", () =>
    expect(pdf("Low tide,", "and the gulls", "Go home")).toBe("Low tide,\nand the gulls\nGo home"));

  test("never loses a letter", () => {
    const parts = [full, "a", "B.", "-", "\n", "\n", " ", "•", "1. ", "> ", "```", "港"];
    const letters = (text: string) => text.replace(/[^\p{L}\d]/gu, "");
    const property = fc.property(textOf(parts, 20), (text) => {
      expect([letters(pdf(text)), letters(tidy(text))]).toEqual([letters(text), letters(text)]);
    });
    fc.assert(property, seeded(300));
  });
});

describe("a selection", () => {
  test("is joined inside a quote and a list", () => {
    expect(tidy(`> ${full}`, "> returns.", "", `- ${full}`, "  returns.", "  - inner")).toBe(
      `> ${full} returns.\n\n- ${full} returns.\n  - inner`,
    );
  });

  test.each([
    `# ${full}\nreturns.`,
    `\`\`\`\n${full}\nreturns\n\`\`\``,
    `| ${full} |\n|---|\n| b |`,
    `$$\n${full}\nx\n$$`,
    `${full}  \nreturns.`,
    `> [!note] ${full}\n> returns.`,
    `ship:: ${full}\nport:: oban`,
  ])("keeps the breaks of %j", (text) => expect(tidy(text)).toBe(text));
});

describe("CSV and TSV", () => {
  const table = async (text: string) =>
    toMarkdown(await readHtml(csvToHtml(text), { removeSelectors: [] }))
      .markdown.replace(/ +/g, " ")
      .replace(/-+/g, "-");

  test.each(["a\tb\r\n1\t2\r\n", "\ufeffa,b\n1,2", "a;b\n1;2", "sep=|\na|b\n1|2"])(
    "%j becomes a table",
    async (text) => {
      expect(await table(text)).toBe("| a | b |\n| - | - |\n| 1 | 2 |");
    },
  );

  test("a cell's text stays text, and a short row is filled", async () => {
    expect(await table('a,b\n"x|y, *z*\n<i>"')).toMatch(/\| x\\\|y, \\\*z\\\*<br>\\<i\\?> \| \|$/);
  });

  test.each([
    ["$P(A|B)$", "$P(A\\vert B)$"],
    ["$n$", "$n$"],
    ["$5-$9", "$5-$9"],
    ["$$$", "\\$\\$\\$"],
  ])("the cell %j is written as %j", async (cell, written) => {
    expect(await table(`a\tb\n1\t${cell}`)).toContain(`| 1 | ${written} |`);
  });

  test.each([
    ["one\ntwo", "no columns"],
    ['a,b\n1,"2\n3,4', "line 2"],
  ])("%j is refused", (text, cause) => expect(() => csvToHtml(text)).toThrow(cause));
});
