import type { Range } from "../text/ranges";
import type { SkipKind } from "./skip-kinds";

export type RegionKind = SkipKind | "table";

/** A part of a note that is not plain prose. */
export interface Region extends Range {
  kind: RegionKind;
  /** True for a finished inline span, which a match may take in whole. */
  inline: boolean;
  /** True if it is no part of Markdown and is known only by its shape, as `--force` is. */
  informal?: boolean;
}

/** A span that can run over blank lines and other blocks, and has not met its closer yet. */
export interface LongSpan {
  kind: RegionKind;
  closer: RegExp;
}
