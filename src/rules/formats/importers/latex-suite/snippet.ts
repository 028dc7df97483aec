import { type Fields, isFields, isList, isText, show } from "../../../fields";
import { quotePlaceholders } from "../../../placeholders";
import type { Place } from "../../../places";
import type { Rule } from "../../../rule";
import type { TemplatePart } from "../../../template";
import { composeReplacement, groupsOrNone, literalPattern } from "../../compose";
import { Unsupported } from "../../report";
import { adapter, fillingFunction } from "./functions";
import { type Captures, parseReplacement, visual, withoutLastSpace } from "./replacement";
import type { Variables } from "./script";
import { withVariables } from "./variables";

/** The settings that bear on every snippet. */
export interface SnippetSettings {
  variables: Variables;
  /** The key for snippets that are not automatic. */
  key: string;
  delimiters: string;
  trimsSpace: boolean;
  /** Takes a difference in behaviour, to be told once for all the snippets that have it. */
  differs(how: string): void;
}

/** The macros that Latex Suite keeps some triggers out of without being asked. */
const stockExclusions = new Map([
  ["([A-Za-z])(\\d)", ["ce", "pu"]],
  ["->", ["ce"]],
]);

function placesOf(options: string, language: unknown): Place[] {
  const has = (letters: string): boolean => [...letters].some((letter) => options.includes(letter));
  const wanted: [Place, boolean][] = [
    ["text", has("t")],
    ["inline-math", has("mn") && !has("T")],
    ["block-math", has("mM") && !has("T")],
    ["math-text", has("T")],
    ["inline-code", has("C")],
    ["code-block", has("c") || isText(language)],
  ];
  return wanted.filter(([, chosen]) => chosen).map(([place]) => place);
}

function macrosOf(given: unknown, settings: SnippetSettings): string[] {
  return (isList(given) ? given : []).map((macro) => {
    const name = isFields(macro) ? macro.name : macro;
    if (!isText(name)) throw new Unsupported(`It lists ${show(macro)} as a macro.`);
    if (isFields(macro) && macro.arguments)
      settings.differs("A macro that is named counts with all its arguments.");
    return `\\${name}`;
  });
}

/** A trigger's text, or a regex literal's source, with the variables written out. */
function sourceOf(given: unknown, what: string, { variables }: SnippetSettings): string {
  const text = isFields(given) ? given.regex : given;
  if (!isText(text))
    throw new Unsupported(`Its ${what} is ${show(given)}, and not text or a regex.`);
  const source = withVariables(text, variables);
  if (source === undefined)
    throw new Unsupported(`Its ${what} is too long with the variables written out.`);
  return source;
}

/** When a snippet fires. A key that types a character is one more character of what is found. */
function triggerOf(
  entry: Fields,
  options: string,
  settings: SnippetSettings,
): [Rule["trigger"], key: string] {
  const own = isText(entry.triggerKey) ? entry.triggerKey : "";
  if (options.includes("A")) {
    if (own) settings.differs("An automatic snippet has no key of its own besides.");
    return ["instant", ""];
  }
  const key = (own || settings.key).replace(/^Space$/, " ");
  if (key === "Enter") return ["enter", ""];
  if (key.length === 1) return ["instant", key];
  if (key !== "Tab") settings.differs(`A snippet for the key ${show(key)} runs on Tab.`);
  return ["on-demand", ""];
}

/**
 * Latex Suite prefers the longer trigger, and counts a regex by its source. We prefer the longer match,
 * so a regex gets its length as a fraction of a priority.
 */
function priorityOf({ priority }: Fields, regexLength: number): number {
  const whole = typeof priority === "number" ? priority : 0;
  return Number((whole + Math.min(regexLength, 9_999) / 10_000).toFixed(4));
}

