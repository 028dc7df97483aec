import { SearchComponent } from "obsidian";
import { counted } from "../../text/counted";
import { LazyList } from "./lazy-list";
import { drawChanges } from "./note-changes";
import type { NoteStore } from "../../bulk/notes";
import { drawPath } from "./path-list";
import type { Proposal } from "../../bulk/scan";
import { showShare, tickBox } from "./tick-box";

/** The notes that would change, each with a checkbox and its changes. */
export class NoteList {
  /** By path, so that a note stays unticked when other rules are chosen. */
  private readonly unticked = new Set<string>();
  /** For each note that is drawn, a way to show whether it is ticked. */
  private readonly drawn = new Map<string, (ticked: boolean) => void>();
  private readonly all: ReturnType<typeof tickBox>;
  private readonly allText: HTMLElement;
  private readonly list: LazyList<Proposal>;
  private readonly placeholder: HTMLElement;
  private proposals: readonly Proposal[] = [];
  /** Those that the filter lets through, of the first `sifted`. */
  private listed: Proposal[] = [];
  private sifted = 0;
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
    return this.proposals.filter(({ path }) => !this.unticked.has(path));
  }

  /** The array may grow afterwards. */
  show(proposals: readonly Proposal[]): void {
    this.proposals = proposals;
    this.listed = [];
    this.sifted = 0;
    this.drawn.clear();
    this.list.show(this.listed);
  }

  /** Catches up with the array. `otherwise` is what to say while it is empty. */
  refresh(otherwise: string): void {
    const { proposals, listed, filter } = this;
    for (const proposal of proposals.slice(this.sifted))
      if (!filter || comparable(proposal.path).includes(filter)) listed.push(proposal);
    this.sifted = proposals.length;
    this.list.catchUp();

    showShare(
      this.all.box,
      listed.filter(({ path }) => !this.unticked.has(path)).length,
      listed.length,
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
    for (const { path } of proposals) {
      if (ticked) this.unticked.delete(path);
      else this.unticked.add(path);
      this.drawn.get(path)?.(ticked);
    }
    this.onChange();
  }

  private draw(parent: HTMLElement, proposal: Proposal): void {
    const { path, replacements } = proposal;
    const note = parent.createDiv("live-replace-bulk-note");
    const { label, box } = tickBox(note, (ticked) => this.tick([proposal], ticked));
    const show = (ticked: boolean): void => {
      box.checked = ticked;
      note.toggleClass("is-ticked", ticked);
    };
    show(!this.unticked.has(path));
    this.drawn.set(path, show);
    drawPath(label, path);
    label.createSpan({ cls: "live-replace-bulk-count", text: replacements.toLocaleString() });
    void drawChanges(note.createDiv("live-replace-bulk-changes"), proposal, this.notes);
  }
}

function comparable(text: string): string {
  return text.normalize().toLowerCase();
}
