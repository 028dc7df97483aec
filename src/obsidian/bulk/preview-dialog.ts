import { DropdownComponent, type TAbstractFile, TFolder } from "obsidian";
import { counted } from "../../text/counted";
import { ruleLabel } from "../../rules/rule";
import { messageOf } from "../../text/error-message";
import type { PluginContext } from "../context";
import { applyProposals } from "../../bulk/apply";
import { BulkDialog } from "./dialog";
import { describeLinked } from "../../bulk/note-pass";
import type { BulkFiles } from "./files";
import type { LazyList } from "./lazy-list";
import { foldersOf, notesIn } from "./listing";
import { NoteList } from "./note-list";
import { pathList } from "./path-list";
import { RulePicker } from "./rule-picker";
import type { NoteProblem } from "../../bulk/run";
import { type Proposal, Scan } from "../../bulk/scan";

/** Often enough to look alive, and seldom enough to leave the processor to the scan. */
const redrawInterval = 100;

/** Shows what rules would do to some notes and folders, and does it when the user agrees. */
export class PreviewDialog extends BulkDialog {
  private readonly rules: RulePicker;
  private readonly list: NoteList;
  private readonly warnings: HTMLElement;
  private warningLists: LazyList<NoteProblem>[] = [];
  private scan: Scan | undefined;
  /** How many notes the scan has to look at. */
  private total = 0;
  private ready = false;
  private timer: number | undefined;

  constructor(
    context: PluginContext,
    files: BulkFiles,
    private places: readonly TAbstractFile[],
  ) {
    super(context, files);
    this.modalEl.addClass("mod-preview");
    this.drawPlaces();
    this.rules = new RulePicker(this.body, context.runtime, () => void this.preview());
    this.list = new NoteList(this.body, files.notes, () => this.refresh());
    this.warnings = this.body.createDiv("live-replace-bulk-warnings");
    this.confirm.setButtonText("Apply").onClick(() => this.apply());
  }

  override onOpen(): void {
    void this.preview();
  }

  override onClose(): void {
    this.stop();
    super.onClose();
  }

  private stop(): void {
    window.clearInterval(this.timer);
    this.scan?.stop();
    this.list.stop();
    for (const list of this.warningLists.splice(0)) list.stop();
  }

  private drawPlaces(): void {
    const { vault } = this.app;
    const [place, ...others] = this.places;
    if (!(place instanceof TFolder) || others.length > 0) {
      const name = others.length > 0 ? counted(this.places.length, "item") : `“${place?.name}”`;
      this.setTitle(`Apply rules to ${name}`);
      return;
    }
    this.setTitle("Apply rules to notes");
    const label = this.body.createEl("label", { cls: "live-replace-bulk-folder", text: "Folder" });
    const dropdown = new DropdownComponent(label).addOption(vault.getRoot().path, "Whole vault");
    for (const { path } of foldersOf(vault)) dropdown.addOption(path, path);
    dropdown.setValue(place.path).onChange((path) => {
      const folder = vault.getFolderByPath(path);
      this.places = folder ? [folder] : [];
      void this.preview();
    });
  }

  /** Starts the preview afresh. */
  private async preview(): Promise<void> {
    this.stop();
    const { chosen } = this.rules;
    const { notes, links } = this.files;
    const scan = (this.scan = new Scan(this.context.runtime, notes, links, chosen));
    this.total = 0;
    this.ready = false;
    this.warnings.empty();
    this.list.show(scan.proposals);
    this.refresh();
    this.timer = window.setInterval(() => this.refresh(), redrawInterval);
    try {
      // Listing a large vault takes a while, so the dialog is drawn first.
      await sleep(0);
      const paths = chosen.length > 0 ? await notesIn(this.places) : [];
      if (scan !== this.scan) return;
      this.total = paths.length;
      const end = await scan.run(paths);
      if (end === "paused") return this.preview();
      if (end === "stopped") return;
      window.clearInterval(this.timer);
      this.ready = true;
      this.refresh();
      this.drawWarnings(scan);
    } catch (error) {
      this.stop();
      this.conclude(messageOf(error));
    }
  }

  private refresh(): void {
    const { scan, total, ready } = this;
    if (!scan || this.body.inert) return;
    this.rules.refresh(scan.counts);
    this.showProgress(ready ? null : scan.done / (total || 1));
    if (!ready) {
      this.list.refresh("");
      this.status.setText(
        total > 0
          ? `Checking ${scan.done.toLocaleString()} of ${counted(total, "note")}…`
          : "Checking…",
      );
      this.confirm.setDisabled(true);
      return;
    }
    const noRules = this.rules.chosen.length === 0;
    this.list.refresh(
      noRules ? "Choose a rule." : `Nothing to replace in ${counted(total, "note")}.`,
    );
    const { ticked } = this.list;
    const replacements = ticked.reduce((sum, proposal) => sum + proposal.replacements, 0);
    this.status.setText(scan.proposals.length > 0 ? extent(replacements, ticked.length) : "");
    this.confirm.setDisabled(ticked.length === 0);
  }

  private drawWarnings({ faults, problems, linkedHeadings }: Scan): void {
    for (const rule of this.rules.chosen) {
      const fault = faults.get(rule.id);
      if (!fault) continue;
      const text = `“${ruleLabel(rule)}” does not run where it fails, as in ${fault.path}. ${fault.reason}`;
      this.warnings.createDiv({ cls: "live-replace-bulk-warning", text });
    }
    const skipped = `${counted(problems.length, "note")} will be skipped`;
    this.drawList(skipped, "live-replace-bulk-warning", problems);
    const linked = linkedHeadings.map(({ path, heading }) => ({ path, reason: heading }));
    this.drawList(describeLinked(linked.length), "live-replace-bulk-aside", linked);
  }

  private drawList(text: string, cls: string, notes: NoteProblem[]): void {
    if (notes.length === 0) return;
    const details = this.warnings.createEl("details");
    details.createEl("summary", { cls, text });
    const list = pathList(details);
    this.warningLists.push(list);
    list.show(notes);
  }

  private apply(): Promise<void> {
    const { ticked } = this.list;
    const onApplied = ({ firings, path }: Proposal): void =>
      this.context.runtime.report({ firings, faults: [], logs: [] }, path);
    this.stop();
    return this.perform(
      ticked.length,
      (run) => applyProposals(ticked, { ...run, onApplied }),
      ({ notes, replacements }) =>
        notes > 0 ? `Made ${extent(replacements, notes)}.` : "No note was changed.",
    );
  }
}

function extent(replacements: number, notes: number): string {
  return `${counted(replacements, "replacement")} in ${counted(notes, "note")}`;
}
