import type { Trigger } from "../../rules/triggers";
import type { Edit } from "../../text/edits";
import type { Range } from "../../text/ranges";

/** A caret or selection at which one snippet may fire. */
export interface Site extends Range {
  /** The triggers that the key pulls here, each with the offset at which a match must end. */
  ends: Partial<Record<Trigger, number>>;
}

/** A snippet that the user has picked from a list. For a word list, `entry` is its pair's index. */
export interface ChosenSnippet {
  rule: string;
  entry?: number;
}

/** A key, as snippets see it. */
export interface Keystroke {
  /** The text that it typed, if any. */
  text: string;
  sites: Site[];
  /** It is written at each site, with no trigger typed. */
  chosen?: ChosenSnippet;
  /** The editor has moved the caret over a closer that it had added, and typed nothing. */
  steppedOver?: boolean;
  /**
   * For snippets that act in place of the key: the edits that take it back, and the sites in the
   * text after those edits. These snippets are tried first.
   */
  undone?: { edits: Edit[]; sites: Site[] };
}
