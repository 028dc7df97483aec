import { type Fields, isText } from "../fields";
import { same } from "../same";
import { upgradedPackRule } from "./version-1-packs";
import { quotePlaceholders } from "../placeholders";
import { newRule, type Rule } from "../rule";

/** The fields that format version 1 knows. It ignores others, but flags an unknown value in these. */
const knownFields = new Set(
  `id name description enabled group findAs find flags wholeWord ignoreCase exactAccents replaceAs
  replace words keepCase runsOn trigger source skips where include exclude sampleText sampleTitle`.split(
    /\s+/,
  ),
);

/** What version 1 reads as a placeholder, between the brackets. */
const knownPlaceholder =
  /^\s*(?:(?:file\.(?:basename|name|path|extension|parent\.(?:name|path)|stat\.(?:[cm]time|size))|editor\.(?:getValue|lineCount|lastLine|getCursor|getSelection|somethingSelected)(?:\(\))?|editor\.(?:cursor|getCursor\(\))(?:\.line|\.ch)?|frontmatter\..+|frontmatterString|mainRule|cursor)\s*|(?:date|time|[1-9]\d?)\s*(?::.*)?)$/;

/** Added to a rule's `source`, so that version 1 flags the rule. Its message quotes these words. */
const mark = " (format 2: update the plugin)";

const newDefaults = Object.entries(newRule()).filter(([field]) => !knownFields.has(field));

/** A text with a `!` in each placeholder that version 1 lacks, so that it is read as version 1 reads it. */
function quoteNewPlaceholders(text: string): string {
  const opening = /<<(?=!*([^<>\n]+)>>)|\{\{(?=!*([^{}\n]+)\}\})/g;
  return text.replace(opening, (brackets: string, angled?: string, braced?: string) => {
    const body = angled ?? braced ?? "";
    const isNew =
      !knownPlaceholder.test(body) && quotePlaceholders(`<<${body}>>`).startsWith("<<!");
    return isNew ? `${brackets}!` : brackets;
  });
}

function withoutNewPlaceholders(rule: Rule): Rule {
  const quoted = rule.replaceAs === "template" ? quoteNewPlaceholders : String;
  return rule.findAs === "list"
    ? { ...rule, words: rule.words.map(([find, output]) => [find, quoted(output)]) }
    : { ...rule, find: quoteNewPlaceholders(rule.find), replace: quoted(rule.replace) };
}

/** Whether version 1 would run the rule without part of its meaning. */
function usesSomethingNew(rule: Rule): boolean {
  const fields: Fields = { ...rule };
  if (newDefaults.some(([field, value]) => !same(fields[field], value))) return true;
  return !same(rule, withoutNewPlaceholders(rule));
}

/**
 * The rule that was read from `entry`, with the meaning that it had in version 1 if that wrote it.
 * Version 1 wrote all of its own fields and none of ours, whatever file the rule has reached since.
 */
export function withVersion1Meaning(rule: Rule, entry: Fields): Rule {
  if (newDefaults.some(([field]) => field in entry)) return rule;
  const isWhole = [...knownFields].every((field) => field in entry);
  return upgradedPackRule(rule) ?? (isWhole ? withoutNewPlaceholders(rule) : rule);
}

/** The stored `entry` of a rule, marked if version 1 must not run it. */
export function withVersionMark(entry: Fields, rule: Rule): Fields {
  return usesSomethingNew(rule) ? { ...entry, source: rule.source + mark } : entry;
}

export function withoutVersionMark(entry: Fields): Fields {
  const { source } = entry;
  if (!isText(source) || !source.endsWith(mark)) return entry;
  return { ...entry, source: source.slice(0, -mark.length) };
}
