import { parse } from "yaml";
import { messageOf } from "../../../text/error-message";
import type { Failure } from "../report";

/** A line up to its value: the indent, the dashes of lists, and a key. */
const beforeValue = /^( *(?:- +)*)(?:["']?[\w-]+["']? *: +)?(?:[&!]\S* +)?/;

/** The value of YAML, or its fault and line. Every scalar stays text, so `1.10` and `no` are as written. */
export function readYaml(text: string): { value: unknown } | Failure {
  const options = { merge: true, uniqueKeys: false, maxAliasCount: 10_000 };
  try {
    const value: unknown = parse(indentContinuations(text), {
      ...options,
      schema: "failsafe",
      logLevel: "error",
    });
    return { value };
  } catch (error) {
    return { error: `It is not valid YAML: ${messageOf(error).replace(/:?\n.*/s, "")}.` };
  }
}

/**
 * Indents the later lines of quoted text and of `[…]` lists. The standard asks for that, and Espanso's
 * parser does not. It changes no value, as white space at the start of such a line is dropped.
 */
function indentContinuations(text: string): string {
  const lines = text.split("\n");
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index] ?? "";
    const [head = "", margin = ""] = beforeValue.exec(line) ?? [];
    const value = line.slice(head.length);
    if (/^["'[]/.test(value)) {
      const last = closingLine(lines, index, head.length);
      while (index < last) lines[++index] = " ".repeat(margin.length + 1) + lines[index];
    } else if (value && !value.startsWith("#")) {
      // The later lines of plain or block text are not syntax, whatever they start with.
      const depth = head === margin ? margin.lastIndexOf("-") : margin.length;
      const isText = /^[|>]/.test(value) || head !== margin;
      while (isText && isInside(lines[index + 1], depth)) index++;
    }
  }
  return lines.join("\n");
}

function isInside(line: string | undefined, depth: number): boolean {
  return line !== undefined && (!line.trim() || line.search(/\S/) > depth);
}

/** How many lines one value may span. A quotation mark that nothing closes is left for the parser to name. */
const longestValue = 1_000;

/** The line on which the quoted text or list that starts at this column ends. */
function closingLine(lines: string[], first: number, column: number): number {
  let quote = "";
  let depth = 0;
  for (let index = first; index < Math.min(lines.length, first + longestValue); index++) {
    const line = lines[index] ?? "";
    // A new match is surely no part of the value.
    if (index > first && /^ *- +(triggers?|regex):/.test(line)) break;
    for (let at = index === first ? column : 0; at < line.length; at++) {
      const sign = line.charAt(at);
      if (quote === '"' && sign === "\\") at++;
      else if (quote === "'" && line.startsWith("''", at)) at++;
      else if (quote) quote = sign === quote ? "" : quote;
      else if (/["']/.test(sign) && /^[\s,[]?$/.test(line.charAt(at - 1))) quote = sign;
      else if (sign === "[") depth++;
      else if (sign === "]") depth--;
      if (!quote && depth === 0) return index;
    }
  }
  return first;
}
