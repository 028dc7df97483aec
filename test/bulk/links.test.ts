import { describe, expect, it } from "vitest";
import { VaultLinks } from "../../src/bulk/link-index";
import { runOverNote } from "../../src/bulk/note-pass";
import { contentOf } from "../../src/bulk/notes";
import { passOver, replacementsIn } from "../../src/bulk/passes";
import { Engine } from "../../src/engine/engine";
import { fileFactsOf } from "../../src/engine/facts";
import { Note } from "../../src/markdown/note";
import { applyEdits } from "../../src/text/edits";
import { type Fields, regex, rulesOf } from "../engine/running";

const curl = regex(/'/, "’", { skips: ["link"] });
const path = "Crew/Mara Log.md";

function vaultOf(files: Record<string, string>) {
  const reads: string[] = [];
  const list = () => Object.entries(files).map(([path, stamp]) => ({ path, stamp }));
  const read = async (path: string) => (reads.push(path), contentOf(Buffer.from(files[path]!)));
  return { links: new VaultLinks(list, { read }), reads };
}

async function run(text: string, { links } = vaultOf({}), rules: Fields | Fields[] = curl) {
  const outcome = await runOverNote({
    runner: { run: async (rules, _, pass) => new Engine(rules).run(Note.of(text), pass) },
    rules: rulesOf(rules),
    note: { text, parseMode: "note" },
    pass: passOver([{ from: 0, to: text.length }], fileFactsOf(path)),
    vaultLinks: links.lazyIndex(),
  });
  return { ...outcome, text: applyEdits(text, outcome.edits) };
}

async function isLeft(heading: string, link: string, from = "Crew/Index.md") {
  const { text, linkedHeadings } = await run(heading, vaultOf({ [from]: link }));
  expect(linkedHeadings).toHaveLength(text === heading ? 1 : 0);
  return text === heading;
}

describe("a heading that is linked to", () => {
  it("is left, while the rest of the note changes and is counted", async () => {
    const outcome = await run("## Mara's plan\n\nIt's in [[#Mara's plan]].\n\n## Ben's");
    expect(outcome.text).toBe("## Mara's plan\n\nIt’s in [[#Mara's plan]].\n\n## Ben’s");
    expect([outcome.linkedHeadings, replacementsIn(outcome)]).toEqual([["Mara's plan"], 2]);
  });

  it.each([
    "[[Mara Log#Mara's plan]]",
    "![[mara log#mara's PLAN]]",
    "[[Crew/Mara Log.md#Mara's plan|the plan]]",
    "| [[Mara Log#Mara's plan\\|the plan]] |",
    "[[Mara Log#Week 1#Mara's plan]]",
    "[[Mara Log#Mara's plan#Step 2]]",
    "[[../Crew/Mara Log#Mara's plan]]",
    "[plan](Mara%20Log.md#Mara's%20plan)",
    "[plan](./Mara%20Log.md#Mara%27s%20plan 'Title')",
    "[plan](<Mara Log.md#Mara's plan>)",
    '[plan](/Crew/Mara%20Log.md#maras-plan "Title")',
    "[plan](Mara%20Log.md#maras-plan-1)",
    "[![map](map.png)](Mara%20Log#maras-plan)",
    "[plan]: Mara%20Log.md#maras-plan",
    '<a href="Mara%20Log.md#maras-plan">plan</a>',
    "[plan](obsidian://open?vault=V&file=Crew%2FMara%20Log%23Mara's%20plan)",
    '---\nsee: "[[Mara Log#Mara\'s plan]]"\n---',
    "---\nsee:\n  - '[[Mara Log#Mara''s\n    plan]]'\n---",
    "```ad-note\n[[Mara Log#Mara's plan]]\n```",
  ])("by %s", async (link) => {
    expect(await isLeft("## Mara's plan", link)).toBe(true);
  });

  it.each([
    { nodes: [{ type: "file", file: path, subpath: "#Mara's plan" }] },
    { nodes: [{ type: "text", text: "See\n[[Mara Log#Mara's plan]]" }] },
  ])("by the canvas %j", async (canvas) => {
    expect(await isLeft("## Mara's plan", JSON.stringify(canvas), "Board.canvas")).toBe(true);
  });

  it.each([
    ["Mara's plan\n===", "Mara's plan"],
    ["Text.\n\nMara's plan\n---\n", "Mara's plan"],
    ["> [!note]\n> ### Mara's plan ###", "Mara's plan"],
    ["- # Mara's plan", "Mara's plan"],
    ["# Mara's plan: **C#** (v2)?", "Mara's plan C v2"],
    ["# Mara's [plan](https://example.com/a) &amp; more", "maras-plan--more"],
    ["# L'e\u0301te\u0301", "L'été"],
    ["# Д'Артаньян", "дартаньян"],
    ["# '⚓'", "'⚓'"],
  ])("written %j", async (heading, name) => {
    expect(await isLeft(heading, `[[Mara Log#${name}]]`)).toBe(true);
  });

  it("is not joined to the lines around it, which may still change", async () => {
    const text = "[[#Plan]]\n\n\n# Plan\n\n\nb\nc";
    const after = async (find: RegExp, replace: string) =>
      (await run(text, undefined, regex(find, replace, { skips: [] }))).text;
    expect(await after(/\n+/, " ")).toBe("[[#Plan]]\n\n\n# Plan\n\n\nb c");
    expect(await after(/\n{3}/, "\n\n")).toBe("[[#Plan]]\n\n# Plan\n\nb\nc");
    expect(await after(/(?<=n|c)$/m, ".")).toBe(`${text}.`);
  });

  it("is left when there are very many", async () => {
    const text = Array.from({ length: 500 }, (_, n) => `# It's ${n}\n[[#It's ${n}]] it's`).join(
      "\n",
    );
    const outcome = await run(text);
    expect(outcome.text).toBe(text.replaceAll(" it's", " it’s"));
    expect(replacementsIn(outcome)).toBe(500);
  });
});

describe("a heading changes", () => {
  it.each([
    "[[Mara Log]]",
    "[[Mara Log#Ben's plan]]",
    "[[Mara Log#^maras-plan]]",
    "[[Ben Log#Mara's plan]]",
    "[[Shore/Mara Log#Mara's plan]]",
    "[[#Mara's plan]]",
    "[plan](https://example.com/Crew/Mara%20Log.md#maras-plan)",
    "[plan](Mara%20Log.md#%E0%A4%A)",
  ])("in spite of %s", async (link) => {
    expect(await isLeft("## Mara's plan", link)).toBe(false);
  });
});

it("reads the vault only when a heading would change, and then only what has changed", async () => {
  const files = { "A.md": "a", "B.md": "b", "C.png": "c" };
  const vault = vaultOf(files);
  await run("# Plan\nIt's", vault);
  expect(vault.reads).toEqual([]);
  expect((await run("# It's", vault)).text).toBe("# It’s");
  files["B.md"] = "[[Mara Log#It's]]";
  expect((await run("# It's", vault)).text).toBe("# It's");
  expect(vault.reads).toEqual(["A.md", "B.md", "B.md"]);
});
