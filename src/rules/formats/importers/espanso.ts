import { parse } from "yaml";
import { type Fields, isFields, isList, isText, show } from "../../fields";
import { behind } from "../../../text/lookbehind";
import { quotePlaceholders } from "../../placeholders";
import type { Rule } from "../../rule";
import { type SkipKind, skipKinds } from "../../../markdown/skip-kinds";
import { messageOf } from "../../../text/error-message";
import { groupsOrNone, literalPattern } from "../compose";
import type { ImportSource } from "../importer";
import { jsonOpening } from "../syntax/json";
import { convertEffect, type Scope } from "./espanso-effect";
import { attempt, type Conversion, type Failure, Unsupported } from "../report";
import { fromRustRegex } from "../syntax/rust-regex";

/** From this many plain pairs with the same options, one word list is easier to keep than their rules. */
const listFrom = 10;

type EspansoDraft = Partial<Rule>;

/** Triggers that Markdown takes for syntax. With that skip on, they would never fire. */
const lookalikes: Partial<Record<SkipKind, RegExp>> = {
  tag: /(^|\s)[#^]\S/,
  math: /\$\S/,
  code: /`/,
  "backtick-fence": /^```/,
  "tilde-fence": /^~~~/,
  link: /\[\[|\]\(|:\/\/|^www\./,
  comment: /<[a-z/!%]|%%/i,
  divider: /^(-{2,}|\*{3,}|_{3,})$/,
};

const espansoLine =
  /^(["']?(matches|global_vars|imports)["']? *:(\s|$)| *(- +)?(triggers?|regex): )/m;

export function isEspanso({ json, text }: ImportSource): boolean {
  if (json === undefined) return espansoLine.test(text) && !jsonOpening.test(text);
  return isFields(json) && "matches" in json && !("rules" in json);
}

/** Reads an Espanso match file, or matches cut from one. */
export function convertEspanso({ text, name }: ImportSource): Conversion | Failure {
  let file: unknown;
  try {
    // The failsafe schema keeps `1.10`, `007` and `no` as the text that was written.
    const options = { merge: true, uniqueKeys: false, maxAliasCount: 10_000 };
    file = parse(text.replace(/\r\n?/g, "\n"), {
      ...options,
      schema: "failsafe",
      logLevel: "error",
    });
  } catch (error) {
    return { error: `It is not valid YAML: ${messageOf(error).replace(/:?\n.*/s, "")}.` };
  }
  if (isFields(file) && (triggersOf(file).length > 0 || "regex" in file)) file = [file];
  const { matches, global_vars, imports }: Fields = isFields(file) ? file : { matches: file };
  if (!isList(matches)) return { error: "It has no list of “matches”." };

  const conversion: Conversion = {
    data: {},
    notes: [
      "Espanso expands anywhere, while these rules leave code, math, links, headings and the like alone. Each is a switch in the rule.",
    ],
    skipped: (isList(imports) ? imports : []).map((path) => ({
      what: `The import of ${show(path)}`,
      why: "It is another file: import that one too.",
    })),
  };
  const globals = isList(global_vars) ? global_vars.filter(isFields) : [];
  const rules = convertMatches(matches, globals, conversion);
  return { ...conversion, data: { rules: gatherPairs(rules, name || "Espanso") } };
}

function convertMatches(matches: unknown[], globals: Fields[], report: Conversion): EspansoDraft[] {
  const byTrigger = new Map(
    matches
      .filter(isFields)
      .reverse()
      .flatMap((match) => triggersOf(match).map((trigger) => [trigger, match] as const)),
  );
  const used = new Set<string>();
  return matches.flatMap((match, index) => {
    const triggers = isFields(match) ? triggersOf(match) : [];
    const cause = isFields(match) && (triggers[0] ?? match.regex);
    const what = cause ? show(cause) : `Match ${index + 1}`;
    return attempt(what, report.skipped, (): EspansoDraft => {
      if (!isFields(match)) throw new Unsupported("It is not a match.");
      const scope: Scope = { groups: [], globals, byTrigger, unknown: new Set() };
      const rule = convertMatch(match, scope);
      const repeated = triggers.filter((trigger) => used.has(trigger));
      for (const trigger of triggers) used.add(trigger);
      const enabled = repeated.length === 0 || repeated.length < triggers.length;
      report.notes.push(...remarks(match, repeated, scope).map((remark) => `${what}: ${remark}`));
      return { ...rule, enabled };
    });
  });
}

function remarks(match: Fields, repeated: string[], { unknown }: Scope): string[] {
  return [
    ...[...unknown].map((name) => `${name} is no variable in this file, so it stays as text.`),
    repeated.length > 0 &&
      `an earlier match also has the trigger ${show(repeated[0])}. There is no chooser here, so the earlier one is used.`,
    match.uppercase_style && "its uppercase_style is left out: the output takes the case typed.",
    match.html && !match.replace && "it inserts its HTML as it is written.",
  ].filter((remark): remark is string => isText(remark) && remark !== "");
}

function triggersOf({ trigger, triggers }: Fields): string[] {
  return [...new Set([trigger, triggers].flat().filter(isText).filter(Boolean))];
}

function isOn(value: unknown): boolean {
  return isText(value) && /^(true|yes|on)$/i.test(value);
}

function convertMatch(match: Fields, scope: Scope): EspansoDraft {
  const common: EspansoDraft = {
    name: isText(match.label) ? match.label : "",
    description: [match.search_terms].flat().filter(isText).join(", "),
    exactAccents: true,
  };
  const triggers = triggersOf(match);
  if (triggers.length > 0) {
    const effect = convertEffect(match, scope);
    const cause = convertTriggers(match, triggers, effect);
    const name = common.name || (cause.findAs === "text" ? "" : triggers.join(", "));
    return { ...common, ...effect, ...cause, ...skipsFor(triggers), name };
  }
  if (!isText(match.regex) || !match.regex) throw new Unsupported("It has no trigger.");
  const { source, flags } = fromRustRegex(match.regex);
  return {
    ...common,
    ...convertEffect(match, { ...scope, groups: groupsOrNone(source, flags).names }),
    name: common.name || match.regex,
    findAs: "regex",
    find: quotePlaceholders(source),
    flags,
    trigger: "instant",
  };
}

function skipsFor(triggers: string[]): EspansoDraft {
  const skips = skipKinds.filter((kind) => !triggers.some((text) => lookalikes[kind]?.test(text)));
  return skips.length < skipKinds.length ? { skips } : {};
}

/** The plainest kind of rule that finds these triggers: text, a word list, or at need a regex. */
function convertTriggers(match: Fields, triggers: string[], effect: EspansoDraft): EspansoDraft {
  const left = isOn(match.left_word ?? match.word);
  const right = isOn(match.right_word ?? match.word);
  const options: EspansoDraft = {
    wholeWord: left && right,
    trigger: right ? "word-end" : "instant",
    keepCase: isOn(match.propagate_case),
  };
  if (left === right && triggers.length === 1) {
    return { ...options, findAs: "text", find: quotePlaceholders(triggers.join("")) };
  }
  if (left === right && effect.replaceAs !== "function") {
    const words = triggers.map((trigger): [string, string] => [trigger, effect.replace ?? ""]);
    return { ...options, findAs: "list", words, replace: "" };
  }
  const letter = "[\\p{L}\\p{N}_]";
  const before = left && !right ? behind("!", letter) : "";
  const after = right && !left ? `(?!${letter})` : "";
  const any = [...triggers].sort((a, b) => b.length - a.length).map(literalPattern);
  const find = quotePlaceholders(`${before}(?:${any.join("|")})${after}`);
  return { ...options, findAs: "regex", find, flags: "u" };
}

/** Puts one word list in place of each large set of plain, unlabelled pairs with the same options. */
function gatherPairs(rules: EspansoDraft[], name: string): EspansoDraft[] {
  const sets = new Map<string, EspansoDraft[]>();
  for (const rule of rules) {
    const plain = rule.findAs === "text" && rule.replaceAs === "text" && rule.enabled;
    const standsOut = rule.name || rule.description || rule.skips;
    if (!plain || standsOut || /<<|\{\{/.test(rule.find ?? "")) continue;
    const title = `${name}: ${rule.wholeWord ? "words" : "triggers"}${rule.keepCase ? ", any case" : ""}`;
    const set = sets.get(title) ?? [];
    sets.set(title, set);
    set.push(rule);
  }
  const standIns = new Map<EspansoDraft, EspansoDraft[]>();
  for (const [title, set] of sets) {
    if (set.length < listFrom) continue;
    const words = set.map(({ find = "", replace = "" }): [string, string] => [find, replace]);
    const list: EspansoDraft = {
      ...set[0],
      name: title,
      findAs: "list",
      find: "",
      replace: "",
      words,
    };
    set.forEach((rule, index) => standIns.set(rule, index === 0 ? [list] : []));
  }
  return rules.flatMap((rule) => standIns.get(rule) ?? [rule]);
}
