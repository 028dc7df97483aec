import type { NoteText } from "../text/note-text";
import { movesCaret, type Placeholder, splitPlaceholders } from "../rules/placeholders";
import { isBuiltIn } from "../rules/packs/catalog";
import type { Rule } from "../rules/rule";
import { regexCause } from "../rules/validate";
import { type Facts, valuesOf } from "./facts";
import { anyOf, type Finder, type Match } from "./match";
import { Pattern, type PatternOptions, type PatternPart, textSource } from "./pattern";
import { onlyAddsAccents } from "../text/normalize";
import { PendingMatchFilter } from "./pending-matches";
import { WordList } from "./word-list";

/** A pattern before the note's values are put in. Its strings are regex source. */
interface PatternDraft {
  parts: (string | Placeholder)[];
  options: PatternOptions;
}

const regexEntry = /^\/(.+)\/([dgimsuvy]*)$/s;

function split(source: string): (string | Placeholder)[] {
  return splitPlaceholders(source, (name) => !movesCaret(name));
}

function literal(source: string): (string | Placeholder)[] {
  return split(source).map((part) => (typeof part === "string" ? textSource(part) : part));
}

function isNamed(part: string | Placeholder | undefined, name: string): boolean {
  return typeof part === "object" && part.name === name;
}

function isMainRule(entry: string): boolean {
  const parts = split(entry);
  return parts.length === 1 && isNamed(parts[0], "mainRule");
}

/** What a rule looks for, given the entries that a note has for it. */
export class Search {
  /** The note's entries that are not regexes, and have no placeholders left to fill. */
  listed: string[] = [];
  /** What is wrong with the note's entries. The others still work. */
  problem: string | undefined;
  private readonly drafts: PatternDraft[] = [];
  private readonly plain: string[];
  private readonly placeholders: Placeholder[];
  private built: { key: string; finder: Finder | null; pending?: PendingMatchFilter } | undefined;

  constructor(
    private readonly rule: Rule,
    private readonly entries?: readonly string[],
  ) {
    const isRegex = rule.findAs === "regex";
    const flags = isRegex ? rule.flags : "";
    const ignoreCase = rule.ignoreCase || rule.keepCase || flags.includes("i");
    const caseFlag = ignoreCase ? "i" : "";
    const spelt = isRegex ? rule.find.replaceAll("\\b", "") : rule.find;
    const exactAccents = rule.exactAccents || onlyAddsAccents(spelt, rule.replace);
    const own: PatternDraft = {
      parts: isRegex ? split(rule.find) : literal(rule.find),
      options: { ...rule, flags: flags.replace("i", "") + caseFlag, exactAccents },
    };
    const takesList = own.parts.some((part) => isNamed(part, "frontmatterString"));
    const given = (entries ?? []).filter((entry) => !isMainRule(entry));
    this.plain = given.filter((entry) => !regexEntry.test(entry));

    const hasPattern = !isBuiltIn(rule, "find");
    if (hasPattern && (takesList || given.length !== entries?.length)) this.drafts.push(own);
    for (const entry of hasPattern ? given : []) {
      const [, source, entryFlags = ""] = regexEntry.exec(entry) ?? [];
      if (source) {
        const parts = split(source).flatMap((part) =>
          isNamed(part, "mainRule") ? ["(?:", ...own.parts, ")"] : part,
        );
        this.drafts.push({ parts, options: { ...rule, flags: entryFlags, wholeWord: false } });
      } else if (!takesList) {
        const options = { ...rule, flags: caseFlag, wholeWord: true };
        this.drafts.push({ parts: literal(entry), options });
      }
    }
    this.placeholders = [
      ...this.drafts.flatMap(({ parts }) => parts),
      ...this.plain.flatMap(split),
    ].filter((part) => typeof part !== "string");
  }

  /** The finder for a note, or `null` when the rule does not run there. It is rebuilt only when a value changes. */
  finder(facts: Facts): Finder | null {
    const { placeholders } = this;
    const key = placeholders.length
      ? JSON.stringify(placeholders.map((p) => valuesOf(p, facts)))
      : "";
    if (this.built?.key !== key) this.built = { key, finder: this.build(facts) };
    return this.built.finder;
  }

  /** The finder for a note, with a pack's own if the rule has no pattern. A note's entries pick among its matches. */
  with(find: Finder["find"] | undefined, facts: Facts): Finder | null {
    const finder = this.finder(facts);
    if (!find || this.rule.find) return finder;
    const picked = this.picker();
    const builtIn: Finder = {
      find: (window) => [...find(window)].filter(({ groups }) => picked(groups[0])),
    };
    return anyOf(finder ? [finder, builtIn] : [builtIn]);
  }

  /** Those of the last finder's matches that typing on at the carets cannot make longer. */
  finished(matches: Iterable<Match>, text: NoteText, carets: readonly number[]): Iterable<Match> {
    const { built, rule } = this;
    if (!built?.finder) return matches;
    built.pending ??= new PendingMatchFilter(
      built.finder,
      rule.findAs === "list" ? rule.words.map(([find]) => find) : this.listed,
    );
    return built.pending.finished(matches, text, carets);
  }

  private build(facts: Facts): Finder | null {
    const present = (placeholder: Placeholder): string[] =>
      valuesOf(placeholder, facts).filter((value) => value.trim() !== "");
    this.listed = this.plain.flatMap((entry) => {
      const parts = split(entry).map((part) => (typeof part === "string" ? [part] : present(part)));
      if (parts.length === 1) return parts.flat();
      return parts.every((part) => part.length > 0) ? parts.map((part) => part[0]).join("") : [];
    });
    if (this.rule.findAs === "list") return this.wordList();

    const finders = this.drafts.flatMap(({ parts, options }) => {
      const filled = parts.map((part): PatternPart => {
        if (typeof part === "string") return part;
        return part.name === "frontmatterString" ? this.listed : present(part);
      });
      if (filled.some((part) => part.length === 0)) return [];
      try {
        return new Pattern(filled, options);
      } catch (error) {
        this.problem = `A pattern that this note gives it is not a valid regex: ${regexCause(error)}.`;
        return [];
      }
    });
    return finders.length > 0 ? anyOf(finders) : null;
  }

  /** Says whether the note's entries take in a text. Without entries, they take in all. */
  private picker(): (text: string) => boolean {
    if (!this.entries || this.entries.some(isMainRule)) return () => true;
    const picked = new Set(this.listed.map((entry) => entry.toLowerCase()));
    return (text) => picked.has(text.toLowerCase());
  }

  /** A word list has no one output for a note's entries to share, so they pick among its pairs. */
  private wordList(): Finder {
    const { rule } = this;
    const picked = this.picker();
    return new WordList(
      rule.words.filter(([find]) => picked(find)),
      { ...rule, ignoreCase: rule.ignoreCase || rule.keepCase },
    );
  }
}
