import { escapeRegex } from "../../../text/regex-syntax";
import { type Fields, isFields, isList, isText, shapeLike, show, sift } from "../../fields";
import { quotePlaceholders } from "../../placeholders";
import type { Place } from "../../places";
import { CaretPattern } from "../caret-pattern";
import { type Draft, earlierWins, expansion } from "../drafts";
import type { ImportSource } from "../importer";
import { attempt, type Conversion, type Failure, type Skipped, Unsupported } from "../report";
import { convertEasyTyping5 } from "./easy-typing-5";
import { functionOutput, templateOutput } from "./easy-typing-output";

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

/** The places that each option letter stands for. */
const scopes: Record<string, Place[]> = {
  t: ["text"],
  f: ["inline-math", "block-math", "math-text"],
  c: ["inline-code", "code-block"],
};

/** Easy Typing's default priority, which is our 0. There the lowest runs first. */
const usualPriority = 100;

function isEasyTypingRule(entry: unknown): entry is Fields {
  return isFields(entry) && "trigger" in entry && "replacement" in entry;
}

export function isEasyTyping({ json, name }: ImportSource): boolean {
  if (isList(json)) return json.some(isEasyTypingRule) || name === "user-rules";
  const keys = ["userConvertRulesStrList", "userDeleteRulesStrList", "deletedBuiltinRuleIds"];
  return isFields(json) && keys.some((key) => key in json);
}

/** Reads version 6's files of rules, or a `data.json`: version 5's holds the rules, and 6's names their folder. */
export function convertEasyTyping(source: ImportSource): Conversion | Failure {
  const { json, folder } = source;
  if (isList(json)) return convertRules(json);
  const settings = isFields(json) ? json : {};
  const { rulesStoragePath: own } = settings;
  const home = isText(own) && own ? `${own}/` : folder;
  const files = ["builtin-rules.json", "user-rules.json"].flatMap((name) =>
    source.include(home + name),
  );
  const conversion = files.length > 0 ? convertFiles(files) : convertEasyTyping5(settings);
  if (!conversion) {
    return {
      error:
        "Easy Typing 6 keeps its rules in user-rules.json and builtin-rules.json. Choose those.",
    };
  }
  if (settings.AutoFormat) {
    conversion.notes.push(
      "Its automatic formatting is no rule, and is not imported. The packs for CJK text and for capitals do the like.",
    );
  }
  return conversion;
}

function convertFiles(files: ImportSource[]): Conversion {
  const conversion = convertRules(files.flatMap(({ json }) => (isList(json) ? json : [])));
  for (const { name } of files.filter(({ json }) => !isList(json))) {
    conversion.skipped.push({ what: `${name}.json`, why: "It is not a list of rules in JSON." });
  }
  return conversion;
}

function convertRules(entries: unknown[]): Conversion {
  const skipped: Skipped[] = [];
  const drafts = entries
    .map((entry, index) => ({ entry, index, priority: usualPriority - priorityOf(entry) }))
    .sort((a, b) => b.priority - a.priority)
    .flatMap(({ entry, index, priority }) => {
      const label = isFields(entry) && (entry.description || entry.trigger);
      const what = label ? show(label) : `Entry ${index + 1}`;
      return attempt(what, skipped, () => ({ ...convertRule(readEntry(entry)), priority }));
    });
  const hasFunctions = drafts.some(({ replaceAs }) => replaceAs === "function");
  const notes = hasFunctions
    ? ["Functions run in a sandbox, where they cannot reach the app."]
    : [];
  return { data: { rules: earlierWins(drafts) }, notes, skipped };
}

function priorityOf(entry: unknown): number {
  const stated = isFields(entry) ? entry.priority : undefined;
  const number = isText(stated) ? parseFloat(stated) : stated;
  return typeof number === "number" && Number.isFinite(number) ? number : usualPriority;
}

function readEntry(entry: unknown): EasyTypingRule {
  if (!isEasyTypingRule(entry)) throw new Unsupported("It lacks a trigger or a replacement.");
  const stated = Object.entries(entry).filter(
    ([key, value]) => value !== null || key === "replacement",
  );
  const { sound, complaints } = sift(Object.fromEntries(stated), shapes);
  if (complaints[0]) throw new Unsupported(complaints[0][1]);
  if (!sound.trigger) throw new Unsupported("It has no trigger.");
  return { ...defaults, ...sound };
}

function convertRule(entry: EasyTypingRule): Draft {
  const { options, trigger, trigger_right: right, replacement } = entry;
  const common = { ...expansion, ...placesOf(entry), enabled: entry.enabled };
  const isFunction = options.includes("F");
  if (options.includes("s") && !options.includes("d")) {
    const keys = [...trigger.replace(/\\(.)/gsu, "$1")];
    const output = isFunction ? functionOutput(replacement) : templateOutput(replacement);
    const find: Draft =
      keys.length === 1
        ? { find: quotePlaceholders(keys.join("")) }
        : { findAs: "regex", find: `[${escapeRegex(keys.join(""))}]`, flags: "u" };
    const name = entry.description || (keys.length > 1 ? trigger : "");
    return { ...common, ...find, ...output, name, trigger: "selection" };
  }

  const isRegex = options.includes("r");
  const pattern = new CaretPattern(
    [
      { source: trigger, isRegex },
      { source: right, isRegex },
    ],
    [..."imu"].filter((flag) => isRegex && entry.regex_flags.toLowerCase().includes(flag)).join(""),
    isFunction || /\[\[R?0+\]\]/.test(replacement),
  );
  const onKey = options.includes("T") ? "on-demand" : "instant";
  return {
    ...common,
    ...pattern.fields,
    ...(isFunction ? functionOutput(replacement, pattern) : templateOutput(replacement, pattern)),
    name: entry.description || (isRegex ? trigger : ""),
    trigger: options.includes("d") ? "backspace" : onKey,
  };
}

function placesOf({ options, scope_language: language }: EasyTypingRule): Draft {
  if (options.includes("a")) return {};
  const onlyIn = Object.entries(scopes).flatMap(([letter, places]) =>
    options.includes(letter) ? places : [],
  );
  if (!language || !options.includes("c")) return { onlyIn };
  return { onlyIn: onlyIn.filter((place) => place !== "inline-code"), codeLanguages: [language] };
}
