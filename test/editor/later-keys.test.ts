// @vitest-environment jsdom
import { describe, expect, test } from "vitest";
import { type Fields, instant, regex, word } from "../engine/running";
import { TestEditor } from "./test-editor";

const teh = word("teh", "the");
const curl = instant("'", "’");
const typing = (rules: Fields | Fields[], keys: string, note?: string) =>
  new TestEditor(rules, note).type(keys);

describe("a word waits for the key that settles it", () => {
  test.each([
    ["teh.", "teh.‸"],
    ["teh:", "teh:‸"],
    ["teh. ", "the. ‸"],
    ["teh:\n", "the:\n‸"],
    ["teh.⌀", "the.‸"],
    ["teh,", "the,‸"],
    ["teh.xyz ", "teh.xyz ‸"],
    ["teh://a ", "teh://a ‸"],
    ["teh's ", "the's ‸"],
    ["teh'll ", "teh'll ‸"],
  ])("%j", async (keys, expected) => expect(await typing(teh, keys)).toBe(expected));

  test("a number waits after a comma", async () => {
    expect(await typing(word("1", "one"), "1,000 1, ")).toBe("1,000 one, ‸");
  });
});

describe("what was typed is put back when a later key shows it to be syntax", () => {
  test.each([
    "$0=g'(t)$",
    "$1 + teh + x'$",
    "o'brien@example.org ",
    "[teh boat's map]: https://a.b\n",
    "teh boat's name:: ",
    "[see teh proof, @doe]",
  ])("%j", async (keys) => expect(await typing([teh, curl], keys)).toBe(`${keys}‸`));

  test("with word-end rules alone, at that very key", async () => {
    expect(await typing(teh, "$1 teh x$")).toBe("$1 teh x$‸");
  });

  test("a label that the note defines", async () => {
    expect(await typing(teh, "[teh map] ", "‸\n\n[teh map]: a")).toBe(
      "[teh map] ‸\n\n[teh map]: a",
    );
  });

  test("the rest of the line keeps its replacements", async () => {
    expect(await typing([teh, curl], "teh boat's $0=g'$ teh ")).toBe("the boat’s $0=g'$ the ‸");
  });

  test("it is replaced again if it was prose after all", async () => {
    expect(await typing(teh, "[teh end]: and so on ")).toBe("[the end]: and so on ‸");
  });

  test("a replacement that grew from another is put back whole", async () => {
    const arrows = [instant("<-", "←"), instant("←>", "↔")];
    expect(await typing(arrows, "$0 <-> 1")).toBe("$0 ↔ 1‸");
    expect(await typing(arrows, "$0 <-> 1$")).toBe("$0 <-> 1$‸");
  });

  test("Backspace then deletes the last key", async () => {
    expect(await typing(teh, "$1 teh x$\b")).toBe("$1 teh x‸");
  });
});

describe("a replacement stays", () => {
  test("if its rule runs in that syntax", async () => {
    expect(await typing({ ...teh, skips: [] }, "$1 teh x$ ")).toBe("$1 the x$ ‸");
  });

  test("if the user has edited it", async () => {
    expect(await typing(teh, "$1 teh ⇠⇠x⇥y$ ")).toBe("$1 thxe y$ ‸");
  });

  test("if the user goes back to wrap it", async () => {
    expect(await typing(teh, "teh end⇤`⇥` ")).toBe("`the end` ‸");
  });

  test("if the user's own rule replaced the syntax's marks", async () => {
    const guillemets = [instant("<<", "«"), instant(">>", "»", { skips: [] }), teh];
    expect(await typing(guillemets, "<<teh bonjour>> ")).toBe("«the bonjour» ‸");
  });
});

test("the caret ends after the output when its key completed the middle of a match", async () => {
  const sub = regex(/~(\w+)~/, "<sub>$1</sub>", { trigger: "instant" });
  expect(await typing(sub, "~", "H‸2~O")).toBe("H<sub>2</sub>‸O");
  const racing = new TestEditor(sub, "H‸2~O");
  racing.press("~x");
  expect(await racing.settled()).toBe("H<sub>2</sub>x‸O");
});
