import { counted } from "../../text/counted";
import { type Excerpt, excerpts, type ExcerptPart } from "../../bulk/excerpt";
import type { NoteStore } from "../../bulk/notes";
import { readScanned } from "../../bulk/revise";
import { problemOf } from "../../bulk/run";
import type { Proposal } from "../../bulk/scan";

const excerptsAtFirst = 5;
const excerptsPerClick = 100;
const longestPiece = 2_000;

const tags = { kept: "span", removed: "del", added: "ins" } as const;

/** A change to spaces or line breaks must not look like no change. */
function visible({ kind, text }: ExcerptPart): string {
  if (kind === "kept") return text;
  const half = longestPiece / 2;
  const shown =
    text.length > longestPiece ? `${text.slice(0, half)} […] ${text.slice(-half)}` : text;
  return shown
    .replace(/^ +| +$/g, (spaces) => "·".repeat(spaces.length))
    .replaceAll("\u00a0", "⍽")
    .replaceAll("\t", "⇥")
    .replace(/\n(?=(.)?)/gs, (_, next?: string) => (next ? "↵\n" : "↵"));
}

function drawExcerpt(parent: HTMLElement, { line, pieces }: Excerpt): void {
  const row = parent.createDiv("live-replace-bulk-excerpt");
  row.createSpan({ cls: "live-replace-bulk-line", text: String(line) });
  const body = row.createDiv({ attr: { dir: "auto" } });
  for (const piece of pieces) body.createEl(tags[piece.kind], { text: visible(piece) });
}

/** Shows a note's changes in context, a few at first. The note is read again for this. */
export async function drawChanges(
  parent: HTMLElement,
  proposal: Proposal,
  notes: NoteStore,
): Promise<void> {
  const rows = parent.createDiv();
  const more = parent.createEl("button", "live-replace-bulk-more");
  more.hide();
  let shown = 0;
  // Disabling the button meanwhile would cost it the focus.
  let drawing = false;

  const drawMore = async (count: number): Promise<void> => {
    if (drawing) return;
    drawing = true;
    try {
      let drawn = 0;
      const { text } = await readScanned(proposal, notes);
      for (const excerpt of excerpts(text, proposal.edits.slice(shown))) {
        drawExcerpt(rows, excerpt);
        shown += excerpt.edits;
        if (++drawn === count) break;
      }
      more.setText(`Show ${counted(proposal.edits.length - shown, "more change")}`);
      more.toggle(shown < proposal.edits.length);
    } catch (error) {
      const { reason } = problemOf(proposal.path, error, "read");
      rows.createDiv({ cls: "live-replace-bulk-warning", text: reason });
      more.hide();
    }
    drawing = false;
  };
  more.addEventListener("click", () => void drawMore(excerptsPerClick));
  await drawMore(excerptsAtFirst);
}
