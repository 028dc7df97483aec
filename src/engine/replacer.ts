import type { Placeholder } from "../rules/placeholders";
import type { Rule } from "../rules/rule";
import { parseTemplate, type TemplatePart } from "../rules/template";
import { type Facts, valuesOf } from "./facts";
import type { FunctionResult } from "./function-result";
import type { Match } from "./match";
import { plain } from "../text/normalize";
import { keepCase, type OutputPart, render } from "./output";

/** Runs users' functions, somewhere that they can do no harm. */
export interface Functions {
  /** One output for each match, `null` where the function declines. Throws if it fails. */
  call(
    rule: Rule,
    matches: readonly Match[],
    facts: Facts,
    log: (line: string) => void,
  ): FunctionResult[];
}

/** Gives each match its output, or `null` to leave it be. */
export type Replacer = (matches: readonly Match[]) => (OutputPart[] | null)[];

export interface ReplacerTools {
  facts: Facts;
  /** The note's plain entries for the rule. */
  listed: readonly string[];
  functions: Functions | undefined;
  log: (line: string) => void;
  /** The `replace` of the pack's logic, if the rule has one. */
  builtIn?: (match: Match) => string | OutputPart[] | null | undefined;
}

export function replacerFor(rule: Rule, tools: ReplacerTools): Replacer {
  const byFields = rule.replaceAs === "function" ? byFunction : byTemplate;
  const write = byLogic(rule, tools, byFields(rule, tools));
  if (!rule.keepCase) return write;
  return (matches) =>
    write(matches).map((pieces, index) => {
      const { groups, pair } = matches[index] as Match;
      // `NASA` typed as the rule spells it asks for the output as the rule spells that.
      const asSpelt = rule.findAs !== "regex" && groups[0] === (pair?.[0] ?? rule.find);
      return pieces && !asSpelt ? keepCase(pieces, groups[0]) : pieces;
    });
}

function byLogic(rule: Rule, { builtIn }: ReplacerTools, byFields: Replacer): Replacer {
  if (!builtIn || rule.replace) return byFields;
  return (matches) =>
    matches.map((match) => {
      const output = builtIn(match);
      if (output === undefined) return byFields([match])[0] ?? null;
      return typeof output === "string" ? [{ text: output }] : output;
    });
}

function byFunction(rule: Rule, { functions, facts, log }: ReplacerTools): Replacer {
  return (matches) =>
    (functions?.call(rule, matches, facts, log) ?? matches.map(() => null)).map((result) =>
      typeof result === "string" ? [{ text: result }] : result,
    );
}

function byTemplate(rule: Rule, { facts, listed }: ReplacerTools): Replacer {
  const values = (placeholder: Placeholder, match: Match): string[] => {
    if (placeholder.name === "mainRule") return [rule.find];
    if (placeholder.name === "clipboard") return [facts.clipboard?.() ?? []].flat();
    if (placeholder.name !== "frontmatterString") return valuesOf(placeholder, facts);
    const found = listed.filter((entry) => plain(match.normalized).includes(plain(entry)));
    return found.sort((a, b) => b.length - a.length).slice(0, 1);
  };
  let last: { source: string; groups: number; template: TemplatePart[] } | undefined;
  return (matches) =>
    matches.map((match) => {
      const source = match.pair?.[1] ?? rule.replace;
      if (rule.replaceAs === "text") return [{ text: source }];
      const groups = match.groups.length - 1;
      if (last?.source !== source || last.groups !== groups) {
        last = { source, groups, template: parseTemplate(source, groups) };
      }
      return render(last.template, match, values, rule.trigger === "selection");
    });
}
