// @vitest-environment jsdom
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { rulesOf } from "../../src/rules/packs/catalog";
import { typography } from "../../src/rules/packs/typography";
import { rewrite } from "../engine/running";
import { packRules } from "../rules/pack-cases";
import { seeded } from "../seeded";
import { inLanguage, proseTable, typed } from "./prose-table";
import { TestEditor } from "./test-editor";

const rules = rulesOf(typography);
const paired = { autoPair: true };

describe("English quotes", () =>
  proseTable(rules, [
    [`"a "b" c"`, "“a ‘b’ c”"],
    [`'a "b" c'`, "‘a “b” c’"],
    [`" 'Go,' he said, 'now.' "`, "“ ‘Go,’ he said, ‘now.’ ”"],
    [`"Well"--he paused--"yes, but--" "No."`, "“Well”—he paused—“yes, but—” “No.”"],
    [`"--and so..." "...on"`, "“—and so…” “…on”"],
    [`"One.\n\n"Two," she said.`, "“One.\n\n“Two,” she said."],
    [`"A long\nline of 12" and "so"`, "“A long\nline of 12” and “so”"],
    [`'the boys' dog' and Jr.'s, *Heron*'s`, "‘the boys’ dog’ and Jr.’s, *Heron*’s"],
    [`![[a.png]]_"Dawn"_ and _so_"`, "![[a.png]]_“Dawn”_ and _so_”"],
    [`"[a](b)"[^1] <b>"c"</b>`, "“[a](b)”[^1] <b>“c”</b>"],
    [`| "a | "b" |`, "| “a | “b” |"],
    [`"a 12" nail"`, `“a 12" nail”`],
    [`'He is 5'10" tall'`, `‘He is 5'10" tall’`],
    [`Sie rief „Land" und «so" und „skrót ż"`, "Sie rief „Land” und «so» und „skrót ż”"],
    [`Sie rief „Land" und lachte.`, "Sie rief „Land“ und lachte."],
    "Missed it :'( again :'-) and ;'D",
    `the " sign, (') and f'(x)`,
    "P(A') + P(B'|A) and x' = 2 in S' too",
    ["(nothin' doin') and o', (e' vero)", "(nothin’ doin’) and o’, (e’ vero)"],
    "so \\(g'a = a...b\\) holds",
    `צה"ל`,
    "’cause of it’ and ‘so’",
  ]));

describe("in an Arabic note", () =>
  proseTable(rulesOf(typography, { language: "ar" }), [
    [`قال "نعم" لي`, "قال ”نعم“ لي"],
    [`"Search here" now`, "“Search here” now"],
  ]));

describe("a German genitive", () =>
  proseTable(rulesOf(typography, { language: "de" }), [
    [`'Das ist Hans' Hut.'`, "‚Das ist Hans’ Hut.‘"],
    [`'das Haus' Otto sagte 'nein'`, "‚das Haus‘ Otto sagte ‚nein‘"],
  ]));

describe("elisions", () =>
  proseTable(rules, [
    ["Get 'em, 'cause it's '99 again.", "Get ’em, ’cause it’s ’99 again."],
    ["the 'cause of it' is known", "the ‘cause of it’ is known"],
    ["'cause I was goin' to the boys' den", "’cause I was goin’ to the boys’ den"],
    ["'I ran 'cause I could,' he said", "‘I ran ’cause I could,’ he said"],
    [`"'E's 'avin' a bit o' bread"`, "“’E’s ’avin’ a bit o’ bread”"],
    [`"Go to 'Ampstead," he said`, "“Go to ’Ampstead,” he said"],
    ["So to the 'Change, and home.", "So to the ’Change, and home."],
    [`"He said, 'This goes on.\n\n"'And on.'"`, "“He said, ‘This goes on.\n\n“‘And on.’”"],
    ["fish 'n' chips, but press 'n' or 'em'", "fish ’n’ chips, but press ‘n’ or ‘em’"],
    ["the '30 days' option, '42' and '07", "the ‘30 days’ option, ‘42’ and ’07"],
    ["'new alerts' and 'account flow'", "‘new alerts’ and ‘account flow’"],
    "be ‘‘set by the genes’’ at all.",
    ["To the 'Change. Then the boys' den.", "To the ’Change. Then the boys’ den."],
    ["the 'open plugin' command.", "the ‘open plugin’ command."],
  ]));

