import { type Fields, isFields, isList, isText, shapeLike, show, sift } from "../../fields";
import { quotePlaceholders } from "../../placeholders";
import type { Rule } from "../../rule";
import type { SkipKind } from "../../../markdown/skip-kinds";
import type { TemplatePart } from "../../template";
import { composeReplacement, groupsOrNone, literalPattern } from "../compose";
import type { ImportSource } from "../importer";
import { attempt, type Conversion, Unsupported } from "../report";

const defaults = {
  trigger: "",
  trigger_right: "",
  replacement: "",
  options: "",
  regex_flags: "",
  description: "",
  scope_language: "",
  enabled: true,
};
type EasyTypingRule = typeof defaults;

const shapes = new Map(Object.entries(defaults).map(([key, value]) => [key, shapeLike(value)]));

/** The kinds of rule that are not carried over. */
const refusals: [applies: (entry: EasyTypingRule) => unknown, why: string][] = [
  [({ options }) => options.includes("d"), "It runs on deleting."],
  [({ options }) => options.includes("s"), "It runs on a selection."],
  [({ options }) => /^[^at]*[fc][^at]*$/.test(options), "It runs only in formulas or code."],
  [({ scope_language }) => scope_language, "It runs only in code of one language."],
  [({ trigger }) => !trigger, "It has no trigger."],
  [
    ({ options, trigger_right }) => options.includes("r") && /\\[1-9]/.test(trigger_right),
    "Its right-hand trigger refers to its own groups.",
  ],
  [
    ({ options, replacement }) => options.includes("F") && /\$0|\$\{(0[:}]|\d+:)/.test(replacement),
    "Its function places the caret, which a function cannot do here.",
  ],
];

/** What a rule for text skips unless it has the letter. */
const scopes: Record<string, SkipKind[]> = {
  c: ["backtick-fence", "tilde-fence", "code"],
  f: ["math"],
};

const escapes: Record<string, string> = { "\\n": "\n", "\\t": "\t", "\\r": "\r", "\\\\": "\\" };

export function isEasyTyping({ json }: ImportSource): boolean {
  return isList(json) && json.some(isEasyTypingRule);
}

function isEasyTypingRule(entry: unknown): entry is Fields {
  return isFields(entry) && "trigger" in entry && "replacement" in entry;
}

/** Reads the rules that Easy Typing 6 exports. */
export function convertEasyTyping({ json }: ImportSource): Conversion {
  const entries = isList(json) ? json : [];
  const conversion: Conversion = { data: {}, notes: [], skipped: [] };
  const rules = entries
    .map((entry, index) => ({ entry, index }))
    .sort((a, b) => priority(a.entry) - priority(b.entry))
    .flatMap(({ entry, index }) => {
      const label = isFields(entry) && (entry.description || entry.trigger);
      const what = label ? show(label) : `Entry ${index + 1}`;
      return attempt(what, conversion.skipped, () => convertRule(readEntry(entry)));
    });
  if (rules.some(({ findAs }) => findAs === "regex")) {
    conversion.notes.push(
      "Easy Typing matches only up to the caret. Here a regex may match wherever it overlaps what you have just typed.",
    );
  }
  if (rules.some(({ replaceAs }) => replaceAs === "function")) {
    conversion.notes.push("Functions run in a sandbox, where they cannot reach the app.");
  }
  return { ...conversion, data: { rules } };
}

function priority(entry: unknown): number {
  const stated = isFields(entry) ? entry.priority : undefined;
  const number = isText(stated) ? parseFloat(stated) : stated;
  return typeof number === "number" && !Number.isNaN(number) ? number : 100;
}

function readEntry(entry: unknown): EasyTypingRule {
  if (!isEasyTypingRule(entry)) throw new Unsupported("It lacks a trigger or a replacement.");
  const stated = Object.entries(entry).filter(
    ([key, value]) => value !== null || key === "replacement",
  );
  const { sound, complaints } = sift(Object.fromEntries(stated), shapes);
  if (complaints[0]) throw new Unsupported(complaints[0][1]);
  return { ...defaults, ...sound };
}

