// @vitest-environment jsdom
import { existsSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { TestEditor } from "./editor/test-editor";
import type { Fields } from "./engine/running";

const read = (page: string) => readFileSync(page, "utf8");
const pages = [
  "README.md",
  ...readdirSync("docs", { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

interface Example {
  rule: Fields;
  note?: string;
  keys: string;
  result: string;
}

function inTables(text: string): Example[] {
  const tables = text.matchAll(
    /^\| Text \| Regex \| Template \| You type \| You get \|\n.*\n((?:\|.*\n)+)/gm,
  );
  return [...tables]
    .flatMap(([, rows]) => rows.trim().split("\n"))
    .map((row) => {
      const [plain, regex, replace, keys, result] = row
        .split("|")
        .slice(1)
        .map((cell) => cell.trim().slice(1, -1));
      return {
        rule: {
          findAs: regex ? "regex" : "text",
          find: regex || plain,
          replaceAs: "template",
          replace,
        },
        keys,
        result,
      };
    });
}

/** A function or some frontmatter, and under it a sentence that says what typing gives. */
function underCode(text: string): Example[] {
  return [...text.matchAll(/^```(js|yaml)\n([^]*?)```\n\n(.*)/gm)].map(
    ([, language, code, sentence]) => {
      const quoted = (lead: string) => new RegExp(`${lead} \`(.*?)\``).exec(sentence)?.[1] ?? "";
      const pattern = quoted("pattern");
      const rule: Fields = {
        id: "names",
        findAs: pattern ? "regex" : "text",
        find: pattern || "Tern",
      };
      const typed = { keys: quoted("typing"), result: quoted("gives") };
      if (language === "js")
        return { rule: { ...rule, replaceAs: "function", replace: code }, ...typed };
      return {
        rule: { ...rule, replaceAs: "template", replace: "**$&**" },
        note: `---\n${code}---\n`,
        ...typed,
      };
    },
  );
}

test.each([
  ["README.md", inTables],
  ["docs/rules.md", inTables],
  ["docs/functions.md", underCode],
  ["docs/overrides.md", underCode],
])("the examples in %s do as they say", async (page, find) => {
  const examples = find(read(page));
  expect(examples.length).toBeGreaterThan(2);
  for (const { rule, note = "", keys, result } of examples) {
    const text = await new TestEditor(rule, note, { path: "Grey Harbour.md" }).type(
      keys.replaceAll("␣", " "),
    );
    expect(keys).not.toBe("");
    expect(text).toBe(note + result.replaceAll("␣", " ") + (result.includes("‸") ? "" : "‸"));
  }
});

test.each(pages)("the links in %s lead somewhere", (page) => {
  const prose = read(page).replace(/^```[^]*?^```|(`+).*?\1/gm, "");
  const broken = [...prose.matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].filter(
    ([, file, anchor]) => {
      const target = file ? path.join(path.dirname(page), file) : page;
      if (!existsSync(target)) return true;
      const anchors = [...read(target).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
        title
          .toLowerCase()
          .replace(/[^\w -]/g, "")
          .replaceAll(" ", "-"),
      );
      return anchor && !anchors.includes(anchor);
    },
  );
  expect(broken.map(([link]) => link)).toEqual([]);
});
