import { describe, expect, test } from "vitest";
import { type SkipKind, skipKinds } from "../../src/markdown/skip-kinds";
import { regex, rewrite, word } from "./running";

const skipped: Record<SkipKind, string[]> = {
  frontmatter: [
    "---\na: teh\n---\n",
    "\ufeff---\na: teh\n---",
    "---\na: teh",
    "---\n# a\nb:\n\nc: teh",
  ],
  "backtick-fence": [
    "```\nteh\n```",
    "```js\n\nteh",
    "````\n```\nteh\n````",
    "- a\n  ```\n  teh\n  ```",
    "- a\n\t```\n\n\tteh",
    "> [!note]\n> ```\n> teh",
    "a\n```teh",
  ],
  "tilde-fence": ["~~~\nteh\n~~~", "~~~\n```\nteh", "1. ~~~\n   teh"],
  code: [
    "`teh`",
    "a `` ` teh ``",
    "a `teh",
    "`a\nteh`",
    "a\n\n    teh",
    "<code>teh</code>",
    "<code><b>a</b> teh</code>",
    "a <code>teh",
    "<pre>\n\nteh\n</pre>",
    "use --teh now",
    "<td>--deck-teh</td>",
    'a="teh" b',
    "a='b teh'",
    'x == "teh"',
    'set a="teh',
    'dock("east", "teh");',
    'f(g(1), "teh")',
    'teh("x")',
    "call teh() now",
    'row["teh"]',
    '["teh", "b"]',
    '{"a": "teh"}',
    "use std::teh here",
  ],
  heading: ["# teh", "> ## a teh", "teh\n===", "a\nteh\n---"],
  math: [
    "$teh$",
    "$$teh$$",
    "$$\n\nteh\n$$",
    "$$\na teh",
    "a $\\x teh",
    "> $$\n> teh",
    "a $$\nb\nteh",
  ],
  link: [
    "[[teh]]",
    "![[a|teh]]",
    "[[teh",
    "[a](teh)",
    "[a](teh",
    "[a](b(c)/teh)",
    "https://a.b/teh",
    "www.a.b/teh",
    "<https://a.b/teh>",
    "teh@a.b",
    "[a]: teh",
    '[a]: <b c> "d teh',
    "a.org/teh",
    "~/teh",
    "(../teh)",
    "/usr/teh",
    "C:\\teh",
    "[a][teh]",
    "a[^teh]",
    "see [teh  Map].\n\n[Teh map]: a",
    "as [@teh--2019] has it",
    "[see teh proof in @doe, p. 3]",
    "ask @teh",
    "teh'brien@a.b",
    "open teh-notes.pdf",
  ],
  tag: [
    "#teh",
    "a #b/teh",
    "#ü-teh",
    "a ^teh",
    "> [!teh]",
    "teh:: a",
    "- [ ] my **teh**:: a",
    "a [teh:: b]",
    "a (teh:: b)",
    "a @{teh}",
    "a 🆔 teh",
  ],
  comment: [
    "%%teh%%",
    "%%\n\nteh",
    "<!-- teh -->",
    "<!--\n\nteh",
    '<a title="teh">',
    '<a title="teh',
    '<a\n  title="teh',
    "<% teh %>",
    "<%*\n\nteh\n%>",
    '<td a="2"b="teh">',
    "a {{teh}} b",
    "a {{b teh",
    "{% if teh %}",
    '::: {.column width="teh"}',
    "a {.teh}",
  ],
  divider: [],
  field: [
    "a:: teh",
    "a::teh",
    "> - a b:: c teh",
    "a\nb:: teh",
    "a [b:: [[c]] teh] d",
    "a (b:: teh",
  ],
};

describe.each(skipKinds.filter((kind) => skipped[kind].length > 0))("%s", (kind) => {
  test.each(skipped[kind])("%j is left alone, until that skip is off", (text) => {
    expect(rewrite(word("teh", "the", { skips: [kind], wholeWord: false }), text)).toBe(text);
    const skips = skipKinds.filter((other) => other !== kind);
    expect(rewrite(word("teh", "the", { skips, wholeWord: false }), text)).toBe(
      text.replace("teh", "the"),
    );
  });
});

test.each([
  "---",
  "a\n\n--",
  "| a |\n|--|",
  "a | b\n:-- | --:",
  "a | b\n:--",
  "a | b\n---: ",
  "> ---",
])("the dashes of %j are a divider", (text) => {
  expect(rewrite(word("--", "—"), text)).toBe(text);
  expect(rewrite(word("--", "—", { skips: [] }), text)).toContain("—");
});

