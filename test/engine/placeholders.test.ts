import { afterEach, describe, expect, test, vi } from "vitest";
import { type Fields, pass, regex, rewrite, word } from "./running";

afterEach(() => void vi.useRealTimers());

const filled = (template: string, text = "x", path: string | null = "Ships/Log/Grey Harbour.md") =>
  rewrite(word("x", template, { replaceAs: "template" }), text, { path });

describe("in a template", () => {
  test.each([
    ["<<file.basename>> {{file.basename}} {{ file.basename }}", "Grey Harbour ".repeat(3).trim()],
    ["<<file.name>>;<<file.extension>>", "Grey Harbour.md;md"],
    ["<<file.path>>", "Ships/Log/Grey Harbour.md"],
    ["<<file.parent.name>>;<<file.parent.path>>", "Log;Ships/Log"],
    ["<<file.stat.ctime>><<file.stat.mtime>><<file.stat.size>>", "123"],
    ["<<editor.lineCount()>> <<editor.lastLine()>> <<editor.cursor>>", "1 0 0:0"],
    ["<<nothing>> {{file.vault}}", "<<nothing>> {{file.vault}}"],
    ["<<!date>> {{!file.name}}", "<<date>> {{file.name}}"],
    ["a<<cursor>>b<<1:c>>", "abc"],
  ])("%s", (template, expected) => expect(filled(template)).toBe(expected));

  test("dates take Moment's tokens", () => {
    vi.setSystemTime(new Date(2027, 0, 3, 15, 4, 5));
    expect(filled("<<date>> <<time>>")).toBe("2027-01-03 15:04");
    expect(filled("{{date:Do [of] M/YY, h:mm:ss a}}")).toBe("3rd of 1/27, 3:04:05 pm");
    expect(filled("<<date:GGGG-[W]WW>>")).toBe("2026-W53");
    expect(filled("<<date:LL>>, <<date:L LT>>")).toBe("January 3, 2027, 01/03/2027 3:04 PM");
    expect(filled("<<date:Wo wo Qo DDDD E Q gggg[]x>>")).toMatch(
      /^53rd 2nd 1st 003 7 1 2027\d{13}$/,
    );
    expect(filled("<<date:dddd ddd dd d, MMMM MMM [LL z] z>>")).toBe(
      "Sunday Sun Su 0, January Jan LL z z",
    );
  });

  test("frontmatter gives text, lists and nested values", () => {
    const yaml = "---\nship: Tern\ncrew: [A, B]\nport: { name: Oban }\n---\n";
    expect(
      filled("<<frontmatter.ship>> <<frontmatter.crew>> <<frontmatter.port.name>>", `${yaml}x`),
    ).toBe(`${yaml}Tern A, B Oban`);
  });

  test("a missing value leaves the text as it is", () => {
    expect(filled("<<frontmatter.ship>>")).toBe("x");
    expect(filled("<<file.name>>", "x", null)).toBe("x");
  });
});

describe("a value is text, never syntax", () => {
  const bold = regex(/(?<!\*\*)\b<<file.basename>>\b(?!\*\*)/i, "**{{file.basename}}**");
  test.each([
    "C++",
    "Plan (draft",
    "$1",
    "$&",
    "São Tomé",
    "a|b",
    "[x",
    "<<date>>",
    "Москва",
    ".NET",
    "東京",
  ])("%s", (title) => {
    const rule = { ...bold, skips: [] };
    expect(rewrite(rule, `a ${title.toLowerCase()} b`, { path: `${title}.md` })).toBe(
      `a **${title}** b`,
    );
  });

  test("a title is found without its accents", () => {
    expect(rewrite(bold, "sao tome", { path: "São Tomé.md" })).toBe("**São Tomé**");
  });

  test.each([null, ".md", " .md"])("a pattern with no value sits out (%j)", (path) => {
    expect(rewrite(regex(/<<file.basename>>x?/, "!"), "a x", { path })).toBe("a x");
  });
});

