import { beforeTear } from "../runtime/disk";
import { counted } from "../text/counted";
import { applyEdits } from "../text/edits";
import type { Original } from "./originals";
import { plain, withLineFeeds } from "./raw-text";
import type { BulkRun, NoteProblem } from "./run";

export type RecoveryStores = Pick<BulkRun, "notes" | "originals">;

/** What a note's file holds after a write: the old text, the new, only the start of one, or another. */
export type NoteState = "old" | "new" | "torn" | "unknown";

/** What became of a note that a write tore, or may have. */
export interface Rescue {
  problem: NoteProblem;
  /** Whether the note is whole again. */
  restored: boolean;
  /** Whether its original must stay, to restore it later or as the only copy of its text. */
  needsOriginal: boolean;
}

export async function stateOf(
  { path, raw, edits }: Original,
  { notes }: RecoveryStores,
): Promise<NoteState> {
  const saved = await notes.readSaved(path).catch(() => null);
  if (!saved) return "unknown";
  const before = plain(raw);
  const plainEdits = edits.map((edit) => ({ ...edit, insert: withLineFeeds(edit.insert) }));
  const after = applyEdits(before, plainEdits);
  if (saved.text === after) return "new";
  if (saved.text === before) return "old";
  const left = beforeTear(saved.text);
  return after.startsWith(left) || before.startsWith(left) ? "torn" : "unknown";
}

/**
 * Puts back a torn note. One in an unknown state may hold later edits, so it is left, and its old
 * text is saved apart. `event` is the sentence's start, and `file` is where the original is kept.
 */
export async function rescue(
  original: Original,
  state: "torn" | "unknown",
  { event, file }: { event: string; file: string },
  repair: RecoveryStores,
): Promise<Rescue> {
  const { path, raw } = original;
  const problem = (reason: string): NoteProblem => ({ path, reason, damaged: true });
  if (state === "torn") {
    await repair.notes.overwrite(path, raw).catch(() => {});
    if ((await repair.notes.readSaved(path).catch(() => null))?.text === plain(raw)) {
      const reason = `${event} and left it incomplete. It has been put back as it was.`;
      return { problem: problem(reason), restored: true, needsOriginal: false };
    }
  }
  const copy = await repair.originals.saveAsNote(original).catch(() => null);
  const kept = `Its whole text is kept in ${copy ?? file.slice(0, file.lastIndexOf("/"))}.`;
  const reason =
    state === "torn"
      ? `${event} and left it incomplete. ${kept} Once the disk works again, “Revert the last bulk run” puts it back.`
      : `${event}, and it may be incomplete. ${kept}`;
  return { problem: problem(reason), restored: false, needsOriginal: state === "torn" || !copy };
}

/** Checks the notes that an earlier run was writing when it failed or the app closed, and rescues them. */
export async function repairTornNotes(repair: RecoveryStores): Promise<Rescue[]> {
  const { originals } = repair;
  const rescues: Rescue[] = [];
  for (const file of await originals.files()) {
    const all = await originals.read(file);
    const needed: Original[] = [];
    for (const original of all) {
      const state = await stateOf(original, repair);
      if (state === "old" || state === "new") continue;
      const event = "A bulk run stopped while writing it";
      const rescued = await rescue(original, state, { event, file }, repair);
      rescues.push(rescued);
      if (rescued.needsOriginal) needed.push(original);
    }
    if (needed.length === 0 || needed.length < all.length) await originals.release(file, needed);
  }
  return rescues;
}

const mostNamed = 5;

/** What became of damaged notes, for a message that has no list beside it. */
export function describeDamage(problems: readonly NoteProblem[]): string {
  const named = problems.slice(0, mostNamed).map(({ path, reason }) => `${path}: ${reason}`);
  const others = problems.length - named.length;
  return [...named, ...(others > 0 ? [`So too for ${counted(others, "more note")}.`] : [])].join(
    "\n",
  );
}
