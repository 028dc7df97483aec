import type { Edit } from "../../text/edits";
import { counted } from "../../text/counted";
import { type Excerpt, excerpts, type ExcerptPart } from "../../bulk/excerpt";
import type { NoteStore } from "../../bulk/notes";
import { readScanned } from "../../bulk/revise";
import { problemOf } from "../../bulk/run";
import type { Proposal } from "../../bulk/scan";

const excerptsAtFirst = 5;
const excerptsPerClick = 100;
const longestPiece = 2_000;

const arrowSteps: Record<string, number> = {
  ArrowUp: -1,
  ArrowLeft: -1,
  ArrowDown: 1,
  ArrowRight: 1,
};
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

/** Which of a note's changes are to be made. */
export interface ChangeTicks {
  isTicked(edit: Edit): boolean;
  tick(edit: Edit, ticked: boolean): void;
}

/** A note's changes in context, each with a checkbox, a few at first. The note is read again for this. */
export class NoteChanges {
  private readonly rows: HTMLElement;
  private readonly more: HTMLElement;
  private readonly boxes = new Map<Edit, HTMLInputElement>();
  private shown = 0;
  /** Disabling the button meanwhile would cost it the focus. */
  private drawing = false;

  constructor(
    parent: HTMLElement,
    private readonly proposal: Proposal,
    private readonly notes: NoteStore,
    private readonly ticks: ChangeTicks,
  ) {
    const el = parent.createDiv("live-replace-bulk-changes");
    this.rows = el.createDiv();
    this.rows.addEventListener("keydown", (event) => this.moveFocus(event));
    this.more = el.createEl("button", "live-replace-bulk-more");
    this.more.hide();
    this.more.addEventListener("click", () => void this.drawMore(excerptsPerClick));
    void this.drawMore(excerptsAtFirst);
  }

  refresh(): void {
    for (const [edit, box] of this.boxes) {
      box.checked = this.ticks.isTicked(edit);
      box.parentElement?.toggleClass("is-unticked", !box.checked);
    }
  }

  private async drawMore(count: number): Promise<void> {
    const { proposal, more } = this;
    if (this.drawing) return;
    this.drawing = true;
    try {
      let drawn = 0;
      const { text } = await readScanned(proposal, this.notes);
      for (const excerpt of excerpts(text, proposal.edits.slice(this.shown))) {
        this.drawExcerpt(excerpt);
        this.shown += excerpt.edits;
        if (++drawn === count) break;
      }
      this.refresh();
      more.setText(`Show ${counted(proposal.edits.length - this.shown, "more change")}`);
      more.toggle(this.shown < proposal.edits.length);
    } catch (error) {
      const { reason } = problemOf(proposal.path, error, "read");
      this.rows.createDiv({ cls: "live-replace-bulk-warning", text: reason });
      more.hide();
    }
    this.drawing = false;
  }

  private drawExcerpt({ line, pieces }: Excerpt): void {
    const row = this.rows.createDiv("live-replace-bulk-excerpt");
    row.createSpan({ cls: "live-replace-bulk-line", text: String(line) });
    const body = row.createDiv({ attr: { dir: "auto" } });
    for (const piece of pieces) {
      const { edit } = piece;
      const parent = edit
        ? (this.boxes.get(edit)?.parentElement ?? this.addChange(body, edit))
        : body;
      parent.createEl(tags[piece.kind], { text: visible(piece) });
    }
  }

  /** A note's changes are one stop for Tab, so that the next note is never far. */
  private addChange(parent: HTMLElement, edit: Edit): HTMLElement {
    const label = parent.createEl("label", "live-replace-bulk-change");
    const box = label.createEl("input", { type: "checkbox" });
    box.tabIndex = this.boxes.size === 0 ? 0 : -1;
    box.addEventListener("change", () => this.ticks.tick(edit, box.checked));
    this.boxes.set(edit, box);
    return label;
  }

  private moveFocus(event: KeyboardEvent): void {
    const step = arrowSteps[event.key];
    if (!step) return;
    event.preventDefault();
    const boxes = [...this.boxes.values()];
    boxes[boxes.findIndex((box) => box === event.target) + step]?.focus();
  }
}
