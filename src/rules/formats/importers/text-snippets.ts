import { isFields, isText } from "../../fields";
import type { TemplatePart } from "../../template";
import { composeReplacement, literalPattern } from "../compose";
import { type Draft, expansion, gatherPairs, type Pair, pairDrafts } from "../drafts";
import type { ImportSource } from "../importer";
import { caret, clipboard, tabStop } from "../output-parts";
import { attempt, type Conversion, type Skipped, Unsupported } from "../report";
import { describeLine, mostLinesMatch } from "../syntax/lines";

const defaults = {
  snippets_file: "",
  newlineSymbol: "$nl$",
  endSymbol: "$end$",
  stopSymbol: "$tb$",
  pasteSymbol: "$pst$",
  wordDelimiters: "$()[]{}<>,.!?;:'\"\\/",
  useTab: true,
  useSpace: false,
};
type TextSnippetsSettings = typeof defaults;

export function isTextSnippets({ json, text }: ImportSource): boolean {
  if (isFields(json)) return "snippets_file" in json;
  return json === undefined && mostLinesMatch(text.replaceAll("$nl$\n", ""), /^[^\s"]+ : \S/);
}

/** Reads Text Snippets' `data.json`, or its snippets as text. */
export function convertTextSnippets({ json, text }: ImportSource): Conversion {
  const stated = Object.entries(isFields(json) ? json : { snippets_file: text }).filter(
    ([key, value]) => typeof value === typeof defaults[key as keyof TextSnippetsSettings],
  );
  const settings: TextSnippetsSettings = { ...defaults, ...Object.fromEntries(stated) };
  const notes: string[] = [];
  const skipped: Skipped[] = [];
  const entries = entriesOf(settings);
  const lastWith = new Map(entries.map((entry) => [entry.sides[0], entry]));
  const drafts = entries.flatMap((entry) => {
    const [trigger = "", output, ...rest] = entry.sides;
    const what = describeLine(entry.line, trigger);
    return attempt(what, skipped, () => {
      if (!trigger || !output) throw new Unsupported("It is not written as “trigger : text”.");
      if (lastWith.get(trigger) !== entry) throw new Unsupported("A later one has this trigger.");
      if (rest.length > 0) notes.push(`${what}: as in Text Snippets, it ends at its second “ : ”.`);
      return convertEntry(trigger, output, settings);
    }).flat();
  });
  return {
    data: { rules: gatherPairs(drafts, { title: "Text Snippets", notes }) },
    notes,
    skipped,
  };
}

/** An entry goes on over each line break that follows the newline symbol. */
function entriesOf(settings: TextSnippetsSettings): { line: number; sides: string[] }[] {
  const entries: { line: number; text: string }[] = [];
  let continues = false;
  settings.snippets_file.split(/\r?\n/).forEach((text, index) => {
    const last = entries.at(-1);
    if (last && continues) last.text += text;
    else if (text.trim()) entries.push({ line: index + 1, text });
    continues = settings.newlineSymbol !== "" && text.endsWith(settings.newlineSymbol);
  });
  return entries.map(({ line, text }) => ({ line, sides: text.split(" : ") }));
}

function convertEntry(trigger: string, output: string, settings: TextSnippetsSettings): Draft[] {
  const { newlineSymbol, endSymbol, stopSymbol, pasteSymbol, useTab, useSpace } = settings;
  let stops = 0;
  const hasStops = stopSymbol !== "" && output.includes(stopSymbol);
  const symbols = new Map<string, () => TemplatePart>([
    [newlineSymbol, () => "\n"],
    [endSymbol, () => (hasStops ? "" : caret)],
    [stopSymbol, () => tabStop(++stops)],
    [pasteSymbol, () => clipboard],
  ]);
  const any = [...symbols.keys()].filter(isText).filter(Boolean).map(literalPattern).join("|");
  const pieces = any ? output.split(new RegExp(`(${any})`)) : [output];
  const { replaceAs, replace } = composeReplacement(
    pieces.map((piece, index) => (index % 2 ? (symbols.get(piece)?.() ?? piece) : piece)),
  );
  // The space is not kept. With neither key, there is only the command, which Tab stands for here.
  const keys = [...(useTab || !useSpace ? ["\t"] : []), ...(useSpace ? [" "] : [])];
  const pairs = keys.map((key): Pair => [trigger + key, replace]);
  return pairDrafts(pairs, {
    ...expansion,
    replaceAs,
    startsAfter: settings.wordDelimiters || " ",
  });
}
