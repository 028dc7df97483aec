// Syntax that is no part of Markdown: other tools' marks, and code that was typed without backticks.
import type { Region } from "./region";
import {
  afterWord,
  execAt,
  firstOf,
  halfTyped,
  ledBy,
  matching,
  type SpanReader,
  spanScanner,
  type Syntax,
  upTo,
} from "./span-reader";

/** How far along a line the end of a call or a list is looked for. */
const longestCode = 500;

/** Reads with `reader` only where a sticky regex matches. */
function when(sticky: RegExp, reader: SpanReader): SpanReader {
  return (text, at, opener) => (execAt(sticky, text, at) ? reader(text, at, opener) : null);
}

function notAfterWord(reader: SpanReader): SpanReader {
  return (text, at, opener) => (afterWord(text, at) ? null : reader(text, at, opener));
}

/** Code from an opening bracket to its partner. Brackets inside a string do not count. */
const bracketedCode: SpanReader = (text, at) => {
  const code = text.slice(at, at + longestCode);
  let depth = 0;
  for (const { 0: mark, index } of code.matchAll(/"[^"\n]*"?|'[^'\n]*'|[\n()[\]{}]/g)) {
    if (mark === "\n") break;
    if ("([{".includes(mark)) depth++;
    if (")]}".includes(mark) && --depth === 0) return { kind: "code", to: at + index + 1 };
  }
  return halfTyped("code", text, at);
};

const identifier = /[a-z_$][\w$]*(?:\.[a-z_$][\w$]*)*$/i;

/** Only a string or an empty list tells a call from `word(s)`. */
const call = firstOf(
  when(/\((?:[\w\s.,()[\]{}$=-]{0,80}?[,(=[{] ?)?["']/y, ledBy(identifier, bracketedCode)),
  when(/\(\)/y, ledBy(identifier, matching("code", /(?:)/y))),
);

const quotedValue: SpanReader = (text, at, opener) =>
  upTo("code", opener.endsWith('"') ? /["\n]/g : /['\n]/g)(text, at, opener);

/**
 * `--force`. Two hyphens are a dash after a quotation mark or a word, before a capital that starts a
 * sentence, and in a line of dialogue, which itself starts with a dash.
 */
const option: SpanReader = (text, at, opener) => {
  if (!/^$|[\s([|>=/]/.test(text.charAt(at - 1))) return null;
  const line =
    text
      .slice(Math.max(0, at - longestCode), at + 3)
      .split("\n")
      .pop() ?? "";
  const isDash = /^[\s>]*(?:—|--+)[\p{Lu}¿¡]|[.!?"”)*] --[A-Z]$/u.test(line);
  return isDash ? null : matching("code", /--[a-z](?:-?\w)*/iy)(text, at, opener);
};

/** Endings of file and host names. Those that are also common words would catch `end.It`. */
const endings =
  "com|org|net|edu|gov|io|dev|app|info|co|uk|de|fr|ru|cn|jp|md|txt|pdf|docx?|xlsx?|pptx?|csv|json|" +
  "ya?ml|toml|xml|html?|css|[jt]sx?|py|rb|rs|sh|cpp|java|tex|bib|png|jpe?g|gif|svg|webp|mp[34]|" +
  "zip|exe|epub|canvas";
const fileName = ledBy(
  /\w(?:[\w.-]*\w)?$/,
  matching("link", new RegExp(String.raw`\.(?:${endings})\b(?![/@])`, "y")),
);

/** `std::vector`. As the first word of a line, a list item or a bracket, it is a Dataview field. */
const scopedName: SpanReader = (text, at, opener) =>
  /[\p{L},.] \w+$/u.test(text.slice(Math.max(0, at - 64), at))
    ? ledBy(/\w+$/, matching("code", /(?:::\w+)+/y))(text, at, opener)
    : null;

const citation = firstOf(
  when(/\[-?@\w(?![^\]\n]{0,500}\]\()/y, upTo("link", /[\]\n]/g)),
  matching("link", /\[[^[\]\n]{0,200}[ ;]-?@\w[^[\]\n]{0,200}\](?![([])/y),
);

const braces = firstOf(
  when(/\{(?:[.#=][a-z]|: ?[.#]|[\w-]+=)/iy, upTo("comment", /[}\n]/g)),
  when(/\{ ?"[^"\n]*" ?:/y, bracketedCode),
  matching("comment", /\{(--|\+\+|~~)[^\n]{0,500}?\1\}/y),
);

const taskField = matching(
  "tag",
  /(?:📅|📆|🗓|⏳|⌛|🛫|➕|✅|❌)\ufe0f? *\d{4}-\d\d-\d\d|(?:🆔|⛔)\ufe0f? *[\w,-]+/uy,
);

const list = firstOf(
  when(/\[["'][^\n"']*["']\](?![([])/y, ledBy(identifier, bracketedCode)),
  when(/\[(["'])[^\n"']*\1, ?\1/y, bracketedCode),
);

const mention = matching("link", /@[\p{L}_][\p{L}\d_]*(?:[-.:/]{1,2}[\p{L}\d_]+)*/uy);

/** Signs that are quoted to be typed as they are: `"{"`, `'|'`, `"--"`. Dots and `?` can be speech. */
const quotedSigns: SpanReader = (text, at) => {
  const [found = ""] = execAt(/(["'])[!#-&(-/:-@[-_{-~]{1,4}\1(?![\p{L}\d])/uy, text, at) ?? [];
  const isCode = /^$|[\s([]/.test(text.charAt(at - 1)) && /[|\\{}[\]()<>=]|--/.test(found);
  return isCode ? { kind: "code", to: at + found.length } : null;
};

const syntax: Syntax = [
  [/\[/, firstOf(citation, list)],
  [/@@?\{/, upTo("tag", /[}\n]/g)],
  [/@/, notAfterWord(mention)],
  [/\{\{/, upTo("comment", /\}\}+|\n/g)],
  [/\\\(/, matching("math", /\\\((?:[^\\\n]|\\[^()\n]){1,500}\\\)/y)],
  [/\{%/, upTo("comment", /%\}|\n/g)],
  [/\{/, braces],
  [/\(/, call],
  [/(?:=| [=!]?== | !?= )["']/, ledBy(/[\w.$-]*[\w\])]$/, quotedValue)],
  [/::(?=[a-z_])/, scopedName],
  [/[-dl]r[w-][xs-][r-][w-][xs-][r-][w-][xt-]/, notAfterWord(matching("code", /.{10}/y))],
  [/--(?=[a-z])/, option],
  [/\.(?=[a-z]{2})/, fileName],
  [/["'](?=[!#-&(-/:-@[-_{-~])/, quotedSigns],
  [/📅|📆|🗓|⏳|⌛|🛫|➕|✅|❌|🆔|⛔/, taskField],
];

const scan = spanScanner(syntax);

/** The informal regions of a paragraph that starts at `offset`. `spans` are its Markdown's. */
export function readInformal(text: string, offset: number, spans: readonly Region[]): Region[] {
  return scan(text, offset, spans).regions.map((region) => ({ ...region, informal: true }));
}
