import { Document, isMap, isScalar, parseDocument, stringify } from "yaml";
import { readOverrides } from "../engine/overrides";
import { findFrontmatter } from "../markdown/frontmatter";
import type { ClipSettings } from "../rules/settings";
import { firstLine, type Metadata } from "./metadata";

/** The frontmatter that a page's Markdown came with, less the keys that a page may not set. */
export interface Properties {
  yaml: string;
  /** In lower case, as Obsidian compares them. */
  keys: string[];
  title?: string;
}

const fields = ["title", "description", "url", "date", "language", "author"] as const;
/** YAML is parsed on the main thread. */
const longestYaml = 16_384;

export function fenced(code: string, language: string): string {
  const runs = code.match(/`+/g) ?? [];
  const fence = "`".repeat(runs.reduce((longest, { length }) => Math.max(longest, length + 1), 3));
  return `${fence}${language}\n${code}\n${fence}`;
}

/** Frontmatter that cannot be read is not lost: it stays at the top of the body, as code. */
export function splitMarkdown(markdown: string): { body: string; properties?: Properties } {
  const text = markdown.replace(/\r\n?/g, "\n");
  const { to, yaml } = findFrontmatter(text);
  const isClosed = text.slice(0, to).trimEnd().endsWith("\n---");
  // Two dividers may also have prose between them.
  if (!isClosed || !/^\s*$|:(?:\s|$)/.test(yaml)) return { body: text };
  const body = text.slice(to).replace(/^\n+/, "");
  if (!yaml.trim()) return { body };
  const properties = yaml.length <= longestYaml ? readProperties(yaml) : undefined;
  return { properties, body: properties ? body : `${fenced(yaml.trimEnd(), "yaml")}\n\n${body}` };
}

function readProperties(source: string): Properties | undefined {
  try {
    const { contents: map, errors } = parseDocument(source);
    if (errors.length > 0 || !isMap(map)) return undefined;
    const nameOf = (key: unknown): string =>
      isScalar(key) ? String(key.value).trim().toLowerCase() : "";
    map.items = map.items.filter(({ key }) => mayBeSet(nameOf(key)));
    // Our own fields are to be added as lines of their own.
    Object.assign(map, { flow: false, tag: undefined, anchor: undefined });
    const yaml = map.items.length > 0 ? new Document(map).toString({ lineWidth: 0 }) : "";
    const title = map.items.find(({ key }) => nameOf(key) === "title")?.value;
    return {
      // To a regex these two end a line, so what follows them could pass for a key.
      yaml: yaml.replace(/[\u2028\u2029]/g, " "),
      keys: map.items.map(({ key }) => nameOf(key)),
      title: isScalar(title) && title.value !== null ? firstLine(title.source) : undefined,
    };
  } catch {
    return undefined;
  }
}

/** The engine is asked, so that every spelling it knows is refused. `<<` could merge one in. */
function mayBeSet(key: string): boolean {
  const { allOff, rules } = readOverrides(stringify({ [key]: false }));
  return !allOff && rules.size === 0 && key !== "<<" && key !== "";
}

/** The frontmatter of a clipped note, or nothing. The page's own properties win over ours. */
export function writeFrontmatter(
  metadata: Metadata,
  own: Properties | undefined,
  settings: ClipSettings,
): string {
  const openGraph = settings.openGraph ? [...metadata.openGraph] : [];
  const entries = [
    ...fields.map((field) => [field, settings[field] && metadata[field]] as const),
    ...openGraph.map(([name, value]) => [`og_${name.replace(/:/g, "_")}`, value] as const),
  ].filter(([key, value]) => value && !own?.keys.includes(key));
  const yaml =
    entries.map(([key, value]) => writeField(key, String(value))).join("") + (own?.yaml ?? "");
  return yaml && `---\n${yaml}---\n\n`;
}

function writeField(key: string, value: string): string {
  if (key === "date" && /^\d{4}-\d\d-\d\d$/.test(value)) return `date: ${value}\n`;
  // A reader of older YAML takes `no` or `1:30` for other types, so those get quotes too.
  return stringify({ [key]: value }, { compat: "yaml-1.1", lineWidth: 0 });
}

/** A divider on a note's first line would make frontmatter of the page's words that follow it. */
export function withoutFrontmatter(body: string): string {
  return /^\ufeff?---/.test(body) ? `\n${body}` : body;
}
