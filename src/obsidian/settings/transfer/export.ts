import { Notice, Platform, Setting } from "obsidian";
import { counted } from "../../../text/counted";
import { exportRules } from "../../../rules/formats/export";
import type { Rule } from "../../../rules/rule";
import { messageOf } from "../../../text/error-message";
import type { PluginContext } from "../../context";
import { createFile } from "../../create-file";
import { addButton } from "../controls";
import { Dialog } from "../dialog";

interface Way {
  name: string;
  about: string;
  button: string;
  /** Gives what to tell the user, if they cannot see it. */
  run: (text: string) => Promise<string> | undefined;
}

/** A download's address must outlive the dialog that asks where to put it. */
const downloadPatience = 300_000;

export class ExportDialog extends Dialog {
  private readonly fileName: string;

  /** `subject` names the rule or group, unless all rules go. */
  constructor(
    context: PluginContext,
    private readonly rules: readonly Rule[],
    subject = "",
  ) {
    super(context, `Export ${counted(rules.length, "rule")}`);
    const words = subject.match(/[\p{L}\p{M}\p{N}]+/gu)?.join(" ") ?? "";
    this.fileName = `Live Replace ${[...words].slice(0, 50).join("").trim() || "rules"}`;
  }

  override onOpen(): void {
    const ways: Way[] = [
      {
        name: "A file in this vault",
        about: "Goes in the vault’s top folder, for a backup or another device.",
        button: "Save to vault",
        run: (text) => this.saveToVault(text),
      },
      {
        name: "The clipboard",
        about: "To paste into “Import” in another vault, or into a message.",
        button: "Copy",
        run: (text) => this.copy(text),
      },
    ];
    // The phone apps ignore downloads.
    if (!Platform.isMobileApp) {
      const run = (text: string): undefined => void this.download(text);
      ways.unshift({ name: "A file on this computer", about: "", button: "Download", run });
    }
    for (const way of ways) {
      const { controlEl } = new Setting(this.contentEl).setName(way.name).setDesc(way.about);
      addButton(controlEl, way.button, () => this.take(way));
    }
    addButton(this.footerEl, "Cancel", () => this.close());
  }

  private async take({ run }: Way): Promise<void> {
    try {
      const message = await run(exportRules(this.context.store.settings, this.rules));
      if (message) new Notice(message);
      this.close();
    } catch (error) {
      this.contentEl.find(".live-replace-problem")?.detach();
      this.contentEl.createDiv({
        cls: "live-replace-problem",
        text: `The rules could not be exported (${messageOf(error)}).`,
        attr: { role: "alert" },
      });
    }
  }

  private download(text: string): void {
    const href = URL.createObjectURL(new Blob([text], { type: "application/json" }));
    const link = this.contentEl.createEl("a", {
      href,
      attr: { download: `${this.fileName}.json` },
    });
    link.click();
    link.detach();
    window.setTimeout(() => URL.revokeObjectURL(href), downloadPatience);
  }

  private async saveToVault(text: string): Promise<string> {
    const { vault } = this.app;
    let path = `${this.fileName}.json`;
    for (let n = 2; await vault.adapter.exists(path); n++) path = `${this.fileName} ${n}.json`;
    await createFile(vault, path, text);
    return `Saved “${path}” in the vault’s top folder. The file list may not show this kind of file.`;
  }

  private async copy(text: string): Promise<string> {
    await this.contentEl.win.navigator.clipboard.writeText(text);
    return `Copied ${counted(this.rules.length, "rule")}.`;
  }
}
