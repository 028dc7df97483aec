import type { Edit } from "../text/edits";
import type { NoteStore, Revision } from "./notes";
import { fingerprint, restore, rewrite } from "./raw-text";
import { readNote, Refusal, refusals } from "./run";
import type { Proposal } from "./scan";

/** A note as it was when the scan saw it. Throws a `Refusal` if it has gone or changed since. */
export async function readScanned(
  { path, print }: Proposal,
  notes: Pick<NoteStore, "read">,
): Promise<Revision["before"]> {
  const content = await readNote(notes, path);
  if (fingerprint(content.text) !== print) throw new Refusal(refusals.changed);
  return content;
}

/** What a proposal makes of its note, and the edits for `restore` that take it back. Writes nothing. */
export async function revise(
  proposal: Proposal,
  notes: Pick<NoteStore, "read">,
): Promise<{ revision: Revision; undo: Edit[] }> {
  const { path, edits } = proposal;
  const before = await readScanned(proposal, notes);
  if (!before.isUtf8) throw new Refusal(refusals.encoding);
  const { raw, undo } = rewrite(before.raw, edits);
  // Half a surrogate pair cannot be saved as UTF-8, and a stray byte-order mark could not be reverted.
  if (/\p{Surrogate}/u.test(raw) || restore(raw, undo) !== before.raw)
    throw new Refusal(refusals.broken);
  return { revision: { path, before, raw, edits }, undo };
}
