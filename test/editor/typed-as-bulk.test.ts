// @vitest-environment jsdom
import fc from "fast-check";
import { expect, test } from "vitest";
import { starterPacks } from "../../src/rules/packs/catalog";
import { type Fields, rewrite, word } from "../engine/running";
import { seeded } from "../seeded";
import { TestEditor } from "./test-editor";

const words = [
  ...["teh", "wierd", "re", "i", "1/2", "boat", "2", "monday", "THe", "and/teh", "teh-end", "e.g."],
  ...["Oban's", "we're", "l'eau", "teh's", "didnt", "i'm", "'em", '"teh boat"', "'so it is'"],
  ...["grey harbour", "2.5 km", "68°F", "wait...", "so--then", "--", "10--12", "->", "<="],
];
const syntax = [
  ...["wierd.com", "teh.pdf", "i.e.", "1/2/2027", "@teh", "o'teh@wierd.org", "https://teh.org/i"],
  ...["$0=g'(t)$", "$1 teh i$", "$i + teh$", "$1, ..., n$", "$0 <= x$", "$5", "`teh i's`"],
  ...["[[teh i]]", "[teh i's](teh)", "#teh", "[teh i:: 2.5 km]", "(re:: i's)", "{{teh 'i'}}"],
  ...["[see teh's, @re]", "--teh", 'i="teh re"', 'teh("i")', '["teh", "i"]', "<b>", "**teh**"],
];

/** Lines of prose, with addresses, formulas, fields and contractions among their words. */
const lines = fc
  .tuple(
    fc.constantFrom("", "", "- ", "> ", "# ", "[teh i's]: "),
    fc.array(
      fc.tuple(
        fc.constantFrom(...words, ...syntax),
        fc.constantFrom(" ", " ", " ", " ", ", ", ". ", ": ", "? ", ":: "),
      ),
      { minLength: 1, maxLength: 5 },
    ),
  )
  .map(([start, parts]) => `${start}${parts.flat().join("").trimEnd()}\n`);

/** How many of its jobs the worker does after each key, in turn. */
const speeds = fc.array(fc.constantFrom(0, 0, 1, 2, 9), { minLength: 1, maxLength: 7 });

/** Lines in which one rule's output bears on a capital. */
const examples = ["- i'm. teh\n", "> monday -> so\n", "re i'm 'em. re\n", "68°F. so\n"].map(
  (line): [string, number[]] => [line, [9]],
);

const wordEndRules: Fields[] = [
  word("teh", "the"),
  {
    findAs: "list",
    words: [
      ["wierd", "weird"],
      ["re", "regarding"],
      ["1/2", "½"],
    ],
  },
  word("i", "I"),
  word("boat", "**boat**"),
];
const prosePacks = starterPacks
  .filter(({ id }) => ["typography", "capitals", "symbols", "typos", "units", "names"].includes(id))
  .flatMap((pack) => pack.rules())
  .filter(({ trigger }) => trigger === "word-end" || trigger === "instant");

test.each([
  ["word-end rules", wordEndRules],
  ["the packs for prose", prosePacks],
])(
  "under %s, a typed line ends as a bulk run leaves it, at any speed of the worker",
  async (_, rules) => {
    const path = "Grey Harbour.md";
    const property = fc.asyncProperty(lines, speeds, async (line, answers) => {
      const editor = new TestEditor(rules, "‸", { path });
      for (const [index, key] of [...line].entries()) {
        editor.press(key);
        await editor.worker.answer(answers[index % answers.length]);
      }
      const typed = await editor.settled();
      editor.close();
      expect(typed).toBe(`${rewrite(rules, line, { path })}‸`);
    });
    await fc.assert(property, { ...seeded(80), examples });
  },
);
