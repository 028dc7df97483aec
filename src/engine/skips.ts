import type { Note } from "../markdown/note";
import type { Region } from "../markdown/region";
import type { Range } from "../text/ranges";
import type { SkipKind } from "../rules/rule";

function blocks(region: Region, { from, to }: Range): boolean {
  if (from === to && !region.inline) return true;
  if (region.from >= to || region.to <= from) return false;
  const takesWhole = from <= region.from && region.to <= to && to - from > region.to - region.from;
  return !(region.inline && takesWhole);
}

/** The kind of region that keeps a match from firing, if one of `skips` does. */
export function skippedBy(
  note: Note,
  match: Range,
  skips: readonly SkipKind[],
): SkipKind | undefined {
  if (skips.length === 0) return undefined;
  for (const region of note.regions(match.from, match.to)) {
    const { kind } = region;
    if (kind !== "table" && skips.includes(kind) && blocks(region, match)) return kind;
  }
  return undefined;
}
