import { DropdownComponent, sanitizeHTMLToDom } from "obsidian";
import type { Runtime } from "../../runtime/runtime";
import type { PasteSource } from "../../rules/rule";
import type { ConversionTrial } from "../../runtime/conversion-trial";
import { countChanges, showChanges, showRemark } from "./changes";

const sources: Record<PasteSource, string> = {
  selection: "As a paste",
  page: "As a clipped page",
  link: "As a lone link",
};

interface Tab {
  button: HTMLElement;
  panel: HTMLElement;
}

/** The lower half of the converter: the preview, and what the rules changed. */
export class Results {
  private readonly tabs: Tab[] = [];
  private readonly preview: Tab;
  private readonly rules: Tab;

  constructor(
    parent: HTMLElement,
    private readonly runtime: Runtime,
    onSource: (source: PasteSource) => void,
  ) {
    const resultsEl = parent.createDiv("live-replace-converter-results");
    const bar = resultsEl.createDiv("live-replace-converter-bar");
    const list = bar.createDiv({ cls: "live-replace-converter-tabs", attr: { role: "tablist" } });
    this.preview = this.addTab(list, resultsEl, "Preview");
    this.preview.panel.addClasses(["markdown-rendered", "live-replace-converter-preview"]);
    this.preview.panel.dir = "auto";
    this.rules = this.addTab(list, resultsEl, "Rules");
    const dropdown = new DropdownComponent(bar).addOptions(sources);
    dropdown.onChange((source) => onSource(source as PasteSource));
    dropdown.selectEl.ariaLabel = "Which rules apply";
    this.select(this.preview);
  }

  show(
    { preview, isPreviewCut, passes, warnings = [] }: ConversionTrial,
    source: PasteSource,
  ): void {
    this.clear();
    for (const warning of warnings) this.warn(warning);
    this.preview.panel.append(sanitizeHTMLToDom(preview));
    if (isPreviewCut)
      showRemark(this.preview.panel, "The preview shows only the start of a long text.");
    const count = passes ? countChanges(passes) : 0;
    if (count > 0) this.rules.button.setText(`Rules (${count})`);
    if (passes) showChanges(this.rules.panel, passes, source, this.runtime);
    else
      showRemark(
        this.rules.panel,
        "Rules run on the way from HTML to Markdown. Edit the HTML to see them.",
      );
  }

  showFailure(message: string): void {
    this.clear();
    this.warn(message);
  }

  private warn(message: string): void {
    for (const { panel } of this.tabs)
      panel.createDiv({ cls: "mod-warning", text: message, attr: { role: "alert" } });
  }

  private clear(): void {
    for (const { panel } of this.tabs) panel.empty();
    this.rules.button.setText("Rules");
  }

  private addTab(list: HTMLElement, parent: HTMLElement, name: string): Tab {
    const attr = { role: "tabpanel", tabindex: 0 };
    const tab = {
      button: list.createEl("button", { cls: "clickable-icon", text: name, attr: { role: "tab" } }),
      panel: parent.createDiv({ cls: "live-replace-converter-panel", attr }),
    };
    tab.button.addEventListener("click", () => this.select(tab));
    this.tabs.push(tab);
    return tab;
  }

  private select(chosen: Tab): void {
    for (const tab of this.tabs) {
      tab.button.ariaSelected = String(tab === chosen);
      tab.panel.toggle(tab === chosen);
    }
  }
}
