import { firstIndex } from "./binary-search";

/** Latin, Greek and Cyrillic accents, and the vowel points that Hebrew and Arabic may leave out. */
const accents =
  /[\u0300-\u036f]|[\u1ab0-\u1aff]|[\u1dc0-\u1dff]|[\u0591-\u05bd]|\u05bf|[\u05c1-\u05c2]|\u05c7|[\u064b-\u0652]|\u0670/g;

/** Letters in their own right, though Unicode can spell them with an accent: `мой` is not `мои`. */
const ownLetters = /^[йЙўЎїЇѓЃќЌ]/;

/** A character with its marks, Hangul spelt in parts, or a lone character that may have another form. */
const clusters =
  /[\u1100-\u115f\uac00-\ud7a3][\u1160-\u11ff]+\p{M}*|\P{M}?\p{M}+|[\u00c0-\u2fff\uf900-\ufb4f\u{2f800}-\u{2fa1d}]/gu;

function isAscii(text: string): boolean {
  return !/[\u0080-\uffff]/.test(text);
}

function foldCluster(cluster: string): string {
  const composed = cluster.normalize("NFC");
  // The stroke of `≠` is no accent.
  if (!/^\p{L}/u.test(composed)) return composed;
  const letter = ownLetters.exec(composed)?.[0] ?? "";
  return (
    letter + composed.slice(letter.length).normalize("NFD").replace(accents, "").normalize("NFC")
  );
}

const folded = new Map<string, string>();

function cachedFold(cluster: string): string {
  let result = folded.get(cluster);
  if (result === undefined) {
    if (folded.size > 20_000) folded.clear();
    folded.set(cluster, (result = foldCluster(cluster)));
  }
  return result;
}

/** A cluster whose normal form does not answer to it unit for unit. */
interface Resized {
  from: number;
  to: number;
  /** How far the original is ahead of the normalised text, past this cluster. */
  shift: number;
}

/** How a pattern sees text: composed and without accents, only composed, or as it is stored. */
export type TextForm = "folded" | "composed" | "raw";

/** A text in one of those forms, with the way back to the original's offsets. */
export class Normalized {
  readonly text: string;
  readonly ascii: boolean;
  private readonly resized: Resized[] = [];

  constructor(
    readonly original: string,
    form: TextForm,
  ) {
    this.ascii = isAscii(original);
    let shift = 0;
    this.text =
      this.ascii || form === "raw"
        ? original
        : original.replace(clusters, (cluster, at: number) => {
            const normal = form === "composed" ? cluster.normalize("NFC") : cachedFold(cluster);
            if (normal !== cluster && normal.length + cluster.length > 2) {
              const from = at - shift;
              shift += cluster.length - normal.length;
              this.resized.push({ from, to: from + normal.length, shift });
            }
            return normal;
          });
  }

  /** The offset in the original. */
  toOriginal(offset: number): number {
    if (this.resized.length === 0) return offset;
    return offset + (this.resized[this.resizedAfter(offset) - 1]?.shift ?? 0);
  }

  /** Whether the original can be cut here without breaking a character. */
  cutsCleanly(offset: number): boolean {
    if (this.ascii) return true;
    const inPair = (this.text.codePointAt(offset - 1) ?? 0) > 0xffff;
    return !inPair && (this.resized[this.resizedAfter(offset)]?.from ?? offset) >= offset;
  }

  /** Whether a match would leave a vowel sign or a tone mark without its letter. One about marks may. */
  strandsMark(from: number, to: number): boolean {
    const isMark = (at: number): boolean => /^\p{M}/u.test(this.text.slice(at, at + 2));
    return !this.ascii && from < to && isMark(to) && !isMark(from);
  }

  /** The original letters of a normalised range. */
  source(from: number, to: number): string {
    return this.original.slice(this.toOriginal(from), this.toOriginal(to));
  }

  private resizedAfter(offset: number): number {
    return firstIndex(this.resized, ({ to }) => to > offset);
  }
}

/** The text composed, and unless `exact` without accents. */
export function normalize(text: string, exact: boolean): string {
  return new Normalized(text, exact ? "composed" : "folded").text;
}

/** The text with `'` for each `’`. */
export function straightApostrophes(text: string): string {
  // Most texts have none, and looking is far quicker than replacing.
  return text.includes("’") ? text.replaceAll("’", "'") : text;
}

/** For comparing texts whatever their accents, case and apostrophes. */
export function plain(text: string): string {
  return straightApostrophes(normalize(text, false)).toLowerCase();
}

/** Whether `replace` is `find` with accents added, as `élève` is `eleve`. Case is ignored. */
export function onlyAddsAccents(find: string, replace: string): boolean {
  return !isAscii(replace) && spellsAccent(replace) && plain(find) === plain(replace);
}

/** Whether a text has a combining accent that no letter comes before. */
export function hasLoneAccent(text: string): boolean {
  return text.replace(/\p{L}\p{M}*/gu, "").search(accents) >= 0;
}

export function spellsAccent(text: string): boolean {
  return normalize(text, false) !== normalize(text, true);
}

const caseless = new Uint16Array(0x10000);

/** One code for all the cases of a UTF-16 unit. Unlike `toLowerCase`, it never changes a length. */
export function foldCase(code: number): number {
  if (!caseless[code]) {
    const unit = String.fromCharCode(code);
    const upper = unit.toUpperCase();
    caseless[code] = (upper.length === 1 ? upper : unit).toLowerCase().charCodeAt(0);
  }
  return caseless[code] ?? code;
}
