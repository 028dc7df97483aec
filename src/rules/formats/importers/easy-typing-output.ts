import type { TemplatePart } from "../../template";
import type { CaretPattern } from "../caret-pattern";
import {
  caret,
  composeOutput,
  type RuleOutput,
  selection,
  tabStop,
  textExpression,
} from "../output-parts";

const escapes: Record<string, string> = { "\\n": "\n", "\\t": "\t", "\\r": "\r", "\\\\": "\\" };

/** A group, `${SEL}`, `${KEY}` or a tab stop. A stop's text may hold one level of braces. */
const syntax = /(\[\[R?\d+\]\]|\$\{(?:SEL|KEY)\}|\$\d+|\$\{\d+(?::(?:[^{}]|\{[^{}]*\})*)?\})/;
const variable = /\[\[R?\d+\]\]|\$\{(?:SEL|KEY)\}/;
const selectedAgain = /^\$\{\d+:\$\{SEL\}\}$/;

/** The replacement of an Easy Typing 6 rule that is text. A rule for a selection has no `pattern`. */
export function templateOutput(replacement: string, pattern?: CaretPattern): RuleOutput {
  const pieces = replacement
    .replace(/\\[ntr\\]/g, (escape) => escapes[escape] ?? escape)
    .split(syntax);
  const stops = pieces.filter((piece, index) => index % 2 === 1 && /^\$\{?\d/.test(piece));
  // A lone stop around the selection is what `<<selection>>` does by itself.
  const keepsSelection = !pattern && stops.length === 1 && selectedAgain.test(stops.join(""));
  const writesKey = !pattern && replacement.includes("${KEY}");
  if (writesKey || (!keepsSelection && stops.some((stop) => variable.test(stop)))) {
    return functionOutput(`return ${JSON.stringify(replacement)};`, pattern);
  }
  const parts = pieces.map((piece, index): TemplatePart => {
    if (index % 2 === 0) return piece;
    if (piece === "${KEY}") return piece;
    if (piece.includes("${SEL}")) return pattern ? piece : selection;
    const number = Number(/\d+/.exec(piece)?.[0]);
    if (piece.startsWith("[")) return pattern ? groupPart(piece[2] === "R", number, pattern) : "";
    const text = /:(.+)\}/s.exec(piece)?.[1];
    // Easy Typing starts at $0.
    return stops.length === 1 && !text ? caret : tabStop(number + 1, text);
  });
  return composeOutput(() => (pattern || stops.length > 0 ? parts : [...parts, caret]));
}

/** A group that the left side lacks is looked for on the right, and failing that is empty. */
function groupPart(onRight: boolean, number: number, pattern: CaretPattern): TemplatePart {
  if (!onRight && number <= pattern.leftGroups) return pattern.leftPart(number);
  return number <= pattern.rightGroups ? pattern.rightPart(number) : "";
}

/** What Easy Typing does to a function's result, in order, each with a sign that the body needs it. */
const steps: [needed: RegExp, code: string][] = [
  [
    /\\\\/,
    String.raw`text = text.replace(/\\[ntr\\]/g, (escape) => JSON.parse('"' + escape + '"'));`,
  ],
  [
    /\[\[R?\d/,
    String.raw`text = text.replace(/\[\[(R?)(\d+)\]\]/g, (_, right, n) => (right ? null : leftMatches[n]) ?? rightMatches[n] ?? "");`,
  ],
];

/** Splits `text` at its tab stops. The selection goes in last, so that a `$1` in it stays text. */
const withStops = String.raw`return text.split(/(\$\d+|\$\{\d+(?::(?:[^{}]|\{[^{}]*\})*)?\})/).map((piece, index, all) => {
    if (index % 2 === 0) return fill(piece);
    const [, number, words = ""] = /(\d+)(?::(.*)\})?/s.exec(piece);
    return all.length === 3 && !words ? { stop: "cursor" } : { stop: Number(number) + 1, text: fill(words) };
  });`;

/** A function of ours around the body of one of theirs. A rule for a selection has no `pattern`. */
export function functionOutput(body: string, pattern?: CaretPattern): RuleOutput {
  const given = pattern
    ? [
        `const leftMatches = ${matchList(pattern.leftGroups, (n) => pattern.leftPart(n))};`,
        `const rightMatches = ${matchList(pattern.rightGroups, (n) => pattern.rightPart(n))};`,
      ]
    : [
        "const selectionText = occurrence.original, key = occurrence.normalized;",
        String.raw`const fill = (text) => text.replace(/\$\{(SEL|KEY)\}/g, (_, name) => (name === "SEL" ? selectionText : key));`,
      ];
  const hasStops = !pattern || /\$(\d|\{|["'`])/.test(body);
  const lines = [
    ...given,
    `let text = (() => {\n${body}\n  })();`,
    'if (typeof text !== "string") return null;',
    ...steps.slice(0, pattern ? 2 : 1).flatMap(([needed, code]) => (needed.test(body) ? code : [])),
    hasStops ? withStops.replace(/fill\((\w+)\)/g, pattern ? "$1" : "$&") : "return text;",
  ];
  return {
    replaceAs: "function",
    replace: `(occurrence, editor) => {\n  ${lines.join("\n  ")}\n}`,
  };
}

/** JavaScript for one side's whole match and its groups. */
function matchList(groups: number, partOf: (group: number) => TemplatePart): string {
  const items = Array.from({ length: groups + 1 }, (_, group) => {
    const part = partOf(group);
    const isGroup = typeof part === "object" && "group" in part;
    return isGroup ? `occurrence.match[${part.group}]` : textExpression([part]);
  });
  return `[${items.join(", ")}]`;
}
