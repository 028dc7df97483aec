import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { freeFileName, noteName } from "../../src/clip/file-name";
import {
  fenced,
  splitMarkdown,
  withoutFrontmatter,
  writeFrontmatter,
} from "../../src/clip/frontmatter";
import type { Metadata } from "../../src/clip/metadata";
import { describeSize } from "../../src/clip/size";
import { readOverrides } from "../../src/engine/overrides";
import { findFrontmatter } from "../../src/markdown/frontmatter";
import { type ClipSettings, defaultSettings } from "../../src/rules/settings";
import { seeded } from "../seeded";

function note(
  markdown: string,
  metadata: Partial<Metadata> = {},
  settings: Partial<ClipSettings> = {},
) {
  const { body, properties } = splitMarkdown(markdown);
  const all = { openGraph: new Map(), jsonLd: [], ...metadata };
  return (
    writeFrontmatter(all, properties, { ...defaultSettings.clip, ...settings }) +
    withoutFrontmatter(body)
  );
}

describe("frontmatter", () => {
  test("holds the fields that are switched on", () => {
    const metadata = {
      title: "A: b",
      date: "2024-03-09",
      language: "no",
      author: "C",
      openGraph: new Map([["image:alt", "D"]]),
    };
    expect(note("text", metadata, { author: false, openGraph: true })).toBe(
      '---\ntitle: "A: b"\ndate: 2024-03-09\nlanguage: "no"\nog_image_alt: D\n---\n\ntext',
    );
  });
  test("is left out when it has no field", () =>
    expect(note("text", { title: "A" }, { title: false })).toBe("text"));
  test("merges the page's own, which wins and keeps its spelling", () => {
    expect(
      note("---\r\nTitle: Own\r\nversion: 1.10\r\ntags:\r\n  - a\r\n---\r\ntext", {
        title: "Ours",
        author: "B",
      }),
    ).toBe("---\nauthor: B\nTitle: Own\nversion: 1.10\ntags:\n  - a\n---\n\ntext");
  });
  test("that is broken is kept as code", () =>
    expect(note("---\na: [\n---\ntext")).toBe("```yaml\na: [\n```\n\ntext"));
  test("is not prose between dividers", () =>
    expect(note("---\nwords\n---\nmore")).toBe("\n---\nwords\n---\nmore"));

  test("gives back any title as the same text", () => {
    const unit = fc.constantFrom(
      ...`-|---|: |#|"|'|\\|[|{|&|*|!|%|@|>|~|null|1|yes|😀| `.split("|"),
      "|",
    );
    const property = fc.property(fc.string({ unit, minLength: 1 }), (title) => {
      const { yaml } = findFrontmatter(note("", { title }));
      for (const version of ["1.1", "1.2"] as const)
        expect(parse(yaml, { version })).toEqual({ title });
    });
    fc.assert(property, seeded(100));
  });

  test.each([
    "---\nlive-replace: false\n---",
    "---\nauto-replacer:\n  a: [/b/]\nc: d\n---",
    "---\nlive-replace.a: false\n'auto-replacer.b': true\n---",
    '---\n"live\\x2dreplace": false\nLive-Replace: false\n---',
    "---\n{live-replace: false, a: b}\n---",
    "---\n  live-replace: false\n---",
    "---\n? live-replace\n: false\n---",
    "---\na: &b live-replace\n*b : false\n---",
    "---\n<<: {live-replace: false}\n---",
    "---\nlive-replace: &a false\nb: *a\n---",
    '---\na: "b\\Llive-replace: false\\L"\n---',
    "---\na: b # \u2028live-replace: false\n---",
    "---\nlive-replace: false\nbroken: [\n---",
    "---\nlive-replace: false\n\nnever closed",
    "---\n---\n---\nlive-replace: false\n---",
    "\ufeff---\nlive-replace: false\n---",
  ])("of a page sets no override: %j", (markdown) => {
    for (const metadata of [{}, { title: "live-replace: false" }]) {
      const { yaml } = findFrontmatter(note(markdown, metadata));
      expect(readOverrides(yaml)).toEqual({ allOff: false, rules: new Map() });
      expect(Object.keys(parse(yaml, { merge: true }) ?? {}).join()).not.toMatch(/replace/i);
    }
  });
});

test("a fence is longer than any that it holds", () =>
  expect(fenced("```", "json")).toBe("````json\n```\n````"));

describe("a file name", () => {
  test.each([
    ["Tides: why? | Gazette", "Tides - why - Gazette"],
    ["../../.obsidian/app", "obsidian-app"],
    ['C# [a] "b" <c> ^d 10:30', "C (a) b c d 10-30"],
    ["CON", "CON_"],
    ["nul.txt", "nul_.txt"],
    ["Contents...", "Contents"],
    ["a\u202eb\0c", "ab c"],
    ["???", "Clipped page"],
    ["می‌خواهم 東京 👩‍🚀", "می‌خواهم 東京 👩‍🚀"],
    ["😀".repeat(99), "😀".repeat(50)],
    ["seven77 ".repeat(24) + "unfinishedword", "seven77 ".repeat(24).trim()],
  ])("for %j", (title, name) => expect(noteName(title)).toBe(name));

  test("is numbered past those that differ only in case or composition", () => {
    expect(freeFileName("Café", ["cafe\u0301.md", "CAFÉ 1.md"])).toBe("Café 2.md");
  });
});

test.each([
  ["# It's a [well-lit](https://a.test/b/c) 3.5 km", undefined, "5 words, about 12 tokens"],
  ["東京は big", undefined, "4 words, about 4 tokens"],
  ["नमस्ते", 1, "1 word, 1 token"],
  ["abcdef ".repeat(30_000), 7, `${(30_000).toLocaleString()} words, 7 tokens`],
])("the size of a text (%#)", async (text, tokens, size) =>
  expect(await describeSize(text, tokens)).toBe(size),
);
