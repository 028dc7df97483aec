import { TextComponent } from "obsidian";
import { isRuleFile, linkFile } from "../../../rules/rule-file-links";
import type { PluginContext } from "../../context";
import { addButton, addList } from "../controls";
import { Dialog } from "../dialog";

/** Kinds of attachment that cannot hold rules. */
const media =
  /^(png|jpe?g|gif|webp|avif|svg|bmp|pdf|mp[34]|m4a|wav|ogg|flac|webm|mov|mkv|canvas|base)$/i;

/** Finds a file in the vault, and links it as a rule file. */
export class LinkDialog extends Dialog {
  constructor(context: PluginContext) {
    super(context, "Link a file of rules");
    addButton(this.footerEl, "Cancel", () => this.close());
  }

  override onOpen(): void {
    const { store } = this.context;
    // The file that was just made or changed is the likeliest.
    const paths = this.app.vault
      .getFiles()
      .filter(({ path, extension }) => !media.test(extension) && !isRuleFile(store.settings, path))
      .sort((a, b) => b.stat.mtime - a.stat.mtime)
      .map(({ path }) => path);
    const search = new TextComponent(this.contentEl).setPlaceholder("Find a file by its name");
    search.inputEl.addClass("live-replace-file-search");
    search.inputEl.setAttr("aria-label", "Find a file by its name");
    const results = this.contentEl.createDiv("live-replace-file-choices");
    let found = paths;
    const show = (query: string): void => {
      const words = query.normalize().toLowerCase().split(/\s+/);
      found = paths.filter((path) => words.every((word) => path.toLowerCase().includes(word)));
      results.empty();
      if (found.length === 0)
        results.createDiv({ cls: "live-replace-hint", text: "No such file." });
      else
        addList(results, found, (item, path) => void addButton(item, path, () => this.link(path)));
    };
    search.onChange(show);
    search.inputEl.addEventListener("keydown", (event) => {
      const [first] = found;
      if (event.key !== "Enter" || event.isComposing || !first || !search.getValue()) return;
      event.preventDefault();
      this.link(first);
    });
    show("");
    search.inputEl.focus();
  }

  private link(path: string): void {
    this.close();
    this.context.store.update(linkFile(path));
  }
}
