import { counted } from "../../text/counted";
import { messageOf } from "../../text/error-message";
import { BulkDialog } from "./dialog";
import { pathList } from "./path-list";
import { findLastRun, type LastRun, revertRun } from "../../bulk/revert";

const damage =
  "A part of the run's record cannot be read. If the run was cut short, that part's notes were never changed.";

/** Says what the last run touched, and reverts it when the user agrees. */
export class RevertDialog extends BulkDialog {
  override onOpen(): void {
    this.setTitle("Revert the last bulk run");
    this.confirm.setButtonText("Revert");
    this.showProgress(0);
    const { journal } = this.files;
    journal
      .enqueue(() => findLastRun(journal))
      .then(
        (last) => this.offer(last),
        (error) =>
          this.conclude(`The record of the last run could not be read (${messageOf(error)}).`),
      );
  }

  private offer(last: LastRun | null): void {
    if (!last) return this.conclude("There is no run to revert.");
    const { time, paths, damaged } = last;
    if (paths.length === 0) return this.conclude(damage);
    const when = new Date(time).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });
    this.showProgress(null);
    this.body.createDiv({
      text: `This puts ${counted(paths.length, "note")} back to before the run of ${when}. Notes edited since then are skipped.`,
    });
    if (damaged) this.body.createDiv({ cls: "live-replace-bulk-warning", text: damage });
    pathList(this.body).show(paths.map((path) => ({ path, reason: "" })));
    this.confirm
      .setDisabled(false)
      .onClick(() =>
        this.perform(paths.length, revertRun, ({ notes }) => `Reverted ${counted(notes, "note")}.`),
      );
  }
}
