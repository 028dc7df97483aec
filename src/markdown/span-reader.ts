import { overlaps } from "../text/ranges";
import type { LongSpan, Region, RegionKind } from "./region";

/** What an opener turned out to start. With no kind it is text to pass over. */
export interface SpanExtent {
  to: number;
  kind?: RegionKind;
  from?: number;
  unclosed?: boolean;
  continues?: LongSpan;
}

/** Reads the span whose opener stands at `at`, or gives `null` if it opens none there. */
export type SpanReader = (text: string, at: number, opener: string) => SpanExtent | null;

export function lineEnd(text: string, at: number): number {
  const end = text.indexOf("\n", at);
  return end < 0 ? text.length : end;
}

export function execAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

/** Syntax that is still being typed counts to the end of its line. */
export function halfTyped(kind: RegionKind, text: string, at: number): SpanExtent {
  return { kind, to: lineEnd(text, at), unclosed: true };
}

/** Reads a span that is all of one sticky regex's match. */
export function matching(kind: RegionKind, sticky: RegExp): SpanReader {
  return (text, at) => (execAt(sticky, text, at) ? { kind, to: sticky.lastIndex } : null);
}

/** For syntax known by its middle, as a URL is by `://`: `lead` is what must come just before. */
export function ledBy(lead: RegExp, reader: SpanReader): SpanReader {
  return (text, at, opener) => {
    const led = lead.exec(text.slice(Math.max(0, at - 64), at));
    const span = led && reader(text, at, opener);
    return span && { ...span, from: at - led[0].length };
  };
}

export function afterWord(text: string, at: number): boolean {
  return /[\p{L}\p{N}]$/u.test(text.slice(Math.max(0, at - 2), at));
}

export function atLineStart(reader: SpanReader): SpanReader {
  return (text, at, opener) =>
    /(?:^|\n)[ \t>]*$/.test(text.slice(Math.max(0, at - 40), at)) ? reader(text, at, opener) : null;
}

/** Reads what the first of `readers` to find a span does. */
export function firstOf(...readers: SpanReader[]): SpanReader {
  return (text, at, opener) => {
    for (const read of readers) {
      const span = read(text, at, opener);
      if (span) return span;
    }
    return null;
  };
}

/** Reads a span up to a closer on its line. `closer` is a global regex that also finds a line break. */
export function upTo(kind: RegionKind, closer: RegExp): SpanReader {
  return (text, at, opener) => {
    const end = execAt(closer, text, at + opener.length);
    return end && end[0] !== "\n" ? { kind, to: closer.lastIndex } : halfTyped(kind, text, at);
  };
}

/** Kinds of span: what opens each, and how it is read. An opener has no capturing group. */
export type Syntax = [opener: RegExp, read: SpanReader][];

/**
 * Gives a function that finds the spans in a paragraph that starts at `offset`, in order, and the
 * one that it leaves open. An opener inside one of the sorted regions `taken` opens nothing.
 */
export function spanScanner(
  syntax: Syntax,
): (
  text: string,
  offset: number,
  taken?: readonly Region[],
) => { regions: Region[]; continues?: LongSpan } {
  const openers = new RegExp(syntax.map(([opener]) => `(${opener.source})`).join("|"), "gi");
  return (text, offset, taken = []) => {
    const regions: Region[] = [];
    let continues: LongSpan | undefined;
    let done = 0;
    let opener = execAt(openers, text, 0);
    while (opener) {
      const at = opener.index;
      const isTaken = overlaps(taken, { from: offset + at, to: offset + at + 1 });
      const span = isTaken
        ? null
        : syntax[opener.indexOf(opener[0], 1) - 1]?.[1](text, at, opener[0]);
      if (span?.kind) {
        const from = offset + Math.max(done, span.from ?? at);
        regions.push({ kind: span.kind, from, to: offset + span.to, inline: !span.unclosed });
        continues = span.continues;
        done = span.to;
      }
      opener = execAt(openers, text, Math.max(span?.to ?? 0, at + 1));
    }
    return { regions, continues };
  };
}
