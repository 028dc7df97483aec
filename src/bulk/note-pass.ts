import type { Outcome, Pass } from "../engine/pass";
import type { Rule } from "../rules/rule";
import type { Edit } from "../text/edits";
import { subtract, union } from "../text/ranges";
import type { Snapshot } from "../worker/protocol";
import type { Runner } from "../worker/runner";
import { changedBy, changedHeadings, type Heading, keysOf } from "./headings";
import { LinkIndex } from "./link-index";
import { headingLinksIn } from "./links";
import { realEdits, withoutEdits } from "./passes";

export interface NotePass {
  runner: Pick<Runner, "run">;
  rules: readonly Rule[];
  note: Snapshot;
  pass: Pass;
  vaultLinks: () => Promise<LinkIndex>;
}

export interface NoteOutcome extends Outcome {
  /** The text of each heading that the rules would have changed, were it not linked to. */
  linkedHeadings: string[];
}

/** A pass takes longer with each range that it has, so a note with more is not run again. */
const mostHeadingsCutOut = 100;

/** Runs rules over existing text. The outcome has no edit to a heading that a link points at. */
export async function runOverNote(job: NotePass): Promise<NoteOutcome> {
  const { runner, rules, note, pass } = job;
  const run = async (over: Pass): Promise<Outcome> => {
    const outcome = await runner.run(rules, note, over);
    return { ...outcome, edits: realEdits(outcome, note.text) };
  };
  const first = await run(pass);
  const linked = await linkedAmong(first, job);
  if (linked.length === 0) return { ...first, linkedHeadings: [] };

  // Running again without the headings gives each rule's true count.
  const ranges = subtract(union(pass.target.ranges), linked);
  const runsAgain = linked.length <= mostHeadingsCutOut && !first.faults.some(({ pause }) => pause);
  const outcome = runsAgain ? await run({ ...pass, target: { ...pass.target, ranges } }) : first;
  const still = runsAgain ? await linkedAmong(outcome, job) : linked;
  const changesOne = (edit: Edit): boolean => changedBy(edit, still, note.text).length > 0;
  return {
    ...outcome,
    ...(still.length > 0 && withoutEdits(outcome, changesOne)),
    linkedHeadings: [...new Set([...linked, ...still].map(({ text }) => text))],
  };
}

/** The headings that an outcome changes, and that the note itself or any other file links to. */
async function linkedAmong({ edits }: Outcome, job: NotePass): Promise<Heading[]> {
  const { note, pass } = job;
  const changed = note.parseMode === "cell" ? [] : changedHeadings(note.text, edits);
  if (changed.length === 0) return [];
  const path = pass.file?.path ?? "";
  const indexes = [new LinkIndex(headingLinksIn(note.text, path))];
  const isLinked = (heading: Heading): boolean =>
    keysOf(heading).some((key) => indexes.some((index) => index.has(path, key)));
  if (pass.file && !changed.every(isLinked)) indexes.push(await job.vaultLinks());
  return changed.filter(isLinked);
}

/** What to tell the user of that many headings that were left. */
export function describeLinked(count: number): string {
  return count === 1
    ? "1 heading is left as it is, because a link points at it."
    : `${count.toLocaleString()} headings are left as they are, because links point at them.`;
}
