import { Note } from "../markdown/note";
import { applyEdits, type Edit } from "../text/edits";

/** An address in a link, an image, a link's definition or an HTML tag, after what leads up to it. */
const addresses: [lead: string, address: string][] = [
  [String.raw`\]\([ \t]*<`, String.raw`[^<>\n]+`],
  [String.raw`\]\([ \t]*`, String.raw`(?:\\.|[^\s()<\\]|\([^\s()]*\))+`],
  [String.raw`^[ >]*\[[^^\]\n][^\]\n]*\]:[ \t]*<?`, String.raw`[^\s<>]+`],
  [String.raw`\s(?:href|src|poster)=["']`, String.raw`[^"'\n]+`],
];
const address = new RegExp(addresses.map(([lead, body]) => `(?:${lead})(${body})`).join("|"), "gm");

function resolved(href: string, base: string): string | undefined {
  // A link to a heading works in the note, and a template's address is not known.
  if (/^(?:[a-z][a-z\d+.-]*:|#)|\{[{%]/i.test(href)) return undefined;
  try {
    const url = new URL(href.replace(/\\([()])/g, "$1"), base);
    return url.href.replace(/\(/g, "%28").replace(/\)/g, "%29");
  } catch {
    return undefined;
  }
}

/** A site's own Markdown with its relative addresses resolved against `base`. Code stays as it is. */
export function withAbsoluteLinks(markdown: string, base: string): string {
  const note = Note.of(markdown, "fragment");
  const edits: Edit[] = [];
  for (const { 0: whole, index, ...groups } of markdown.matchAll(address)) {
    const href = addresses.map((_, at) => groups[at + 1]).find(Boolean) ?? "";
    const to = index + whole.length;
    const from = to - href.length;
    const kinds = note
      .regions(from, from)
      .filter((region) => !region.informal && region.to > from)
      .map(({ kind }) => kind);
    const isLink = kinds.includes(/=["']$/.test(whole.slice(0, -href.length)) ? "comment" : "link");
    const insert = isLink ? resolved(href, base) : undefined;
    if (insert) edits.push({ from, to, insert });
  }
  return applyEdits(markdown, edits);
}
