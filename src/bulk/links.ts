import { isFields, isList } from "../rules/fields";
import { parseJson } from "../rules/formats/decode";

/** A link to a heading, reduced to what decides which heading it finds. */
export interface HeadingLink {
  /** The `pathKey` of the note's path, or of as much of its end as the link gives. */
  note: string;
  /** The `nameKey` of the heading. */
  heading: string;
}

/**
 * What is compared of a heading's or a file's name: its letters and digits, in lower case. Obsidian
 * ignores case and most punctuation, and GitHub's anchors also turn spaces into hyphens, so any
 * link that either would follow has its heading's key. A name without letters keeps its symbols.
 */
export function nameKey(name: string): string {
  const lower = name
    .normalize()
    .toLowerCase()
    .replace(/[\ufe0e\ufe0f]/g, "");
  return lower.replace(/[^\p{L}\p{N}\p{M}]/gu, "") || lower.replace(/[\s!-~]/g, "");
}

/** The keys of a path's parts, each after a `/`, without the note's extension. */
export function pathKey(path: string): string {
  const parts = path.replace(/\.(md|markdown|html?)$/i, "").split("/");
  return parts.map((part) => `/${nameKey(part)}`).join("");
}

/** Each finds the address in one way of writing a link. All but wikilinks may be percent-encoded. */
const wikilink = /\[\[((?:(?!\[\[|\]\])[^]){1,2000})\]\]/g;
const encodedLinks = [
  /\]\(\s*<([^<>\n]{1,2000})>/g,
  /\]\(((?:[^()\n]|\([^()\n]{0,200}\)){1,2000})\)/g,
  /^[ \t>]{0,99}\[[^[\]\n]{1,999}\]:\s{0,99}(<[^<>\n]+>|\S+)/gm,
  /\bhref=("[^"\n]*"|'[^'\n]*'|[^\s"'>]+)/gi,
];
const appLink = /obsidian:\/\/[^\s?]{0,99}\?([^\s<>)"]+)/g;

function decoded(address: string): string {
  return address.replace(/(?:%[\da-f]{2})+/gi, (bytes) => {
    try {
      return decodeURIComponent(bytes);
    } catch {
      return bytes;
    }
  });
}

/** The targets of a text's links, each as `Note#Heading`. Links in code count too: plugins render those. */
function* targetsIn(text: string): Generator<string, void> {
  for (const [, inside = ""] of text.matchAll(wikilink)) yield inside.split("|", 1).join("");
  for (const pattern of encodedLinks) {
    for (const [, written = ""] of text.matchAll(pattern)) {
      if (!written.includes("#") && !written.includes("%23")) continue;
      const address = written
        .trim()
        .replace(/\s(?:"[^"]*"|'[^']*')$/, "")
        .replace(/^["'<]|["'>]$/g, "");
      if (!/^(?:[a-z][a-z\d+.-]*:)?\/\//i.test(address)) yield decoded(address);
    }
  }
  for (const [, query] of text.matchAll(appLink)) {
    const fields = new URLSearchParams(query);
    const file = fields.get("file") ?? fields.get("filepath");
    if (file) yield `${file}#${fields.get("heading") ?? ""}`;
  }
}

/** A canvas shows a note's section in a file card, and has links in its text cards and labels. */
function* canvasTargets(text: string): Generator<string, void> {
  const json = parseJson(text);
  if (!("value" in json) || !isFields(json.value)) return yield* targetsIn(text);
  for (const item of [json.value.nodes, json.value.edges].filter(isList).flat().filter(isFields)) {
    const { file, subpath } = item;
    if (typeof file === "string" && typeof subpath === "string") yield file + subpath;
    for (const field of Object.values(item)) if (typeof field === "string") yield* targetsIn(field);
  }
}

/** The path that a link's path names, from the top of the vault if it is relative. */
function resolved(linked: string, source: string): string {
  if (linked === "") return source;
  const parts = /^\.\.?\//.test(linked) ? source.split("/").slice(0, -1) : [];
  for (const part of linked.split("/")) {
    if (part === "..") parts.pop();
    else if (part !== "." && part !== "") parts.push(part);
  }
  return parts.join("/");
}

/** Whether a file is of a kind that can hold links. */
export function canLink(path: string): boolean {
  return /\.(md|markdown|canvas|base)$/i.test(path);
}

/** The links to headings in the file at `source`. `Note#A#B` finds `B` under `A`, so it needs both. */
export function headingLinksIn(text: string, source: string): HeadingLink[] {
  if (!text.includes("#") && !text.includes("obsidian://") && !text.includes("%23")) return [];
  const links: HeadingLink[] = [];
  for (const target of new Set(/\.canvas$/i.test(source) ? canvasTargets(text) : targetsIn(text))) {
    const [linked = "", ...parts] = target.split("#");
    const headings = parts.filter((part) => part !== "" && !part.startsWith("^"));
    if (headings.length === 0) continue;
    const note = pathKey(resolved(linked.trim(), source));
    // GitHub numbers the anchors of headings that share a name, and a heading may hold a `#` itself.
    const names = [...headings, headings.join(""), headings.join("").replace(/-\d+$/, "")];
    for (const heading of new Set(names.map(nameKey))) links.push({ note, heading });
  }
  return links;
}
