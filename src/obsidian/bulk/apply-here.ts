import { ChangeSet, type Extension, type Text } from "@codemirror/state";
import { EditorView, type ViewUpdate } from "@codemirror/view";
import { Notice } from "obsidian";
import type { EditorRuntime } from "../../editor/host";
import type { Edits } from "../../text/edits";
import type { Range } from "../../text/ranges";
import { counted } from "../../text/counted";
import { messageOf } from "../../text/error-message";
import type { Runner } from "../../worker/runner";
import { editView } from "../../editor/edit-view";
import type { VaultLinks } from "../../bulk/link-index";
import { describeLinked, type NoteOutcome, runOverNote } from "../../bulk/note-pass";
import { isUsual, passOver, replacementsIn } from "../../bulk/passes";
import { plain } from "../../bulk/raw-text";

/** A pass that is under way, and what has happened in its editor since it began. */
interface ApplyJob {
  runner: Runner;
  cancelling: AbortController;
  changes: ChangeSet;
  doc: Text;
}

/** How long a pass may take before the user is shown that it is running. */
const noticeDelay = 700;

/** Applies rules to what an editor holds, at once and with no preview. */
export class ApplyHere {
  private readonly jobs = new Map<EditorView, ApplyJob>();
  readonly extension: Extension = EditorView.updateListener.of((update) => this.follow(update));

  constructor(
    private readonly runtime: EditorRuntime,
    private readonly links: VaultLinks,
  ) {}

  async apply(view: EditorView, ranges: readonly Range[]): Promise<void> {
    const { runtime } = this;
    if (this.jobs.has(view)) return;
    if (!runtime.rules.some(isUsual)) return runtime.host.notify("No typing rule is switched on.");
    const { doc } = view.state;
    const job = {
      runner: runtime.newRunner(),
      cancelling: new AbortController(),
      changes: ChangeSet.empty(doc.length),
      doc,
    };
    this.jobs.set(view, job);
    let notice: Notice | undefined;
    const timer = window.setTimeout(() => (notice = offerCancel(job)), noticeDelay);
    try {
      runtime.host.notify(await this.run(view, ranges, job));
    } catch (error) {
      if (!job.cancelling.signal.aborted)
        runtime.host.notify(`Nothing was replaced. ${messageOf(error)}`);
    } finally {
      window.clearTimeout(timer);
      notice?.hide();
      job.runner.stop();
      this.jobs.delete(view);
    }
  }

  stop(): void {
    for (const job of this.jobs.values()) cancel(job);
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
    const inPlainText = ranges.map(({ from, to }) => ({ from: inText(from), to: inText(to) }));
    const { signal } = job.cancelling;
    const outcome = await runOverNote({
      runner: job.runner,
      rules: runtime.rules.filter(isUsual),
      note: { text, parseMode },
      pass: {
        ...passOver(inPlainText, file),
        yaml,
        selection: { anchor: inText(anchor), head: inText(head) },
      },
      vaultLinks: this.links.lazyIndex(signal),
    });
    const wanted = outcome.edits;
    // Receiving very many edits and making them both take a while, so the page can draw in between.
    await sleep(0);

    if (signal.aborted) throw new Error("It was stopped.");
    const moved = runtime.host.noteInfo(view).file?.path !== file?.path;
    if (moved || view.state.doc !== job.doc || !view.dom.isConnected)
      throw new Error("The note was closed or moved while the rules ran.");
    runtime.report(outcome, file?.path ?? null);
    const edits = mappedEdits(wanted, mark, job.changes);
    if (edits.length > 0) editView(view, edits, runtime);

    const linked = outcome.linkedHeadings.length;
    return describe(outcome, edits.length) + (linked > 0 ? ` ${describeLinked(linked)}` : "");
  }

  private follow({ view, changes, startState, state }: ViewUpdate): void {
    const job = this.jobs.get(view);
    // A view that has been given another note no longer continues the job's text.
    if (job?.doc !== startState.doc) return;
    job.changes = job.changes.compose(changes);
    job.doc = state.doc;
  }
}

function cancel({ runner, cancelling }: ApplyJob): void {
  cancelling.abort();
  runner.stop();
}

/** What to tell the user of an outcome, of whose edits `made` were made. */
function describe(outcome: NoteOutcome, made: number): string {
  const { edits, faults, linkedHeadings } = outcome;
  if (edits.length === 0)
    return faults.length + linkedHeadings.length > 0
      ? "Nothing was replaced."
      : "Nothing to replace.";
  if (made === edits.length) return `Made ${counted(replacementsIn(outcome), "replacement")}.`;
  return `Made ${counted(made, "replacement")}, and left out ${edits.length - made} where the text changed meanwhile.`;
}

/** The edits as they must be made now. One that a change touches is dropped: its word may have grown. */
function mappedEdits(edits: Edits, mark: number, changes: ChangeSet): Edits {
  if (mark === 0 && changes.empty) return edits;
  return [...edits].flatMap(({ from, to, insert }) => {
    if (changes.touchesRange(from + mark, to + mark)) return [];
    const start = changes.mapPos(from + mark);
    return { from: start, to: start + to - from, insert };
  });
}

function offerCancel(job: ApplyJob): Notice {
  const message = createFragment();
  const row = message.createDiv("live-replace-bulk-notice");
  row.createSpan({ text: "Applying rules…" });
  row.createEl("progress");
  row.createEl("button", { text: "Cancel" }).addEventListener("click", () => cancel(job));
  return new Notice(message, 0);
}
