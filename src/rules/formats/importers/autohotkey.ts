import { behind } from "../../../text/lookbehind";
import { escapeRegex } from "../../../text/regex-syntax";
import { isText } from "../../fields";
import { quotePlaceholders } from "../../placeholders";
import type { TemplatePart } from "../../template";
import { composeReplacement, literalPattern } from "../compose";
import { type Draft, expansion, firesAnywhere, gatherPairs, pairDrafts } from "../drafts";
import type { ImportSource } from "../importer";
import { attempt, type Conversion, type Failure, type Skipped, Unsupported } from "../report";
import { describeLine } from "../syntax/lines";
import { readKeys } from "./autohotkey-keys";
import { type Hotstring, hotstringLine, readScript } from "./autohotkey-script";

const letter = "[\\p{L}\\p{N}]";
/** Without the option `?`, a hotstring does not fire straight after a letter or a digit. */
const signs = "!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~“”‘’«»„–—…";

export function isAutoHotkey({ text, json }: ImportSource): boolean {
  const lines = text.slice(0, 200_000).split("\n");
  // In a table, `::` is no more than a trigger.
  return (
    json === undefined &&
    lines.some(
      (line) => hotstringLine.test(line) && !/^\s*:[^:]*:[^\t]*\t.*::|^\s*::[,;\t ]/.test(line),
    )
  );
}

/** Reads the hotstrings of an AutoHotkey script. Its other lines are never run. */
export function convertAutoHotkey({ text, name }: ImportSource): Conversion | Failure {
  const { hotstrings, endings, hasCode } = readScript(text);
  if (hotstrings.length === 0) return { error: "It is an AutoHotkey script with no hotstrings." };
  const notes = [firesAnywhere("AutoHotkey")];
  if (hasCode) notes.push("Only its hotstrings are imported, and not its hotkeys or other code.");
  const skipped: Skipped[] = [];
  const exceptions = hotstrings.filter(({ isException }) => isException);
  const seen = new Set<string>();
  const drafts = hotstrings.flatMap((hotstring) => {
    const { line, trigger, options, isException } = hotstring;
    const what = describeLine(line, trigger);
    return attempt(what, skipped, () => {
      if (hotstring.window) throw new Unsupported("It is only for certain windows.");
      const key = `${options.inWord} ${options.exactCase ? trigger : trigger.toLowerCase()}`;
      if (seen.has(key)) throw new Unsupported("An earlier hotstring has this trigger.");
      seen.add(key);
      if (isException) return [];
      if (hotstring.text === undefined || options.runsCode) throw new Unsupported("It runs code.");
      const typed = options.keepsTrigger ? trigger : "";
      const parts = options.raw ? [typed, hotstring.text] : readKeys(hotstring.text, typed);
      return convertHotstring(hotstring, parts, endings, exceptions);
    }).flat();
  });
  if (exceptions.length > 0) {
    notes.push("Hotstrings that do nothing have become exceptions in the rules for word endings.");
  }
  const title = name || "AutoHotkey";
  return { data: { rules: gatherPairs(drafts, { title, notes }) }, notes, skipped };
}

function convertHotstring(
  { trigger, options, line }: Hotstring,
  parts: TemplatePart[],
  endings: string,
  exceptions: Hotstring[],
): Draft[] {
  const { inWord, atOnce, exactCase, fixedCase, omitsEnding } = options;
  const fields: Draft = {
    ...expansion,
    keepCase: !exactCase && !fixedCase,
    ignoreCase: !exactCase && fixedCase,
  };
  const caretAt = parts.findIndex((part) => !isText(part));
  const { replaceAs, replace } = composeReplacement(parts);
  const startsAfter = inWord ? "" : signs;
  if (atOnce) return pairDrafts([[trigger, replace]], { ...fields, replaceAs, startsAfter });

  // The ending character is typed after the text, which is wherever the text has left the caret.
  const writing = (ending: TemplatePart): TemplatePart[] => {
    const at = caretAt < 0 ? parts.length : caretAt;
    return [...parts.slice(0, at), omitsEnding ? "" : ending, ...parts.slice(at)];
  };
  if (!endings.includes(" ") || endings.length <= 3) {
    return [...endings].flatMap((ending) => {
      const output = composeReplacement(writing(ending === "\t" ? "" : ending));
      const list = { ...fields, replaceAs: output.replaceAs, startsAfter };
      return pairDrafts([[trigger + ending, output.replace]], list);
    });
  }
  const takesEnding = omitsEnding || caretAt >= 0;
  if (!inWord && !takesEnding) {
    return pairDrafts([[trigger, replace]], {
      ...fields,
      replaceAs,
      wholeWord: true,
      trigger: "word-end",
    });
  }

  const spared = exceptions
    .filter(
      (other) => other.line < line && other.trigger.toLowerCase().endsWith(trigger.toLowerCase()),
    )
    .map((other) => literalPattern(other.trigger));
  const pattern = [
    literalPattern(trigger),
    spared.length > 0 ? behind("!", `${behind("!", letter)}(?:${spared.join("|")})`) : "",
    takesEnding ? `([${escapeRegex(endings)}])` : `(?!${letter})`,
  ];
  return [
    {
      ...fields,
      ...composeReplacement(takesEnding ? writing({ group: 1 }) : parts),
      name: inWord ? `…${trigger}` : trigger,
      findAs: "regex",
      find: quotePlaceholders(pattern.join("")),
      flags: "u",
      startsAfter,
      trigger: takesEnding ? "instant" : "word-end",
    },
  ];
}
