import type { EditorView } from "@codemirror/view";
import { ButtonComponent, MarkdownView, Notice, Platform, requestUrl, Setting } from "obsidian";
import { readAddress } from "../../clip/address";
import { checkChoice } from "../../clip/content";
import type { ClipSettings } from "../../rules/settings";
import { messageOf } from "../../text/error-message";
import { type PluginContext, viewOf } from "../context";
import { NoteDialog } from "../note-dialog";
import { Clipping } from "../../runtime/clipping";
import { atCaret, newNote } from "./destinations";

const contents: Record<ClipSettings["content"], string> = {
  article: "Article",
  selector: "CSS selector",
  page: "Whole page",
};
const offerDuration = 20_000;
const destinations = { note: "New note", caret: "At the caret" };

/** The editor that the user is writing in. Reading view has no caret. */
function activeView(context: PluginContext): EditorView | undefined {
  const active = context.plugin.app.workspace.activeEditor;
  const isReading = active instanceof MarkdownView && active.getMode() === "preview";
  return active?.editor && !isReading ? viewOf(context, active.editor) : undefined;
}

/** Stays open until the page is clipped, so that after a failure one can change something and retry. */
export class ClipDialog extends NoteDialog {
  private readonly view: EditorView | undefined;
  private readonly form: Pick<ClipSettings, "content" | "selector"> & {
    address: string;
    atCaret: boolean;
  };
  private readonly statusEl = createDiv({
    cls: "live-replace-clip-status",
    attr: { role: "status" },
  });
  private button: ButtonComponent | undefined;
  private clipping: Clipping | undefined;

  constructor(context: PluginContext) {
    super(context);
    const { content, selector } = context.runtime.settings.clip;
    const selected = this.app.workspace.activeEditor?.editor?.getSelection().trim() ?? "";
    const address = /^https?:\/\/\S+$/i.test(selected) ? selected : "";
    this.view = activeView(context);
    this.form = { content, selector, address, atCaret: false };
  }

  override onOpen(): void {
    const { contentEl, form } = this;
    this.setTitle("Clip a web page");
    this.modalEl.addClass("live-replace-clip");
    const address = this.addField("Address", "address", "https://example.com/article");
    address.inputMode = "url";
    this.addContentChoice();
    if (this.view) {
      new Setting(contentEl).setName("Destination").addDropdown((dropdown) => {
        dropdown.selectEl.ariaLabel = "Destination";
        dropdown.addOptions(destinations).onChange((value) => (form.atCaret = value === "caret"));
      });
    }
    contentEl.append(this.statusEl);
    const buttons = contentEl.createDiv("modal-button-container");
    this.button = new ButtonComponent(buttons).setButtonText("Clip").setCta();
    this.button.onClick(() => void this.clip());
    new ButtonComponent(buttons).setButtonText("Cancel").onClick(() => this.close());
    address.focus();
  }

  /** On a phone `onClose` waits for an animation, in which time the page could still arrive. */
  override close(): void {
    this.clipping?.cancel();
    super.close();
  }

  private addField(name: string, key: "address" | "selector", example: string): HTMLInputElement {
    const setting = new Setting(this.contentEl).setName(name).setClass("live-replace-clip-field");
    const input = setting.controlEl.createEl("input", {
      type: "text",
      value: this.form[key],
      placeholder: example,
      attr: { "aria-label": name, spellcheck: "false", autocapitalize: "off", enterkeyhint: "go" },
    });
    input.addEventListener("input", () => (this.form[key] = input.value));
    input.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || event.isComposing) return;
      event.preventDefault();
      void this.clip();
    });
    return input;
  }

  private addContentChoice(): void {
    const { form } = this;
    const setting = new Setting(this.contentEl)
      .setName("Content")
      .setDesc("A site that offers Markdown is taken as it comes.");
    const row = this.addField("Selector", "selector", "main .post").closest<HTMLElement>(
      ".setting-item",
    );
    const choose = (content: ClipSettings["content"]): void => {
      form.content = content;
      row?.toggle(content === "selector");
    };
    choose(form.content);
    setting.addDropdown((dropdown) => {
      dropdown.selectEl.ariaLabel = "Content";
      dropdown.addOptions(contents).setValue(form.content);
      dropdown.onChange((value) => choose(value as ClipSettings["content"]));
    });
  }

  private async clip(): Promise<void> {
    if (this.clipping) return;
    const { context, form } = this;
    try {
      const url = readAddress(form.address);
      checkChoice(form);
      this.clipping = new Clipping(context.runtime, {
        ...form,
        url,
        http: (url, headers) => requestUrl({ url, headers, throw: false }),
        destination: form.atCaret && this.view ? atCaret(context, this.view) : newNote(context),
      });
      this.show(`Clipping from ${url.host}…`, false);
      const report = await this.clipping.run();
      // A new note could not take the focus while the dialog was open. A phone's keyboard would hide it.
      const created = Platform.isMobile ? undefined : activeView(context);
      this.returnFocusTo(form.atCaret ? this.view : created);
      this.close();
      if (report.partial) this.offerWholePage(report.message);
      else context.runtime.host.notify(report.message);
    } catch (error) {
      this.clipping = undefined;
      this.show(messageOf(error), true);
    }
  }

  /** The whole page becomes a note of its own, so that the clip which is already made stays. */
  private offerWholePage(message: string): void {
    const { context, form } = this;
    const content = createFragment();
    content.createDiv({ text: message });
    const button = content.createEl("button", {
      text: "Clip the whole page",
      cls: "live-replace-clip-offer",
    });
    button.addEventListener("click", () => {
      const dialog = new ClipDialog(context);
      Object.assign(dialog.form, { address: form.address, content: "page" });
      dialog.open();
      void dialog.clip();
    });
    new Notice(content, offerDuration);
  }

  private show(status: string, failed: boolean): void {
    this.statusEl.setText(status);
    this.statusEl.toggleClass("mod-warning", failed);
    this.button?.setDisabled(!failed);
    // A button loses the focus when it is disabled.
    if (failed && !this.modalEl.querySelector(":focus")) this.button?.buttonEl.focus();
  }
}
