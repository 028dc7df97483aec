import { show } from "../fields";
import type { Rule } from "../rule";

type Pair = Rule["words"][number];

export interface WordLines {
  words: Pair[];
  /** What is wrong with the first line that is not a pair. */
  problem?: string;
  /** The first line that never applies, because an earlier one finds the same. */
  repeat?: string;
}

/**
 * The first of these that a line holds is what parts it. With spaces round it, a sign is surely meant.
 * Each of the last signs is also as Chinese, Japanese and Arabic keyboards write it.
 */
const separators = ["\t", " = ", " → ", " -> ", " => ", "→", "->", "=>", ..."=＝,，、،;；؛"];

const quotedStart = /^\s*"(?:[^"\\]|\\.)*"/;

function unquote(written: string): string {
  const text = written.trim();
  if (!text.startsWith('"')) return text;
  try {
    return JSON.parse(text) as string;
  } catch {
    return text;
  }
}

/** The two sides of a line, if it has a separator. */
export function readPair(line: string): Pair | null {
  const padded = `${line} `;
  const afterQuote = quotedStart.exec(line)?.[0].length ?? 0;
  const next = afterQuote > 0 ? padded.slice(afterQuote).replace(/^ +/, " ") : "";
  const adjoining = separators.find((sign) => next.startsWith(sign) || next.startsWith(` ${sign}`));
  const separator = adjoining ?? separators.find((sign) => padded.indexOf(sign, 1) > 0);
  if (!separator) return /^[\t=]/.test(line) ? ["", line.slice(1)] : null;
  const at = padded.indexOf(separator, adjoining ? afterQuote : 1);
  return [unquote(padded.slice(0, at)), unquote(padded.slice(at + separator.length))];
}

/** Reads one `find = replace` a line. Two columns pasted from a spreadsheet do as well. */
export function readWordLines(text: string): WordLines {
  const reading: WordLines = { words: [] };
  const lineOf = new Map<string, number>();
  text.split("\n").forEach((line, index) => {
    if (!line.trim()) return;
    const pair = readPair(line);
    const name = `Line ${index + 1}`;
    if (!pair) {
      reading.problem ??= `${name} needs an = between ${show(line.trim())} and its replacement.`;
    } else if (pair[0] === "") {
      reading.problem ??= `${name} has nothing to find.`;
    } else {
      const earlier = lineOf.get(pair[0]);
      if (earlier) reading.repeat ??= `${name} finds the same as line ${earlier}, which wins.`;
      else lineOf.set(pair[0], index + 1);
      reading.words.push(pair);
    }
  });
  return reading;
}

/** The lines that hold no entry, such as one that is half typed. */
export function strayLines(text: string): string[] {
  return text.split("\n").filter((line) => line.trim() && !readPair(line)?.[0]);
}

/** Text that reads back as exactly these pairs. Only what would be misread gets quotes. */
export function writeWordLines(words: readonly Pair[]): string {
  const quote = (text: string): string => JSON.stringify(text);
  const write = ([find, replace]: Pair): string => {
    const readsBack = (line: string): boolean => {
      const pair = readPair(line);
      return !/[\r\n]/.test(line) && pair?.[0] === find && pair[1] === replace;
    };
    const plain = `${find} = ${replace}`;
    if (readsBack(plain)) return plain;
    const half = `${find} = ${quote(replace)}`;
    return readsBack(half) ? half : `${quote(find)} = ${quote(replace)}`;
  };
  return words.map(write).join("\n");
}