describe("overrides", () => {
  const names = word("Tern", "**$&**", { id: "names", replaceAs: "template" });
  const body = (rules: Fields | Fields[], yaml: string, text: string) =>
    rewrite(rules, `---\n${yaml}\n---\n${text}`).split("\n---\n")[1];

  test.each([
    "live-replace: false",
    "auto-replacer: false",
    'live-replace: "false"',
    "live-replace:\n  names: false",
    "live-replace:\n\tnames: False",
    "live-replace:\n  names: []",
    "live-replace:\n  half\n  names: false",
    'live-replace:\n  other: "a\n  names: false',
    "live-replace:\n  names:false",
    "live-replace.other: true\nlive-replace:\n\n  # why\n  names: no",
    "auto-replacer: { names: false }",
    "live-replace.names: false",
    'live-replace.names:\n  - "false"',
    "broken: [\nlive-replace.names: false",
    "live-replace.names: false\r\ntitle: a\r",
  ])("%j turns a rule off", (yaml) => expect(body(names, yaml, "Tern")).toBe("Tern"));

  test.each([
    "live-replace:",
    "live-replace:\n  names:",
    "live-replace:\n  other: false",
    "live-replace: true",
    "live-replace-notes: false",
    "other:\n  live-replace: false",
    'live-replace: "',
    "title: a\u2028live-replace: false",
  ])("%j leaves it on", (yaml) => expect(body(names, yaml, "Tern")).toBe("**Tern**"));

  test.each([
    ["[Grey Harbour]", "Tern **Grey Harbour** SHIP-1 1.10 Note"],
    ["Grey Harbour", "Tern **Grey Harbour** SHIP-1 1.10 Note"],
    ["[Grey Har]", "Tern Grey Harbour SHIP-1 1.10 Note"],
    ['["<<mainRule>>", 1.10]', "**Tern** Grey Harbour SHIP-1 **1.10** Note"],
    ["\n    - {{mainRule}}\n    - /ship-\\d+/i", "**Tern** Grey Harbour **SHIP-1** 1.10 Note"],
    ["{{file.basename}}", "Tern Grey Harbour SHIP-1 1.10 **Note**"],
  ])("the entries %j stand in for the pattern", (entries, expected) => {
    expect(
      body(names, `live-replace:\n  names: ${entries}`, "Tern Grey Harbour SHIP-1 1.10 Note"),
    ).toBe(expected);
  });

  test("a BOM hides nothing", () => {
    expect(rewrite(names, "\ufeff---\nlive-replace: false\n---\nTern")).not.toContain("*");
  });

  test("a bad regex among the entries is named, and the others work", () => {
    const { text, faults } = pass(names, '---\nlive-replace.names: ["/(/", Oban]\n---\nOban');
    expect(text).toMatch(/\*\*Oban\*\*$/);
    expect(faults).toMatchObject([{ rule: "names", pause: false }]);
  });

  test("frontmatterString guards every listed name, and sits out with no list", () => {
    const rule = regex(/(?<!\*\*)\b{{frontmatterString}}\b(?!\*\*)/i, "**<<frontmatterString>>**", {
      id: "names",
    });
    expect(body(rule, "auto-replacer:\n  names: [C++, Zoë]", "c++ zoe **Zoë**")).toBe(
      "**C++** **Zoë** **Zoë**",
    );
    expect(body(rule, "title: a", "a b")).toBe("a b");
  });

  test("true turns on a rule whose scope leaves the note out", () => {
    const rule: Fields = { ...names, where: "opt-in" };
    expect(body(rule, "title: a", "Tern")).toBe("Tern");
    expect(body(rule, "live-replace.names: true", "Tern")).toBe("**Tern**");
  });
});

describe("scope", () => {
  test.each([
    [{ include: ["Ships"] }, "Ships/Log/a.md", true],
    [{ include: ["/ships/"] }, "Ships/a.md", true],
    [{ include: ["Ships"] }, "Shipshape/a.md", false],
    [{ include: ["Ships"] }, null, false],
    [{ include: ["**/Log"] }, "Ships/Log/a.md", true],
    [{ include: ["Daily/2026-*"] }, "Daily/2026-01-01.md", true],
    [{ include: ["*.draft.md"] }, "Ships/a.draft.md", true],
    [{ include: ["C++ (old)"] }, "C++ (old)/a.md", true],
    [{ include: ["Ships"], exclude: ["Ships/Log"] }, "Ships/Log/a.md", false],
    [{ exclude: ["Ships"] }, null, true],
  ])("%j in %s", (scope, path, runs) => {
    expect(rewrite(word("a", "b", scope), "a", { path })).toBe(runs ? "b" : "a");
  });
});
