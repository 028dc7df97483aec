import type { Note } from "../../../markdown/note";
import type { Range } from "../../../text/ranges";
import type { PackContext } from "../context";

const wordsOf = (text: string): Set<string> => new Set(text.split(/\s+/));

/** Frequent English words that are not frequent in another language. */
const english =
  wordsOf(`the and that this with you it its he she they them their there his our your my
  are were been be have has had not but from or if what which who when how why would could should can
  does did about just very some any out up get like than then because only these those now here too
  really think know said say going`);

/** Frequent words of other languages in Latin script that are not English words. */
const foreign =
  wordsOf(`der das und ist nicht ein eine einen einer den dem des zu mit von auf sich ich
  sie wir auch oder wird werden sind wenn kann bei nach aus wie le la les de du et est un une que qui
  dans sur vous nous je il elle ce cette ne au aux avec sont el los las una por para con del en se lo su
  sus como es esta este al di che della gli sono nel puoi em uma os da dos na ao seu sua het een
  van niet te voor zijn ook op dat naar och att det som av og er til ikke har af kan ett eller inte
  ja ei ovat tai kun jest nie jak lub czy si ve bir bu ile az egy nem vagy cu sau pentru este amb els
  yang dan untuk ini itu dengan dari anda tidak saya ada ke ang ng mga sed ut cum quod dalam pada atau akan dapat oleh worden kunt deze maar
  wordt bij als nella delle alla dei essere questo questa cui aquest aquesta pels dels fra ved
  skal hvis vil alle zum zur pode pelo sunt acest poate`);

/** Code, link targets, tags and addresses, which are English in any language. */
const notProse = /`[^`\n]*`|\[\[[^\]|\n]*|\]\([^)\n]*|<[^>\n]*>|:\/\/\S*/g;

/**
 * How much more English than foreign a text is: its frequent English words, less those of other
 * languages and the words that have letters which English lacks.
 */
export function englishLead(text: string): number {
  let lead = 0;
  // What follows an apostrophe, as in `I've` and `'em`, is no word of its own.
  for (const [, word = ""] of text.replace(notProse, " ").matchAll(/(\p{L}+)|['’‘]\p{L}+/gu)) {
    const lower = word.toLowerCase();
    if (english.has(lower) || word === "I") lead++;
    // A name's accents say nothing of the sentence, and nor does an acronym.
    else if (
      /[^A-Za-z]/.test(word) ? word === lower : foreign.has(lower) && !/^.\p{Lu}/u.test(word)
    )
      lead--;
  }
  return lead;
}

/** A stretch of a text, less any word that its edges cut: a piece of `sea` could pass for Spanish. */
function withoutCutWords(text: Note["text"] | string, from: number, to: number): string {
  const stretch = text.slice(Math.max(0, from - 1), to + 1);
  const start = from > 0 ? stretch.search(/\P{L}|$/u) : 0;
  let end = stretch.length;
  if (to < text.length) while (end > start && /\p{L}/u.test(stretch.charAt(end - 1))) end--;
  return stretch.slice(start, end);
}

/** A note is read in blocks of this many characters, each of them once. */
const blockSize = 1_000;
const lineReach = 400;

/** Says whether a place in a note is in English. Many notes state no language, or quote another. */
export class LanguageEvidence {
  private readonly blocks = new Map<number, number>();

  constructor(private readonly context: PackContext) {}

  /** Whether the paragraphs around an offset are plainly in another language. */
  isForeignAround(offset: number): boolean {
    return this.leadAround(offset) < -10;
  }

  /** Its line counts most, and the text around it less. With no evidence at all, it is English. */
  mayBeEnglish(range: Range): boolean {
    const line = this.leadBefore(range) || this.leadAfter(range);
    return 2 * line + Math.max(-5, Math.min(this.leadAround(range.from), 1)) >= 0;
  }

  followsEnglish(range: Range): boolean {
    return this.leadBefore(range) > 0 && this.mayBeEnglish(range);
  }

  private leadBefore({ from }: Range): number {
    const line = this.context.before({ from }, lineReach + 1);
    return englishLead(withoutCutWords(line, Math.max(0, line.length - lineReach), line.length));
  }

  private leadAfter({ to }: Range): number {
    return englishLead(withoutCutWords(this.context.after({ to }, lineReach + 1), 0, lineReach));
  }

  private leadAround(offset: number): number {
    const block = Math.floor(offset / blockSize);
    return [-2, -1, 0, 1].reduce((sum, step) => sum + this.leadOfBlock(block + step), 0);
  }

  private leadOfBlock(block: number): number {
    if (block < 0) return 0;
    const { text } = this.context.note;
    const [from, to] = [block * blockSize, (block + 1) * blockSize];
    const lead = this.blocks.get(block) ?? englishLead(withoutCutWords(text, from, to));
    this.blocks.set(block, lead);
    return lead;
  }
}