describe("dashes and dots", () =>
  proseTable(rules, [
    ["8th--12th, II--IV, I--I don't", "8th–12th, II–IV, I—I don’t"],
    ["It ends. --Anon", "It ends. —Anon"],
    [`"--if--" 3\u2060--\u20604`, "“—if—” 3\u2060–\u20604"],
    ["-- Anon", "— Anon"],
    ["It ended.... Then", "It ended.… Then"],
    ["他说--好......", "他说——好……"],
    [`run "--force" or --dry-run`, "run “--force” or --dry-run"],
    "- rope, oars....",
    "a divider (---) or (hr, ---)",
    `Use '---' or "--!" or "{" or '|' or "\\" here`,
    "Use --this-- in me/my--theme, and the ---.",
    [`"?" "..." "a/b"`, "“?” “…” “a/b”"],
    "use (...args) and i--; here",
  ]));

describe("each language has its own marks", () => {
  test.each(
    Object.entries({
      "en es pt da zh ko": "“a ‘b’ c”",
      "de cs sk de-AT": "„a ‚b‘ c“",
      "de-CH": "«a ‹b› c»",
      fr: "«\u00a0a «\u00a0b\u00a0» c\u00a0»",
      "it pt-PT el": "«a “b” c»",
      nl: "‘a ‘b’ c’",
      "pl ro": "„a «b» c”",
      "ru uk": "«a „b“ c»",
      "sv fi": "”a ’b’ c”",
      "ja zh-TW zh-Hant": "「a 『b』 c」",
    }).flatMap(([tags, result]) => tags.split(" ").map((tag) => [tag, result])),
  )("%s", async (tag, result) => {
    const start = inLanguage(tag);
    for (const keys of [`"a 'b' c" `, `"a "b" c" `]) {
      expect(await typed(rules, keys, start)).toBe(`${result} ‸`);
      expect(await typed(rules, keys, start, paired)).toBe(`${result} ‸`);
      expect(rewrite(rules, start + keys)).toBe(`${start + result} `);
      expect(rewrite(rules, start + result)).toBe(start + result);
    }
  });

  describe("German", () =>
    proseTable(
      rules,
      [
        [`Er rief "sag 'ja' dazu" und ging's an.`, "Er rief „sag ‚ja‘ dazu“ und ging’s an."],
        ["'wie geht's' und Hans' Buch, so 'ne Sache", "‚wie geht’s‘ und Hans’ Buch, so ’ne Sache"],
        [`"so--"nein""`, "„so–‚nein‘“"],
        ["Bonn--Berlin -- 3--4 Stunden", "Bonn–Berlin – 3–4 Stunden"],
      ],
      inLanguage("de"),
    ));

  describe("French", () =>
    proseTable(
      rules,
      [
        [`Il dit : "c'est loin" ; vraiment ?`, "Il dit⍽: «⍽c’est loin⍽»⍽; vraiment⍽?"],
        [`l'"eau" et " la mer ", "Quoi?!"`, "l’«⍽eau⍽» et «⍽la mer⍽», «⍽Quoi⍽?!⍽»"],
        ["**Note:** les années '80", "**Note⍽:** les années ’80"],
        ["-- Oui, dit-il.", "— Oui, dit-il."],
        "à 10:30 :) voir ![[a]] (?) https://example.com/?a et non\u202f!",
        "clé:: valeur",
      ],
      inLanguage("fr"),
    ));

  describe("Canadian French", () =>
    proseTable(rules, [[`Voici: "quoi?"`, "Voici⍽: «⍽quoi?⍽»"]], inLanguage("fr-CA")));

  describe("Russian", () =>
    proseTable(
      rules,
      [
        [`Это "книга "Море" дома"`, "Это «книга „Море“ дома»"],
        [`-- Дом -- это "том "Два""`, "— Дом — это «том „Два“»"],
      ],
      inLanguage("ru"),
    ));

  describe("Spanish", () =>
    proseTable(rules, [["--Hola --dijo Ana--. ¿Sí?", "—Hola —dijo Ana—. ¿Sí?"]], inLanguage("es")));

  describe("Japanese", () =>
    proseTable(
      rules,
      [[`彼は"本'海'だ"と言った`, "彼は「本『海』だ」と言った"]],
      inLanguage("ja"),
    ));
});

describe("a note's language", () => {
  const quoted = (properties: string, options = {}) =>
    rewrite(rulesOf(typography, options), `---\n${properties}\n---\n"a 'b'"`).split("\n").pop();

  test.each([
    "lang: de",
    "language: de_DE",
    "Language: German",
    "language: '[[Deutsch]]'",
    "lang: [DE, en]",
    "language: fr\nlang: de",
    "lang: python\nlanguage: de",
  ])("%j is German", (properties) => expect(quoted(properties)).toBe("„a ‚b‘“"));

  test.each([
    "title: a",
    "lang: python",
    "language: ts",
    "lang: 7",
    "lang:",
    "lang: a--!",
    "lang: qq",
  ])("with %j it is the pack's", (properties) =>
    expect(quoted(properties, { language: "ru" })).toBe("«a „b“»"),
  );

  test("the user's own marks are for the pack's language", () => {
    expect(quoted("a: b", { language: "de", marks: "» « › ‹" })).toBe("»a ›b‹«");
    expect(quoted("lang: de-AT", { language: "de", marks: "»«" })).toBe("»a ‚b‘«");
    expect(quoted("lang: en", { language: "de", marks: "»«›‹" })).toBe("“a ‘b’”");
    expect(quoted("a: b", { marks: "»«›" })).toBe("“a ‘b’”");
  });
});

