// @vitest-environment jsdom
import { StateEffect } from "@codemirror/state";
import { describe, expect, test } from "vitest";
import { explainAtCaret } from "../../src/editor/teaching/explain";
import { Teaching } from "../../src/editor/teaching/teaching";
import { starterPacks } from "../../src/rules/packs/catalog";
import { entryFor } from "../../src/runtime/personal-list";
import { coded, type Fields, instant, onTab, regex, word } from "../engine/running";
import { type Options, TestEditor } from "./test-editor";

const pack = (id: string) => starterPacks.find((candidate) => candidate.id === id)!.rules();
const typos: Fields = {
  id: "typos",
  name: "Typos",
  findAs: "list",
  keepCase: true,
  words: [
    ["teh", "the"],
    ["wierd", "weird"],
    ["fomr", "form"],
  ],
};

/** An editor with the teaching commands. */
class TaughtEditor extends TestEditor {
  readonly offers: { message: string; run: () => void }[] = [];
  readonly teaching = new Teaching(this.runtime, this.editing, {
    update: (change) => this.runtime.configure(change(this.runtime.settings)),
    offer: (message, _, run) => this.offers.push({ message, run }),
  });

  constructor(rules: Fields | Fields[], marked?: string, options?: Options) {
    super(rules, marked, options);
    this.view.dispatch({ effects: StateEffect.appendConfig.of(this.teaching.extension) });
  }

  get exceptions(): string[] {
    return this.runtime.settings.exceptions.map(({ text }) => text);
  }

  /** Types, with `⊘` for “Stop correcting”. */
  async run(keys: string): Promise<string> {
    for (const [index, part] of keys.split("⊘").entries()) {
      if (index > 0) this.teaching.stopCorrecting(this.view);
      await this.settled();
      await this.type(part);
    }
    return this.text;
  }

  teach(replacement: string): string {
    this.teaching.alwaysCorrect(this.teaching.wordFor(this.view)!.typed, replacement, this.view);
    return this.text;
  }

  async explain() {
    const asked = explainAtCaret(this.view, this.runtime, this.runtime.newRunner());
    await this.settled();
    return (await asked)!;
  }
}

describe("stop correcting", () => {
  test.each<[string, Fields | Fields[], string, string]>([
    ["the pack's other words go on", pack("typos"), "teh ⊘teh wierd ", "teh teh weird ‸"],
    ["in any letter case", typos, "Teh ⊘teh TEH Teh ", "Teh teh TEH Teh ‸"],
    ["after more typing", typos, "teh cat sat\non it⊘ teh ", "teh cat sat\non it teh ‸"],
    ["only the last", typos, "teh wierd ⊘teh wierd ", "the wierd the wierd ‸"],
    ["the one at the caret", typos, "teh wierd ⇤⊘⇥teh wierd ", "teh weird teh weird ‸"],
    ["after Backspace took it back", typos, "teh \b⊘teh ", "teh teh ‸"],
    ["leaving what was edited since", typos, "teh ⇠⇠x⇥⊘teh ", "thxe teh ‸"],
    ["twice is once", typos, "teh wierd ⊘⊘teh ", "the wierd the ‸"],
    ["a pattern", regex(/(\d)km/, "$1 km"), "5km ⊘5km 6km ", "5km 5km 6 km ‸"],
    ["a function", coded(/x\w+/, "(o) => o.original + '!'"), "xa ⊘xa xb ", "xa xa xb! ‸"],
    ["a sign", [instant("->", "→"), instant("<-", "←")], "a ->⊘ -> <-", "a -> -> ←‸"],
    ["inside a word", instant("ae", "ä"), "Michael⊘ Michael Baer", "Michael Michael Bär‸"],
    ["a snippet", onTab("sig", "Yours"), "sig\t⊘ sig\t", "  sig sig‸"],
    ["a second rule that does the same", [typos, word("teh", "the")], "teh ⊘teh ", "teh teh ‸"],
    ["but not one that does otherwise", [typos, word("teh", "tea")], "teh ⊘teh ", "teh tea ‸"],
    [
      "one capital",
      pack("capitals"),
      "Go. van ⊘Loon. van Eyck. very ",
      "Go. van Loon. van Eyck. Very ‸",
    ],
    [
      "two capitals, and not the first letter",
      pack("capitals"),
      "So THe ⊘end. the THe ",
      "So THe end. The THe ‸",
    ],
    [
      "the spelling, and not the capital",
      [...pack("capitals"), typos],
      "teh ⊘end. the teh ",
      "teh end. The teh ‸",
    ],
    ["a pair of quotes", pack("typography"), `"a" "b"⊘ "c" it's `, `“a” "b" "c" it’s ‸`],
    ["an apostrophe, and no quote", pack("typography"), `'a it's⊘`, `‘a it's‸`],
  ])("%s", async (_, rules, keys, result) => {
    expect(await new TaughtEditor(rules).run(keys)).toBe(result);
  });

  test("waits for a correction that is on its way", async () => {
    const editor = new TaughtEditor(typos);
    editor.press("wierd teh ");
    expect(await editor.run("⊘")).toBe("weird teh ‸");
  });

  test("acts on what was typed before it, however late the worker is", async () => {
    const editor = new TaughtEditor(typos);
    editor.press("teh ");
    editor.teaching.stopCorrecting(editor.view);
    editor.press("teh wierd ");
    expect(await editor.settled()).toBe("teh teh weird ‸");
  });

  test("passes over text that later keys showed to be syntax", async () => {
    const editor = new TaughtEditor(typos);
    expect(await editor.run("wierd $a teh b$ ⊘")).toBe("wierd $a teh b$ ‸");
    expect(editor.exceptions).toEqual(["wierd"]);
  });

  test("is undone from its notice", async () => {
    const editor = new TaughtEditor(pack("typography"));
    await editor.run(`"a"⊘`);
    editor.offers[0].run();
    expect(await editor.run(` "b"`)).toBe("“a” “b”‸");
  });

  test("says when there is nothing to stop", async () => {
    const editor = new TaughtEditor(typos);
    await editor.run("teh ");
    editor.path = "Other.md";
    await editor.run("cat ⊘");
    expect(editor.notices).toEqual(["Nothing has been corrected in this note yet."]);
  });

  test("takes back a text that is too long for an exception, and says so", async () => {
    const editor = new TaughtEditor(regex(/a{201}/, "b"), `${"a".repeat(200)}‸`);
    expect(await editor.run("a ⊘")).toBe(`${"a".repeat(201)} ‸`);
    expect(editor.notices).toEqual([expect.stringContaining("at most 200 characters")]);
  });
});

