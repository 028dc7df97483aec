import { quotePlaceholders } from "../placeholders";
import { composeReplacement } from "./compose";
import type { Draft } from "./drafts";
import { Unsupported } from "./report";
import { readJsReplacement, usesSurroundings } from "./syntax/js-replacement";

/** What to tell of rules that `commandRegex` made. */
export const runsOnCommand =
  "These rules do not run as you type. Tick them when you apply rules to a note, a selection or the vault. They leave nothing alone, not even code.";

/** A rule that does what JavaScript's `text.replace` does with this regex, on existing text only. */
export function commandRegex(pattern: string, flags: string, replacement: string): Draft {
  if (usesSurroundings(replacement)) throw new Unsupported("$` and $' have no counterpart here.");
  const output: Draft = flags.includes("g")
    ? composeReplacement(readJsReplacement(replacement, pattern, flags))
    : { replaceAs: "function", replace: firstMatchOnly(pattern, flags, replacement) };
  const find = quotePlaceholders(pattern);
  return { findAs: "regex", find, flags, ...output, exactAccents: true, runsOn: [], skips: [] };
}

function firstMatchOnly(pattern: string, flags: string, replacement: string): string {
  return `(occurrence, editor) => {
  // Without the flag g, only the first match in the note changes.
  const regex = new RegExp(${JSON.stringify(pattern)}, ${JSON.stringify(flags)});
  const text = editor.getValue();
  const first = regex.exec(text);
  if (first?.index !== occurrence.match.index) return null;
  const changed = text.replace(regex, ${JSON.stringify(replacement)});
  return changed.slice(first.index, changed.length - text.length + first.index + first[0].length);
}`;
}
