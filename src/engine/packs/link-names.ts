import type { Match } from "../match";
import type { LinkStyle } from "../vault-names";
import type { PackContext, RuleLogic } from "./context";
import { insideBracketsOrHtml, paragraphBefore } from "./emphasis";
import { english } from "./english/vocabulary";
import { type NameIndex, nameIndex, titleOf } from "./name-index";
import { isJoined } from "./titles";

function relativePath(from: string, to: string): string {
  const [source, target] = [from.split("/").slice(0, -1), to.split("/")];
  let shared = 0;
  while (shared < source.length && source[shared] === target[shared]) shared++;
  return "../".repeat(source.length - shared) + target.slice(shared).join("/");
}

/** A link to the note at `path` that shows `text`, as Obsidian would write it in the note at `from`. */
function linkTo(
  path: string,
  text: string,
  from: string,
  style: LinkStyle,
  index: NameIndex,
): string {
  const target = {
    absolute: path,
    relative: relativePath(from, path),
    shortest: index.sharesTitle(path) ? path : `${titleOf(path)}.md`,
  }[style.format];
  if (style.markdown) {
    const escaped = target.replace(
      /[ %()<>]/g,
      (sign) => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`,
    );
    return `[${text}](${escaped})`;
  }
  const name = target.replace(/\.md$/, "");
  return name === text ? `[[${name}]]` : `[[${name}|${text}]]`;
}

/** Where a text first links to each note, by the note's title in lower case. */
function firstLinks(text: string): Map<string, number> {
  const links = new Map<string, number>();
  for (const found of text.matchAll(/\[\[([^[\]|#\\\n]+)|\]\(<?([^()<>#\n]+)/g)) {
    const target =
      found[1] ??
      found[2]?.replace(/%([2-7][\dA-F])/gi, (_, hex: string) =>
        String.fromCharCode(parseInt(hex, 16)),
      );
    const title = titleOf(target?.trim() ?? "").toLowerCase();
    if (!links.has(title)) links.set(title, found.index);
  }
  return links;
}

/**
 * Whether a match may be an everyday word: one in lower case, or a common one that has its capital
 * because it starts a sentence or is part of another name, as in `Home Screen`.
 */
function isEverydayWord(context: PackContext, match: Match): boolean {
  const [found] = match.groups;
  if (/^\p{Ll}+$/u.test(found)) return true;
  if (!/^[A-Z][a-z]+$/.test(found) || !english().isCommon(found.toLowerCase())) return false;
  const before = context.before(match, 60);
  const isInName =
    /[^.!?\s] +\p{Lu}\p{L}+ $/u.test(before) || /^ \p{Lu}\p{L}/u.test(context.after(match, 3));
  return isInName || !/[\p{L},;] +[*_]*$/u.test(before);
}

const link: RuleLogic = (context) => {
  const { options, note, target } = context;
  const { vault } = context.pass;
  if (!vault) return {};
  const folders = (options.folders as string[]).filter((folder) => folder.trim() !== "");
  const index = nameIndex(vault, folders, options.anyCase === true);
  const here = context.facts.file?.path ?? "";
  let linked: Map<string, number> | undefined;

  return {
    find(window) {
      const matches = index.finder.find(window);
      const carets = target.kind === "fresh" && target.carets;
      return carets ? index.pending.finished(matches, note.text, carets) : matches;
    },
    replace(match) {
      const path = index.noteNamed(match.groups[0]);
      if (path === undefined || path === here || isJoined(context, match)) return null;
      // Choosing a folder says that its titles are names. In a whole vault, many are plain words.
      if (folders.length === 0 && isEverydayWord(context, match)) return null;
      const before = paragraphBefore(context, match);
      // After `!` the link would be an embed, and beside a bracket part of another link.
      const touches = /[!\]]$/.test(before) || /^[([]/.test(context.after(match, 1));
      if (touches || insideBracketsOrHtml(before)) return null;
      if (options.mentions === "first") {
        linked ??= firstLinks(note.text.slice(note.frontmatter.to));
        const title = titleOf(path).toLowerCase();
        if ((linked.get(title) ?? Infinity) + note.frontmatter.to < match.from) return null;
        linked.set(title, -1);
      }
      return linkTo(path, match.groups[0], here, vault.style, index);
    },
  };
};

export const linkNamesLogic = { "link-names": link };
