import { toMarkdown } from "./convert/to-markdown/convert";
import { readWithoutDom } from "./convert/to-markdown/read-without-dom";
import { type PasteSettings, settingChoices } from "./rules/settings";

const choices = ["headingStyle", "bullet", "emphasis", "codeBlocks", "links", "images"] as const;

export interface HtmlToMarkdownOptions extends Partial<
  Pick<PasteSettings, (typeof choices)[number] | "removeSelectors">
> {
  /** What relative addresses are resolved against. A `<base>` in the HTML refines it. */
  baseUrl?: string;
  /** Gets a message for each thing that was left out or ignored. The default is `console.warn`. */
  onNotice?: (message: string) => void;
}

/**
 * Converts HTML as a paste does, with any link and footnote definitions at the end. It needs no
 * editor, DOM or worker, and runs no rule. Throws a `TypeError` for an option that it cannot use,
 * and an `Error` for HTML that is past a limit of size, depth or table cells.
 */
export function htmlToMarkdown(html: string, options: HtmlToMarkdownOptions = {}): string {
  const problem = problemWith(html, options);
  if (problem) throw new TypeError(`htmlToMarkdown cannot use its arguments. ${problem}`);
  const { removeSelectors = [], baseUrl } = options;
  const { onNotice = (message) => console.warn(`Live Replace: ${message}`) } = options;
  const parsed = readWithoutDom(html, { removeSelectors, baseUrl });
  const spelling = Object.fromEntries(choices.map((name) => [name, options[name]]));
  const { markdown, definitions, warning } = toMarkdown(parsed, spelling);
  for (const message of parsed.warnings.concat(warning ?? [])) onNotice(message);
  return [markdown, definitions].filter(Boolean).join("\n\n");
}

function problemWith(html: unknown, options: HtmlToMarkdownOptions): string | undefined {
  if (typeof html !== "string") return "The HTML must be a string.";
  for (const name of choices) {
    const allowed: readonly string[] = settingChoices[name];
    const value = options[name];
    if (value !== undefined && !allowed.includes(value))
      return `${name} must be one of: ${allowed.join(", ")}.`;
  }
  const { removeSelectors = [], baseUrl } = options;
  if (!Array.isArray(removeSelectors) || removeSelectors.some((text) => typeof text !== "string"))
    return "removeSelectors must be a list of strings.";
  return baseUrl === undefined || isAbsolute(baseUrl) ? undefined : "baseUrl must be a whole URL.";
}

function isAbsolute(url: string): boolean {
  try {
    return !!new URL(url);
  } catch {
    return false;
  }
}
