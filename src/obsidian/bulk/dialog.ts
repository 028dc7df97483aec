import { ButtonComponent, Notice, ProgressBarComponent } from "obsidian";
import { counted } from "../../text/counted";
import type { PluginContext } from "../context";
import { NoteDialog } from "../note-dialog";
import { describeDamage } from "../../bulk/torn-notes";
import type { BulkFiles } from "./files";
import { pathList } from "./path-list";
import type { NoteProblem, Result, BulkRun } from "../../bulk/run";

/** What the preview and the revert share: a frame, and a run with its progress, cancelling and result. */
export abstract class BulkDialog extends NoteDialog {
  protected readonly body: HTMLElement;
  protected readonly status: HTMLElement;
  protected readonly confirm: ButtonComponent;
  private readonly cancel: ButtonComponent;
  private readonly bar: ProgressBarComponent;
  private running: AbortController | undefined;
  private closed = false;

  constructor(
    context: PluginContext,
    protected readonly files: BulkFiles,
  ) {
    super(context);

    this.modalEl.addClass("live-replace-bulk");
    this.body = this.contentEl.createDiv("live-replace-bulk-body");
    this.bar = new ProgressBarComponent(this.contentEl.createDiv("live-replace-bulk-meter"));
    const footer = this.contentEl.createDiv("live-replace-bulk-footer");
    this.status = footer.createDiv({ cls: "live-replace-bulk-status", attr: { role: "status" } });
    const buttons = footer.createDiv("live-replace-bulk-buttons");
    this.confirm = new ButtonComponent(buttons).setCta().setDisabled(true);
    this.cancel = new ButtonComponent(buttons)
      .setButtonText("Cancel")
      .onClick(() => (this.running ? this.running.abort() : this.close()));
    // By Tab, the button lies beyond every note of the list.
    this.scope.register(["Mod"], "Enter", () => {
      if (this.confirm.buttonEl.isConnected) this.confirm.buttonEl.click();
      return false;
    });
  }

  /** Whether the dialog is open, or its run has yet to stop. */
  get active(): boolean {
    return !this.closed || this.running !== undefined;
  }

  override onClose(): void {
    this.closed = true;
    this.running?.abort();
    this.contentEl.empty();
  }

  /** With `null`, no work is going on. */
  protected showProgress(share: number | null): void {
    this.modalEl.setAttr("aria-busy", String(share !== null));
    this.bar.setValue((share ?? 0) * 100);
  }

  /** Does work on `total` notes, and then tells what `describe` makes of the result. */
  protected async perform<R extends Result>(
    total: number,
    work: (run: BulkRun) => Promise<R>,
    describe: (result: R) => string,
  ): Promise<void> {
    const { signal } = (this.running = new AbortController());
    let done = 0;
    const redraw = (): void => {
      this.showProgress(done / total);
      this.status.setText(`${done.toLocaleString()} of ${counted(total, "note")}`);
    };
    const onNote = (): void => {
      done++;
      redraw();
    };
    // The dialog keeps its size, or the second half of a double click would fall outside and cancel.
    this.body.inert = true;
    this.confirm.setDisabled(true);
    this.cancel.buttonEl.focus();
    redraw();

    const { files } = this;
    const result = await files.journal.enqueue(() => work({ ...files, signal, onNote }));
    this.running = undefined;
    const { problems, fault } = result;
    const damaged = problems.filter((problem) => problem.damaged);
    const skipped = problems.length - damaged.length;
    const sentences = [
      signal.aborted && done < total && "Cancelled.",
      describe(result),
      fault,
      damaged.length > 0 && `Saving failed partway in ${counted(damaged.length, "note")}.`,
      skipped > 0 && `Skipped ${counted(skipped, "note")}.`,
    ];
    const message = sentences.filter(Boolean).join(" ");
    if (this.closed || (problems.length === 0 && !fault)) {
      this.context.runtime.host.notify(message);
      if (damaged.length > 0) new Notice(describeDamage(damaged), 0);
      if (!this.closed) this.close();
    } else {
      this.conclude(message, [...damaged, ...problems.filter((problem) => !problem.damaged)]);
    }
  }

  /** Leaves the dialog open on something that the user should read. */
  protected conclude(message: string, problems: readonly NoteProblem[] = []): void {
    this.showProgress(null);
    this.status.empty();
    this.body.empty();
    this.body.inert = false;
    this.body.createDiv({ text: message, attr: { role: "alert" } });
    if (problems.length > 0) pathList(this.body).show(problems);
    this.modalEl.removeClass("mod-preview");
    this.confirm.buttonEl.remove();
    this.cancel.setButtonText("Close").buttonEl.focus();
  }
}
