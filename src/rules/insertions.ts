import { isTabStop, placeholderMenu, splitPlaceholders } from "./placeholders";
import type { Rule } from "./rule";
import { groupsOf } from "./validate";

/** What the “Insert” menus offer, in sets: a name, and what it writes. */
export type Insertions = [title: string, text: string][][];

export function findInsertions({ findAs }: Rule): Insertions {
  const pieces: Insertions[number] = [
    ["A number", "(\\d+)"],
    ["Any word", "(\\S+)"],
    ["One or the other", "(this|that)"],
    ["The edge of a word", "\\b"],
  ];
  const facts = placeholderMenu("find");
  return findAs === "regex" ? [pieces, facts] : [facts];
}

function groupInsertions({ findAs, find, flags }: Rule): Insertions[number] {
  if (findAs !== "regex") return [];
  try {
    const { count, names } = groupsOf(find, flags);
    const numbers = Array.from({ length: Math.min(count, 9) }, (_, index) => index + 1);
    return [
      ...numbers.map((n): [string, string] => [`Group ${n}`, `$${n}`]),
      ...names.map((name): [string, string] => [`Group “${name}”`, `$<${name}>`]),
    ];
  } catch {
    return [];
  }
}

export function replaceInsertions(rule: Rule): Insertions {
  return [
    [["The text that was found", "$&"], ...groupInsertions(rule)],
    placeholderMenu("replace"),
    [
      ["Where the caret ends up", "<<cursor>>"],
      ["A blank to fill in, reached by Tab", `<<${nextStop(rule.replace)}:text>>`],
    ],
    // A phone's keyboard has no Shift+Enter.
    [["A line break", "\n"]],
  ];
}

function nextStop(template: string): number {
  const stops = splitPlaceholders(template, isTabStop).filter((part) => typeof part !== "string");
  return Math.max(0, ...stops.map(({ name }) => Number(name))) + 1;
}
