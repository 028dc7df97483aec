import { messageOf } from "../text/error-message";
import { isBuiltIn } from "./packs/catalog";
import { movesCaret, splitPlaceholders } from "./placeholders";
import { idPattern, type Rule } from "./rule";
import { parseTemplate } from "./template";
import { triggers } from "./triggers";

/** Why a rule cannot run, and the field to mend. */
export interface Problem {
  field: keyof Rule;
  message: string;
}

const texNames = /^(?:\\?[A-Za-z@]+\*?|[\^_])$/;

interface Groups {
  count: number;
  names: string[];
}

/** The cause in a regex's syntax error, without the pattern that engines put before it. */
export function regexCause(error: unknown): string {
  return messageOf(error).replace(/^Invalid regular expression: (\/.*\/\w*: )?/s, "");
}

/** The groups of a regex, found without running it. Throws if it does not compile. */
export function groupsOf(source: string, flags: string): Groups {
  new RegExp(source, flags);
  const empty = new RegExp(`|${source}`, flags).exec("");
  return { count: (empty?.length ?? 1) - 1, names: Object.keys(empty?.groups ?? {}) };
}

/**
 * What keeps a rule from running. A function's syntax is not checked here: only the sandbox can
 * read it.
 */
export function ruleProblems(rule: Rule): Problem[] {
  if (rule.damage) return [{ field: "damage", message: rule.damage.reason }];
  const problems: Problem[] = [];
  const add = (field: keyof Rule, message: string): void => void problems.push({ field, message });

  const texName = [...rule.onlyInside, ...rule.neverInside].find((name) => !texNames.test(name));
  if (texName !== undefined) {
    add(
      rule.onlyInside.includes(texName) ? "onlyInside" : "neverInside",
      `“${texName}” is neither a macro, such as \\ce, nor an environment, such as pmatrix.`,
    );
  }

  if (rule.findAs === "list") {
    if (rule.words.length === 0) add("words", "The word list is empty.");
    const blank = rule.words.findIndex(([find]) => find === "");
    if (blank >= 0) add("words", `Entry ${blank + 1} has nothing to find.`);
    if (rule.replaceAs === "function") add("replaceAs", "A word list cannot use a function.");
    return problems;
  }

  // With nothing before the caret to find, a key that types no character is trigger enough.
  const findsAfter =
    rule.after !== ""
      ? !triggers[rule.trigger].automatic
      : rule.trigger === "enter" || rule.trigger === "spare-tab";
  if (rule.find === "" && !findsAfter && !isBuiltIn(rule, "find")) add("find", "Say what to find.");
  const groups = rule.findAs === "regex" ? checkRegex(rule, add) : { count: 0, names: [] };
  if (rule.replaceAs === "function" && !rule.replace.trim()) add("replace", "Write a function.");
  if (rule.replaceAs === "template" && groups) {
    const missing = missingGroup(rule.replace, groups);
    if (missing) add("replace", missing);
  }
  return problems;
}

function checkRegex(rule: Rule, add: (field: keyof Rule, message: string) => void): Groups | null {
  try {
    new RegExp("", rule.flags);
  } catch {
    add("flags", `“${rule.flags}” are not regex flags. Use each of d g i m s u v y at most once.`);
    return null;
  }
  // The groups of `after` count on from those of `find`.
  let source = "";
  let groups: Groups | null = null;
  for (const field of ["find", "after"] as const) {
    const own = splitPlaceholders(rule[field], (name) => !movesCaret(name))
      .map((part) => (typeof part === "string" ? part : "x"))
      .join("");
    try {
      groups = groupsOf(source + own, rule.flags);
    } catch (error) {
      add(field, `The pattern is not a valid regex: ${regexCause(error)}.`);
      return null;
    }
    source = `(?:${own})`;
  }
  return groups;
}

function missingGroup(template: string, { count, names }: Groups): string | null {
  for (const part of parseTemplate(template, count)) {
    if (typeof part === "string" || !("group" in part)) continue;
    const { group } = part;
    if (typeof group === "string" && !names.includes(group)) {
      return `$<${group}> names no group of the pattern. Write $$ for a dollar sign.`;
    }
    if (typeof group === "number" && group > count) {
      const has = ["no groups", "one group"][count] ?? `${count} groups`;
      return `There is no $${group}: the pattern has ${has}. Write $$ for a dollar sign.`;
    }
  }
  return null;
}

/** Why `id` cannot be a rule's id, beside the ids of the other rules. */
export function idProblem(id: string, taken: ReadonlySet<string>): string | null {
  if (!idPattern.test(id)) return "An id is made of a-z, 0-9, _ and -.";
  return taken.has(id) ? "Another rule has this id." : null;
}