describe("the offer to stop", () => {
  test.each([
    ["teh \b", 0],
    ["teh \bTeh ↶", 1],
    ["teh \bteh \bteh \bteh \b", 1],
    ["teh ↶↷↶", 0],
    ["teh \bwierd \b", 0],
    ["teh teh ↶↶↶↶", 0],
    ["$a teh b$ $a teh b$ ", 0],
  ])("after %j is made %i times", async (keys, count) => {
    const editor = new TaughtEditor(typos);
    await editor.run(keys);
    expect(editor.offers).toHaveLength(count);
  });

  test("stops it when taken", async () => {
    const editor = new TaughtEditor(typos);
    await editor.run("teh \bteh \b");
    editor.offers[0].run();
    expect(await editor.run("teh ")).toBe("teh teh teh ‸");
  });
});

describe("always correct", () => {
  test.each([
    ["a wr‸od here", "word", "a word‸ here"],
    ["a wrod, ‸", "word", "a word, ‸"],
    ["Wrod‸", "word", "Word‸"],
    ["I dont'‸t", "don't", "I don't‸"],
    ["«a lot of» it", "much", "much‸ it"],
    ["пирвет‸", "привет", "привет‸"],
    ["x«=>»y", "$& ⇒", "x$& ⇒‸y"],
  ])("mends %j with %j", (marked, replacement, result) => {
    expect(new TaughtEditor([], marked).teach(replacement)).toBe(result);
  });

  test.each([
    ["Teh", "The", "teh", "the"],
    ["TEH", "THE", "teh", "the"],
    ["THe", "The", "the", "the"],
    ["london", "London", "london", "London"],
    ["Nyc", "New York", "Nyc", "New York"],
    ["Internet", "internet", "Internet", "internet"],
  ])("%s → %s is kept as %s → %s", (typed, replacement, ...entry) => {
    expect(entryFor(typed, replacement)).toEqual(entry);
  });

  test.each([
    ["We sail to Obann‸", "Oban", " obann OBANN ", "We sail to Oban Oban OBAN ‸"],
    ["It ends. Teh‸", "The", " teh ", "It ends. The the ‸"],
    ["All Of Teh‸", "The", " teh ", "All Of The the ‸"],
    ["I said TEH‸", "THE", " teh ", "I said THE the ‸"],
  ])("keeps a capital only if it is a name's: %j", async (marked, replacement, keys, result) => {
    const editor = new TaughtEditor([], marked);
    editor.teach(replacement);
    expect(await editor.run(keys)).toBe(result);
  });

  test("keeps one list, and keeps case", async () => {
    const editor = new TaughtEditor(typos, "Wrod‸");
    editor.teach("Word");
    await editor.run(" lihgt");
    editor.teach("light");
    expect(await editor.run(" wrod LIHGT ")).toBe("Word light word LIGHT ‸");
    expect(editor.runtime.settings.rules.map(({ id }) => id)).toEqual(["my-corrections", "typos"]);
  });

  test("learns what was typed, and overrules the rule that changed it", async () => {
    const editor = new TaughtEditor(pack("typos").concat(typos as never));
    await editor.run("fomr ");
    expect(editor.teach("from")).toBe("from ‸");
    expect(await editor.run("fomr form ")).toBe("from from form ‸");
  });

  test("ends an exception that would stop it, and replaces an earlier entry", async () => {
    const editor = new TaughtEditor(typos);
    await editor.run("teh ⊘");
    editor.teach("tea");
    await editor.run("teh ");
    editor.teach("the");
    expect(await editor.run("teh ")).toBe("tea the the ‸");
    expect(editor.runtime.settings.rules[0].words).toEqual([["teh", "the"]]);
  });

  test("is one undo step", async () => {
    const editor = new TaughtEditor([]);
    await editor.run("wrod ");
    editor.teach("word");
    expect(await editor.run("↶")).toBe("wrod ‸");
  });
});

