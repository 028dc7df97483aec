import type { Note } from "../markdown/note";
import type { Region } from "../markdown/region";
import type { SkipKind } from "../markdown/skip-kinds";
import { openScopes, takesText, type TexScope } from "../markdown/tex-scopes";
import type { Place } from "../rules/places";
import type { Rule } from "../rules/rule";

/** What a rule's "only in" is checked against, at one offset of a note. */
export interface Surroundings {
  place: Place;
  /** A code block's language, in lower case. */
  language?: string;
  scopes: TexScope[];
  /** In a formula: where its TeX starts, and the mark that closes it. */
  formula?: { from: number; closer: string };
}

/** Of a longer formula, only this much on each side of an offset is read. */
export const longestFormula = 20_000;

const inText: Surroundings = { place: "text", scopes: [] };

function inFormula(note: Note, start: number, at: number, closer: string): Surroundings {
  const from = Math.max(start, at - longestFormula);
  const scopes = openScopes(note.text.slice(from, at));
  const place = closer === "$" ? "inline-math" : "block-math";
  return { place: takesText(scopes) ? "math-text" : place, scopes, formula: { from, closer } };
}

function inFence(note: Note, at: number): Surroundings | undefined {
  const line = note.fenceAt(at);
  if (!line) return undefined;
  const { fence, closes } = line;
  const { text } = note;
  const start = fence.from + fence.mark.length;
  if (fence.kind === "math") {
    const closed = closes && text.slice(text.lineStart(at), at + 1).includes("$$");
    return at < start || closed ? inText : inFormula(note, start, at, "$$");
  }
  const infoEnd = text.lineEnd(start);
  if (closes || at <= infoEnd) return { place: "code-block", scopes: [] };
  const language = /[^\s{}.,][^\s{},]*/.exec(text.slice(start, infoEnd))?.[0].toLowerCase();
  return language === "math"
    ? inFormula(note, infoEnd, at, fence.mark)
    : { place: "code-block", language, scopes: [] };
}

/** A dollar sign with no closer starts a formula only until a space or a plain word follows it. */
const plainWord = /^[ \t]+\S|(?:^|\s)\p{L}{3,}[,.;:]?\s/u;

function inSpan(note: Note, { kind, from, to, inline }: Region, at: number): Surroundings {
  const { text } = note;
  if (kind === "code") {
    return {
      place: inline || text.slice(from, from + 1) === "`" ? "inline-code" : "code-block",
      scopes: [],
    };
  }
  const mark = text.slice(from, from + 2) === "$$" ? 2 : 1;
  if (at < from + mark || (inline && at > to - mark)) return inText;
  if (!inline && plainWord.test(text.slice(from + mark, at))) return inText;
  return inFormula(note, from + mark, at, "$".repeat(mark));
}

export function surroundingsOf(note: Note, at: number): Surroundings {
  const span = note
    .regions(at, at)
    .find(
      ({ kind, from, to, inline, informal }) =>
        (kind === "math" || kind === "code") && !informal && from < at && (at < to || !inline),
    );
  // Between two dollar signs is an empty inline formula, though Markdown reads them as one opener.
  const empty = span?.kind === "math" && span.from === at - 1;
  if (empty && /^\$\$(?!\$)/.test(note.text.slice(at - 1, at + 2))) {
    const line = note.fenceAt(at);
    if (!line || line.fence.from === span.from) return inFormula(note, at, at, "$");
  }
  return inFence(note, at) ?? (span ? inSpan(note, span, at) : inText);
}

/** Whether a rule is limited by what is around its match. */
export function isLimited({ onlyIn, onlyInside, neverInside }: Rule): boolean {
  return onlyIn.length + onlyInside.length + neverInside.length > 0;
}

/** Whether a rule may fire in these surroundings. */
export function allows(rule: Rule, { place, language = "", scopes }: Surroundings): boolean {
  const { onlyIn, codeLanguages, onlyInside, neverInside } = rule;
  if (onlyInside.length > 0 && !onlyInside.includes(scopes[0]?.name ?? "")) return false;
  for (const { name } of scopes) {
    if (neverInside.includes(name)) return false;
    // An environment, or a formula inside text, starts afresh.
    if (!/^[\\^_]/.test(name)) break;
  }
  if (onlyIn.length === 0) return true;
  if (!onlyIn.includes(place)) return false;
  if (place !== "code-block" || codeLanguages.length === 0) return true;
  return codeLanguages.some((name) => name.toLowerCase() === language);
}

const skipsOfPlace: Record<Place, SkipKind[]> = {
  text: [],
  "inline-math": ["math"],
  "block-math": ["math", "backtick-fence", "tilde-fence"],
  "math-text": ["math", "backtick-fence", "tilde-fence"],
  "inline-code": ["code"],
  "code-block": ["code", "backtick-fence", "tilde-fence"],
};

/** The rule without the skips that would keep it out of the places that it is limited to. */
export function enteringPlaces(rule: Rule): Rule {
  if (!isLimited(rule)) return rule;
  const entered = rule.onlyIn.flatMap((place) => skipsOfPlace[place]);
  if (rule.onlyInside.length > 0) entered.push("math");
  return { ...rule, skips: rule.skips.filter((kind) => !entered.includes(kind)) };
}