describe("while typing", () => {
  test.each([
    ['"', "“‸"],
    ["Get 'em, 'cause it's '99 again. ", "Get ’em, ’cause it’s ’99 again. ‸"],
    ["the 'cause of it' is ", "the ‘cause of it’ is ‸"],
    ["it'\b", "it‸"],
    ['"\b', "‸"],
    ["it'↶", "it'‸"],
    ["it'↶s so ", "it's so ‸"],
    ["a--b \b", "a--b ‸"],
    ["So $0=g'(t)$ holds", "So $0=g'(t)$ holds‸"],
    ["to o'brien@example.org now", "to o'brien@example.org now‸"],
  ])("%j gives %j", async (keys, result) => expect(await typed(rules, keys)).toBe(result));

  test("a Backspace that overtakes the worker deletes the quote too", async () => {
    const editor = new TestEditor(rules);
    editor.press("it'\bs");
    expect(await editor.settled()).toBe("its‸");
  });

  test.each([
    ['"hi', '“hi‸"'],
    ['"hi"', "“hi”‸"],
    ['"hi⇥', "“hi”‸"],
    ['""', "“”‸"],
    ['so "\b', "so ‸"],
    ['"hi\b\b\bno', "no‸"],
    ["the '80s ", "the ’80s ‸"],
    ["the 'cause of it' is ", "the ‘cause of it’ is ‸"],
    ["'it's so,' he said", "‘it’s so,’ he said‸"],
    [`"get 'em," he said`, "“get ’em,” he said‸"],
    ["sad :'( ", "sad :'( ‸"],
    ['“open."', "“open.”‸"],
  ])("with auto-pairing, %j gives %j", async (keys, result) =>
    expect(await typed(rules, keys, "", paired)).toBe(result),
  );

  test.each([
    ["a «word»", '"', "a “«word»”"],
    ["a «word»", "'", "a ‘«word»’"],
    ["a «word »b", '"⇥', "a “word” b‸"],
    ["“a «word» b”", '"', "“a ‘«word»’ b”"],
    ["a «word»", '"↶↶', "a «word»"],
    [`${inLanguage("de")}«Wort»`, '"⇥', `${inLanguage("de")}„Wort“‸`],
    [`${inLanguage("fr")}«mot»`, '"⇥', `${inLanguage("fr")}«\u00a0mot\u00a0»‸`],
  ])("in %j, %j wraps the selection", async (note, keys, result) => {
    expect(await new TestEditor(rules, note).type(keys)).toBe(result);
    expect(await new TestEditor(rules, note, paired).type(keys)).toBe(result);
  });

  test("a mended contraction is curled, whichever pack was added first", () => {
    const [both, text] = [[...rules, ...packRules("typos")], "It's late and I didnt go."];
    expect(rewrite(both, text)).toBe("It’s late and I didn’t go.");
  });
});

test("a typed line ends as a bulk run leaves it, and a second run changes nothing", async () => {
  const word = fc.constantFrom(
    ...`so it's boys' goin' 'em 'cause '99 'n' 'Twas 5'10" 12" :'( *it* [[a]] l'eau 3--4`.split(
      " ",
    ),
  );
  const gap = fc.constantFrom(" ", " ", " ", ", ", ". ", "--", " -- ", "... ", "? ", " : ");
  const phrase = (part: fc.Arbitrary<string>) =>
    fc
      .array(fc.tuple(gap, part), { minLength: 1, maxLength: 3 })
      .map((parts) => parts.flat().slice(1).join(""));
  const quoted = (inner: fc.Arbitrary<string>) =>
    fc.tuple(fc.constantFrom('"', "'"), inner).map(([mark, text]) => mark + text + mark);
  const line = phrase(
    fc.oneof(word, quoted(phrase(fc.oneof(word, word, quoted(fc.constant("so")))))),
  );
  const language = fc.constantFrom("en", "en", "de", "fr", "ru", "sv");
  const property = fc.asyncProperty(line, language, async (text, tag) => {
    const start = inLanguage(tag);
    const result = rewrite(rules, `${start + text}\n`);
    expect(rewrite(rules, result)).toBe(result);
    expect(start + (await typed(rules, `${text}\n`, start))).toBe(`${result}‸`);
  });
  await fc.assert(property, seeded(60));
});
