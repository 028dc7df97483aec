import type { NoteText } from "../text/note-text";
import type { Range } from "../text/ranges";
import { foldCase, Normalized, type TextForm } from "../text/normalize";

/** Stands in for the text that lies past a window's edge, so that the edge is not taken for the note's. */
export const cut = "\0";

/** Larger windows hold nearly every trigram, so listing theirs would rule nothing out. */
const largestFiltered = 65_536;

function filterCode(text: string, index: number): number {
  const code = text.charCodeAt(index);
  return code >= 0xd800 && code <= 0xdfff ? 0xd800 : foldCase(code);
}

function trigram(first: number, second: number, third: number): number {
  return (first * 1_681 + second * 41 + third + 0x100) & 0xffff;
}

/** The codes that a window's filter must hold if the window holds `text`. Case is ignored. */
export function trigramsOf(text: string): number[] {
  const codes = Array.from({ length: text.length }, (_, index) => filterCode(text, index));
  if (codes.length < 3) return codes;
  return codes
    .slice(2)
    .map((third, index) => trigram(codes[index] ?? 0, codes[index + 1] ?? 0, third));
}

/** The part of a note that patterns are run on. */
export class Window {
  private readonly views: Partial<Record<TextForm, Normalized>> = {};
  /** For each view, a bit for each of its characters and trigrams. */
  private readonly filters = new Map<Normalized, Uint8Array>();

  private constructor(
    private readonly text: string,
    /** Where `text` starts in the note. */
    readonly offset: number,
    /** Matches must lie in here: one that reaches a cut edge might go on past it. */
    readonly inner: Range,
    /** The edge that each match must touch, if there is one. */
    readonly anchor?: "start" | "end",
  ) {}

  /** A range with nothing before or after it, as pasted text has. */
  static alone(note: NoteText, range: Range): Window {
    return new Window(note.slice(range.from, range.to), range.from, range);
  }

  /** The text before a caret, at which matches must end. Nothing follows it. */
  static before(note: NoteText, caret: number, reach: number): Window {
    const from = Math.max(0, caret - reach);
    const edge = from > 0 ? cut : "";
    const inner = { from: from + edge.length, to: caret };
    return new Window(edge + note.slice(from, caret), from - edge.length, inner, "end");
  }

  /** The text after a caret, at which matches must start. */
  static after(note: NoteText, caret: number, reach: number): Window {
    const to = Math.min(note.length, caret + reach);
    return new Window(note.slice(caret, to), caret, { from: caret, to }, "start");
  }

  static into(note: NoteText, { from, to }: Range): Window {
    const before = from > 0 ? cut : "";
    const after = to < note.length ? cut : "";
    const inner = { from: from + before.length, to: to - after.length };
    return new Window(before + note.slice(from, to) + after, from - before.length, inner);
  }

  view(form: TextForm): Normalized {
    if (this.views.folded?.ascii) return this.views.folded;
    return (this.views[form] ??= new Normalized(this.text, form));
  }

  /** False if that view holds none of the texts. This spares most of a thousand rules their run. */
  mayHold(form: TextForm, texts: readonly number[][]): boolean {
    if (this.text.length > largestFiltered) return true;
    const filter = this.filterOf(this.view(form));
    return texts.some((codes) =>
      codes.every((code) => (filter[code >> 3] ?? 0) & (1 << (code & 7))),
    );
  }

  private filterOf(view: Normalized): Uint8Array {
    const known = this.filters.get(view);
    if (known) return known;
    const filter = new Uint8Array(0x10000 >> 3);
    this.filters.set(view, filter);
    const add = (code: number): void => {
      filter[code >> 3] = (filter[code >> 3] ?? 0) | (1 << (code & 7));
    };
    const { text } = view;
    for (let index = 0, first = 0, second = 0; index < text.length; index++) {
      const third = filterCode(text, index);
      add(third);
      add(trigram(first, second, third));
      first = second;
      second = third;
    }
    return filter;
  }
}
