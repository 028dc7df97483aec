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
}

/** Longer texts are compared only as a whole. */
const longestSearched = 80;
/** Of the earlier rules that find one text, this many are compared, so that the cost stays linear. */
const mostRivals = 8;

function literalsOf(rule: Rule): Literal[] {
  if (rule.findAs === "list") return rule.words.map(([find, replace]) => ({ rule, find, replace }));
  if (rule.builtIn && !rule.replace) return [];
  const isFixed = splitPlaceholders(rule.find).every((part) => typeof part === "string");
  return isFixed && rule.find ? [{ rule, find: rule.find, replace: rule.replace }] : [];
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
  private readonly byText = new Map<string, Literal[]>();
  /** The lengths of the texts that are found inside words too. */
  private readonly lengthsInWords = new Set<number>();

  add(literal: Literal): void {
    const key = plain(literal.find);
    const rivals = this.byText.get(key) ?? [];
    if (rivals.length < mostRivals) this.byText.set(key, [...rivals, literal]);
    if (!literal.rule.wholeWord) this.lengthsInWords.add(literal.find.length);
  }

  blocking(late: Literal): Literal | undefined {
    if (this.byText.size === 0) return undefined;
    for (const [from, to] of this.partsOf(late)) {
      const rivals = this.byText.get(plain(late.find.slice(from, to)));
      const rival = rivals?.find((early) => blocks(early, late, from, to));
      if (rival) return rival;
    }
    return undefined;
  }

  /** The parts of a text that an earlier rule might find: all of it first, then its words and pieces. */
  private *partsOf({ find, rule }: Literal): Generator<[from: number, to: number]> {
    const { length } = find;
    yield [0, length];
    if (rule.findAs === "regex" || length > longestSearched) return;
    const offsets = Array.from({ length: length + 1 }, (_, offset) => offset);
    const edges = offsets.filter((offset) => !insideWord(find, offset));
    for (const from of edges) for (const to of edges) if (from < to) yield [from, to];
    for (const size of this.lengthsInWords) {
      for (let from = 0; from + size <= length; from++) yield [from, from + size];
    }
  }
}

/**
 * The rules, by id, whose text an earlier rule always changes first. Only fixed texts and identical
 * patterns are compared: running a pattern or a function here could freeze the settings. `isMeant`
 * leaves out the pairs of rules that need no warning.
 */
export function unreachableRules(
  rules: readonly Rule[],
  isMeant: (early: Rule, late: Rule) => boolean = () => false,
): Map<string, Unreachable> {
  const unreachable = new Map<string, Unreachable>();
  const earlier = new EarlierTexts();
  for (const rule of rules) {
    const literals = rule.damage ? [] : literalsOf(rule);
    for (const literal of literals) {
      const rival = earlier.blocking(literal);
      if (!rival || isMeant(rival.rule, rule)) continue;
      const first = { by: rival.rule, found: rival.find, text: literal.find, count: 0 };
      const known = unreachable.get(rule.id) ?? first;
      unreachable.set(rule.id, { ...known, count: known.count + 1 });
    }
    for (const literal of literals) earlier.add(literal);
  }
  return unreachable;
}
