import { definition } from "./reference-labels";
import type { RegionKind } from "./region";
import {
  afterWord,
  atLineStart,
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

function long(kind: RegionKind, closer: RegExp): SpanReader {
  return (text, at, opener) =>
    execAt(closer, text, at + opener.length)
      ? { kind, to: closer.lastIndex }
      : { kind, to: text.length, unclosed: true, continues: { kind, closer } };
}

const codeSpan: SpanReader = (text, at, opener) => {
  const runs = /`+/g;
  for (let run = execAt(runs, text, at + opener.length); run; run = runs.exec(text)) {
    if (run[0] === opener) return { kind: "code", to: runs.lastIndex };
  }
  return halfTyped("code", text, at);
};

const displayMath: SpanReader = (text, at) => {
  const closer = text.indexOf("$$", at + 2);
  if (closer >= 0) return { kind: "math", to: closer + 2 };
  // An opener that ends its line has its formula on the lines below.
  return halfTyped("math", text, execAt(/[ \t]*\n/y, text, at + 2) ? text.length : at);
};

/** The first `mark` on the line that is not escaped, given a pattern for `\\.|\n|mark`. */
function unescaped(marks: RegExp, text: string, at: number): RegExpExecArray | null {
  let mark = execAt(marks, text, at);
  while (mark?.[0].length === 2) mark = marks.exec(text);
  return mark?.[0] === "\n" ? null : mark;
}

const inlineMath: SpanReader = (text, at) => {
  if (/\s/.test(text[at + 1] ?? " ")) return null;
  const closer = unescaped(/\\.|[\n$]/g, text, at + 1)?.index;
  // A space before the closer is a formula's while it is typed, unless that dollar starts something.
  if (closer && /^(?:\S\$(?!\d)|\s\$(?![\w\\({]))/.test(text.slice(closer - 1, closer + 2))) {
    return { kind: "math", to: closer + 1 };
  }
  // `$x` and the snippet `$@a` may be a formula on its way; `$5`, `US$x` and `$HOME` are not.
  const formula = /^(?![A-Z]{2})(?:[-@]?[A-Za-z]|-?[\\([{|]|\/\/)/.test(text.slice(at + 1, at + 3));
  return formula && !afterWord(text, at) ? halfTyped("math", text, at) : null;
};

const linkTarget: SpanReader = (text, at) => {
  const marks = /\\.|[\n()]/g;
  let depth = 0;
  for (let mark = unescaped(marks, text, at); mark; mark = unescaped(marks, text, mark.index + 1)) {
    depth += mark[0] === "(" ? 1 : -1;
    if (depth === 0) return { kind: "link", to: mark.index + 1 };
  }
  return halfTyped("link", text, at);
};

/** Browsers need no space after a quoted value. */
const unspacedAttributes = String.raw`(?:[\w:@.-]+=(?:"[^"]*"|'[^']*')(?=[\w:@]))*`;
const attributes = String.raw`(?:\s+${unspacedAttributes}[\w:@.-]+(?:\s*=\s*(?:"[^"]*"|'[^']*'|[^\s"'<>]+))?){0,99}`;
const wholeTag = matching(
  "comment",
  new RegExp(String.raw`</?[a-z][\w-]*${attributes}\s*/?>`, "iy"),
);
const tagSoFar = new RegExp(
  String.raw`</?[a-z][\w-]*${attributes}(?:\s*=\s*(?:"[^"\n]*|'[^'\n]*)?|[ /]*)$`,
  "imy",
);
const autolink = matching("link", /<(?:[a-z][a-z\d+.-]+:|[\w.+-]+@)[^\s<>]*>/iy);
const codeElement = matching("code", /<(code|pre)(?:\s[^<>]*)?>(?:[^]{0,2000}?<\/\1>|.*)/iy);

const htmlTag: SpanReader = (text, at, opener) => {
  const whole = autolink(text, at, opener) ?? codeElement(text, at, opener);
  const closed = whole ?? wholeTag(text, at, opener);
  if (closed) return closed;
  const soFar = execAt(tagSoFar, text, at)?.[0];
  // Only an attribute with a value shows that the tag goes on below, or that `a<b` does not compare.
  if (soFar?.includes("=")) return halfTyped("comment", text, at + soFar.lastIndexOf("="));
  return soFar && !afterWord(text, at) ? halfTyped("comment", text, at) : null;
};

const rawElement = long("code", /<\/(?:pre|script|style)>/gi);
const tagName = matching(
  "tag",
  /#\d*[^\s\d!-,.:-@[-^`{-~\u2000-\u206f\u3000-\u303f\uff01-\uff0f][^\s!-,.:-@[-^`{-~\u2000-\u200c\u200e-\u206f\u3000-\u303f\uff01-\uff0f]*/y,
);
const urlRest: SpanReader = (text, at) => {
  const end = execAt(/[\s<>"`|“”\u3000-\u3002\uff0c]|\]\(/g, text, at);
  return { kind: "link", to: end?.index ?? text.length };
};

/** What shows a slash to be an address's: `example.com`, `~`, `..` or `/usr`. `and/or` and `/todo` are prose. */
const pathStart = /\b(?:[a-z\d-]+\.)+[a-z]{2,}$|\B(?:~|\.\.?|\/[\w.-]+)$/i;

const mailAddress = ledBy(
  /[\w.+-]+(?:['’][\w.+-]+)?$/,
  matching("link", /@[\w-]+(?:\.[\w-]+){0,9}/y),
);

/** Each kind of inline syntax: what opens it, and how it is read. Longer openers come first. */
const syntax: Syntax = [
  [/\\[!-/:-@[-`{-~]/, (_, at) => ({ to: at + 2 })],
  [/`+/, codeSpan],
  [/\$\$/, displayMath],
  [/\$/, inlineMath],
  [/%%/, long("comment", /%%/g)],
  [/<%/, long("comment", /%>/g)],
  [/<!(?=--)/, long("comment", /-->/g)],
  [/<(?=(?:pre|script|style)[\s>])/, firstOf(atLineStart(rawElement), htmlTag)],
  [/</, htmlTag],
  [/&/, matching("comment", /&(?:[a-z][a-z\d]{1,31}|#\d{1,7}|#x[\da-f]{1,6});/iy)],
  [/!?\[\[/, upTo("link", /\]\]|\n/g)],
  [/\]\(/, linkTarget],
  [/\]\[/, matching("link", /\]\[[^[\]\n]*(?:\]|$)/my)],
  [/\[\^/, matching("link", /\[\^[^\s[\]]*\]?/y)],
  [/\[!/, atLineStart(matching("tag", /\[![^\s[\]]*\]?/y))],
  [/\[/, atLineStart(definition)],
  [/:\/\//, ledBy(/[a-z][a-z\d+.-]*$/i, urlRest)],
  [/\bwww\.|\bmailto:/, urlRest],
  [/\/(?=\w)/, ledBy(pathStart, urlRest)],
  [/:\\(?=\w)/, ledBy(/\b[a-z]$/i, urlRest)],
  [/@/, mailAddress],
  [/#/, (text, at, opener) => (afterWord(text, at) ? null : tagName(text, at, opener))],
  [/\^/, (text, at, opener) => (/\S/.test(text[at - 1] ?? "") ? null : blockId(text, at, opener))],
];
const blockId = matching("tag", /\^[a-z\d-]+(?=[ \t]*$)/imy);

/** Whether `text` could open a span that goes on past it. Cheap, so that prose can be skimmed. */
export function mayOpenLongSpan(text: string): boolean {
  return /%%|<(?:%|!--|pre|script|style)/i.test(text);
}

/** The regions in a paragraph that starts at `offset`, in order, and the span that it leaves open. */
export const readInline = spanScanner(syntax);
