import {
  type Fields,
  isFields,
  isList,
  isText,
  listOf,
  type Shape,
  shapeLike,
  show,
  sift,
  text,
} from "../fields";
import { originalOf } from "../packs/catalog";
import { changesFrom, withChanges } from "./stored-pack-rule";
import { withoutVersionMark, withVersion1Meaning, withVersionMark } from "./version-1";
import { fromAutoReplacer, isAutoReplacerRule } from "./auto-replacer";
import { placeKinds } from "../places";
import { choices, idPattern, newRule, phases, proposeId, type Rule } from "../rule";
import { skipKinds } from "../../markdown/skip-kinds";

const values: Record<string, readonly string[]> = {
  ...choices,
  runsOn: phases,
  skips: skipKinds,
  onlyIn: placeKinds,
};

const pair: Shape = {
  fits: (value) => isList(value) && value.length === 2 && value.every(isText),
  expected: "a pair of texts",
};

const shapes = new Map<string, Shape>([
  ...Object.entries(newRule()).map(([field, example]): [string, Shape] => [
    field,
    shapeLike(example, values[field]),
  ]),
  ["words", listOf(pair)],
  ["addedWords", listOf(pair)],
  ["removedWords", listOf(text)],
  [
    "builtIn",
    {
      fits: (builtIn) => builtIn === "" || (isText(builtIn) && !!originalOf({ builtIn })),
      expected: "a pack’s rule that this version of the plugin has",
    },
  ],
  ["priority", { fits: Number.isFinite, expected: "a number" }],
  ["damage", { fits: () => false, expected: "left out" }],
]);

/**
 * The rules for stored entries, one for each. Omitted fields take their defaults, and an id that is
 * missing, invalid or taken is proposed. An entry that cannot be read becomes a rule with `damage`.
 */
export function readRules(
  entries: readonly unknown[],
  onRename?: (from: string, to: string) => void,
): Rule[] {
  const rules = entries.map(readRule);
  // Notes refer to ids, so every good id is settled before any is made up, and sound rules go first.
  const taken = new Set<string>();
  const unsettled: Rule[] = [];
  for (const rule of [...rules.filter((r) => !r.damage), ...rules.filter((r) => r.damage)]) {
    if (idPattern.test(rule.id) && !taken.has(rule.id)) taken.add(rule.id);
    else unsettled.push(rule);
  }
  // Thousands of rules for symbols share one stem, so the count goes on from where it last stopped.
  const counts = new Map<string, number>();
  for (const rule of unsettled) {
    const label = rule.id || rule.name || (rule.findAs === "text" ? rule.find : "");
    const stem = proposeId(label, new Set());
    let id = stem;
    let count = counts.get(stem) ?? 1;
    while (taken.has(id)) id = `${stem}-${++count}`;
    counts.set(stem, count);
    if (rule.id && !rule.damage) onRename?.(rule.id, id);
    rule.id = id;
    taken.add(id);
  }
  return rules;
}

/** What is stored for a rule. */
export function writeRule(rule: Rule): unknown {
  if (rule.damage) return rule.damage.entry;
  const original = originalOf(rule);
  return withVersionMark(original ? changesFrom(original, rule) : { ...rule }, rule);
}

function readRule(entry: unknown): Rule {
  if (!isFields(entry)) {
    return newRule({ damage: { reason: `The entry is ${show(entry)}, not a rule.`, entry } });
  }
  // Auto Replacer's entries are known one by one, because a damaged one stays in our file as it was.
  const { sound, complaints } = isAutoReplacerRule(entry)
    ? fromAutoReplacer(entry)
    : { sound: withTextId(withoutVersionMark(entry)), complaints: [] };
  const ours = sift(sound, shapes);
  const original = isText(ours.sound.builtIn) && originalOf({ builtIn: ours.sound.builtIn });
  const rule = original ? withChanges(original, ours.sound) : newRule(ours.sound);
  const reason = [...complaints, ...ours.complaints].map(([, why]) => why).join(" ");
  if (reason) return { ...rule, damage: { reason, entry } };
  return withVersion1Meaning(rule, entry);
}

function withTextId(entry: Fields): Fields {
  return typeof entry.id === "number" ? { ...entry, id: String(entry.id) } : entry;
}
