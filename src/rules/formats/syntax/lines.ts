import { show } from "../../fields";

/** A line of a file, numbered from 1. */
export interface NumberedLine {
  number: number;
  text: string;
}

/** The lines that hold something. */
export function filledLines(text: string): NumberedLine[] {
  return text
    .split("\n")
    .flatMap((line, index) => (line.trim() ? { number: index + 1, text: line } : []));
}

/** How many of the first lines decide a file's format. */
const sampleSize = 200;

/** Whether most of the first lines that hold something, and are no comment, match `pattern`. */
export function mostLinesMatch(text: string, pattern: RegExp, comment?: RegExp): boolean {
  const lines = filledLines(text.slice(0, 50_000))
    .map((line) => line.text.slice(0, 1_000))
    .filter((line) => !comment?.test(line))
    .slice(0, sampleSize);
  return lines.filter((line) => pattern.test(line)).length > lines.length / 2;
}

/** How a report names an entry. */
export function describeLine(number: number, text: string | undefined): string {
  return text ? `Line ${number}, ${show(text)}` : `Line ${number}`;
}

/** Gives the line of an offset. It must be asked in rising order, and so reads the text once. */
export function lineCounter(text: string): (offset: number) => number {
  let [line, next] = [1, text.indexOf("\n")];
  return (offset) => {
    for (; next >= 0 && next < offset; next = text.indexOf("\n", next + 1)) line++;
    return line;
  };
}
