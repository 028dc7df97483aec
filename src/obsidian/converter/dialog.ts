import { debounce, Modal } from "obsidian";
import type { PasteContext } from "../../runtime/paste-pipeline";
import { messageOf } from "../../text/error-message";
import type { Runner } from "../../worker/runner";
import type { PluginContext } from "../context";
import { factsOf, frontmatterIn } from "../host";
import { tryPaste, tryRender } from "../../runtime/conversion-trial";
import { Pane, pasteAsSource } from "./pane";
import { Results } from "./results";

type Side = "html" | "markdown";

/** What the user last wrote. It outlasts the dialog, so that a stray Escape loses nothing. */
export interface ConverterDraft {
  side: Side;
  text: string;
}

const typingPause = 120;

/** HTML and Markdown side by side. Whichever was edited last is converted into the other. */
export class ConverterDialog extends Modal {
  private readonly panes: Record<Side, Pane>;
  private readonly results: Results;
  private readonly pasteContext: PasteContext;
  private readonly convertSoon = debounce(() => void this.convert(), typingPause, true);
  private readonly runner: Runner;
  /** The conversion whose result is still wanted. */
  private current: symbol | undefined;
  private unsubscribe: (() => void) | undefined;

  constructor(
    private readonly context: PluginContext,
    private readonly draft: ConverterDraft,
  ) {
    super(context.plugin.app);
    const { runtime } = context;
    // Rules with a scope, and the note's overrides, act as they would on a paste into the open note.
    const { file, editor } = this.app.workspace.activeEditor ?? {};
    this.pasteContext = {
      source: "selection",
      file: file ? factsOf(file) : null,
      yaml: editor && frontmatterIn(editor),
    };
    this.runner = runtime.newRunner();

    this.setTitle("HTML and Markdown");
    this.modalEl.addClass("live-replace-converter");
    const notify = (message: string): void => runtime.host.notify(message);
    this.panes = {
      html: new Pane(this.contentEl, {
        name: "HTML",
        hint: "Paste from a web page or a document, or type HTML.",
        extension: pasteAsSource(),
        onEdit: () => this.restart("html"),
        notify,
      }),
      markdown: new Pane(this.contentEl, {
        name: "Markdown",
        hint: "Or type Markdown, to get HTML.",
        onEdit: () => this.restart("markdown"),
        notify,
      }),
    };
    this.panes[draft.side].show(draft.text);
    this.results = new Results(this.contentEl, runtime, (source) => {
      this.pasteContext.source = source;
      this.restart();
    });
  }

  /** The host places the focus after `onOpen`. */
  override open(): void {
    super.open();
    this.panes[this.draft.side].focus();
  }

  override onOpen(): void {
    for (const pane of Object.values(this.panes)) pane.joinWindow();
    this.unsubscribe = this.context.runtime.subscribe(() => this.restart());
    this.restart();
  }

  override onClose(): void {
    this.unsubscribe?.();
    this.draft.text = this.panes[this.draft.side].text;
    this.convertSoon.cancel();
    this.current = undefined;
    this.runner.stop();
    for (const pane of Object.values(this.panes)) pane.destroy();
  }

  private restart(edited = this.draft.side): void {
    this.draft.side = edited;
    // A slow conversion of old text must not keep the new text waiting.
    if (this.current) this.runner.stop();
    this.current = undefined;
    this.convertSoon();
  }

  private async convert(): Promise<void> {
    const { panes, runner } = this;
    const edited = this.draft.side;
    const conversion = (this.current = Symbol());
    try {
      const trial = await (edited === "html"
        ? tryPaste(this.context.runtime, runner, panes.html.text, this.pasteContext)
        : tryRender(runner, panes.markdown.text));
      if (this.current !== conversion) return;
      panes[edited === "html" ? "markdown" : "html"].show(trial.output);
      this.results.show(trial, this.pasteContext.source);
    } catch (error) {
      if (this.current === conversion) this.results.showFailure(messageOf(error));
    } finally {
      if (this.current === conversion) this.current = undefined;
      // An abandoned conversion may have started the worker again.
      if (!this.modalEl.isConnected) runner.stop();
    }
  }
}
