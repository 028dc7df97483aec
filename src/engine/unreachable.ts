import { splitPlaceholders } from "../rules/placeholders";
import { isSnippet, type Rule } from "../rules/rule";
import { triggers } from "../rules/triggers";
import { normalize, plain, spellsAccent } from "../text/normalize";
import { insideWord } from "./words";

/** Why a rule, or some entries of a word list, can never fire. */
export interface Unreachable {
  /** The earlier rule, and what it finds. */
  by: Rule;
  found: string;
  /** What the later rule looks for in vain. For a word list it is the first such entry. */
  text: string;
  /** How many entries of a word list are unreachable. */
  count: number;
}

/** A fixed text that a rule finds, with its replacement. */
interface Literal {
  rule: Rule;
  find: string;
  replace: string;
  /** `find` without case and accents. */
  key: string;
  /** The offsets in `find` that are not inside a word. */
  edges: number[];
}

/** Longer texts are compared only as a whole. */
const longestSearched = 80;
/** Of the earlier rules that find one text, this many are compared, so that the cost stays linear. */
const mostRivals = 8;

function literal(rule: Rule, [find, replace]: Rule["words"][number]): Literal {
  const isOneWord = /^[a-z\d]+$/i.test(find);
  const offsets =
    isOneWord || rule.findAs === "regex" || find.length > longestSearched
      ? [0, find.length]
      : Array.from({ length: find.length + 1 }, (_, offset) => offset);
  const edges = offsets.filter((offset) => isOneWord || !insideWord(find, offset));
  return { rule, find, replace, key: plain(find), edges };
}

function pairsOf(rule: Rule): Rule["words"] {
  if (rule.damage) return [];
  if (rule.findAs === "list") return rule.words;
  const isFixed = splitPlaceholders(rule.find).every((part) => typeof part === "string");
  const usesPackLogic = rule.builtIn !== "" && rule.replace === "";
  return isFixed && rule.find && !usesPackLogic ? [[rule.find, rule.replace]] : [];
}

const literals = new WeakMap<Rule, Literal[]>();

function literalsOf(rule: Rule): Literal[] {
  const known = literals.get(rule) ?? pairsOf(rule).map((pair) => literal(rule, pair));
  literals.set(rule, known);
  return known;
}

function isSubset<Item>(some: readonly Item[], all: readonly Item[]): boolean {
  return some.every((item) => all.includes(item));
}

/** For a limit where an empty list means no limit. */
function isWider<Item>(wide: readonly Item[], narrow: readonly Item[]): boolean {
  return wide.length === 0 || (narrow.length > 0 && isSubset(narrow, wide));
}

function ignoresCase({ ignoreCase, keepCase }: Rule): boolean {
  return ignoreCase || keepCase;
}

/** Whether `early` is triggered no later than `late`. With `atEnd`, their matches end together. */
function firesFirst(early: Rule, late: Rule, atEnd: boolean): boolean {
  if (!late.runsOn.includes("typing")) return true;
  if (!atEnd) return triggers[early.trigger].automatic;
  return (
    early.trigger === late.trigger || (early.trigger === "instant" && late.trigger !== "selection")
  );
}

/** Whether `early` runs wherever `late` does. */
function runsEverywhere(early: Rule, late: Rule): boolean {
  return (
    isSubset(late.runsOn, early.runsOn) &&
    (early.source === "all" || early.source === late.source) &&
    isSubset(early.skips, late.skips) &&
    isWider(early.onlyIn, late.onlyIn) &&
    (late.onlyIn.length === 0 || early.onlyIn.length > 0 || early.skips.length === 0) &&
    isWider(early.codeLanguages, late.codeLanguages) &&
    isWider(early.onlyInside, late.onlyInside) &&
    isSubset(early.neverInside, late.neverInside) &&
    early.where === "everywhere" &&
    isWider(early.include, late.include) &&
    isSubset(early.exclude, late.exclude) &&
    (early.exclude.length + early.include.length === 0 || late.where === "everywhere")
  );
}

/** Of two snippets only one fires, and a longer match wins. Other rules run one after the other. */
function outranks(early: Rule, late: Rule, whole: boolean): boolean {
  if (!isSnippet(early) && !isSnippet(late)) return true;
  const alike = isSnippet(early) && isSnippet(late) && early.trigger === late.trigger;
  return alike && whole && early.after === late.after && early.priority >= late.priority;
}

/** Whether `early` finds `part`, as `late` spells it and in its other forms. */
function findsAllForms(early: Literal, late: Literal, part: string): boolean {
  const exact = early.rule.exactAccents || spellsAccent(early.find);
  const spelling = (text: string): string =>
    ignoresCase(early.rule) ? normalize(text, exact).toLowerCase() : normalize(text, exact);
  const caseCovered =
    ignoresCase(early.rule) || !ignoresCase(late.rule) || !/\p{Cased}/u.test(part);
  return caseCovered && spelling(early.find) === spelling(part);
}

