import { flanking, punctuations } from "./flanking";
import type { InlinePiece } from "./pieces";

/** What a line of text is part of. Only in a paragraph can its start be taken for a block. */
export type LineKind = "paragraph" | "heading" | "cell";

interface OutputLine {
  text: string;
  /** Whether `[label]` would be a link. */
  isLabel: (label: string) => boolean;
  isLiteral: (at: number) => boolean;
  /** Whether the character is in the text of a link or the description of an image. */
  isLinked: (at: number) => boolean;
  /** Asks for a backslash before each character of the stretch that is prose. */
  escape: (at: number, length?: number) => void;
}

/** What each character of a line is. */
const CharacterKind = { Markup: 0, Prose: 1, LinkedProse: 2 };

/** Prose with none of this, by itself or beside markup or a line's start, needs no closer look. */
const mayBeSyntax = /[\\&<%#^*_`~$[\]]|==|^ ?(?:[-+>=|:(]|\d+[.)])|[!=]$/;

/** Each pattern ends in a group: the characters that start the syntax. */
const inlineSyntax = [
  /(\\)(?=[!-/:-@[-`{-~])/g,
  /(&)(?=#\d{1,7};|#[xX][\da-fA-F]{1,6};|[a-zA-Z][a-zA-Z\d]{1,31};)/g,
  /(<)(?=[a-zA-Z/!?]|[^\s<>@]{1,64}@)/g,
  // Templater reads the raw text, so its tag has to be split rather than escaped in front.
  /<(%)/g,
  /(%{2,})/g,
  /(?:^|[\s*_~=>])(#)(?=\d*[^\s\d!-,.:-@[-^`{-~])/g,
  /(?:^|\s)(\^)(?=[a-zA-Z\d-]+ *$)/gm,
];

const blockSyntax = [
  /^(#)(?=#{0,5}(?:\s|$))/gm,
  /^(>)/gm,
  /^([-+*])(?=\s|$)/gm,
  /^\d{1,9}([.)])(?=\s|$)/gm,
  // With an item's bullet, two make a rule.
  /^(-)(?= *-[- ]*$)/gm,
  /^(?=\* *\*[* ]*$|_ *_[_ ]*$)(\S+)/gm,
  /^(`{3,}|~{3,})/gm,
  /^(\[)(?=!\w|.\](?: |$)|[^\]]{1,999}\]:)/gm,
  /^\[\^\d+\](:)/gm,
  /\n([=-])(?=\1* *$)/gm,
  /\n(?=[ :|]*-)([-:|])(?=[-:| ]*$)/gm,
];

const headingSyntax = [/(?:^| )(#)(?=#*$)/g];

/** Syntax that needs an opener and a closer, by the character that it uses. */
const pairedSyntax: [RegExp, (line: OutputLine) => void][] = [
  [/\*/, (line) => escapeDelimiters(line, /\*+/g)],
  [/_/, (line) => escapeDelimiters(line, /_+/g)],
  [/~/, (line) => escapeDelimiters(line, /~+/g)],
  [/==/, (line) => escapeDelimiters(line, /={2,}/g)],
  [/`/, escapeBackticks],
  [/\$/, escapeDollars],
  [/[[\]]/, escapeBrackets],
];

/** Joins the pieces, with a backslash wherever prose would otherwise be read as syntax. */
export function escapeLine(
  pieces: InlinePiece[],
  lineKind: LineKind,
  isLabel: OutputLine["isLabel"],
): string {
  let text = "";
  for (const piece of pieces) text += piece.text;
  if (!pieces.some((piece) => piece.literal && mayBeSyntax.test(piece.text))) return text;

  const kinds = kindsOf(pieces, text.length);
  const escaped = new Set<number>();
  const line: OutputLine = {
    text,
    isLabel,
    isLiteral: (at) => !!kinds[at],
    isLinked: (at) => kinds[at] === CharacterKind.LinkedProse,
    escape: (from, length = 1) => {
      for (let at = from; at < from + length; at++) if (kinds[at]) escaped.add(at);
    },
  };
  protectUrls(line, kinds);
  const lineSyntax = { paragraph: blockSyntax, heading: headingSyntax, cell: [] }[lineKind];
  for (const pattern of [...inlineSyntax, ...lineSyntax]) {
    for (const { 0: whole, 1: start = "", index } of matches(text, pattern)) {
      line.escape(index + whole.length - start.length, start.length);
    }
  }
  for (const [needs, escapeAll] of pairedSyntax) if (needs.test(text)) escapeAll(line);

  const cuts = [0, ...[...escaped].sort((a, b) => a - b)];
  return cuts.map((from, index) => text.slice(from, cuts[index + 1])).join("\\");
}

/** Unlike `matchAll`, does not copy the pattern for each of a paste's many short lines. */
function matches(text: string, pattern: RegExp): RegExpExecArray[] {
  const found: RegExpExecArray[] = [];
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) found.push(match);
  return found;
}

function kindsOf(pieces: InlinePiece[], length: number): Uint8Array {
  const kinds = new Uint8Array(length);
  let at = 0;
  let prose = CharacterKind.Prose;
  for (const { text, literal, span, opens } of pieces) {
    if (typeof span?.mark === "object")
      prose = opens ? CharacterKind.LinkedProse : CharacterKind.Prose;
    if (literal) kinds.fill(prose, at, at + text.length);
    at += text.length;
  }
  return kinds;
}

/** A bare URL becomes a link as it is written, so a backslash in it would be part of the address. */
function protectUrls({ text, isLinked }: OutputLine, kinds: Uint8Array): void {
  for (const { 0: url, index } of matches(
    text,
    /(?:^|[ (])https?:\/\/[\w./~=?&#:+@,;-]*[a-z\d/](?=[.,)]?(?: |$))/gim,
  )) {
    const isProse = kinds.subarray(index, index + url.length).every(Boolean);
    if (isProse && !isLinked(index) && !url.includes(";"))
      kinds.fill(CharacterKind.Markup, index, index + url.length);
  }
}

/** Escapes a run that could pair with another, or that touches a marker of ours. */
function escapeDelimiters({ text, isLiteral, escape }: OutputLine, pattern: RegExp): void {
  const runs = matches(text, pattern).map(({ 0: run, index }) => {
    const end = index + run.length;
    const [before, after] = [text.slice(Math.max(0, index - 2), index), text.slice(end, end + 2)];
    const readings = punctuations.map((punctuation) =>
      flanking(run.charAt(0), before, after, punctuation),
    );
    return {
      index,
      length: run.length,
      // Some parsers let any marker open or close against another.
      opens: /^[*_~]/.test(after) || readings.some(({ opens }) => opens),
      closes: /[*_~]$/.test(before) || readings.some(({ closes }) => closes),
      touchesMarkup: [...run].some((_, offset) => !isLiteral(index + offset)),
    };
  });
  const firstOpener = runs.find((run) => run.opens || run.touchesMarkup)?.index ?? Infinity;
  const lastCloser = runs.filter((run) => run.closes || run.touchesMarkup).pop()?.index ?? -1;
  for (const { index, length, opens, closes, touchesMarkup } of runs) {
    if (touchesMarkup || (opens && index < lastCloser) || (closes && index > firstOpener))
      escape(index, length);
  }
}

function escapeBackticks({ text, isLiteral, escape }: OutputLine): void {
  const runs = matches(text, /`+/g);
  const isAlone =
    runs.length === 1 &&
    [...(runs[0]?.[0] ?? "")].every((_, offset) => isLiteral((runs[0]?.index ?? 0) + offset));
  if (!isAlone) for (const { 0: run, index } of runs) escape(index, run.length);
}

/** Math opens before a non-space, and closes after one unless a digit follows: `$5 and $6` is prose. */
function escapeDollars({ text, escape }: OutputLine): void {
  const dollars = matches(text, /\$/g).map(({ index }) => ({
    index,
    opens: /\S/.test(text.charAt(index + 1)),
    closes: /\S/.test(text.charAt(index - 1)) && !/\d/.test(text.charAt(index + 1)),
  }));
  const firstOpener = dollars.find(({ opens }) => opens)?.index ?? Infinity;
  const lastCloser = dollars.filter(({ closes }) => closes).pop()?.index ?? -1;
  for (const { index, opens, closes } of dollars) {
    const isDoubled = text[index - 1] === "$" || text[index + 1] === "$";
    if (isDoubled || (opens && index < lastCloser) || (closes && index > firstOpener))
      escape(index);
  }
}

/** Brackets are prose unless they would make a link, an image, a wikilink or a footnote. */
function escapeBrackets({ text, isLiteral, isLinked, isLabel, escape }: OutputLine): void {
  const open: number[] = [];
  for (const { 0: bracket, index } of matches(text, /[[\]]/g)) {
    const next = text.charAt(index + 1);
    if (!isLiteral(index)) {
      if (bracket === "[" && /[!^[]/.test(text.charAt(index - 1))) escape(index - 1);
      if (bracket === "]" && next === "(") escape(index + 1);
    } else if (isLinked(index)) escape(index);
    else if (bracket === "[") open.push(index);
    else {
      const start = open.pop();
      const leadsOn = next === "(" || (next === "[" && !isLiteral(index + 1));
      if (start === undefined) continue;
      if (
        leadsOn ||
        startsObsidianSyntax(text, start) ||
        (index - start < 1000 && isLabel(text.slice(start + 1, index)))
      ) {
        escape(start);
        escape(index);
      }
    }
  }
  for (const start of open) if (startsObsidianSyntax(text, start)) escape(start);
}

function startsObsidianSyntax(text: string, bracket: number): boolean {
  return /[[^]/.test(text.charAt(bracket - 1) + text.charAt(bracket + 1));
}
