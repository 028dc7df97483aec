import type { Note } from "../../markdown/note";
import { packOf } from "../../rules/packs/catalog";
import { completeOptions } from "../../rules/packs/pack";
import type { PackOptions, Rule } from "../../rules/rule";
import type { Range } from "../../text/ranges";
import type { Facts } from "../facts";
import type { Match } from "../match";
import type { OutputPart } from "../output";
import type { Pass } from "../pass";
import type { Target } from "../target";
import type { Window } from "../window";
import { type Language, languageOf } from "./language";

/**
 * The logic of a pack's rule. It is called once for each pass in which the rule runs, so what it
 * returns may keep state from one match to the next. Skips and scopes are applied around it.
 */
export type RuleLogic = (context: PackContext) => {
  /**
   * Used if the rule's `find` is empty, and beside a word list's entries. Gives matches in text
   * order, within `window.inner`. See `matchAt`.
   */
  find?: (window: Window) => Iterable<Match>;
  /**
   * Used if the rule's `replace` is empty. `null` leaves the match, `undefined` writes what its
   * `pair` says, and parts can be tab stops.
   */
  replace?: (match: Match) => string | OutputPart[] | null | undefined;
};

/** How much of a line is read on each side of a match, unless more is asked for. */
const lineReach = 1_000;

/** What a pack's logic can read. Offsets are those of `note`, as the earlier rules left it. */
export class PackContext {
  private knownLanguage: Language | undefined;

  constructor(
    readonly rule: Rule,
    /** Its `text` has all that is around a match, and `regions` says what that is. */
    readonly note: Note,
    /** The file and its properties. */
    readonly facts: Facts,
    /** Its kind is `fresh` while typing. */
    readonly target: Target,
    readonly pass: Pick<Pass, "vault" | "converted">,
  ) {}

  /** A value for each of the pack's choices. */
  get options(): PackOptions {
    const pack = packOf(this.rule);
    return pack ? completeOptions(pack, this.rule.options) : this.rule.options;
  }

  /** The language that the note states, or else the pack's, or else English. */
  get language(): Language {
    return (this.knownLanguage ??= languageOf(this.facts.properties(), this.options.language));
  }

  /** The text before a range, on its line. */
  before({ from }: Pick<Range, "from">, reach = lineReach): string {
    const text = this.note.text.slice(Math.max(0, from - reach), from);
    return text.slice(text.lastIndexOf("\n") + 1);
  }

  /** The text after a range, on its line. */
  after({ to }: Pick<Range, "to">, reach = lineReach): string {
    return this.note.text.slice(to, to + reach).split("\n", 1)[0] ?? "";
  }

  /** Whether the user is typing straight after a range, so that the next key may add to it. */
  caretFollows({ to }: Pick<Range, "to">): boolean {
    return this.target.kind === "fresh" && (this.target.carets?.includes(to) ?? false);
  }
}

/** A match of `text` at an offset. With an `output`, the rule needs no `replace` to write that. */
export function matchAt(from: number, text: string, output?: string): Match {
  const match: Match = { from, to: from + text.length, normalized: text, groups: [text] };
  return output === undefined ? match : { ...match, pair: [text, output] };
}
