import type { Exception } from "./exceptions";
import type { Rule } from "./rule";

export interface TypingSettings {
  /** Also fire word-end rules after this many seconds without a key. 0 is off. */
  idleSeconds: number;
  /** Treat the whole note as fresh, except what a rule wrote or the user undid. */
  wholeNote: boolean;
  /** Backspace straight after a replacement gives back what was typed. */
  backspaceReverts: boolean;
  /** Highlight replaced text for a moment. */
  highlight: boolean;
}

/** The values of each setting that takes one of a few. The first is the default. */
export const settingChoices = {
  headingStyle: ["atx", "setext"],
  bullet: ["-", "*", "+"],
  emphasis: ["*", "_"],
  codeBlocks: ["fenced", "indented"],
  links: ["inline", "reference"],
  images: ["keep", "alt", "remove"],
  content: ["article", "selector", "page"],
} as const;
type SettingChoice<Key extends keyof typeof settingChoices> = (typeof settingChoices)[Key][number];

export interface PasteSettings {
  /** Off leaves pasted HTML to the host. */
  convert: boolean;
  htmlRules: boolean;
  markdownRules: boolean;
  headingStyle: SettingChoice<"headingStyle">;
  bullet: SettingChoice<"bullet">;
  emphasis: SettingChoice<"emphasis">;
  codeBlocks: SettingChoice<"codeBlocks">;
  links: SettingChoice<"links">;
  images: SettingChoice<"images">;
  /** CSS selectors for elements to drop, from pastes and clipped pages alike. */
  removeSelectors: string[];
}

/** How a web page becomes a note. From `title` to `openGraph`, each switch is a frontmatter field. */
export interface ClipSettings {
  content: SettingChoice<"content">;
  /** Finds the content when `content` is `selector`. */
  selector: string;
  title: boolean;
  description: boolean;
  url: boolean;
  date: boolean;
  language: boolean;
  author: boolean;
  openGraph: boolean;
  jsonLd: boolean;
}

/** A file in the vault whose rules run without being imported. */
export interface RuleFileLink {
  /** From the vault's top. */
  path: string;
  enabled: boolean;
}

/** Everything that `data.json` holds. Like a rule, it is changed by spreading. */
export interface Settings {
  rules: Rule[];
  /** Groups whose rules do not run, whatever their own switches say. */
  disabledGroups: string[];
  /** The corrections that the user has stopped, oldest first. */
  exceptions: Exception[];
  /** Their rules run after `rules`, and are not stored. */
  ruleFiles: RuleFileLink[];
  typing: TypingSettings;
  paste: PasteSettings;
  clip: ClipSettings;
}

export const defaultSettings: Settings = {
  rules: [],
  disabledGroups: [],
  exceptions: [],
  ruleFiles: [],
  typing: { idleSeconds: 0, wholeNote: false, backspaceReverts: true, highlight: true },
  paste: {
    convert: true,
    htmlRules: true,
    markdownRules: true,
    headingStyle: "atx",
    bullet: "-",
    emphasis: "*",
    codeBlocks: "fenced",
    links: "inline",
    images: "keep",
    removeSelectors: [],
  },
  clip: {
    content: "article",
    selector: "",
    title: true,
    description: true,
    url: true,
    date: true,
    language: true,
    author: true,
    openGraph: false,
    jsonLd: false,
  },
};

/** The rules that are switched on, themselves and by their group. */
export function enabledRules({ rules, disabledGroups }: Settings): Rule[] {
  return rules.filter((rule) => rule.enabled && !disabledGroups.includes(rule.group));
}
