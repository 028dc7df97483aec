import { commandRegex, runsOnCommand } from "../command-regex";
import type { Draft } from "../drafts";
import type { ImportSource } from "../importer";
import { attempt, type Conversion, type Failure, type Skipped } from "../report";
import { describeLine, filledLines, lineCounter } from "../syntax/lines";

/** Either text may span lines, and quotes inside it are not escaped. Their length is bounded for speed. */
const rule = /^"(.{1,10000}?)"([a-z]*)\n?->\n?"(.{0,10000}?)"([a-z]*)[ \t]*$/gms;
const arrow = /"[a-z]*\n?->\n?"/;

function isIndex({ name, folder }: ImportSource): boolean {
  return name === "index" && /regex-rulesets[/\\]$/.test(folder);
}

export function isRegexPipeline(source: ImportSource): boolean {
  const { json, text } = source;
  return isIndex(source) || (json === undefined && arrow.test(text) && text.search(rule) >= 0);
}

/** Reads a ruleset, or each that `index.txt` lists. A ruleset becomes a group. */
export function convertRegexPipeline(source: ImportSource): Conversion | Failure {
  const skipped: Skipped[] = [];
  if (!isIndex(source)) {
    const rules = convertRuleset(source.text, source.name || "Regex Pipeline", skipped);
    return { data: { rules }, notes: [runsOnCommand], skipped };
  }
  const rules = filledLines(source.text).flatMap(({ text: name }) => {
    const [file] = source.include(source.folder + name);
    if (!file) skipped.push({ what: `The ruleset “${name}”`, why: "Import its own file." });
    return file ? convertRuleset(file.text, name, skipped) : [];
  });
  return { data: { rules }, notes: [runsOnCommand], skipped };
}

function convertRuleset(text: string, group: string, skipped: Skipped[]): Draft[] {
  const lineAt = lineCounter(text);
  const matches = [...text.matchAll(rule)];
  const drafts = matches.flatMap((match, index) => {
    const [, pattern = "", flags, replacement = "", mode] = match;
    return attempt(`${group}: ${describeLine(lineAt(match.index), pattern)}`, skipped, () => ({
      ...commandRegex(pattern, flags || "gm", mode === "x" ? "" : replacement),
      name: matches.length > 1 ? `${group} ${index + 1}` : group,
      group,
    }));
  });
  // Other text is a comment there. What looks like a rule was surely meant as one.
  const rest = text.replace(rule, (whole) => whole.replace(/.+/g, ""));
  for (const { number, text: line } of filledLines(rest)) {
    if (!/^\s*".*->/.test(line)) continue;
    const why =
      'Regex Pipeline does not run it either: a rule is written "a"->"b", with no spaces.';
    skipped.push({ what: `${group}: ${describeLine(number, line)}`, why });
  }
  return drafts;
}
