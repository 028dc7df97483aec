import { type App, type FuzzyMatch, FuzzySuggestModal } from "obsidian";
import { type Insertable, insertables } from "../rules/insertable";
import { brief, placesOf } from "../rules/labels";
import { type PluginContext, viewOf } from "./context";
import { addPair } from "./settings/summary";

/** A list of snippets to search by trigger, output or name. */
class SnippetPicker extends FuzzySuggestModal<Insertable> {
  constructor(
    app: App,
    private readonly snippets: Insertable[],
    private readonly insert: (snippet: Insertable) => void,
  ) {
    super(app);
    this.setPlaceholder("Find a snippet…");
    this.emptyStateText = "No snippet found.";
  }

  getItems(): Insertable[] {
    return this.snippets;
  }

  getItemText({ trigger, output, rule }: Insertable): string {
    return `${brief(trigger)} ${brief(output, 200)} ${rule.name}`;
  }

  override renderSuggestion({ item }: FuzzyMatch<Insertable>, el: HTMLElement): void {
    const { rule, trigger, output } = item;
    const line = el.createDiv("live-replace-summary");
    // A pack's logic has no text to show.
    if (output === "" && rule.builtIn) line.setText(trigger);
    else addPair(line, [trigger, output], rule.replaceAs === "function");
    const about = [brief(rule.name), placesOf(rule)].filter(Boolean).join(" · ");
    if (about) el.createEl("small", { cls: "live-replace-hint", text: about });
  }

  onChooseItem(snippet: Insertable): void {
    this.insert(snippet);
  }
}

/** For phones, which have no Tab key, and for triggers that one has forgotten. */
export function addSnippetCommand(context: PluginContext): void {
  const { plugin, runtime, editing } = context;
  const notify = (message: string): void => runtime.host.notify(message);
  plugin.addCommand({
    id: "insert-snippet",
    name: "Insert a snippet",
    icon: "text-cursor-input",
    editorCallback: (editor) => {
      const view = viewOf(context, editor);
      if (!view) return;
      if (runtime.paused) return notify("Rules are paused.");
      const snippets = insertables(runtime.rules, !view.state.selection.main.empty);
      if (snippets.length === 0)
        return notify(
          "There are no snippets yet. A rule that runs on Tab is one, and the math pack has many.",
        );
      new SnippetPicker(plugin.app, snippets, ({ rule, entry }) => {
        view.focus();
        editing.insertSnippet(view, { rule: rule.id, entry }, () =>
          notify("That snippet is off in this note, or has nothing to write here."),
        );
      }).open();
    },
  });
}
