import type { Range } from "../text/ranges";

/** Enough of a note's text to find its frontmatter in. */
interface Sliceable {
  length: number;
  slice(from: number, to: number): string;
}

export interface Frontmatter {
  /** The end of the closing fence, or 0 when the note has no frontmatter. */
  to: number;
  yaml: string;
  /** No text past this offset had a say. */
  seenTo: number;
  /** Properties below blank lines or Templater's code. Obsidian takes them for text, but they are data. */
  displaced?: Range;
}

/** How far a closing fence is looked for. */
export const longestFrontmatter = 262_144;

/**
 * The frontmatter at the top of a note. Until its closing fence is typed, it runs for as long as
 * the lines look like YAML, so a note that merely starts with a divider keeps its prose.
 */
export function findFrontmatter(text: Sliceable): Frontmatter {
  const opener = /^\ufeff?---[ \t]*\r?\n/.exec(text.slice(0, 64))?.[0];
  if (!opener) return findDisplaced(text);
  const from = opener.length;

  for (let size = 4_096; ; size *= 4) {
    const head = text.slice(from, from + size);
    const complete = from + size >= text.length;
    const closer = (complete ? /^---[ \t]*$/m : /^---[ \t]*(?=\r?\n)/m).exec(head);
    if (closer) {
      const to = from + closer.index + closer[0].length;
      return { to, yaml: head.slice(0, closer.index), seenTo: to + 2 };
    }
    if (complete || size >= longestFrontmatter) {
      const yaml = yamlSoFar(head);
      return { to: yaml ? from + yaml.length : 0, yaml, seenTo: from + size };
    }
  }
}

/** How far down displaced properties are looked for. */
const displacedReach = 4_096;

function findDisplaced(text: Sliceable): Frontmatter {
  if (!/^(?:\s|<%)/.test(text.slice(0, 2))) return { to: 0, yaml: "", seenTo: 64 };
  const head = text.slice(0, displacedReach);
  const none = { to: 0, yaml: "", seenTo: displacedReach };
  const from = /^(?:\s|<%(?:[^%]|%(?!>))*%>)+/.exec(head)?.[0].length ?? 0;
  const rest = head.slice(from);
  if (!/^---[ \t]*\r?\n[\w-]+:(?:\s|$)/.test(rest)) return none;
  return { ...none, displaced: { from, to: from + findFrontmatter(rest).to } };
}

function yamlSoFar(head: string): string {
  const lines = head.split("\n");
  const isKey = (line: string): boolean => /^[^\s:#][^:]*:(?:\s|$)/.test(line);
  let length = 0;
  for (const [index, line] of lines.entries()) {
    // A comment or a blank line counts only if a key with its colon follows.
    if (line.startsWith("#") || (line === "" && length > 0)) continue;
    const adjoins = index === length;
    const fits =
      isKey(line) || (adjoins && (/^[\w.-]+$/.test(line) || (length > 0 && /^[ \t-]/.test(line))));
    if (!fits) break;
    length = index + 1;
  }
  return lines.slice(0, length).join("\n");
}
