import type { FrontMatterInfo } from "obsidian";
import { parse, stringify } from "yaml";

export function parseYaml(text: string): unknown {
  return parse(text, { logLevel: "error" });
}

export function stringifyYaml(value: unknown): string {
  return stringify(value, { lineWidth: 0 });
}

/** What Obsidian makes of an unclosed block or a BOM is not known. Here neither is frontmatter. */
export function getFrontMatterInfo(text: string): FrontMatterInfo {
  const found = /^(---\r?\n)((?:[^]*?\n)??)---(?:\r?\n|$)/.exec(text);
  if (!found) return { exists: false, frontmatter: "", from: 0, to: 0, contentStart: 0 };
  const [whole, opener = "", frontmatter = ""] = found;
  const from = opener.length;
  const to = from + frontmatter.length;
  return { exists: true, frontmatter, from, to, contentStart: whole.length };
}

/** The properties of a note, unless it has none or they do not parse. */
export function readProperties(text: string): Record<string, unknown> | undefined {
  try {
    const value = parseYaml(getFrontMatterInfo(text).frontmatter);
    const isMap = value && typeof value === "object" && !Array.isArray(value);
    return isMap ? (value as Record<string, unknown>) : undefined;
  } catch {
    return undefined;
  }
}
