import { SearchComponent } from "obsidian";
import { counted } from "../../text/counted";
import { LazyList } from "./lazy-list";
import { NoteChanges } from "./note-changes";
import type { NoteStore } from "../../bulk/notes";
import { drawPath } from "./path-list";
import type { Proposal } from "../../bulk/scan";
import { Unticked } from "../../bulk/unticked";
import { showShare, tickBox } from "./tick-box";

/** The notes that would change, each with a checkbox and its changes. */
export class NoteList {
  private readonly unticked = new Unticked();
  /** For each note that is drawn, a function that brings its checkboxes up to date. */
  private readonly drawn = new Map<string, () => void>();
  private readonly all: ReturnType<typeof tickBox>;
  private readonly allText: HTMLElement;
  private readonly list: LazyList<Proposal>;
  private readonly placeholder: HTMLElement;
  private proposals: readonly Proposal[] = [];
  /** Those that the filter lets through, of the first `filtered`. */
  private listed: Proposal[] = [];
  private filtered = 0;
  private filter = "";

  constructor(
    parent: HTMLElement,
    private readonly notes: NoteStore,
    private readonly onChange: () => void,
  ) {
    const bar = parent.createDiv("live-replace-bulk-bar");
    this.all = tickBox(bar, (ticked) => this.tick(this.listed, ticked));
    this.allText = this.all.label.createSpan();
    new SearchComponent(bar).setPlaceholder("Find a note…").onChange((filter) => {
      this.filter = comparable(filter.trim());
      this.show(this.proposals);
      onChange();
    });
    const el = parent.createDiv("live-replace-bulk-list");
    this.placeholder = el.createDiv("live-replace-bulk-empty");
    this.list = new LazyList(el, (rows, proposal) => this.draw(rows, proposal));
  }

  /** The filter only helps to find notes: one that it hides stays ticked. */
  get ticked(): Proposal[] {
    return this.proposals.flatMap((proposal) => this.unticked.tickedPart(proposal) ?? []);
  }

  /** The array may grow afterwards. */
  show(proposals: readonly Proposal[]): void {
    this.proposals = proposals;
    this.listed = [];
    this.filtered = 0;
    this.drawn.clear();
    this.list.show(this.listed);
  }

  /** Catches up with the array. `otherwise` is what to say while it is empty. */
  refresh(otherwise: string): void {
    const { proposals, listed, filter } = this;
    for (const proposal of proposals.slice(this.filtered))
      if (!filter || comparable(proposal.path).includes(filter)) listed.push(proposal);
    this.filtered = proposals.length;
    this.list.catchUp();

    const { unticked } = this;
    showShare(
      this.all.box,
      listed.reduce((sum, proposal) => sum + unticked.countTicked(proposal), 0),
      listed.reduce((sum, { edits }) => sum + edits.length, 0),
    );
    this.all.box.disabled = listed.length === 0;
    const total = counted(proposals.length, "note");
    this.allText.setText(filter ? `${listed.length.toLocaleString()} of ${total}` : total);
    this.placeholder.setText(proposals.length > 0 ? "No note to change has that name." : otherwise);
    this.placeholder.toggle(listed.length === 0);
  }

  stop(): void {
    this.list.stop();
  }

  private tick(proposals: readonly Proposal[], ticked: boolean): void {
    for (const proposal of proposals) {
      this.unticked.tickNote(proposal, ticked);
      this.drawn.get(proposal.path)?.();
    }
    this.onChange();
  }

  private draw(parent: HTMLElement, proposal: Proposal): void {
    const { unticked } = this;
    const note = parent.createDiv("live-replace-bulk-note");
    const { label, box } = tickBox(note, (ticked) => this.tick([proposal], ticked));
    drawPath(label, proposal.path);
    const count = label.createSpan("live-replace-bulk-count");
    const refresh = (): void => {
      const part = unticked.tickedPart(proposal);
      showShare(box, part?.edits.length ?? 0, proposal.edits.length);
      note.toggleClass("is-ticked", part !== null);
      const share = part && box.indeterminate ? `${part.replacements.toLocaleString()} of ` : "";
      count.setText(share + proposal.replacements.toLocaleString());
      changes.refresh();
    };
    const changes = new NoteChanges(note, proposal, this.notes, {
      isTicked: (edit) => unticked.isTicked(proposal, edit),
      tick: (edit, ticked) => {
        unticked.tickChange(proposal, edit, ticked);
        refresh();
        this.onChange();
      },
    });
    this.drawn.set(proposal.path, refresh);
    refresh();
  }
}

function comparable(text: string): string {
  return text.normalize().toLowerCase();
}
