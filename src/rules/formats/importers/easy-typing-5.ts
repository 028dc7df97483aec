import { type Fields, isFields, isList, isText, show } from "../../fields";
import { quotePlaceholders } from "../../placeholders";
import type { Trigger } from "../../rule";
import type { TemplatePart } from "../../template";
import { CaretPattern, type Side } from "../caret-pattern";
import { composeReplacement } from "../compose";
import { type Draft, earlierWins, expansion } from "../drafts";
import {
  caret,
  composeOutput,
  type ImportedPart,
  selection,
  tabStop,
  textExpression,
} from "../output-parts";
import { attempt, type Conversion, type Skipped, Unsupported } from "../report";

const lists: Record<string, Trigger> = {
  userConvertRulesStrList: "instant",
  userDeleteRulesStrList: "backspace",
};

const escapes: Record<string, string> = { "|": "|", n: "\n", r: "\r", t: "\t", "\\": "\\" };

const stop = /\$\d+|\$\{\d+: *[^ {}]*\}/;
const group = /\[\[\d+\]\]/;

/** Reads the user's own rules in version 5's `data.json`, or gives null if it has no such lists. */
export function convertEasyTyping5(settings: Fields): Conversion | null {
  if (!Object.keys(lists).some((key) => key in settings)) return null;
  const skipped: Skipped[] = [];
  const listAt = (key: string): unknown[] => {
    const list = settings[key] ?? [];
    if (!isList(list)) skipped.push({ what: key, why: `It is ${show(list)}, not a list.` });
    return isList(list) ? list : [];
  };
  const typed = Object.entries(lists).flatMap(([key, trigger]) =>
    listAt(key).flatMap((entry) =>
      attempt(show([entry].flat()[0]), skipped, () => ({ ...convertPair(entry), trigger })),
    ),
  );
  const wraps = listAt("userSelRepRuleValue");
  const overSelection = listAt("userSelRepRuleTrigger").flatMap((key, index) =>
    attempt(show(key), skipped, () => convertWrap(key, wraps[index])),
  );
  const notes = [
    "These are your own rules. Version 5’s built-in ones are not in its file: the pack for CJK text has the like.",
  ];
  return { data: { rules: [...earlierWins(typed), ...overSelection] }, notes, skipped };
}

function unescape(text: string): string {
  return text.replace(/\\([|nrt\\])/g, (_, sign: string) => escapes[sign] ?? sign);
}

/** The text before and after the first `|` that is neither escaped nor inside an opening `r/…/`. */
function splitAtCaret(text: string): [string, string] | undefined {
  const length = (/^r\/.*?\/(?=\|)/s.exec(text) ?? /^(?:[^\\|]|\\.)*(?=\|)/s.exec(text))?.[0]
    .length;
  return length === undefined ? undefined : [text.slice(0, length), text.slice(length + 1)];
}

function sideOf(text: string): Side {
  const regex = /^r\/(.*)\/$/s.exec(text)?.[1];
  return { source: regex ?? unescape(text), isRegex: regex !== undefined };
}

function convertPair(entry: unknown): Draft {
  const [before, after] = isList(entry) ? entry : [];
  if (!isText(before) || !isText(after)) throw new Unsupported("It is not a pair of texts.");
  const [left, right = ""] = splitAtCaret(before) ?? [];
  if (!left) throw new Unsupported("It has no trigger before a | for the caret.");
  const pattern = new CaretPattern([sideOf(left), sideOf(right)]);
  const { fields } = pattern;
  const name = fields.findAs === "regex" ? before : "";
  return { ...expansion, ...fields, name, ...composeOutput(() => readOutput(after, pattern)) };
}

function readOutput(after: string, pattern: CaretPattern): ImportedPart[] {
  // Here `[[0]]` is the first group, and the right side's groups count on from the left's.
  const withGroups = (text: string): TemplatePart[] =>
    text.split(new RegExp(`(${group.source})`)).map((piece, index) => {
      const number = Number(piece.slice(2, -2)) + 1;
      const exists = index % 2 === 1 && number <= pattern.leftGroups + pattern.rightGroups;
      return exists ? { group: number } : piece;
    });
  if (!stop.test(after)) {
    const [head, tail = ""] = splitAtCaret(after) ?? [after];
    const rest = tail ? [caret, ...withGroups(unescape(tail))] : [];
    return [...withGroups(unescape(head)), ...rest];
  }
  const pieces = unescape(after).split(new RegExp(`(${stop.source})`));
  return pieces.flatMap((piece, index): ImportedPart[] => {
    if (index % 2 === 0) return withGroups(piece);
    const [, number, text = ""] = /(\d+)(?:: *(.*)\})?/s.exec(piece) ?? [];
    if (pieces.length === 3 && !text) return [caret];
    const place = tabStop(Number(number) + 1, text);
    if (!group.test(text)) return [place];
    return [{ stop: place.name, expression: textExpression(withGroups(text)) }];
  });
}

function convertWrap(key: unknown, wrap: unknown): Draft {
  const { left, right } = isFields(wrap) ? wrap : ({} as Fields);
  if (!isText(key) || !key || !isText(left) || !isText(right)) {
    throw new Unsupported("It lacks a key, or the text for one side of the selection.");
  }
  const output = composeReplacement([left, selection, right]);
  return { ...expansion, find: quotePlaceholders(key), ...output, trigger: "selection" };
}
