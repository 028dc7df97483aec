import { parse, type ParseError, printParseErrorCode } from "jsonc-parser";
import type { Failure } from "../report";
import { lineCounter } from "./lines";

/** How JSON starts, and a word list that replaces a bracket does not. */
const opening = /^(\{ *["'\w][^\n,;\t]*:|\[ *\{|[{[] *(\n|\/[/*]))/;
const leadingComments = /^(?:\s|\/\/ .*|\/\*[^]*?\*\/)*/;

export function startsLikeJson(text: string): boolean {
  return opening.test(text.slice(0, 20_000).replace(leadingComments, ""));
}

/** The value of JSON as people write it, with comments and closing commas, or its fault and line. */
export function readJson(text: string): { value: unknown } | Failure {
  try {
    return { value: JSON.parse(text) };
  } catch {
    const errors: ParseError[] = [];
    const value: unknown = parse(text, errors, { allowTrailingComma: true });
    const [fault] = errors;
    // The copy has no prototype that a `__proto__` key may have set.
    if (!fault) return { value: JSON.parse(JSON.stringify(value)) };
    const cause = printParseErrorCode(fault.error).replace(/\B[A-Z]/g, " $&");
    const line = lineCounter(text)(fault.offset);
    return { error: `It is not valid JSON: ${cause.toLowerCase()} on line ${line}.` };
  }
}

/** What the text holds, if it is JSON. */
export function jsonIn(text: string): unknown {
  if (!/^\s*[[{/]/.test(text)) return undefined;
  const json = readJson(text);
  return "value" in json ? json.value : undefined;
}
