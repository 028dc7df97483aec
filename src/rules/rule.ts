import { defaultSkips, type SkipKind } from "../markdown/skip-kinds";
import type { Place } from "./places";
import { type Trigger, triggerKinds, triggers } from "./triggers";

export type { Trigger };

/** The values of each field that takes one of a few. */
export const choices = {
  findAs: ["text", "regex", "list"],
  replaceAs: ["text", "template", "function"],
  trigger: triggerKinds,
  source: ["all", "selection", "page", "link"],
  where: ["everywhere", "opt-in"],
} as const;
type Choice<Field extends keyof typeof choices> = (typeof choices)[Field][number];

/** When a rule runs: on typing, on pasted HTML before conversion, on pasted Markdown or plain text. */
export const phases = ["typing", "html", "markdown"] as const;
export type Phase = (typeof phases)[number];
export type PasteSource = Exclude<Choice<"source">, "all">;

/** A pack's choices, such as its language, by key. */
export type PackOptions = Readonly<Record<string, string | boolean | readonly string[]>>;

/**
 * A rule, as it is stored. Treat it as immutable and change it by spreading: that carries along
 * the fields of other versions, and whatever is cached by a rule's identity stays true.
 */
export interface Rule {
  /** What notes call the rule in their overrides. Unique; `a-z 0-9 _ -`. */
  id: string;
  name: string;
  description: string;
  enabled: boolean;
  /** Empty for a rule in no group. */
  group: string;

  /** `list` takes its pairs from `words`, and leaves `find` and `replace` unused. */
  findAs: Choice<"findAs">;
  find: string;
  /** For a regex. `g` is implied. */
  flags: string;
  wholeWord: boolean;
  /** If it is not empty, a match must follow one of these characters or white space, or start the note. */
  startsAfter: string;
  ignoreCase: boolean;
  /** Off, `creme` finds `crème`. A pattern that spells an accent is exact either way. */
  exactAccents: boolean;

  /** For a word list, how each pair's second half is read: as text, or as a template. */
  replaceAs: Choice<"replaceAs">;
  replace: string;
  words: [find: string, replace: string][];
  /** Finds any case, and gives the output the case of what was found. */
  keepCase: boolean;

  runsOn: Phase[];
  trigger: Trigger;
  source: Choice<"source">;
  skips: SkipKind[];

  /**
   * A snippet's match ends at the caret. Of the snippets that match, one fires for a key, and no rule
   * reads its output in that pass. Ask `isSnippet`, because some other fields imply this one.
   */
  snippet: boolean;
  /** The highest fires, then the longest match, then the earliest in the list. */
  priority: number;
  /** What must follow the caret, read as `find` is. It is replaced too, and its groups count on. */
  after: string;
  /** Empty means anywhere. A place that is named here is not skipped. */
  onlyIn: Place[];
  /** Limits `code-block` in `onlyIn` to these languages. */
  codeLanguages: string[];
  /** TeX macros (`\ce`) and environments (`pmatrix`), one of which must be the nearest around it. */
  onlyInside: string[];
  neverInside: string[];

  /** `opt-in` runs only in notes that turn the rule on. */
  where: Choice<"where">;
  /** Folders or path globs. Empty means the whole vault. */
  include: string[];
  exclude: string[];

  /** The pack's rule that this is, as in `typography/dashes`. Empty for the user's own. */
  builtIn: string;
  /** What was chosen in the pack's form. */
  options: PackOptions;

  /** What the test bench last held. */
  sampleText: string;
  sampleTitle: string;

  /** Set when the stored entry could not be read. The rule does not run, and `entry` is saved in its place. */
  damage?: { reason: string; entry: unknown };
}

/** A rule with the given fields, and for the rest what suits a first rule: a whole word, typed in prose. */
export function newRule(fields: Partial<Rule> = {}): Rule {
  return {
    id: "",
    name: "",
    description: "",
    enabled: true,
    group: "",
    findAs: "text",
    find: "",
    flags: "",
    wholeWord: fields.findAs !== "regex",
    startsAfter: "",
    ignoreCase: false,
    exactAccents: false,
    replaceAs: "text",
    replace: "",
    words: [],
    keepCase: false,
    runsOn: ["typing"],
    trigger: "word-end",
    source: "all",
    skips: [...defaultSkips],
    snippet: false,
    priority: 0,
    after: "",
    onlyIn: [],
    codeLanguages: [],
    onlyInside: [],
    neverInside: [],
    where: "everywhere",
    include: [],
    exclude: [],
    builtIn: "",
    options: {},
    sampleText: "",
    sampleTitle: "",
    ...fields,
  };
}

/** Whether a rule is a snippet: by its switch, or because it has a meaning only at a caret. */
export function isSnippet(rule: Rule): boolean {
  return rule.snippet || needsCaret(rule);
}

/** Whether a rule means nothing without a caret, and so cannot run on existing or pasted text. */
export function needsCaret({ trigger, after }: Rule): boolean {
  return triggers[trigger].snippet || after !== "";
}

export const idPattern = /^[a-z0-9_-]+$/;

/** An id made from a name, with a number added when it is taken. */
export function proposeId(name: string, taken: ReadonlySet<string>): string {
  const stem =
    name
      .normalize("NFKD")
      .replace(/\p{M}/gu, "")
      .toLowerCase()
      .replace(/[^a-z0-9_]+/g, "-")
      .slice(0, 40)
      .replace(/^-|-$/g, "") || "rule";
  let id = stem;
  for (let n = 2; taken.has(id); n++) id = `${stem}-${n}`;
  return id;
}

/** What to call a rule in a message or a list. */
export function ruleLabel(rule: Rule): string {
  return rule.name || (rule.findAs === "text" && rule.find) || rule.id;
}