test.each([
  "a\n\n---\nteh: b\n\n---",
  "---\n\nteh and so on",
  "---\n# a\nteh",
  "---\na: b\n\nteh",
  "```\na\n```\nteh",
  "> ```\n> a\n\nteh",
  "- ```\n  a\n- teh",
  "```a``` teh",
  "`a` teh `b`",
  "\\`teh\\`",
  "a `\n\nteh",
  "- a\n\t- teh",
  "- a\n\n    teh",
  "a\n    teh",
  "teh\n-",
  "teh\n- a",
  "#1 teh",
  "a#teh",
  "$5 and teh $6",
  "US$ teh",
  "\\$a teh\\$",
  "[teh](a)",
  "[[a]] teh",
  "https://a.b teh",
  "a/teh/b /teh e.g./teh",
  "a <b\nteh",
  "a $$ b\nteh",
  "<b>teh</b>",
  "a < b teh > c",
  "a<b and teh",
  "%%a%% teh",
  "`%%` teh",
  "2^teh",
  "- [ ] teh",
  "> [!note] teh",
  "[^1]: teh",
  '[a]: b "c" teh',
  "| teh |\n|---|",
  "**teh** ==teh== ~~teh~~ ^[teh]",
])("%j is prose", (text) => {
  expect(rewrite(word("teh", "the"), text)).toBe(text.replaceAll("teh", "the"));
});

test("a rule for pasted links does not skip the link", () => {
  const url = regex(/^https:\S+$/, "[link]($&)");
  expect(rewrite({ ...url, source: "link" }, "https://a.b", { source: "link" })).toBe(
    "[link](https://a.b)",
  );
  expect(rewrite(url, "https://a.b", { source: "link" })).toBe("https://a.b");
});

test("a match may take an inline span in whole, but not cut across one", () => {
  const quotes = regex(/"([^"]*)"/, "“$1”");
  expect(rewrite(quotes, '"see [[a]] and `b`"')).toBe("“see [[a]] and `b`”");
  expect(rewrite(quotes, '"a `b" c`')).toBe('"a `b" c`');
  expect(rewrite(quotes, '"a\n# b\nc"')).toBe('"a\n# b\nc"');
});

test.each([
  "[teh] has no definition",
  "a [b:: c] teh",
  "`a:: b` teh",
  "a:: b\nteh",
  "{teh}",
  'he said ("teh")',
  "word(s) teh",
  '=="teh"==',
  '["teh"](a)',
  "@ teh",
  "📅 teh",
])("%j is prose, even to a rule that skips everything", (text) => {
  const rule = word("teh", "the", { skips: [...skipKinds] });
  expect(rewrite(rule, text)).toBe(text.replace("teh", "the"));
});

test("a new rule runs in a field's value, and leaves its key", () => {
  expect(rewrite(word("teh", "the"), "teh:: teh")).toBe("teh:: the");
});

test.each(["- [ ] a 📅 2026-03-14", "- [x] a ✅ 2026-03-14 b", "a @{2026-03-14}"])(
  "the date in %j is left alone",
  (text) => expect(rewrite(word("2026-03-14", "X"), text)).toBe(text),
);

test.each(["mode -rw-r--r-- set", "drwxr--r--@ 1", "a {--cut--} b"])(
  "the dashes of %j stay",
  (text) => {
    expect(rewrite(regex(/--/, "—"), text)).toBe(text);
  },
);

test.each(["@sig", "{{sig}}", "--sig", "sig::", "&sig;", "#sig", "sig.md", "{.sig}", "{{s"])(
  "a rule for %j fires on its own trigger",
  (trigger) => expect(rewrite(word(trigger, "X"), `a ${trigger} b`)).toBe("a X b"),
);

test("a regex fires on a shape that it takes whole, but not on Markdown", () => {
  expect(rewrite(regex(/[@#]\w+/, "X"), "a @b #c")).toBe("a X #c");
});

test("Markdown inside an informal region keeps its own skip", () => {
  const rule = word("teh", "the", { skips: ["math", "link"] });
  expect(rewrite(rule, "{{ $teh$ teh }} [@a teh](teh)")).toBe("{{ $teh$ the }} [@a the](teh)");
});
