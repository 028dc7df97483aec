import { Note } from "../markdown/note";
import type { Region } from "../markdown/region";
import type { SkipKind } from "../markdown/skip-kinds";
import type { Rule } from "../rules/rule";
import type { Range } from "../text/ranges";

/** Whether a match lies in a region or cuts across it. It may take in a finished span whole. */
function intrudes({ from, to }: Range, region: Region): boolean {
  if (from === to && !region.inline) return true;
  if (region.from >= to || region.to <= from) return false;
  const takesWhole = from <= region.from && region.to <= to && to - from > region.to - region.from;
  return !(region.inline && takesWhole);
}

/**
 * Whether the region is the rule's own trigger, as with `@sig` or `{{sig}}`: the match alone is such
 * a region. For real Markdown the rule must spell it out, as a regex can find it by chance.
 */
function isOwnTrigger(note: Note, match: Range, region: Region, { findAs }: Rule): boolean {
  const { from, to } = match;
  const mayBeOwn = region.informal
    ? from <= region.from || region.to <= to
    : findAs !== "regex" && region.inline && from === region.from && to === region.to;
  if (!mayBeOwn) return false;
  return Note.of(note.text.slice(from, to), "fragment")
    .regions(0, to - from)
    .some(({ kind }) => kind === region.kind);
}

/** The region that keeps a rule's match from firing, if there is one. */
export function skippedRegion(
  note: Note,
  match: Range,
  rule: Rule,
): (Region & { kind: SkipKind }) | undefined {
  if (rule.skips.length === 0) return undefined;
  return note
    .regions(match.from, match.to)
    .find(
      (region): region is Region & { kind: SkipKind } =>
        region.kind !== "table" &&
        rule.skips.includes(region.kind) &&
        intrudes(match, region) &&
        !isOwnTrigger(note, match, region, rule),
    );
}
