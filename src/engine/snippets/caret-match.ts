import { NoteText } from "../../text/note-text";
import type { Rule } from "../../rules/rule";
import type { Facts } from "../facts";
import type { Finder, Match } from "../match";
import { Search } from "../search";
import { Window } from "../window";
import { insideWord } from "../words";
import type { Keystroke, Site } from "./keystroke";

/** How much text a snippet's patterns see on each side of the caret. */
const reach = 1_000;

const afterSearches = new WeakMap<Rule, Search>();

function afterFinder(rule: Rule, facts: Facts): Finder | null {
  let search = afterSearches.get(rule);
  if (!search) {
    const findAs = rule.findAs === "regex" ? "regex" : "text";
    search = new Search({ ...rule, findAs, find: rule.after, wholeWord: false, startsAfter: "" });
    afterSearches.set(rule, search);
  }
  return search.finder(facts);
}

function first(matches: Iterable<Match> = []): Match | undefined {
  const [match] = matches;
  return match;
}

/** The match for a snippet that is picked from a list: its trigger, as if that were at the site. */
export function chosenMatch(
  rule: Rule,
  entry: number | undefined,
  site: Site,
  text: NoteText,
): Match {
  const { from, to } = site;
  const pair = rule.findAs === "list" ? rule.words[entry ?? 0] : undefined;
  const trigger = pair?.[0] ?? rule.find;
  const found = rule.trigger === "selection" ? text.slice(from, to) : trigger;
  return { from, to, normalized: trigger, groups: [found], pair };
}

/** Finds snippets' matches at one site. All snippets share its windows. */
export class CaretMatcher {
  private readonly windows = new Map<number, Window>();

  constructor(
    private readonly text: NoteText,
    private readonly site: Site,
    private readonly key: Keystroke,
    private readonly facts: Facts,
  ) {}

  /** The longest match that ends where the rule's trigger wants it, with what follows the caret. */
  match(rule: Rule, finder: Finder): Match | undefined {
    const end = this.site.ends[rule.trigger];
    if (end === undefined) return undefined;
    if (rule.trigger === "selection") return this.matchKey(finder);
    // A pack's own finder may give others too, or one that goes on past the caret.
    const before = [...finder.find(this.windowBefore(end))].find(({ to }) => to >= end);
    if (!before) return undefined;
    const match = rule.after === "" ? before : this.withAfter(rule, before);
    return match && rule.wholeWord && this.splitsWord(match.to) ? undefined : match;
  }

  /** Over a selection the pattern is for the key, and the match stands for the selected text. */
  private matchKey(finder: Finder): Match | undefined {
    const key = NoteText.of(this.key.text);
    const match = first(finder.find(Window.before(key, key.length, reach)));
    if (match?.from !== 0) return undefined;
    const { from, to } = this.site;
    return { ...match, from, to, groups: [this.text.slice(from, to), ...match.groups.slice(1)] };
  }

  private windowBefore(end: number): Window {
    const window = this.windows.get(end) ?? Window.before(this.text, end, reach);
    this.windows.set(end, window);
    return window;
  }

  /** A word-end snippet's `after` starts with the key that ended the word. */
  private withAfter(rule: Rule, before: Match): Match | undefined {
    const window = Window.after(this.text, before.to, reach);
    const after = first(afterFinder(rule, this.facts)?.find(window));
    if (!after) return undefined;
    const [text, ...groups] = after.groups;
    // The closer that such a snippet waits for is behind the caret already.
    if (this.key.steppedOver && text.startsWith(this.key.text)) return undefined;
    return {
      ...before,
      to: after.to,
      normalized: before.normalized + after.normalized,
      groups: [before.groups[0] + text, ...before.groups.slice(1), ...groups],
      named: (before.named ?? after.named) && { ...before.named, ...after.named },
    };
  }

  private splitsWord(at: number): boolean {
    const from = Math.max(0, at - 8);
    return insideWord(this.text.slice(from, at + 8), at - from);
  }
}
