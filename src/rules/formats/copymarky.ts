import { type Fields, isFields, isList, isText, show } from "../fields";
import { quotePlaceholders } from "../placeholders";
import type { Phase } from "../rule";
import { composeTemplate } from "./compose";
import type { Conversion } from "./report";
import { readJsReplacement, usesSurroundings } from "./syntax/js-replacement";

/** Where each of Copymarky's settings goes, and the values that we spell differently. */
const settings: Record<string, ["paste" | "clip", string, Map<unknown, string>?]> = {
  headingStyle: ["paste", "headingStyle"],
  bulletListMarker: ["paste", "bullet"],
  codeBlockStyle: ["paste", "codeBlocks"],
  linkStyle: [
    "paste",
    "links",
    new Map([
      ["inlined", "inline"],
      ["referenced", "reference"],
    ]),
  ],
  imageHandling: ["paste", "images"],
  includePageTitle: ["clip", "title"],
  includeSourceUrl: ["clip", "url"],
};

const stages: Record<string, [phase: Phase, setting: string]> = {
  pre: ["html", "htmlRules"],
  post: ["markdown", "markdownRules"],
};

/** Reads Copymarky's `settings.json`, or gives null for anything else. */
export function convertCopymarky(file: Fields): Conversion | null {
  const known = ["textReplacements", ...Object.keys(settings)];
  if (!known.some((key) => key in file)) return null;

  const unknown = Object.entries(file).filter(([key]) => !known.includes(key));
  const ours = { rules: [] as unknown[], paste: {} as Fields, clip: {} as Fields };
  const conversion: Conversion = {
    data: { ...Object.fromEntries(unknown), ...ours },
    notes: [],
    skipped: unknown.map(([key]) => ({ what: show(key), why: "No setting here does the same." })),
  };
  for (const [key, [section, field, spellings]] of Object.entries(settings)) {
    ours[section][field] = spellings?.get(file[key]) ?? file[key];
  }

  const replacements = file.textReplacements ?? {};
  for (const [name, [phase, setting]] of Object.entries(stages)) {
    const stage = isFields(replacements) ? (replacements[name] ?? {}) : null;
    const rules = isFields(stage) ? (stage.rules ?? []) : null;
    if (!isFields(stage) || !isList(rules)) {
      conversion.skipped.push({ what: `The ${name} rules`, why: "They are not a list of rules." });
      continue;
    }
    ours.paste[setting] = stage.enabled;
    for (const rule of rules) {
      ours.rules.push(isFields(rule) ? convertRule(rule, phase, conversion) : rule);
    }
  }
  return conversion;
}

/** A value of the wrong kind is passed on, so that the rule is kept and flagged like one of ours. */
function convertRule(rule: Fields, phase: Phase, { skipped }: Conversion): Fields {
  const { scope, useRegex = false, pattern, replacement = "", ...rest } = rule;
  const entry: Fields = {
    ...rest,
    findAs: typeof useRegex === "boolean" ? "text" : useRegex,
    find: isText(pattern) ? quotePlaceholders(pattern) : pattern,
    replace: replacement,
    wholeWord: false,
    exactAccents: true,
    runsOn: [phase],
    source: scope,
    skips: [],
  };
  if (useRegex !== true) return entry;
  const regex = { ...entry, findAs: "regex", flags: "gm", replaceAs: "template" };
  if (!isText(pattern) || !isText(replacement)) return regex;

  const converted = {
    ...regex,
    replace: composeTemplate(readJsReplacement(replacement, pattern, "gm")),
  };
  if (!usesSurroundings(replacement)) return converted;
  skipped.push({
    what: `The replacement of ${show(pattern)}`,
    why: "$` and $' have no counterpart here, so the rule is switched off.",
  });
  return { ...converted, enabled: false };
}
