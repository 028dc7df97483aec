import { parseDocument } from "yaml";
import { readOverrides } from "./overrides";
import { findFrontmatter } from "../markdown/frontmatter";
import type { Edit } from "../text/edits";

/** A key cannot be both `false` and a map, so nested overrides wait under this one while rules are off. */
export const keptKey = "live-replace-kept";

const offLine = "live-replace: false\n";

/** A top-level key as group 2, with the lines that belong to it. */
function sections(key: string): RegExp {
  return new RegExp(String.raw`^(["']?)(${key})\1[ \t]*:.*\n(?:(?:[ \t#-].*)?\n)*`, "gm");
}

/** The same for frontmatter that is written as JSON. */
const flowSwitch = /["']?(?:live-replace|auto-replacer)["']?\s*:\s*false\b/.source;

function isFlow(yaml: string): boolean {
  return yaml.trimStart().startsWith("{");
}

/** What is left of a section without its key and value: the user's comments and blank lines. */
function remarksIn(section: string): string {
  return section.replace(/^(?![ \t]*(?:#|$)).*?(?:[ \t]+(#.*\n)|\n)/gm, "$1");
}

function withOff(yaml: string): string {
  if (isFlow(yaml)) {
    const comma = /^\s*\{\s*\}/.test(yaml) ? "" : ",";
    return yaml.replace("{", `{"live-replace": false${comma}`);
  }
  const changed = yaml.replace(sections("live-replace"), (section) => {
    const bare = /^[^:]+:(?:[ \t]*["']?(?:true|yes|on)["']?)?(?=(?:\s+#.*)*\s*$)/i;
    if (bare.test(section)) return section.replace(bare, offLine.trimEnd());
    return offLine + section.replace("live-replace", keptKey);
  });
  return changed === yaml ? yaml + offLine : changed;
}

function withOn(yaml: string): string {
  if (isFlow(yaml)) return yaml.replace(new RegExp(`${flowSwitch},|,?\\s*${flowSwitch}`, "g"), "");
  const restores = sections(keptKey).test(yaml);
  return yaml
    .replace(sections("live-replace|auto-replacer"), (section, _quote, key) => {
      const { allOff, rules } = readOverrides(section);
      const makesRoom = restores && key === "live-replace" && rules.size === 0;
      return allOff || makesRoom ? remarksIn(section) : section;
    })
    .replace(sections(keptKey), (section) => section.replace(keptKey, "live-replace"));
}

/** Whether there is anything for turning the rules on to do. */
export function canTurnOn(yaml: string): boolean {
  return readOverrides(yaml).allOff || sections(keptKey).test(yaml);
}

/**
 * The edit that turns every rule on or off in a note, and leaves the rest of its YAML as it was
 * written. Throws, with a sentence for the user, where that cannot be done safely.
 */
export function switchEdit(text: Parameters<typeof findFrontmatter>[0], on: boolean): Edit {
  const { to: end, yaml } = findFrontmatter(text);
  const start = text.slice(0, 1) === "\ufeff" ? 1 : 0;
  if (end === 0) return { from: start, to: start, insert: on ? "" : `---\n${offLine}---\n` };

  const from = text.slice(0, 64).indexOf("\n") + 1;
  const to = from + yaml.length;
  if (to === end) throw new Error("This note's properties have no closing --- yet.");
  const next = on ? withOn(yaml) : withOff(yaml);
  const parses = (source: string): boolean => parseDocument(source).errors.length === 0;
  if (readOverrides(next).allOff === on || (parses(yaml) && !parses(next))) {
    const advice = on ? "Remove live-replace: false" : "Write live-replace: false";
    throw new Error(`That would break this note's properties. ${advice} in Source mode.`);
  }
  if (next === "") return { from: start, to: Math.min(end + 1, text.length), insert: "" };
  return narrowed({ from, to, insert: next }, yaml);
}

/** Without what it leaves the same, so that a caret in the frontmatter keeps its place. */
function narrowed({ from, to, insert }: Edit, old: string): Edit {
  const most = Math.min(old.length, insert.length);
  let head = 0;
  while (head < most && old[head] === insert[head]) head++;
  let tail = 0;
  while (head + tail < most && old.at(-1 - tail) === insert.at(-1 - tail)) tail++;
  return { from: from + head, to: to - tail, insert: insert.slice(head, insert.length - tail) };
}
