import type { NoteText } from "../text/note-text";
import type { Range } from "../text/ranges";
import { foldCase, Normalized } from "../text/normalize";

/** Stands in for the text that lies past a window's edge, so that the edge is not taken for the note's. */
export const cut = "\0";

/** Larger windows hold nearly every trigram, so listing theirs would rule nothing out. */
const largestSieved = 65_536;

function sieveCode(text: string, index: number): number {
  const code = text.charCodeAt(index);
  return code >= 0xd800 && code <= 0xdfff ? 0xd800 : foldCase(code);
}

function trigram(first: number, second: number, third: number): number {
  return (first * 1_681 + second * 41 + third + 0x100) & 0xffff;
}

/** What a window must hold to hold `text`, which is normalised without accents. Case is ignored. */
export function fingerprint(text: string): number[] {
  const codes = Array.from({ length: text.length }, (_, index) => sieveCode(text, index));
  if (codes.length < 3) return codes;
  return codes
    .slice(2)
    .map((third, index) => trigram(codes[index] ?? 0, codes[index + 1] ?? 0, third));
}

/** The part of a note that patterns are run on. */
export class Window {
  private readonly views: [folded?: Normalized, exact?: Normalized] = [];
  private sieve: Uint8Array | undefined;

  private constructor(
    private readonly text: string,
    /** Where `text` starts in the note. */
    readonly offset: number,
    /** Matches must lie in here: one that reaches a cut edge might go on past it. */
    readonly inner: Range,
  ) {}

  /** A range with nothing before or after it, as pasted text has. */
  static alone(note: NoteText, range: Range): Window {
    return new Window(note.slice(range.from, range.to), range.from, range);
  }

  static into(note: NoteText, { from, to }: Range): Window {
    const before = from > 0 ? cut : "";
    const after = to < note.length ? cut : "";
    const inner = { from: from + before.length, to: to - after.length };
    return new Window(before + note.slice(from, to) + after, from - before.length, inner);
  }

  view(exact: boolean): Normalized {
    return (this.views[Number(exact)] ??= new Normalized(this.text, exact));
  }

  /** False if the window holds none of the texts. This spares most of a thousand rules their run. */
  mayHold(fingerprints: readonly number[][]): boolean {
    if (this.text.length > largestSieved) return true;
    const sieve = (this.sieve ??= this.buildSieve());
    return fingerprints.some((codes) =>
      codes.every((code) => (sieve[code >> 3] ?? 0) & (1 << (code & 7))),
    );
  }

  private buildSieve(): Uint8Array {
    const sieve = new Uint8Array(0x10000 >> 3);
    const add = (code: number): void => {
      sieve[code >> 3] = (sieve[code >> 3] ?? 0) | (1 << (code & 7));
    };
    const { text } = this.view(false);
    for (let index = 0, first = 0, second = 0; index < text.length; index++) {
      const third = sieveCode(text, index);
      add(third);
      add(trigram(first, second, third));
      first = second;
      second = third;
    }
    return sieve;
  }
}
