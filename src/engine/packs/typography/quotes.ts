import { dropsEnding, elisionOdds, type ElisionOdds, mayOwnApostrophe } from "./elisions";
import { closerOf, type QuoteMarks } from "./marks";
import {
  isUnspaced,
  type SideAfter,
  sideAfter,
  type SideBefore,
  sideBefore,
  textAfter,
  textBefore,
} from "./sides";

/** What a quotation mark does. A `plain` one is no quote at all: inches, a prime, an emoticon. */
export type QuoteRole = "open" | "close" | "apostrophe" | "elision" | "plain";

export interface QuoteReading {
  role: QuoteRole;
  /** The mark to write. An elision has `‘`, which the rule for elisions then turns round. */
  mark: string;
}

export interface QuoteSettings {
  marks: QuoteMarks;
  /** The language's code, such as `de`. */
  language: string;
  /** Offsets at which the user is typing, so that more may follow. */
  carets: readonly number[];
}

/** A quotation mark and its surroundings. */
interface Site {
  at: number;
  char: string;
  single: boolean;
  before: string;
  after: string;
  left: SideBefore;
  right: SideAfter;
}

/** A quotation that has not met its closer. */
interface OpenQuote {
  site: Site;
  quote: QuoteReading;
  closer: string;
  odds: ElisionOdds | null;
  /** An apostrophe has followed that may have been its closer, as in `'the boys'`. */
  mayBeClosed?: boolean;
}

const elision: Readonly<QuoteReading> = { role: "elision", mark: "‘" };

/** Quotations nest no deeper, so that a paragraph of stray openers stays quick to read. */
const deepest = 8;

