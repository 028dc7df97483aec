import { isText } from "../fields";
import { movesCaret, type Placeholder } from "../placeholders";
import type { Rule } from "../rule";
import type { TemplatePart } from "../template";
import { composeReplacement } from "./compose";
import { Unsupported } from "./report";

/** Output that a template cannot give, as JavaScript. With `stop`, it is the text of that tab stop. */
interface Computed {
  expression: string;
  stop?: string;
}

/** A piece of an imported rule's output. */
export type ImportedPart = TemplatePart | Computed;

export type RuleOutput = Pick<Rule, "replaceAs" | "replace">;

export const caret: Placeholder = { name: "cursor", argument: undefined };
export const clipboard: Placeholder = { name: "clipboard", argument: undefined };
export const selection: Placeholder = { name: "selection", argument: undefined };

const mostStops = 99;

export function tabStop(number: number, text = ""): Placeholder {
  if (number > mostStops) throw new Unsupported(`It has more than ${mostStops} tab stops.`);
  return { name: String(number), argument: text || undefined };
}

/** Gives the fields of a form their tab stops, in order. Fields of one name mirror each other. */
export class FormFields {
  private readonly names: string[] = [];

  stop(name: string, text: string): Placeholder {
    if (!name || !this.names.includes(name)) this.names.push(name);
    return tabStop(this.names.lastIndexOf(name) + 1, text);
  }
}

function fitsTemplate(part: ImportedPart): part is TemplatePart {
  if (isText(part) || "group" in part) return true;
  if ("expression" in part) return false;
  const { argument = "" } = part;
  return !argument.includes("\n") && !(/[<>]/.test(argument) && /[{}]/.test(argument));
}

/**
 * The plainest replacement that writes what `read` gives: text, a template, or a function. For a
 * function it is read again with `asCode`, as a function has no placeholders for dates.
 */
export function composeOutput(read: (asCode: boolean) => ImportedPart[]): RuleOutput {
  const parts = read(false);
  if (parts.every(fitsTemplate)) return composeReplacement(parts);
  const code = read(true).filter(Boolean);
  const items = code.map((part) => stopExpression(part) ?? textExpression([part]));
  const result = code.some(stopExpression) ? `[${items.join(", ")}]` : textExpression(code);
  return { replaceAs: "function", replace: `(occurrence) => ${result}` };
}

/** What a function returns for a part that places the caret. */
function stopExpression(part: ImportedPart): string | undefined {
  if (isText(part) || "group" in part) return undefined;
  if ("expression" in part) return part.stop && `{ stop: ${part.stop}, text: ${part.expression} }`;
  if (!movesCaret(part.name)) return undefined;
  return JSON.stringify({ stop: Number(part.name) || "cursor", text: part.argument });
}

/** JavaScript for the text of these parts. */
export function textExpression(parts: ImportedPart[]): string {
  const terms = parts.filter(Boolean).map((part) => {
    if (isText(part)) return JSON.stringify(part);
    if ("expression" in part) return part.expression;
    if ("group" in part) {
      const { group } = part;
      return `(occurrence.match${isText(group) ? `.groups.${group}` : `[${group}]`} ?? "")`;
    }
    throw new Unsupported(
      part.name === clipboard.name
        ? "It needs a function here, and a function cannot read the clipboard."
        : "It places the caret inside a value that is worked out.",
    );
  });
  return terms.join(" + ") || '""';
}
