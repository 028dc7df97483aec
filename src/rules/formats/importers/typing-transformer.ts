import { isFields, isList, isText, show } from "../../fields";
import { quotePlaceholders } from "../../placeholders";
import type { TemplatePart } from "../../template";
import { composeReplacement } from "../compose";
import { type Draft, earlierWins, expansion } from "../drafts";
import type { ImportSource } from "../importer";
import { caret, clipboard, selection } from "../output-parts";
import { attempt, type Conversion, type Skipped, Unsupported } from "../report";
import { describeLine, filledLines, mostLinesMatch } from "../syntax/lines";

const quoted = String.raw`'((?:[^'\\]|\\.)*)'`;
const ruleLine = new RegExp(
  String.raw`^\s*${quoted}\s*-([>xf])\s*${quoted}\s*(?:\+\s*${quoted}\s*)?(?:#.*)?$`,
);
const comment = /^\s*#/;

/** The profile whose rules always apply. Another profile's come before them while it is chosen. */
const baseProfile = "global";

export function isTypingTransformer({ json, text }: ImportSource): boolean {
  if (isFields(json)) return "convertRules" in json;
  // Without a caret or a second text, quoted pairs are a word list.
  return (
    /\|.*' *-[>xf]|' *\+ *'/.test(text.slice(0, 5_000)) && mostLinesMatch(text, ruleLine, comment)
  );
}

/** Reads Typing Transformer's `data.json`, or its rules as text. */
export function convertTypingTransformer(source: ImportSource): Conversion {
  const { json, text } = source;
  const skipped: Skipped[] = [];
  const read = (rules: unknown, group = ""): Draft[] =>
    filledLines(isText(rules) ? rules : "")
      .filter((line) => !comment.test(line.text))
      .flatMap(({ number, text: line }) =>
        attempt(describeLine(number, line.trim()), skipped, () => ({
          ...convertLine(line, source),
          group,
        })),
      );
  const {
    profiles,
    activeProfile,
    convertRules = text,
  } = isFields(json) ? json : { profiles: [], activeProfile: "", convertRules: text };
  const all = isList(profiles) ? profiles.filter(isFields) : [];
  const others = all.filter(({ title }) => title !== baseProfile);
  const groupOf = (title: unknown): string => `Profile ${isText(title) ? title : show(title)}`;
  const rules = [
    ...others.flatMap(({ title, content }) => read(content, groupOf(title))),
    ...read(all.find(({ title }) => title === baseProfile)?.content ?? convertRules),
  ];
  const disabledGroups = others.flatMap(({ title }) =>
    title === activeProfile ? [] : groupOf(title),
  );
  const notes =
    others.length > 0 ? ["Each profile is a group, and only the chosen one is switched on."] : [];
  return { data: { rules: earlierWins(rules), disabledGroups }, notes, skipped };
}

/** The pieces of a quoted text between its carets. */
function splitAtCarets(written: string): string[] {
  const pieces = [""];
  for (const [sign] of written.matchAll(/\\['\\|n]|./gs)) {
    if (sign === "|") pieces.push("");
    else pieces[pieces.length - 1] += sign === "\\n" ? "\n" : sign.slice(-1);
  }
  return pieces;
}

function withCarets(pieces: string[]): TemplatePart[] {
  return pieces.flatMap((piece, index) => (index > 0 ? [caret, piece] : [piece]));
}

function convertLine(line: string, source: ImportSource): Draft {
  const [, left, arrow, right = "", closer] = ruleLine.exec(line) ?? [];
  if (left === undefined) throw new Unsupported("It is not written as 'a|' -> 'b|'.");
  const [find = "", after, ...more] = splitAtCarets(left);
  if (closer !== undefined) {
    const parts = [right, closer].map((side) => withCarets(splitAtCarets(side)));
    const carets = parts.flat().filter((part) => part === caret).length;
    if (!find || carets > 1) throw new Unsupported("It needs a key, and at most one |.");
    const output = [
      ...(parts[0] ?? []),
      selection,
      ...(parts[1] ?? []),
      ...(carets ? [] : [caret]),
    ];
    const fields = { find: quotePlaceholders(find), ...composeReplacement(output) };
    return { ...expansion, ...fields, trigger: "selection" };
  }
  if (!find || after === undefined || more.length > 0) {
    throw new Unsupported("Its left side needs a trigger, and then one |.");
  }
  const pieces = splitAtCarets(right);
  if (arrow !== "f" && pieces.length !== 2) throw new Unsupported("Its right side needs one |.");
  const written = withCarets(pieces.at(-1) ? pieces : pieces.slice(0, -1));
  return {
    ...expansion,
    find: quotePlaceholders(find),
    after: quotePlaceholders(after),
    trigger: arrow === "x" ? "backspace" : "instant",
    ...composeReplacement(arrow === "f" ? fetched(written, source) : written),
  };
}

/** The output of a `-f` rule: text with the clipboard in it, or the text of a file. */
function fetched(parts: TemplatePart[], source: ImportSource): TemplatePart[] {
  const path = parts.filter(isText).join("");
  if (path.includes("$CLIPBOARD")) {
    return parts.flatMap((part): TemplatePart[] =>
      isText(part)
        ? part
            .split("$CLIPBOARD")
            .flatMap((text, index) => (index > 0 ? [clipboard, text] : [text]))
        : [part],
    );
  }
  const [file] = source.include(path);
  if (!file) throw new Unsupported(`It inserts the file ${show(path)}, which is not at hand.`);
  return [file.wholeText];
}
