import type { Edit } from "../text/edits";
import { replacementsIn, withoutEdits } from "./passes";
import type { Proposal } from "./scan";

/** What the user has unticked in a preview. It still holds when other rules are chosen. */
export class Unticked {
  private readonly notes = new Set<string>();
  /** By the note's path and fingerprint, since an edit means nothing in another text. */
  private readonly changes = new Map<string, Set<string>>();

  /** Whether a change is to be made. */
  isTicked(proposal: Proposal, edit: Edit): boolean {
    return (
      !this.notes.has(proposal.path) && !this.changes.get(textKey(proposal))?.has(editKey(edit))
    );
  }

  /** How many of a note's changes are to be made. */
  countTicked(proposal: Proposal): number {
    return this.tickedPart(proposal)?.edits.length ?? 0;
  }

  tickNote(proposal: Proposal, ticked: boolean): void {
    this.changes.delete(textKey(proposal));
    if (ticked) this.notes.delete(proposal.path);
    else this.notes.add(proposal.path);
  }

  /** Ticking a change of an unticked note ticks that change alone. */
  tickChange(proposal: Proposal, edit: Edit, ticked: boolean): void {
    const changes = this.notes.delete(proposal.path)
      ? new Set(proposal.edits.map(editKey))
      : (this.changes.get(textKey(proposal)) ?? new Set<string>());
    if (ticked) changes.delete(editKey(edit));
    else changes.add(editKey(edit));
    this.changes.set(textKey(proposal), changes);
  }

  /** A proposal with only its ticked changes, or `null` if it has none. */
  tickedPart(proposal: Proposal): Proposal | null {
    if (this.notes.has(proposal.path)) return null;
    const changes = this.changes.size > 0 ? this.changes.get(textKey(proposal)) : undefined;
    if (!changes?.size) return proposal;
    const part = withoutEdits(proposal, (edit) => changes.has(editKey(edit)));
    return part.edits.length > 0
      ? { ...proposal, ...part, replacements: replacementsIn(part) }
      : null;
  }
}

function textKey({ path, print }: Proposal): string {
  return `${print} ${path}`;
}

function editKey({ from, to, insert }: Edit): string {
  return `${from} ${to} ${insert}`;
}