function convertRule(entry: EasyTypingRule): Partial<Rule> {
  const refusal = refusals.find(([applies]) => applies(entry));
  if (refusal) throw new Unsupported(refusal[1]);

  const { options, trigger, trigger_right: right } = entry;
  const isRegex = options.includes("r");
  const isFunction = options.includes("F");
  const flags = isRegex ? entry.regex_flags : "";
  // A closing `$` meant the caret. Here it would mean the end of the note.
  const left = isRegex
    ? trigger.replace(/(^|[^\\])((?:\\\\)*)\$$/, "$1$2")
    : literalPattern(trigger);
  const pattern = right ? `(?:${left})(${isRegex ? right : literalPattern(right)})` : left;
  const groups = { left: groupsOrNone(left, flags).count, all: groupsOrNone(pattern, flags).count };
  const asRegex = isRegex || right !== "";
  const everywhere = options.includes("a") || !options.includes("t");
  return {
    name: entry.description || (asRegex ? trigger : ""),
    enabled: entry.enabled,
    findAs: asRegex ? "regex" : "text",
    find: quotePlaceholders(asRegex ? pattern : trigger),
    flags,
    wholeWord: false,
    exactAccents: true,
    trigger: options.includes("T") ? "on-demand" : "instant",
    skips: Object.entries(scopes).flatMap(([letter, kinds]) =>
      everywhere || options.includes(letter) ? [] : kinds,
    ),
    ...(isFunction
      ? { replaceAs: "function", replace: wrapBody(entry, groups.left) }
      : composeReplacement(readReplacement(entry, groups))),
  };
}

/** How many groups the left-hand trigger has, and the whole pattern. The right-hand trigger is the next one. */
interface GroupNumbering {
  left: number;
  all: number;
}

function readReplacement(entry: EasyTypingRule, groups: GroupNumbering): TemplatePart[] {
  const pieces = entry.replacement
    .replace(/\\[ntr\\]/g, (escape) => escapes[escape] ?? escape)
    .split(/(\[\[R?\d+\]\]|\$\d+|\$\{\d+(?::[^}]*)?\})/);
  const stops = pieces.filter((piece, index) => index % 2 === 1 && piece.startsWith("$"));
  return pieces.map((piece, index): TemplatePart => {
    if (index % 2 === 0) return piece;
    const number = Number(/\d+/.exec(piece)?.[0]);
    if (piece.startsWith("[")) return reference(piece[2] === "R", number, entry, groups);
    const argument = /:(.+)\}/s.exec(piece)?.[1];
    if (stops.length === 1 && !argument) return { name: "cursor", argument };
    if (number > 98 || /\[\[R?\d|[\n{]/.test(argument ?? "")) {
      throw new Unsupported(`Its tab stop ${show(piece)} has no counterpart here.`);
    }
    // Easy Typing starts at $0.
    return { name: String(number + 1), argument };
  });
}

/** A group that the left-hand trigger lacks is looked for on the right, and failing that is empty. */
function reference(
  onRight: boolean,
  number: number,
  entry: EasyTypingRule,
  groups: GroupNumbering,
): TemplatePart {
  if (onRight || number > groups.left) {
    const group = groups.left + 1 + number;
    return group <= groups.all ? { group } : "";
  }
  if (number > 0 || !entry.trigger_right) return { group: number };
  if (!entry.options.includes("r")) return entry.trigger;
  throw new Unsupported("It uses [[0]] together with a right-hand regex.");
}

/** A function of ours around the body of one of theirs, with only the steps that the body needs. */
function wrapBody(
  { replacement: body, trigger_right: right }: EasyTypingRule,
  leftGroups: number,
): string {
  const lines = [
    "const groups = Array.from(occurrence.match);",
    `const leftMatches = groups.slice(0, ${leftGroups + 1});`,
    `const rightMatches = ${right ? `groups.slice(${leftGroups + 1})` : '[""]'};`,
    right && "leftMatches[0] = groups[0].slice(0, groups[0].length - rightMatches[0].length);",
    `let text = (() => {\n${body}\n  })();`,
    body.includes("\\\\") &&
      String.raw`text = text?.replace?.(/\\[ntr\\]/g, (escape) => JSON.parse('"' + escape + '"')) ?? text;`,
    /\[\[R?\d/.test(body) &&
      String.raw`text = text?.replace?.(/\[\[(R?)(\d+)\]\]/g, (_, right, n) => (right ? null : leftMatches[n]) ?? rightMatches[n] ?? "") ?? text;`,
    "return text;",
  ];
  return `(occurrence) => {\n  ${lines.filter(Boolean).join("\n  ")}\n}`;
}
