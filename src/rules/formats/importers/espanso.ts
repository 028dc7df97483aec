import { escapeRegex } from "../../../text/regex-syntax";
import { type Fields, isFields, isList, isText, show } from "../../fields";
import { quotePlaceholders } from "../../placeholders";
import { groupsOrNone, literalPattern } from "../compose";
import {
  type Draft,
  expansion,
  firesAnywhere,
  gatherPairs,
  type Pair,
  pairDrafts,
} from "../drafts";
import type { ImportSource } from "../importer";
import type { RuleOutput } from "../output-parts";
import { attempt, type Conversion, type Failure, Unsupported } from "../report";
import { startsLikeJson } from "../syntax/json";
import { fromRustRegex } from "../syntax/rust-regex";
import { readYaml } from "../syntax/yaml";
import { convertEffect, type EffectScope } from "./espanso-effect";

/** What parts words in Espanso, besides white space. A hyphen does not. */
const separators = ",;:.?!(){}[]<>'\"";

const espansoLine =
  /^(["']?(matches|global_vars|imports)["']? *:(\s|$)| *(- +)?(triggers?|regex): )/m;

export function isEspanso({ json, text }: ImportSource): boolean {
  if (json === undefined) return espansoLine.test(text) && !startsLikeJson(text);
  return isFields(json) && "matches" in json && !("rules" in json);
}

/** Reads an Espanso match file, or matches cut from one. */
export function convertEspanso({ text, json, name, folder }: ImportSource): Conversion | Failure {
  const yaml = readYaml(json === undefined ? text : JSON.stringify(json));
  if ("error" in yaml) return yaml;
  let file = yaml.value;
  if (isFields(file) && (triggersOf(file).length > 0 || "regex" in file)) file = [file];
  const { matches, global_vars, imports }: Fields = isFields(file) ? file : { matches: file };
  if (!isList(matches) && !isList(imports)) return { error: "It has no list of “matches”." };

  const notes = [firesAnywhere("Espanso")];
  const skipped = (isList(imports) ? imports : []).map((path) => ({
    what: `The import of ${show(path)}`,
    why: "It is another file: import that one too.",
  }));
  const globals = isList(global_vars) ? global_vars.filter(isFields) : [];
  const drafts = convertMatches(isList(matches) ? matches : [], globals, { notes, skipped });
  // Every package's file is called `package.yml`, in a folder of the package's name or version.
  const packageName = name === "package" && /([^/\\]+)[/\\](?:[\d.]+[/\\])?$/.exec(folder)?.[1];
  const title = packageName || name || "Espanso";
  return { data: { rules: gatherPairs(drafts, { title, notes }) }, notes, skipped };
}

function convertMatches(
  matches: unknown[],
  globals: Fields[],
  { notes, skipped }: Omit<Conversion, "data">,
): Draft[] {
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
    return attempt(what, skipped, (): Draft[] => {
      if (!isFields(match)) throw new Unsupported("It is not a match.");
      const scope: EffectScope = { groups: [], globals, byTrigger, remarks: new Set() };
      const keyOf = (trigger: string): string => `${edgesOf(match).join()} ${trigger}`;
      const repeated = triggers.filter((trigger) => used.has(keyOf(trigger)));
      const fresh = triggers.filter((trigger) => !repeated.includes(trigger));
      const drafts = convertMatch(match, fresh.length > 0 ? fresh : triggers, scope);
      for (const trigger of triggers) used.add(keyOf(trigger));
      for (const trigger of repeated) {
        scope.remarks.add(
          `an earlier match also has the trigger ${show(trigger)}. There is no chooser here, so the earlier one is used.`,
        );
      }
      for (const remark of scope.remarks) notes.push(`${what}: ${remark}`);
      const enabled = repeated.length === 0 || fresh.length > 0;
      return drafts.map((draft) => ({ ...draft, enabled }));
    }).flat();
  });
}

function triggersOf({ trigger, triggers }: Fields): string[] {
  return [...new Set([trigger ?? triggers].flat().filter(isText).filter(Boolean))];
}

function isOn(value: unknown): boolean {
  return isText(value) && /^(true|yes|on)$/i.test(value);
}

/** Whether a separator must come before the trigger, and after it. */
function edgesOf({ word, left_word, right_word }: Fields): [left: boolean, right: boolean] {
  return [isOn(left_word ?? word), isOn(right_word ?? word)];
}

function convertMatch(match: Fields, triggers: string[], scope: EffectScope): Draft[] {
  const common: Draft = {
    ...expansion,
    name: isText(match.label) ? match.label : "",
    description: [match.search_terms].flat().filter(isText).join(", "),
  };
  if (triggers.length > 0) return convertTriggers(match, triggers, common, scope);
  if (!isText(match.regex) || !match.regex) throw new Unsupported("It has no trigger.");
  const { source, flags } = fromRustRegex(match.regex);
  const effect = convertEffect(match, { ...scope, groups: groupsOrNone(source, flags).names });
  const name = common.name || match.regex;
  return [{ ...common, ...effect, name, findAs: "regex", find: quotePlaceholders(source), flags }];
}

function convertTriggers(
  match: Fields,
  triggers: string[],
  common: Draft,
  scope: EffectScope,
): Draft[] {
  const [left, right] = edgesOf(match);
  const effect = convertEffect(match, scope);
  const keepCase = isOn(match.propagate_case);
  const fields: Draft = {
    ...common,
    replaceAs: effect.replaceAs,
    keepCase,
    startsAfter: left ? separators : "",
    wholeWord: left && right,
    trigger: right ? "word-end" : "instant",
  };
  if (right && !left) {
    const any = [...triggers].sort((a, b) => b.length - a.length).map(literalPattern);
    const find = quotePlaceholders(`(?:${any.join("|")})(?![^\\s${escapeRegex(separators)}])`);
    const name = common.name || triggers.join(", ");
    return [{ ...fields, ...effect, name, findAs: "regex", find }];
  }
  const pairs = triggers.flatMap((trigger) =>
    keepCase
      ? casedPairs(trigger, effect, match.uppercase_style)
      : [[trigger, effect.replace] as Pair],
  );
  return pairDrafts(pairs, fields);
}

const capitalize = (text: string): string => text.replace(/^./su, (first) => first.toUpperCase());

/**
 * A trigger's pair, and one more where Espanso gives a capitalised trigger another output than
 * “keep case” would: by `uppercase_style`, or in capitals for a trigger of one letter.
 */
function casedPairs(trigger: string, { replaceAs, replace }: RuleOutput, style: unknown): Pair[] {
  const pair: Pair = [trigger, replace];
  const capitalized = trigger.replace(/\p{L}/u, (letter) => letter.toUpperCase());
  if (replaceAs !== "text" || capitalized === trigger) return [pair];
  if (style === "capitalize_words") {
    return [pair, [capitalized, replace.replace(/[\p{L}\p{M}\p{N}_]+/gu, capitalize)]];
  }
  const inCapitals = style !== "capitalize" && !/\p{L}.*\p{L}/u.test(trigger);
  const differs = inCapitals && replace.toUpperCase() !== capitalize(replace);
  return differs ? [pair, [capitalized, replace.toUpperCase()]] : [pair];
}
