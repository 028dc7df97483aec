import { isText } from "../fields";
import { type Placeholder, quotePlaceholders } from "../placeholders";
import type { Rule } from "../rule";
import type { TemplatePart } from "../template";
import { groupsOf } from "../validate";

/** A template that gives these parts, with nothing in their text read as syntax. */
export function composeTemplate(parts: readonly TemplatePart[]): string {
  let template = "";
  // Placeholders are found before groups are, so text is quoted together with the groups in it.
  let run = "";
  parts.forEach((part, index) => {
    if (typeof part === "string") {
      run += part.replace(/\$/g, "$$$$");
    } else if ("group" in part) {
      run += groupReference(part.group, parts.slice(index + 1).find(Boolean));
    } else {
      template += quotePlaceholders(run) + placeholder(part);
      run = "";
    }
  });
  return template + quotePlaceholders(run);
}

function groupReference(group: number | string, next: TemplatePart | undefined): string {
  if (typeof group === "string") return `$<${group}>`;
  if (group === 0) return "$&";
  const digitFollows = typeof next === "string" && /^\d/.test(next);
  return `$${String(group).padStart(digitFollows ? 2 : 1, "0")}`;
}

function placeholder({ name, argument }: Placeholder): string {
  if (argument === undefined) return `<<${name}>>`;
  return /[<>]/.test(argument) ? `{{${name}:${argument}}}` : `<<${name}:${argument}>>`;
}

/** The groups of a regex. One that does not compile has none, and is flagged when the rule is checked. */
export function groupsOrNone(source: string, flags: string): ReturnType<typeof groupsOf> {
  try {
    return groupsOf(source, flags);
  } catch {
    return { count: 0, names: [] };
  }
}

/** The fields of a rule that writes these parts: plain text if that is all they are. */
export function composeReplacement(
  parts: readonly TemplatePart[],
): Pick<Rule, "replaceAs" | "replace"> {
  return parts.every(isText)
    ? { replaceAs: "text", replace: parts.join("") }
    : { replaceAs: "template", replace: composeTemplate(parts) };
}

/** Regex source for exactly `text`, valid with or without the `u` flag. */
export function literalPattern(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&").replace(/\n/g, "\\n");
}
