import type { Rule } from "../rule";
import { type SkipKind, skipKinds } from "../../markdown/skip-kinds";

/** Every skip but those named. That takes in Dataview values, which a pack must not format. */
export function skipsExcept(...kinds: SkipKind[]): SkipKind[] {
  return skipKinds.filter((kind) => !kinds.includes(kind));
}

/** A regex and a template, for running text and headings. */
export function inProse(fields: Partial<Rule>): Partial<Rule> {
  const skips = skipsExcept("heading");
  return { findAs: "regex", flags: "mu", replaceAs: "template", skips, ...fields };
}