/** Quotation marks; and what no quotation runs past: a cell's edge, or a line that ends a sentence. */
const tokens = /["'“”„‟«»‘’‚‹›「」『』]|\||[.!?…][ \t]*\n/g;

const singles = "'‘’‚‹›『』";
const emoticon = /^-?[()[\]DPC/](?![\p{L}\d])/u;
const laterCloser = /(?:^|\S)['’](?!\p{L})/u;
const laterDoubleCloser = /^(?:[^"“”„«\n]*[^\s"(]\u00a0?["”“»]|\u00a0?[”“»])(?![\p{L}\d])/u;
const height = /\d['′’] ?[\d.½¼¾]+$/;
/** What follows a name's apostrophe where no letter precedes it, as in `Jr.’s` and `B——’s`. */
const clitic = /^(?:s|d|ll)(?![\p{L}'’])/u;

/** Whether a mark follows a letter of a formula, as in `f'(x)`, `P(A')` and `x' = 2`. */
function isPrime({ before, after }: Site): boolean {
  const [, lead, letter = ""] = /(^|[\s(|,=+∩∪])([a-z])'*$/i.exec(before.slice(-4)) ?? [];
  if (lead === undefined) return false;
  if (/^'*(?:\(| ?[=+|∩∪])/.test(after)) return true;
  // Other letters are also words that drop their endings, as `o’` and `e’` do.
  if (/[bfghkpqrsuvwxz]/i.test(letter)) return /^'*[),. ]/.test(after);
  return /\S/.test(lead) && /^'*[),]/.test(after);
}

/** Reads the quotation marks of a paragraph, straight and curly, and gives each by its offset. */
export function readQuotes(text: string, settings: QuoteSettings): Map<number, QuoteReading> {
  return new QuoteReader(text, settings).read();
}

class QuoteReader {
  private readonly quotes = new Map<number, QuoteReading>();
  /** Outermost first. */
  private readonly open: OpenQuote[] = [];
  private previous: { site: Site; quote: QuoteReading } | undefined;

  constructor(
    private readonly text: string,
    private readonly settings: QuoteSettings,
  ) {}

  read(): Map<number, QuoteReading> {
    for (const { 0: token, index: at } of this.text.matchAll(tokens)) {
      if (token.length > 1 || token === "|") {
        this.abandon(0, !this.typingOnLine(at) && !this.closerFollows(at));
        continue;
      }
      const site = this.siteAt(at, token);
      const quote = this.take(site, this.roleOf(site));
      this.quotes.set(at, quote);
      this.previous = { site, quote };
    }
    const { length } = this.text;
    const complete = /[.!?]["”)*_\s]*$/.test(this.text.slice(-20));
    this.abandon(0, complete && !this.typingOnLine(length));
    return this.quotes;
  }

  private siteAt(at: number, char: string): Site {
    const before = textBefore(this.text, at);
    const after = textAfter(this.text, at + 1);
    const left = this.sideAfterQuote(before) ?? sideBefore(before);
    const single = singles.includes(char);
    return { at, char, single, before, after, left, right: sideAfter(after) };
  }

  /** The left side of a mark that follows another: `"'Tis` starts twice, and `l'"eau"` may. */
  private sideAfterQuote(before: string): SideBefore | undefined {
    if (!this.previous) return undefined;
    const { site, quote } = this.previous;
    if (quote.role === "open" && before.trimEnd().endsWith(site.char)) return "start";
    if (!before.endsWith(site.char)) return undefined;
    return quote.role === "apostrophe" && site.right === "word" ? "joint" : "word";
  }

  private roleOf(site: Site): QuoteRole {
    if (site.char === '"') return this.doubleRole(site);
    if (site.char === "'") return this.singleRole(site);
    return this.curlyRole(site);
  }

  private doubleRole(site: Site): QuoteRole {
    const { left, before, after } = site;
    const isOpen = this.innermost(site) >= 0;
    if (left === "digit") {
      // In `"a 12" nail"`, a later mark is the closer.
      const closedLater = laterDoubleCloser.test(after);
      return isOpen && !height.test(before) && !closedLater ? "close" : "plain";
    }
    if (left !== "word" && left !== "stop") return this.roleAfterGap(site);
    if (isOpen || !/^\p{L}/u.test(after)) return "close";
    // A missing space, or the mark inside a Hebrew abbreviation.
    if (/^\p{sc=Hebrew}/u.test(after) && left === "word") return "plain";
    return left === "stop" || after.includes('"') ? "open" : "plain";
  }

  private singleRole(site: Site): QuoteRole {
    const { left, before, after } = site;
    const isOpen = this.innermost(site) >= 0;
    const eyes = isOpen ? /(?:^|\s)[:;=]$/ : /[:;=]$/;
    if (eyes.test(before.slice(-2)) && emoticon.test(after)) return "plain";
    if (left !== "space" && left !== "start" && clitic.test(after)) return "apostrophe";
    if (left === "digit") {
      if (/^\p{L}/u.test(after)) return "apostrophe";
      return isOpen && !/^\d/.test(after) ? "close" : "plain";
    }
    if (left !== "word" && left !== "stop") return this.roleAfterGap(site);
    if (left === "stop" && !isOpen && /^\p{Lu}/u.test(after)) return "open";
    if (/^[\p{L}\d]/u.test(after)) return "apostrophe";
    if (isOpen) return "close";
    return isPrime(site) ? "plain" : "apostrophe";
  }

  /** The role of a straight mark that does not follow a word. */
  private roleAfterGap(site: Site): QuoteRole {
    const { left, right, before, after, char } = site;
    const isOpen = this.innermost(site) >= 0;
    // Without spaces between words, a mark in an open quotation can only be taken for its closer.
    if (left === "joint" && isOpen && (right !== "word" || isUnspaced(before.slice(-1))))
      return "close";
    if (right === "word") return "open";
    if (left === "start") {
      const isEmpty = this.previous?.site.char === char && before.trimEnd().endsWith(char);
      const endsBlock = right === "end" && /\n\s*$/.test(before);
      if (isOpen && (isEmpty || endsBlock)) return "close";
      if (/^[,.] /.test(after) && !after.includes(char)) return "close";
      return /^[)\]]/.test(after) ? "plain" : "open";
    }
    if (isOpen) return "close";
    if ((right === "end" && this.typingOnLine(site.at)) || after.split("\n", 1)[0]?.includes(char))
      return "open";
    if (left === "joint") return site.single ? "apostrophe" : "close";
    if (/^ ?(?:['‘"“]|\.\.|…)/.test(after)) return "open";
    // Where marks are set with spaces inside, half of a longer quotation looks like this.
    const spaced = this.settings.language === "fr" && !site.single;
    if (spaced) return right === "space" ? "open" : "close";
    return right === "end" && /[.!?…'’] $/.test(before) ? "close" : "plain";
  }

  /** A mark that is already curly stays as it is, but shows which quotations are open. */
  private curlyRole(site: Site): QuoteRole {
    const { char, left, right } = site;
    const { outer, inner } = this.settings.marks;
    const opens = char === outer[0] || char === inner[0];
    if ("„‚「『".includes(char)) return "open";
    if ("」』".includes(char)) return "close";
    const afterWord = left === "word" || left === "stop" || left === "digit";
    if (char === "’" && (afterWord || !opens)) {
      const inWord = right === "word" && /^[\p{L}\d]/u.test(site.after);
      return inWord || this.innermost(site) < 0 ? "apostrophe" : "close";
    }
    if (afterWord !== (right === "word") && left !== "joint") {
      return afterWord ? "close" : "open";
    }
    if (this.open.at(-1)?.closer === char) return "close";
    return opens || "“‘«‹".includes(char) ? "open" : "close";
  }

  private take(site: Site, role: QuoteRole): QuoteReading {
    if (role === "open") return this.begin(site);
    if (role === "close") return this.end(site);
    return { role, mark: role === "plain" ? site.char : "’" };
  }

  private begin(site: Site): QuoteReading {
    const { marks, language } = this.settings;
    // Each paragraph of a long quotation opens it again, and so may each line of verse.
    if (/\n[ \t]*$/.test(site.before) || this.open.length === deepest) this.abandon(0, false);
    const enclosing = this.open.filter(({ odds }) => !odds).at(-1);
    const nested = site.single || enclosing?.quote.mark === marks.outer[0];
    const straight = site.char === '"' || site.char === "'";
    const mark = straight ? marks[nested ? "inner" : "outer"][0] : site.char;
    const odds = this.mayElide(site) ? elisionOdds(site.before, site.after, language) : null;
    if (odds === "certain") return elision;
    const quote: QuoteReading = { role: "open", mark };
    this.open.push({ site, quote, odds, closer: closerOf(mark, marks, site.before + site.after) });
    return quote;
  }

  private end(site: Site): QuoteReading {
    const depth = site.single ? this.closedBySingle(site) : this.innermost(site);
    const closed = this.open[depth];
    if (!closed) {
      if (site.single) return { role: "apostrophe", mark: "’" };
      return { role: "close", mark: this.settings.marks.outer[1] };
    }
    this.abandon(depth + 1, true);
    this.open.pop();
    return { role: "close", mark: closed.closer };
  }

  /** The depth of the quotation that a single mark closes, or -1 if it is a word's apostrophe. */
  private closedBySingle(site: Site): number {
    let depth = this.innermost(site);
    const innermost = this.open[depth];
    if (!innermost) return -1;
    const quoted = this.text.slice(innermost.site.at + 1, site.at);
    if (!/\s/.test(quoted)) return depth;
    // In `'I ran 'cause I could,'` the closer is the first mark's.
    const isLast = !laterCloser.test(site.after);
    const yields = ({ odds, site }: OpenQuote): boolean =>
      odds !== null || (isLast && /^\p{Ll}/u.test(site.after));
    const waits = (outer?: OpenQuote): boolean => outer?.site.single === true && !outer.mayBeClosed;
    while (waits(this.open[depth - 1]) && yields(this.open[depth] as OpenQuote)) depth--;
    const candidate = this.open[depth] as OpenQuote;
    const word = /\p{L}+$/u.exec(site.before.slice(-30))?.[0];
    if (!word) return depth;
    if (this.settings.language !== "en") {
      // The genitive in `Hans' Hut`, if the next mark closes the quotation.
      const isGenitive =
        /^\p{Lu}.*[sxzß]$/u.test(word) && /^ [^'‚]*[^\s(]['‘](?!\p{L})/u.test(site.after);
      return isGenitive ? -1 : depth;
    }
    if (dropsEnding(word)) {
      // `'vitamin A'` ends as `o’` does.
      candidate.mayBeClosed ||= word.length === 1 && !/^[ot]$/.test(word);
      return -1;
    }
    if (candidate.odds) {
      // The next key may show it to be inside a word.
      if (this.settings.carets.includes(site.at + 1)) return -1;
      // Such as `'30 days'` and `'S curves'`.
      const isLabel = /^(?:\d+|[A-DF-Z]) (?:- )?\S+s$/.test(quoted);
      return isLabel || !(mayOwnApostrophe(word) || /[.!?] /.test(quoted)) ? depth : -1;
    }
    if (!mayOwnApostrophe(word)) return depth;
    // Sentences later and in the middle of one, it is only a plural's.
    const isFar =
      (quoted.length > 200 || /[.!?] /.test(quoted.slice(0, 200))) && /^ \p{L}/u.test(site.after);
    candidate.mayBeClosed ||= !isFar;
    return -1;
  }

  /**
   * Gives up the open quotations from a depth on. One that starts like an elision is one. So, in
   * English, is any single opener that can `surely` get no closer now, as in `"to 'Ampstead"`.
   */
  private abandon(depth: number, surely: boolean): void {
    for (const { site, quote, odds, mayBeClosed } of this.open.splice(depth)) {
      // A quotation of several paragraphs is not closed either, but it starts a sentence or a speech.
      const midSentence = /[\p{L}-] ?$/u.test(site.before.slice(-2)) || /^\p{Ll}/u.test(site.after);
      const unclosed =
        surely &&
        !mayBeClosed &&
        this.settings.language === "en" &&
        this.mayElide(site) &&
        /^\p{sc=Latin}/u.test(site.after) &&
        (depth > 0 || midSentence);
      if (odds || unclosed) Object.assign(quote, elision);
    }
  }

  /** Whether a single opener is before a word, and the user has finished typing that. */
  private mayElide({ char, at }: Site): boolean {
    const word = /^[\p{L}\d]+'?/u.exec(this.text.slice(at + 1, at + 40))?.[0];
    if (!word || (char !== "'" && char !== "‘")) return false;
    return !this.settings.carets.includes(at + 1 + word.length);
  }

  /** The depth of the innermost open quotation that a mark of this kind can close, or -1. */
  private innermost({ single, char }: Site): number {
    for (let depth = this.open.length - 1; depth >= 0; depth--) {
      const { site, closer } = this.open[depth] as OpenQuote;
      if (site.single === single || closer === char) return depth;
      // An apostrophe inside a double quotation closes nothing outside it.
      if (single) return closer === this.settings.marks.inner[1] && site.char !== '"' ? depth : -1;
    }
    return -1;
  }

  /** Whether a later line has a single mark that may close a quotation from before `at`. */
  private closerFollows(at: number): boolean {
    return this.open.length > 0 && laterCloser.test(this.text.slice(at, at + 2_000));
  }

  private typingOnLine(at: number): boolean {
    return this.settings.carets.some(
      (caret) => !this.text.slice(Math.min(at, caret), Math.max(at, caret)).includes("\n"),
    );
  }
}
