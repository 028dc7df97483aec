import type { Range } from "../text/ranges";

/** All but `table` are what a rule can skip. */
export type RegionKind =
  | "frontmatter"
  | "backtick-fence"
  | "tilde-fence"
  | "code"
  | "heading"
  | "math"
  | "link"
  | "tag"
  | "comment"
  | "divider"
  | "table";

/** A part of a note that is not plain prose. */
export interface Region extends Range {
  kind: RegionKind;
  /** True for a finished inline span, which a match may take in whole. */
  inline: boolean;
}

/** A span that can run over blank lines and other blocks, and has not met its closer yet. */
export interface LongSpan {
  kind: RegionKind;
  closer: RegExp;
}
