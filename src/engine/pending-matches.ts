import type { NoteText } from "../text/note-text";
import type { Finder, Match } from "./match";
import { plain } from "../text/normalize";
import { withContext } from "./target";
import { Window } from "./window";
import { mayJoin } from "./whole-words";
import { endsWord } from "./word-end";

const longestPhrase = 200;

/** Whether the caret follows a mark that may make the match's run of text an address or the like. */
function mayStillJoin({ to }: Match, text: NoteText, caret: number): boolean {
  if (caret <= to || caret - to > longestPhrase) return false;
  const run = text.slice(Math.max(0, to - 1), caret);
  return !/\s/.test(run.slice(1)) && mayJoin(run.slice(-2, -1), run.slice(-1));
}

/**
 * Holds back the matches that the next key may change, though a word has ended: `new` in a list that
 * has `new york`, `TODO.*` after a space, or `wierd` after a full stop that may start `.com`. They
 * stay fresh, and fire once that is settled.
 */
export class PendingMatchFilter {
  private readonly phrases: string[];

  /** `texts` are those that the finder chooses among, if it has several. */
  constructor(
    private readonly finder: Finder,
    texts: readonly string[],
  ) {
    this.phrases = texts.filter(endsWord).map(plain);
  }

  *finished(matches: Iterable<Match>, text: NoteText, carets: readonly number[]): Generator<Match> {
    for (const match of matches) {
      const waitsAt = (caret: number): boolean =>
        match.to <= caret &&
        (this.startsPhrase(text, match.from, caret) ||
          mayStillJoin(match, text, caret) ||
          (match.to === caret && this.canGrow(match, text)));
      if (!carets.some(waitsAt)) yield match;
    }
  }

  private startsPhrase(text: NoteText, from: number, caret: number): boolean {
    if (this.phrases.length === 0 || caret - from > longestPhrase) return false;
    const soFar = plain(text.slice(from, caret));
    return this.phrases.some((phrase) => phrase.length > soFar.length && phrase.startsWith(soFar));
  }

  /** A letter makes it longer; or it is a run, such as ` +$`, that only the line's end can settle. */
  private canGrow({ from, to }: Match, text: NoteText): boolean {
    const endAfter = (key: string): number | undefined => {
      const typed = text.apply([{ from: to, to, insert: key }]);
      const around = withContext({ from, to }, typed);
      return [...this.finder.find(Window.into(typed, around))].find((match) => match.from === from)
        ?.to;
    };
    const end = endAfter("a") ?? endAfter(text.slice(to - 1, to));
    return end !== undefined && end > to;
  }
}