/** Whether `early` changes the part `from`–`to` of `late`'s text, so that `late` no longer finds it. */
function blocks(early: Literal, late: Literal, from: number, to: number): boolean {
  const { find } = late;
  const whole = to - from === find.length;
  if (early.rule.replaceAs === "function" || !runsEverywhere(early.rule, late.rule)) return false;
  if (!firesFirst(early.rule, late.rule, to === find.length)) return false;
  if (!outranks(early.rule, late.rule, whole)) return false;
  if (early.rule.findAs === "regex" || late.rule.findAs === "regex") {
    const fields = ["findAs", "find", "flags", "wholeWord", "ignoreCase", "keepCase"] as const;
    const keepsMatch = /\$[&\d<]/.test(early.replace);
    return whole && !keepsMatch && fields.every((field) => early.rule[field] === late.rule[field]);
  }
  const part = find.slice(from, to);
  const atEdges = !insideWord(find, from) && !insideWord(find, to);
  const mayBeInWord = !late.rule.wholeWord && (from === 0 || to === find.length);
  if (early.rule.wholeWord && (!atEdges || (mayBeInWord && /[\p{L}\p{N}]/u.test(part))))
    return false;
  if (!findsAllForms(early, late, part)) return false;
  if (isSnippet(early.rule)) return true;
  const output =
    early.rule.replaceAs === "template"
      ? early.replace.replace(/\$[&0]/g, () => part)
      : early.replace;
  const result = find.slice(0, from) + output + find.slice(to);
  return ignoresCase(late.rule) ? !plain(result).includes(plain(find)) : !result.includes(find);
}

/** The fixed texts of the rules so far, for looking up by their letters. */
class EarlierTexts {
  private readonly byKey = new Map<string, Literal[]>();
  /** The lengths of the texts that are found inside words too, by their first character. */
  private readonly lengthsInWords = new Map<string, Set<number>>();

  add(early: Literal): void {
    const { key, rule } = early;
    const rivals = this.byKey.get(key) ?? [];
    if (rivals.length < mostRivals) this.byKey.set(key, [...rivals, early]);
    if (rule.wholeWord || rule.findAs === "regex") return;
    const lengths = this.lengthsInWords.get(key.charAt(0)) ?? new Set();
    this.lengthsInWords.set(key.charAt(0), lengths.add(key.length));
  }

  /** An earlier text that blocks all of this one, some of its words, or a piece of a word. */
  blocking(late: Literal): Literal | undefined {
    const { find, key, edges } = late;
    const rivalAt = (from: number, to: number): Literal | undefined => {
      const part = key.length === find.length ? key.slice(from, to) : plain(find.slice(from, to));
      return this.byKey.get(part)?.find((early) => blocks(early, late, from, to));
    };
    let rival = rivalAt(0, find.length);
    if (late.rule.findAs === "regex" || find.length > longestSearched) return rival;
    for (const from of edges) for (const to of edges) if (from < to) rival ??= rivalAt(from, to);
    for (let from = 0; from < find.length && !rival; from++) {
      for (const length of this.lengthsInWords.get(key.charAt(from)) ?? [])
        if (from + length <= find.length) rival ??= rivalAt(from, from + length);
    }
    return rival;
  }
}

export interface UnreachableOptions {
  /** Whether a pair of rules needs no warning. */
  isMeant?: (early: Rule, late: Rule) => boolean;
  /** Looks only at the texts that hold this one or lie in it, which is quick enough for every key. */
  around?: string;
}

/**
 * The rules, by id, whose text an earlier rule always changes first. Only fixed texts and identical
 * patterns are compared: running a pattern or a function here could freeze the settings.
 */
export function unreachableRules(
  rules: readonly Rule[],
  { isMeant, around }: UnreachableOptions = {},
): Map<string, Unreachable> {
  const unreachable = new Map<string, Unreachable>();
  const earlier = new EarlierTexts();
  const wanted = plain(around ?? "");
  const isWanted = ({ key }: Literal): boolean => key.includes(wanted) || wanted.includes(key);
  for (const rule of rules) {
    const texts = literalsOf(rule).filter(isWanted);
    for (const late of texts) {
      const rival = earlier.blocking(late);
      if (!rival || isMeant?.(rival.rule, rule)) continue;
      const first = { by: rival.rule, found: rival.find, text: late.find, count: 0 };
      const known = unreachable.get(rule.id) ?? first;
      unreachable.set(rule.id, { ...known, count: known.count + 1 });
    }
    for (const early of texts) earlier.add(early);
  }
  return unreachable;
}
