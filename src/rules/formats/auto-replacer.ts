import {
  type Fields,
  flag,
  isFields,
  isList,
  isText,
  type Shape,
  show,
  sift,
  text,
} from "../fields";
import { type SkipKind, defaultSkips } from "../../markdown/skip-kinds";
import type { Conversion } from "./report";

/** The switch for each skip. The kinds that have none are always skipped. */
const switches: Partial<Record<SkipKind, string>> = {
  frontmatter: "ignoreFrontmatter",
  "tilde-fence": "ignoreTildeBlocks",
  "backtick-fence": "ignoreBackQuoteBlocks",
  code: "ignoreBackQuoteBlocks",
  heading: "ignoreTitles",
};
const switchNames = Object.values(switches);

const regexShape: Shape = {
  fits: (value) => isFields(value) && isText(value.pattern) && isText(value.flags ?? ""),
  expected: "a pattern and its flags, both text",
};

const shapes = new Map<string, Shape>([
  ["key", text],
  ["regex", regexShape],
  ["transform", text],
  ...switchNames.map((name): [string, Shape] => [name, flag]),
]);

/** What a function may do that works differently here, or not at all, and what to say of it. */
const functionRemarks: [sign: RegExp, remark: (name: string) => string][] = [
  [
    /(?:\breturn|=>|[?:|])\s*(["'`])\1(?!\s*\+)/,
    () =>
      "may return empty text. Auto Replacer then kept the match, but here it is deleted: return null to keep it.",
  ],
  [
    /\b(set(?:Timeout|Interval|Immediate)|requestAnimationFrame|queueMicrotask|async|await|Promise)\b/,
    (name) =>
      `needs a timer or waits (${name}). Here it must return its text at once, so it will fail.`,
  ],
  [
    /\.\s*(replaceRange|replaceSelection|set(?:Value|Line|Cursor|Selections?)|transaction|processLines|scrollTo|scrollIntoView|undo|redo|focus|blur)\s*\(|\beditor\.(?=exec\b|cm\b)/,
    (name) =>
      `writes to the editor${name && ` (${name})`}. Here it can only read the note and return its text, so it will fail.`,
  ],
  [
    /(?:^|[^\w.$"'`/-])(app|window|document|navigator|localStorage|moment|fetch|require|Notice|Intl|file\.vault)(?=\.\w|\()/,
    (name) => `uses ${name}, which is not in the sandbox, so it will fail.`,
  ],
];

export function isAutoReplacerRule(entry: unknown): entry is Fields {
  if (!isFields(entry) || "find" in entry || "findAs" in entry) return false;
  return "regex" in entry || "transform" in entry;
}

/** One of Auto Replacer's rules as an entry of ours. Its `{{file.basename}}` is ours too, so nothing is quoted. */
export function fromAutoReplacer(entry: Fields): ReturnType<typeof sift> {
  // Auto Replacer takes null for absent.
  const stated = Object.entries(entry).filter(([, value]) => value !== null);
  const { sound, complaints } = sift(Object.fromEntries(stated), shapes);
  const { key, regex, transform, ...rest } = sound;
  const { pattern, flags } = isFields(regex) ? regex : ({} as Fields);
  const others = Object.entries(rest).filter(([field]) => !switchNames.includes(field));
  return {
    complaints,
    sound: {
      runsOn: ["typing", "markdown"],
      ...Object.fromEntries(others),
      id: key,
      findAs: "regex",
      find: pattern,
      flags: flags ?? "g",
      replaceAs: "function",
      replace: transform,
      skips: defaultSkips.filter((kind) => !switches[kind] || rest[switches[kind]]),
    },
  };
}

/** Reads Auto Replacer's `data.json`, or gives null for anything else. */
export function convertAutoReplacer(data: Fields): Conversion | null {
  const rules = isList(data.rules) ? data.rules.filter(isAutoReplacerRule) : [];
  if (rules.length === 0) return null;
  const notes = [
    "These rules also leave math, links, tags, comments and dividers alone. Each is a switch in the rule.",
    "Auto Replacer rescans the whole note, while here rules act on what you have just typed. For the old habit, turn on “Treat the whole note as fresh”.",
    "Functions run in a sandbox, where they can read the editor and the file but not change them or reach the app.",
  ];
  for (const { key, transform } of rules) {
    for (const [sign, remark] of functionRemarks) {
      const found = isText(transform) && sign.exec(transform);
      if (found) notes.push(`The function of ${show(key)} ${remark(found[1] ?? "")}`);
    }
  }
  return { data, notes, skipped: [] };
}
