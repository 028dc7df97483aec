import type { Rule } from "../rule";
import { type SkipKind, skipKinds } from "../../markdown/skip-kinds";

/** Every skip but those named. */
export function skipsExcept(...kinds: SkipKind[]): SkipKind[] {
  return skipKinds.filter((kind) => !kinds.includes(kind));
}

/** A regex and a template, for running text and headings. */
export function inProse(fields: Partial<Rule>): Partial<Rule> {
  const skips = skipsExcept("heading");
  return { findAs: "regex", flags: "mu", replaceAs: "template", skips, ...fields };
}

/**
 * A function whose `body` has the text around the match on its line, as `before` and `after`. A
 * lookbehind would need iOS 16.4, and a captured group cannot reach into a skipped link or code span.
 */
export function readingItsLine(body: string): Partial<Rule> {
  const replace = `({ original, match }, editor, file) => {
  const { line, ch } = editor.offsetToPos(match.index);
  const end = ch + original.length;
  const before = editor.getRange({ line, ch: Math.max(0, ch - 1000) }, { line, ch });
  const after = editor.getRange({ line, ch: end }, { line, ch: end + 20 });
${body}
}`;
  return { replaceAs: "function", replace };
}

/** Lines for `readingItsLine` that decline where more asterisks would break the Markdown. */
export const unlessMarked = String.raw`  // Leave what is already in bold, italics or brackets.
  const marks = before.replace(/\\.|\x60[^\x60]*\x60|\$[^$]*\$|(^|\s)\*(?=\s)|[^\W_]_+(?=[^\W_])/g, " ");
  const isOpen = (mark) => marks.split(mark).length % 2 === 0;
  if (["**", "*", "__", "_"].some(isOpen) || /\[[^\]]*$|[*_]$/.test(before)) return;
  if (/^[*_]/.test(after)) return;`;
