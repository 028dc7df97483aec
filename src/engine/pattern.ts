import { behind, hasLookbehind } from "../text/lookbehind";
import { type Finder, type Match, nothing } from "./match";
import {
  hasLoneAccent,
  normalize,
  type Normalized,
  spellsAccent,
  type TextForm,
} from "../text/normalize";
import { escapeRegex, literalOf, requiredTexts, tokenize } from "../text/regex-syntax";
import { isPieceOfLarger } from "./whole-words";
import { cut, trigramsOf, type Window } from "./window";
import {
  asciiBoundaries,
  type Boundaries,
  insideWord,
  mayStartAt,
  unicodeBoundaries,
} from "./words";

/** Regex source, or the texts that a placeholder stands for: any one of them matches. */
export type PatternPart = string | readonly string[];

export interface PatternOptions {
  flags: string;
  wholeWord: boolean;
  startsAfter?: string;
  exactAccents: boolean;
}

/** Regex source that finds `text`, with either apostrophe for each of its own. */
export function textSource(text: string): string {
  return text.split(/['’]/).map(escapeRegex).join("['’]");
}

/** Holds a placeholder's place while the source around it is read. It is never a character. */
const slot = "\ufffe";

/** A user's regex, made to know every script and the edges of a window. */
export class Pattern implements Finder {
  private readonly tokens: string[];
  private readonly values: string[][];
  private readonly flags: string;
  private readonly form: TextForm;
  /** The trigrams of texts of which every match holds one. */
  private readonly required: number[][] | undefined;
  private readonly compiled = new Map<string, RegExp>();

  /** Throws a `SyntaxError` if the parts do not make a regex. */
  constructor(
    parts: readonly PatternPart[],
    private readonly options: PatternOptions,
  ) {
    const source = parts
      .map((part) =>
        typeof part === "string" ? part.normalize("NFC").replaceAll(slot, "\\ufffe") : slot,
      )
      .join("");
    new RegExp(source, options.flags);
    this.flags = `${options.flags.replace(/[dgy]/g, "")}g`;
    this.tokens = tokenize(source, this.flags);
    this.form = formFor(source, options);
    const exact = this.form !== "folded";
    this.values = parts
      .filter((part) => typeof part !== "string")
      .map((texts) =>
        texts.map((text) => normalize(text, exact)).sort((a, b) => b.length - a.length),
      );
    const tokens = tokenize(this.source(asciiBoundaries), this.flags);
    this.required = requiredTexts(tokens)?.map(trigramsOf);
  }

  find(window: Window): Iterable<Match> {
    return this.required && !window.mayHold(this.form, this.required) ? nothing : this.scan(window);
  }

  private *scan(window: Window): Generator<Match> {
    const view = window.view(this.form);
    const { text } = view;
    const everyScript = !view.ascii && hasLookbehind;
    // Groups need offsets only where their letters are not the note's.
    const regex = this.regex(everyScript, text !== view.original, window.anchor);
    const checkWords = !view.ascii && !hasLookbehind && this.usesWords();
    const splitsWord = (offset: number): boolean => checkWords && insideWord(text, offset);
    let emptyEverywhere = window.anchor ? false : undefined;

    for (let next = 0; next <= text.length;) {
      regex.lastIndex = next;
      const found = regex.exec(text);
      if (!found) return;
      const start = found.index;
      const end = start + found[0].length;
      next = end > start ? end : end + ((text.codePointAt(end) ?? 0) > 0xffff ? 2 : 1);
      if (start === end && (emptyEverywhere ??= matchesBetweenAnything(regex))) continue;
      if (!view.cutsCleanly(start) || !view.cutsCleanly(end)) continue;
      if (splitsWord(start) || splitsWord(end) || view.strandsMark(start, end)) continue;
      const { wholeWord, startsAfter } = this.options;
      if (
        !mayStartAt(text, start, startsAfter) ||
        (wholeWord && isPieceOfLarger(text, start, end))
      ) {
        // A later word of a match that has several may start another.
        next = Math.min(next, start + ((text.codePointAt(start) ?? 0) > 0xffff ? 2 : 1));
        continue;
      }
      const match = toMatch(found, view, window.offset);
      if (match.from >= window.inner.from && match.to <= window.inner.to) yield match;
    }
  }

  private usesWords(): boolean {
    return this.options.wholeWord || this.tokens.includes("\\b");
  }

  private regex(everyScript: boolean, withOffsets: boolean, anchor: Window["anchor"]): RegExp {
    const key = `${everyScript} ${withOffsets} ${anchor}`;
    let regex = this.compiled.get(key);
    if (!regex) {
      const boundaries = everyScript ? unicodeBoundaries(/[uv]/.test(this.flags)) : asciiBoundaries;
      const hasGroups = this.tokens.some((token) => /^\((?:\?<.*>)?$/.test(token));
      const source = this.source(boundaries);
      regex = new RegExp(
        anchor === "end" ? `(?:${source})(?![^])` : source,
        this.flags + (withOffsets && hasGroups ? "d" : "") + (anchor === "start" ? "y" : ""),
      );
      this.compiled.set(key, regex);
    }
    return regex;
  }

  private source({ boundary, notBoundary, edge }: Boundaries): string {
    const { tokens } = this;
    const values = [...this.values];
    const nextValue = (): string[] => values.shift() ?? [];
    const ignoresCase = this.flags.includes("i");
    const notCut = escapeRegex(cut);
    const source = tokens
      .map((token, index) => {
        // A value may start or end with a sign, as `C++` does, and a true `\b` would refuse it.
        if (token === "\\b") return bordersValue(tokens, index) ? edge : boundary;
        // JavaScript does not know Turkish capitals. Where accents are not exact, `İ` is seen as `I`.
        if (token === "ı" && ignoresCase) return "[ıI]";
        if (token === "i" && ignoresCase && this.form !== "folded") return "[iİ]";
        if (token === "\\B") return notBoundary;
        if (token === "^") return `^(?!${notCut})`;
        if (token === "$" && hasLookbehind) return `$${behind("!", notCut)}`;
        if (token.endsWith(slot)) return `(?:${nextValue().map(textSource).join("|")})`;
        return token.replaceAll(slot, () => escapeRegex(nextValue().join("")));
      })
      .join("");
    return this.options.wholeWord ? `${edge}(?:${source})${edge}` : source;
  }
}

function bordersValue(tokens: readonly string[], index: number): boolean {
  const isOpener = (token: string): boolean => /^\((?!.*[=!]$)/.test(token);
  const after = tokens.slice(index + 1).find((token) => !isOpener(token));
  const before = tokens.slice(0, index).filter((token) => token !== ")");
  return after === slot || before.at(-1) === slot;
}

/** A pattern that spells an accent matches it exactly. One that is about accents sees them uncomposed. */
function formFor(source: string, { exactAccents }: PatternOptions): TextForm {
  const spelt = source.replace(/\\(?:x..|u\{[\da-fA-F]{1,4}\}|u....|[^])/g, (escape) => {
    const digits = /^\\u\{(.+)\}$/.exec(escape)?.[1];
    return literalOf(digits ? `\\u${digits.padStart(4, "0")}` : escape) ?? " ";
  });
  if (spellsAccent(spelt)) return "composed";
  if (hasLoneAccent(spelt) || /\\p\{(?:M|Dia)/.test(source)) return "raw";
  return exactAccents ? "composed" : "folded";
}

/** `x*` finds nothing between any two letters, which nobody means. `^` and lookaround mark real places. */
function matchesBetweenAnything(regex: RegExp): boolean {
  regex.lastIndex = 1;
  const found = regex.exec("\ue000\ue000");
  return found?.index === 1 && found[0] === "";
}

function toMatch(found: RegExpExecArray, view: Normalized, offset: number): Match {
  const from = view.toOriginal(found.index);
  const to = view.toOriginal(found.index + found[0].length);
  const letters = (text?: string, range?: [number, number]): string | undefined =>
    range ? view.source(...range) : text;
  const groups: Match["groups"] = [view.original.slice(from, to)];
  for (let group = 1; group < found.length; group++) {
    groups.push(letters(found[group], found.indices?.[group]));
  }
  const named =
    found.groups &&
    Object.fromEntries(
      Object.entries(found.groups).map(([name, text]) => [
        name,
        letters(text, found.indices?.groups?.[name]),
      ]),
    );
  return { from: offset + from, to: offset + to, normalized: found[0], groups, named };
}