describe("explain here", () => {
  const teh = (more: Fields = {}) => word("teh", "the", { id: "typo", ...more });

  test.each<[Fields, string, string]>([
    [teh(), "# On t‸eh sea", "in a heading, and the rule leaves “Headings” alone"],
    [teh(), "`teh‸`", "in code"],
    [teh({ enabled: false }), "teh‸", "Switched off"],
    [teh({ include: ["Work"] }), "teh ‸", "outside its folders"],
    [teh(), "---\nlive-replace: false\n---\nteh‸", "turns every rule off"],
    [teh(), "---\nlive-replace.typo: false\n---\nteh‸", "This note turns it off"],
    [teh(), "---\nlive-replace.typo: hte\n---\nteh‸", "find other text: hte"],
    [teh({ trigger: "on-demand" }), "teh‸", "only on Tab"],
    [teh({ runsOn: ["markdown"] }), "teh‸", "only on pasted text"],
    [teh(), "tehran‸", "part of a larger word"],
    [teh(), "we’teh‸", "part of a larger word"],
    [teh(), "Teh‸", "capitals differ"],
    [teh({ exactAccents: true }), "téh‸", "accents differ"],
    [teh({ onlyIn: ["inline-math", "block-math"] }), "teh‸", "only in math"],
    [teh({ replaceAs: "template", replace: "<<frontmatter.x>>" }), "teh‸", "has no value"],
    [instant("->", "→"), "# a -> ‸", "in a heading"],
  ])("%j at %j", async (rule, marked, reason) => {
    const { findings } = await new TaughtEditor(rule, marked).explain();
    expect(findings.map(({ reasons }) => reasons)).toEqual([[expect.stringContaining(reason)]]);
  });

  test("gives every reason, and every rule on the text as it is", async () => {
    const rules = [teh({ enabled: false }), word("teh", "tea"), word("the", "a"), word("on", "x")];
    const { findings } = await new TaughtEditor(rules, "# on teh‸").explain();
    expect(findings.map(({ edit, reasons }) => [edit?.insert, reasons.length])).toEqual([
      ["the", 2],
      ["tea", 1],
    ]);
  });

  test("names the rules that changed it, and then the exception", async () => {
    const editor = new TaughtEditor([typos, ...pack("capitals")]);
    await editor.run("teh ");
    expect((await editor.explain()).changes).toMatchObject([
      { before: "teh", after: "The", rules: ["typos", "sentence-capitals"] },
    ]);
    await editor.run("⊘");
    const { changes, findings } = await editor.explain();
    expect(changes).toEqual([]);
    expect(findings[0]).toMatchObject({ rule: { id: "typos" }, stopped: { text: "teh" } });
  });

  test("finds nothing to say of a plain word, whatever packs are on", async () => {
    const all = starterPacks.filter(({ id }) => id !== "math").flatMap((one) => one.rules());
    const result = await new TaughtEditor(all, "We saw the lighthouse‸ at last.").explain();
    expect(result).toMatchObject({ text: "lighthouse", changes: [], findings: [], untried: [] });
  });
});
