import { ChangeSet, type Extension, type Text } from "@codemirror/state";
import { EditorView, type ViewUpdate } from "@codemirror/view";
import { Notice } from "obsidian";
import type { EditorRuntime } from "../../editor/host";
import type { Edits } from "../../text/edits";
import type { Range } from "../../text/ranges";
import { counted } from "../../text/counted";
import { messageOf } from "../../text/error-message";
import { WorkerError } from "../../worker/handle";
import type { Runner } from "../../worker/runner";
import { editView } from "./edit-view";
import { isUsual, passOver, realEdits, replacementsIn } from "../../bulk/passes";
import { plain } from "../../bulk/raw-text";

/** A pass that is under way, and what has happened in its editor since it began. */
interface ApplyJob {
  runner: Runner;
  changes: ChangeSet;
  doc: Text;
}

/** How long a pass may take before the user is shown that it is running. */
const noticeDelay = 700;

/** Applies rules to what an editor holds, at once and with no preview. */
export class ApplyHere {
  private readonly jobs = new Map<EditorView, ApplyJob>();
  readonly extension: Extension = EditorView.updateListener.of((update) => this.follow(update));

  constructor(private readonly runtime: EditorRuntime) {}

  async apply(view: EditorView, ranges: readonly Range[]): Promise<void> {
    const { runtime } = this;
    if (this.jobs.has(view)) return;
    if (!runtime.rules.some(isUsual)) return runtime.host.notify("No typing rule is switched on.");
    const { doc } = view.state;
    const job = { runner: runtime.newRunner(), changes: ChangeSet.empty(doc.length), doc };
    this.jobs.set(view, job);
    let notice: Notice | undefined;
    const timer = window.setTimeout(() => (notice = offerCancel(job.runner)), noticeDelay);
    try {
      runtime.host.notify(await this.run(view, ranges, job));
    } catch (error) {
      const cancelled = error instanceof WorkerError && error.how === "stopped";
      if (!cancelled) runtime.host.notify(`Nothing was replaced. ${messageOf(error)}`);
    } finally {
      window.clearTimeout(timer);
      notice?.hide();
      job.runner.stop();
      this.jobs.delete(view);
    }
  }

  stop(): void {
    for (const { runner } of this.jobs.values()) runner.stop();
  }

  /** Gives what to tell the user. */
  private async run(view: EditorView, ranges: readonly Range[], job: ApplyJob): Promise<string> {
    const { runtime } = this;
    const { file, parseMode, yaml } = runtime.host.noteInfo(view);
    const text = plain(job.doc.toString());
    // An editor may hold its file's byte-order mark, which the engine must not see.
    const mark = job.doc.length - text.length;
    const inText = (offset: number): number => Math.max(0, offset - mark);
    const { anchor, head } = view.state.selection.main;
    const stretches = ranges.map(({ from, to }) => ({ from: inText(from), to: inText(to) }));
    const outcome = await job.runner.run(
      runtime.rules.filter(isUsual),
      { text, parseMode },
      {
        ...passOver(stretches, file),
        yaml,
        selection: { anchor: inText(anchor), head: inText(head) },
      },
    );
    const wanted = realEdits(outcome, text);
    // Receiving very many edits and making them both take a while, so the page gets a turn between.
    await sleep(0);

    const moved = runtime.host.noteInfo(view).file?.path !== file?.path;
    if (moved || view.state.doc !== job.doc || !view.dom.isConnected)
      throw new Error("The note was closed or moved while the rules ran.");
    runtime.report(outcome, file?.path ?? null);
    const edits = carried(wanted, mark, job.changes);
    if (edits.length > 0) editView(view, edits, runtime);

    const missed = wanted.length - edits.length;
    if (wanted.length === 0)
      return outcome.faults.length > 0 ? "Nothing was replaced." : "Nothing to replace.";
    if (missed === 0) return `Made ${counted(replacementsIn(outcome), "replacement")}.`;
    return `Made ${counted(edits.length, "replacement")}, and left out ${missed} where the text changed meanwhile.`;
  }

  private follow({ view, changes, startState, state }: ViewUpdate): void {
    const job = this.jobs.get(view);
    // A view that has been given another note no longer continues the job's text.
    if (job?.doc !== startState.doc) return;
    job.changes = job.changes.compose(changes);
    job.doc = state.doc;
  }
}

/** The edits as they must be made now. One that a change touches is dropped: its word may have grown. */
function carried(edits: Edits, mark: number, changes: ChangeSet): Edits {
  if (mark === 0 && changes.empty) return edits;
  return [...edits].flatMap(({ from, to, insert }) => {
    if (changes.touchesRange(from + mark, to + mark)) return [];
    const start = changes.mapPos(from + mark);
    return { from: start, to: start + to - from, insert };
  });
}

function offerCancel(runner: Runner): Notice {
  const message = createFragment();
  const row = message.createDiv("live-replace-bulk-notice");
  row.createSpan({ text: "Applying rules…" });
  row.createEl("progress");
  row.createEl("button", { text: "Cancel" }).addEventListener("click", () => runner.stop());
  return new Notice(message, 0);
}