/** The rule for one snippet. One that ends in a space gives two, as inline math must not end in one. */
export function convertSnippet(
  entry: unknown,
  settings: SnippetSettings,
  functionFor: (code: string) => string,
): Fields[] {
  if (!isFields(entry)) throw new Unsupported(`It is ${show(entry)}, not a snippet.`);
  const missing = ["trigger", "replacement"].find((field) => entry[field] === undefined);
  if (missing) throw new Unsupported(`It has no ${missing}.`);
  const { replacement, options = "", language, description } = entry;
  if (!isText(options)) throw new Unsupported(`Its options are ${show(options)}, and not text.`);
  const source = sourceOf(entry.trigger, "trigger", settings);
  const after =
    entry.triggerAfter === undefined ? "" : sourceOf(entry.triggerAfter, "triggerAfter", settings);
  const isRegex = options.includes("r") || isFields(entry.trigger);
  const isVisual =
    !isRegex && (options.includes("v") || (isText(replacement) && replacement.includes(visual)));
  if (isVisual && [...source].length !== 1)
    throw new Unsupported(
      "Over a selection, only a key that types one character can be a trigger.",
    );
  const [trigger, key] = isVisual
    ? ["selection" as const, ""]
    : triggerOf(entry, options, settings);
  if (source + key === "" && trigger !== "enter") throw new Unsupported("Its trigger is empty.");
  if (options.includes("U"))
    settings.differs("Undo gives back the last key too, whatever the option U says.");

  const givenFlags = [isFields(entry.trigger) && entry.trigger.flags, entry.flags]
    .filter(isText)
    .join("");
  const flags = isRegex ? [..."imsuv"].filter((flag) => givenFlags.includes(flag)).join("") : "";
  let search: Fields = isRegex
    ? { findAs: "regex", find: key ? `(?:${source})${literalPattern(key)}` : source, after, flags }
    : { findAs: "text", find: source + key, after };
  if (options.includes("w") && !isVisual) search = betweenDelimiters(search, settings.delimiters);

  const onlyInside = macrosOf(entry.includedMacros, settings);
  const onlyIn = placesOf(options, language);
  if (onlyInside.length > 0 && onlyIn.length > 0 && !onlyIn.includes("math-text"))
    onlyIn.push("math-text");
  const written = isFields(entry.trigger) ? entry.trigger.regex : entry.trigger;
  const rule: Fields = {
    name: isText(description) ? description : search.findAs === "regex" && written,
    snippet: true,
    trigger,
    wholeWord: false,
    exactAccents: true,
    ...search,
    find: quotePlaceholders(String(search.find)),
    after: quotePlaceholders(String(search.after)),
    priority: priorityOf(entry, isRegex ? source.length : 0),
    skips: [],
    onlyIn,
    codeLanguages: isText(language) ? [language] : [],
    onlyInside,
    neverInside: [
      ...new Set([
        ...macrosOf(stockExclusions.get(source), settings),
        ...macrosOf(entry.excludedMacros, settings),
        ...(isList(entry.excludedEnvironments) ? entry.excludedEnvironments.filter(isText) : []),
      ]),
    ],
  };
  rule.name ||= "";

  const captures: Captures = isRegex
    ? { kind: "regex", groups: groupsOrNone(source, flags).count }
    : { kind: isVisual ? "selection" : "text", groups: 0 };
  const isData = isText(replacement) || isList(replacement);
  const parts = isData ? parseReplacement(replacement, captures) : undefined;
  if (parts) return withTemplates(rule, onlyIn, parts, settings.trimsSpace);

  const own = isFields(replacement) && replacement.code;
  if (!isText(own) && !isData)
    throw new Unsupported(`Its replacement is ${show(replacement)}, and not text or a function.`);
  const replace = adapter({
    ...captures,
    code: isData ? fillingFunction(replacement, captures) : functionFor(String(own)),
    trigger: isRegex
      ? `new RegExp(${JSON.stringify(`(?:${source})$`)}, "${flags}")`
      : JSON.stringify(source),
    keyLength: key.length,
    trimsSpace: settings.trimsSpace,
  });
  return [{ ...rule, replaceAs: "function", replace }];
}

/** The option `w`: a delimiter, or an end of the note, stands on both sides. */
function betweenDelimiters(search: Fields, delimiters: string): Fields {
  const { findAs, find, after } = search as Record<string, string | undefined>;
  if (findAs === "text" && !after && /^\p{L}+$/u.test(find ?? ""))
    return { ...search, wholeWord: true, startsAfter: delimiters };
  const pattern = (text = ""): string => (findAs === "regex" ? text : literalPattern(text));
  const set = literalPattern(delimiters).replace(/-/g, "\\x2d");
  return {
    ...search,
    findAs: "regex",
    find: pattern(find),
    after: `(?![^${set}])${after ? `(?:${pattern(after)})` : ""}`,
    startsAfter: delimiters,
  };
}

function withTemplates(
  rule: Fields,
  onlyIn: Place[],
  parts: TemplatePart[],
  trimsSpace: boolean,
): Fields[] {
  const trimmed = trimsSpace && onlyIn.includes("inline-math") && withoutLastSpace(parts);
  if (!trimmed) return [{ ...rule, ...composeReplacement(parts) }];
  const inline = { ...rule, onlyIn: ["inline-math"], ...composeReplacement(trimmed) };
  const elsewhere = onlyIn.filter((place) => place !== "inline-math");
  return elsewhere.length > 0
    ? [{ ...rule, onlyIn: elsewhere, ...composeReplacement(parts) }, inline]
    : [inline];
}
