// @vitest-environment jsdom
import { strToU8, zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { isOffered, isUsual } from "../../../src/bulk/passes";
import { readImport } from "../../../src/rules/formats/read";
import { Sandbox } from "../../../src/worker/sandbox";
import { rewrite, wasm } from "../../engine/running";
import { imported, sample } from "../importing";
import { typed } from "./typing";

const zip = (files: Record<string, string | Uint8Array>) =>
  zipSync(
    Object.fromEntries(
      Object.entries(files).map(([path, data]) => [
        path,
        Uint8Array.from(typeof data === "string" ? strToU8(data) : data),
      ]),
    ),
  );
const reasons = (file: unknown) => imported(file).skipped.map(({ what, why }) => `${what} ${why}`);

it.each([
  ["apple.plist", "omw Omw <3 !? ", "on my way On my way ♥ ‽ ‸"],
  ["libreoffice.xml", "Teh a&b goign igna reciever 1/2 ", "The a and b going igna receiver ½ ‸"],
  ["gboard.txt", "omw \\pi #x ", "on my way π hash ‸"],
  ["codespell.txt", "Teh wich one ", "The wich one ‸"],
])("corrects by %s", async (name, keys, want) => {
  expect(await typed(sample(name), "‸", keys)).toBe(want);
});

it.each([
  ["apple.plist", ["“no shortcut” It has no shortcut."]],
  ["libreoffice.xml", [expect.stringMatching(/“logo”.*formatted text/)]],
  [
    "gboard.txt",
    [expect.stringMatching(/Line 5.*known word/), expect.stringMatching(/Line 6.*earlier/)],
  ],
  ["codespell.txt", ["Line 3, “wich” It has no one correction: which, witch."]],
])("lists what %s holds besides pairs", (name, expected) => {
  expect(reasons(sample(name))).toEqual(expected);
});

it("reads LibreOffice's list all on one line", () => {
  const text = sample("libreoffice.xml");
  expect(imported(text.replaceAll("\n", "")).rules).toEqual(imported(text).rules);
});

describe("archives", () => {
  it("reads the list in LibreOffice's and in Gboard's, and names what it passed over", () => {
    const list = sample("libreoffice.xml");
    const archive = zip({ mimetype: "", "WordExceptList.xml": "<a/>", "DocumentList.xml": list });
    expect(imported(Buffer.from(archive), "acor_en.dat")).toMatchObject({
      format: "LibreOffice",
      notes: [expect.stringContaining("not WordExceptList.xml")],
    });
    const gboard = Buffer.from(zip({ "dictionary.txt": sample("gboard.txt") }));
    expect(imported(gboard, "a.zip").rules).toEqual(imported(sample("gboard.txt")).rules);
  });

  it("stops unpacking at the limit, whatever size the archive states", () => {
    const archive = Buffer.from(zip({ "dictionary.txt": new Uint8Array(24 * 2 ** 20) }));
    archive.writeUInt32LE(10, 22);
    expect(readImport(archive)).toEqual({ error: expect.stringContaining("more than 20 MB") });
  });

  it.each([
    [zip({ "xl/workbook.xml": "" }), "Excel workbook"],
    [zip({ "a.txt": "a,b" }), "zip archive"],
    [zip({ "dictionary.txt": sample("gboard.txt") }).slice(0, 70), "damaged"],
  ])("refuses another archive (%#)", (archive, cause) => {
    expect(readImport(archive)).toEqual({ error: expect.stringContaining(cause) });
  });
});

describe("regexes for existing text", () => {
  const run = async (file: unknown, text: string) => {
    const functions = await Sandbox.start(Uint8Array.from(wasm).buffer);
    return rewrite(imported(file).rules, text, { functions });
  };

  it.each([
    [':: quote, all\n"^(.+)$"->">$1"', "a\n`b`", ">a\n>`b`"],
    ['"a"i->"[$&]"', "b A a", "b [A] a"],
    ['"a"->"b" \n"c"->"d"x\t', "a c", "b "],
    ['"\\d"->"kept?"x', "a1b2", "ab"],
    ['", "\n->\n"\n"', "a, b", "a\nb"],
    ['"say "(.)""->"$1\\n"\n"n"->"m"', 'say "x"', "x\\m"],
    [{ customRegexes: [{ find: "-", replace: "\\n", flags: "g" }] }, "a-b-c", "a\nb\nc"],
    [{ customRegexes: [{ find: "-", replace: "", flags: "" }] }, "a-b-c", "ab-c"],
  ])("%j", async (file, text, want) => {
    expect(await run(file, text)).toBe(want);
  });

  it("offers them for a run, unticked, and never runs them on typing", async () => {
    const { rules } = imported('"a"->"b"', "Tidy up");
    expect(rules).toMatchObject([{ name: "Tidy up", group: "Tidy up" }]);
    expect([rules.every(isOffered), rules.some(isUsual)]).toEqual([true, false]);
    expect(await typed('"a"->"b"', "‸", "a ")).toBe("a ‸");
  });

  it("lists what would not run there either, and keeps Linter's switches", () => {
    expect(reasons('"a"->"b"\n"c" -> "d"')).toEqual([expect.stringMatching(/Line 2.*no spaces/)]);
    const customRegexes = [
      { label: "L", find: "a", replace: "", flags: "g", enabled: false },
      { find: "" },
    ];
    expect(imported({ customRegexes })).toMatchObject({
      rules: [{ name: "L", enabled: false }],
      skipped: [{ what: "Custom regex 2" }],
    });
  });
});

it.each([
  ["a.vim", "ia teh the, and more", "vim script"],
  ["", "Abolish\tteh{,m}\tthe{}", "vim script"],
  ["", "iab a b, c\niab d e, f", "vim script"],
  ["a.plist", Buffer.from("bplist00\xd1\x01", "latin1"), "binary property list"],
  ["", '<?xml version="1.0"?>\n<a b="c"/>\n<a b="d"/>', "XML of an unknown kind"],
  ["", '<word from="a" to="b"/>\n<word from="c" to="d"/>', "markup"],
  ["", "<!DOCTYPE html>\n<a href=a>\n<a href=b>", "HTML"],
  ["", "[user]\nname = A\nemail = b", "INI or TOML"],
  ["", "snippet a\n\tb, c\nsnippet d\n\te", "UltiSnips"],
  ["", "const a = 1\nconst b = 2", "a program"],
  ["", "add(a, b)\nadd(c, d)", "a program"],
  ["", "When it rained, we stayed in.\nAfter a while, it stopped.", "prose"],
  ["", "2024-01-01,3.5\n2024-01-02,4", "numbers"],
  ["a.py", "a = b\nc = d", ".py file"],
  ["a.ahk", "MsgBox, hello\nSleep, 100", "AutoHotkey script with no hotstrings"],
  ["", "<plist>\n<array><dict><key>phrase</key>\n</array>", "line 3"],
])("takes %j with %j for no word list", (name, input, cause) => {
  expect(readImport(input, name)).toEqual({ error: expect.stringContaining(cause) });
});

it.each([
  "---\ntags: [a, b]\n---\nteh = the",
  "My list, so far.\n\n```\nteh = the\n```\n\nMore, later.",
  "# Slips\n\n| Slip | Meant |\n| --- | --- |\n| teh | the |",
])("finds the rules in the note %j", (note) => {
  expect(imported(note, "Rules.md").rules[0]?.words).toEqual([["teh", "the"]]);
});
