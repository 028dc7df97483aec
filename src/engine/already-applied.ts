import type { NoteText } from "../text/note-text";
import { straightApostrophes } from "../text/normalize";
import type { Match } from "./match";

const emphasisMark = /^(?:\*{1,3}|_{1,3}|==|~~)$/;
/** How far back an opening mark is looked for. */
const reach = 300;

/** Whether the last run of `mark` on the line before `offset` opens emphasis. */
function insideEmphasis(text: NoteText, offset: number, mark: string): boolean {
  const head = text.slice(Math.max(0, offset - reach), offset);
  if (!head.includes(mark)) return false;
  const line = head.slice(head.lastIndexOf("\n") + 1);
  const runs = [...line.matchAll(/\*+|_+|=+|~+/g)];
  const at = runs.filter(([run]) => run === mark).pop()?.index;
  if (at === undefined) return false;
  return (
    /^$|[\s\p{Ps}\p{Pi}"]/u.test(line.charAt(at - 1)) && !/\s/.test(line.charAt(at + mark.length))
  );
}

/**
 * Whether the match already has what its output would add, as `Narnia` has in `**Narnia**` and in
 * `**far Narnia**`. Output that adds to one side only may be meant to repeat, so it counts only when
 * `rescanned`: when the same text is searched again at every word.
 */
export function alreadyApplied(
  text: NoteText,
  { from, groups }: Match,
  written: string,
  rescanned: boolean,
): boolean {
  const found = groups[0];
  const output = straightApostrophes(written);
  const core = output.indexOf(straightApostrophes(found));
  if (core < 0) return false;
  const before = output.slice(0, core);
  const after = output.slice(core + found.length);
  if (!rescanned && !(before.trim() && after.trim())) return false;
  if (straightApostrophes(text.slice(from - core, from - core + output.length)) === output)
    return true;
  return before === after && emphasisMark.test(before) && insideEmphasis(text, from, before);
}
