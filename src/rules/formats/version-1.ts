import { type Fields, isText } from "../fields";
import { same } from "../same";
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

function hasNewPlaceholder(text: string): boolean {
  return [...text.matchAll(/(?=<<!*([^<>\n]+)>>|\{\{!*([^{}\n]+)\}\})/g)].some((found) => {
    const body = found[1] ?? found[2] ?? "";
    const knownNow = quotePlaceholders(`<<${body}>>`).startsWith("<<!");
    return knownNow && !knownPlaceholder.test(body);
  });
}

/** Whether version 1 would run the rule without part of its meaning. */
function usesSomethingNew(rule: Rule): boolean {
  const fields: Fields = { ...rule };
  if (newDefaults.some(([field, value]) => !same(fields[field], value))) return true;
  const outputs = rule.findAs === "list" ? rule.words.map(([, output]) => output) : [rule.replace];
  return [rule.find, ...(rule.replaceAs === "template" ? outputs : [])].some(hasNewPlaceholder);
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
