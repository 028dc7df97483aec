import { type ButtonComponent, debounce, Notice } from "obsidian";
import { counted } from "../../../text/counted";
import { applyImport, type ImportPlan, planImport } from "../../../rules/formats/merge";
import { type Imported, maxImportBytes } from "../../../rules/formats/imported";
import type { Failure } from "../../../rules/formats/report";
import { messageOf } from "../../../text/error-message";
import type { PluginContext } from "../../context";
import { addButton } from "../controls";
import { Dialog } from "../dialog";
import { addGrowingBox } from "../form";
import { Decisions, showPreview } from "./preview";

/** A paste longer than this is read without being put in the box, which would be slow to lay out. */
const longestInBox = 100_000;

const leadText =
  "A word list, or the rules of another tool. The format is told from the content, and you see what would change first.";

/** Takes a file or pasted text, shows what importing it would do, and then does that. */
export class ImportDialog extends Dialog {
  private readonly sourceEl = this.contentEl.createDiv();
  private readonly previewEl = this.contentEl.createDiv("live-replace-import-preview");
  private readonly confirm: ButtonComponent;
  private pending: { name: string; imported: Imported; decisions: Decisions } | undefined;
  /** Raised for each source, so that a slow file does not take the place of a later one. */
  private latestRead = 0;

  /** With `given`, there is no source to choose. */
  constructor(
    context: PluginContext,
    private readonly given?: { name: string; imported: Imported },
  ) {
    super(context, "Import rules");
    addButton(this.footerEl, "Cancel", () => this.close());
    this.confirm = addButton(this.footerEl, "Import", () => this.finish()).setCta();
  }

  override onOpen(): void {
    this.modalEl.addClass("live-replace-wide");
    this.clear();
    if (this.given) this.take(this.given.name, this.given.imported);
    else this.addSources();
    this.whenClosed(this.context.store.subscribe(() => this.preview()));
  }

  private addSources(): void {
    const { sourceEl, modalEl } = this;
    const lead = sourceEl.createDiv({ cls: "live-replace-lead", text: leadText });
    void this.nameTools(lead);
    const row = sourceEl.createDiv("live-replace-import-source");
    // Without `accept`: phones grey out the kinds that they do not know, and the content decides anyway.
    const picker = row.createEl("input", { type: "file" });
    picker.hide();
    addButton(row, "Choose a file…", () => picker.click());
    const box = addGrowingBox(row, "Or paste the text here");

    const readBox = debounce(() => void this.read(box.value), 200, true);
    const takeOver = (source: File | string): void => {
      readBox.cancel();
      box.value = "";
      void this.read(source);
    };
    box.addEventListener("input", () => {
      this.confirm.setDisabled(true);
      readBox();
    });
    box.addEventListener("paste", (event) => {
      const text = event.clipboardData?.getData("text/plain") ?? "";
      if (text.length <= longestInBox) return;
      event.preventDefault();
      takeOver(text);
    });
    picker.addEventListener("change", () => {
      const file = picker.files?.[0];
      if (file) takeOver(file);
      // Or the same file, once mended, could not be chosen again.
      picker.value = "";
    });
    modalEl.addEventListener("dragover", (event) => event.preventDefault());
    modalEl.addEventListener("drop", (event) => {
      const file = event.dataTransfer?.files[0];
      if (!file) return;
      event.preventDefault();
      takeOver(file);
    });
    this.whenClosed(() => readBox.cancel());
  }

  private async nameTools(lead: HTMLElement): Promise<void> {
    const importers = await this.context.runtime
      .withBackgroundRunner((runner) => runner.ask("importers", null, 0))
      .catch(() => []);
    const labels = importers.map(({ label }) => label).sort((a, b) => a.localeCompare(b, "en"));
    if (labels.length > 0)
      lead.createDiv({ cls: "live-replace-hint", text: `${labels.join(", ")}.` });
  }

  private async read(source: File | string): Promise<void> {
    const { runtime } = this.context;
    const thisRead = ++this.latestRead;
    this.clear();
    if (source === "") return;
    const isText = typeof source === "string";
    const name = isText ? "The pasted text" : `“${source.name}”`;
    this.previewEl.createDiv({ cls: "live-replace-lead", text: "Reading…" });
    try {
      // One byte past the limit is enough to have a file refused.
      const input = isText
        ? source
        : new Uint8Array(await source.slice(0, maxImportBytes + 1).arrayBuffer());
      const fileName = isText ? "" : source.name;
      const imported = await runtime.withBackgroundRunner((runner) =>
        runner.ask("import", { input, fileName }, input.length),
      );
      if (thisRead === this.latestRead) this.take(name, imported);
    } catch (error) {
      if (thisRead === this.latestRead) this.take(name, { error: messageOf(error) });
    }
  }

  private clear(): void {
    this.pending = undefined;
    this.previewEl.empty();
    this.confirm.setButtonText("Import").setDisabled(true);
  }

  private take(name: string, imported: Imported | Failure): void {
    this.clear();
    if ("error" in imported) {
      const text = `${name} cannot be imported. ${imported.error}`;
      this.previewEl.createDiv({ cls: "live-replace-problem", text, attr: { role: "alert" } });
    } else {
      this.pending = { name, imported, decisions: new Decisions() };
      this.preview();
    }
  }

  private preview(): void {
    if (!this.pending) return;
    const { name, imported, decisions } = this.pending;
    const plan = planImport(this.context.store.settings, imported);
    const showCount = (): void => {
      const what = describe(plan, decisions);
      this.confirm.setButtonText(what ? `Import ${what}` : "Nothing to import").setDisabled(!what);
    };
    this.previewEl.empty();
    this.previewEl.createDiv({
      cls: "live-replace-field-name",
      text: `${name} holds ${counted(imported.rules.length, "rule")} (${imported.format}).`,
      attr: { role: "status" },
    });
    showPreview(this.previewEl, imported, plan, decisions, showCount);
    showCount();
  }

  private finish(): void {
    if (!this.pending) return;
    const { store } = this.context;
    const { imported, decisions } = this.pending;
    const what = describe(planImport(store.settings, imported), decisions);
    this.close();
    store.update((settings) => applyImport(settings, imported, decisions.choices));
    new Notice(`Imported ${what}.`);
  }
}

/** What an import brings, in words. Empty if it brings nothing. */
function describe({ added, clashing, settings }: ImportPlan, decisions: Decisions): string {
  const taken = clashing.filter((clash) => decisions.choiceFor(clash) !== "skip");
  const sizes = {
    rule: added.length + taken.length,
    setting: decisions.takeSettings ? settings.length : 0,
  };
  return Object.entries(sizes)
    .flatMap(([noun, size]) => (size > 0 ? counted(size, noun) : []))
    .join(" and ");
}
