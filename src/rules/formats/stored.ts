import { readRules, writeRule } from "./stored-rules";
import { type Fields, isFields, isList, listOf, shapeLike, show, sift, text } from "../fields";
import { convertAutoReplacer } from "./auto-replacer";
import { convertCopymarky } from "./copymarky";
import type { Conversion, Failure, Report, Skipped } from "./report";
import { readExceptions } from "../exceptions";
import { readLinks } from "../rule-file-links";
import { defaultSettings, settingChoices, type Settings } from "../settings";

export { readRules };

/** The version of the stored format that this code writes. */
export const formatVersion = 2;
export const ownFormat = "Live Replace";

export const sections = ["typing", "paste", "clip"] as const;
type Section = (typeof sections)[number];

/** The settings that a file states, as against those that it leaves to the defaults. */
export type StatedSettings = { [Name in Section]: Partial<Settings[Name]> };

export interface StoredData {
  settings: Settings;
  stated: StatedSettings;
  report: Report;
  /** The file is of a later format version: what could be read may run, but must not be saved over it. */
  newer: boolean;
}

/** The formats that open as `data.json`. Each gives null for data that is not its own. */
const formats: Record<string, (data: Fields) => Conversion | null> = {
  "Auto Replacer": (data) => ("version" in data ? null : convertAutoReplacer(data)),
  Copymarky: (data) => ("version" in data || "rules" in data ? null : convertCopymarky(data)),
  [ownFormat]: (data) => {
    const keys = Object.keys(data);
    const ours =
      keys.length === 0 || keys.some((key) => key === "version" || key in defaultSettings);
    return ours ? { data, notes: [], skipped: [] } : null;
  },
};

/** Reads what `data.json` holds: our format, Auto Replacer's or Copymarky's. */
export function readData(value: unknown): StoredData | Failure {
  if (!isFields(value)) return { error: `It holds ${show(value)}, not rules and settings.` };
  for (const [format, convert] of Object.entries(formats)) {
    const conversion = convert(value);
    if (conversion) return readConversion(format, conversion);
  }
  return { error: "It holds no rules or settings in a known format." };
}

/** What to store for these settings. */
export function writeData(settings: Settings): Fields {
  return { version: formatVersion, ...settings, rules: settings.rules.map(writeRule) };
}

/** Checks data that is laid out as our format is. Fields that we do not know are carried along. */
export function readConversion(format: string, conversion: Conversion): StoredData | Failure {
  const {
    version = formatVersion,
    rules = [],
    disabledGroups = [],
    exceptions,
    ruleFiles = [],
    ...rest
  } = conversion.data;
  if (typeof version !== "number" || version < 1) {
    return { error: `Its format version is ${show(version)}, which is not a version number.` };
  }
  const newer = version > formatVersion;
  const malformed = (error: string): Failure => ({
    error: newer ? "It was written by a newer version of Live Replace." : error,
  });
  if (!isList(rules)) return malformed(`Its “rules” are ${show(rules)}, not a list.`);
  // Guessing here would switch on rules that the user had switched off.
  if (!listOf(text).fits(disabledGroups)) {
    return malformed("Its “disabledGroups” are not a list of names.");
  }
  const links = readLinks(ruleFiles);
  if (!links) return malformed("Its “ruleFiles” are not a list of files in the vault.");

  const report = { format, notes: [...conversion.notes], skipped: [...conversion.skipped] };
  const stated: StatedSettings = {
    typing: readSection("typing", rest.typing, report.skipped),
    paste: readSection("paste", rest.paste, report.skipped),
    clip: readSection("clip", rest.clip, report.skipped),
  };
  const base = {
    ...defaultSettings,
    ...readLoneSettings(rest, report.skipped),
    typing: defaultSettings.typing,
    paste: defaultSettings.paste,
    clip: defaultSettings.clip,
    disabledGroups: disabledGroups as string[],
    exceptions: readExceptions(exceptions, report.skipped),
    ruleFiles: links,
    rules: readRules(rules, (from, to) => {
      report.notes.push(
        `The id ${show(from)} is taken or not allowed, so its rule is now “${to}”.`,
      );
    }),
  };
  return { settings: withStated(base, stated), stated, report, newer };
}

/** `settings`, with what a file states laid over them. */
export function withStated(settings: Settings, stated: StatedSettings): Settings {
  return {
    ...settings,
    typing: { ...settings.typing, ...stated.typing },
    paste: { ...settings.paste, ...stated.paste },
    clip: { ...settings.clip, ...stated.clip },
  };
}

/** The settings that are in no section, each checked against its default. Unknown ones are kept. */
function readLoneSettings(fields: Fields, skipped: Skipped[]): Fields {
  const shapes = Object.entries(defaultSettings)
    .filter(([field]) => !sections.some((section) => section === field))
    .map(([field, example]) => [field, shapeLike(example)] as const);
  const { sound, complaints } = sift(fields, new Map(shapes));
  for (const [field, why] of complaints) skipped.push({ what: `The setting ${field}`, why });
  return sound;
}

function readSection(name: Section, value: unknown, skipped: Skipped[]): Fields {
  if (value === undefined) return {};
  if (!isFields(value)) {
    skipped.push({ what: `The ${name} settings`, why: `They are ${show(value)}, not an object.` });
    return {};
  }
  const values: Record<string, readonly string[]> = settingChoices;
  const shapes = Object.entries(defaultSettings[name]).map(
    ([field, example]) => [field, shapeLike(example, values[field])] as const,
  );
  const { sound, complaints } = sift(value, new Map(shapes));
  for (const [field, why] of complaints)
    skipped.push({ what: `The setting ${name}.${field}`, why });
  return sound;
}
