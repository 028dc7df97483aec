// A plugin that only records what the host does to it, in `window.probe`.
const obsidian = require("obsidian");
const { Transaction } = require("@codemirror/state");
const { EditorView, ViewPlugin } = require("@codemirror/view");

class Tab extends obsidian.PluginSettingTab {
  display() {
    new obsidian.Setting(this.containerEl).setName("Question").addButton((button) =>
      button.setButtonText("Ask").onClick(() => {
        const modal = new obsidian.Modal(this.app).setTitle("Sure?");
        new obsidian.Setting(modal.contentEl)
          .addText((text) => text.setPlaceholder("Why"))
          .addToggle((toggle) => toggle.onChange((on) => new obsidian.Notice(`Switched ${on}`)));
        modal.open();
      }),
    );
    probe.foreignElements = !(this.containerEl instanceof HTMLElement);
    probe.instanceOfWorks = this.containerEl.instanceOf(HTMLElement);
  }
}

exports.default = class extends obsidian.Plugin {
  async onload() {
    const probe = (window.probe = { edits: [], pastes: [], views: [] });
    probe.loadData = () => this.loadData().then(String, () => "threw");
    probe.saveData = (data) => this.saveData(data).then(() => "saved", String);
    const inCell = (view) => !!view.dom.closest(".table-cell-wrapper");

    this.registerEditorExtension([
      ViewPlugin.define((view) => {
        const info = view.state.field(obsidian.editorInfoField);
        const pane = info instanceof obsidian.MarkdownView;
        probe.views.push({ path: info.file?.path, subpath: info.subpath, pane, cell: inCell(view) });
        return {};
      }),
      EditorView.updateListener.of(({ transactions, view }) => {
        for (const tr of transactions.filter((tr) => tr.docChanged)) {
          const parts = [inCell(view) ? "cell" : "", tr.annotation(Transaction.userEvent) ?? "none"];
          tr.changes.iterChanges((from, to, _from, _to, text) => {
            parts.push(`{${tr.startState.sliceDoc(from, to)}→${text}}`);
          });
          probe.edits.push(parts.join(" ").trim());
        }
      }),
      EditorView.domEventHandlers({ paste: () => void probe.pastes.push("handler") }),
    ]);
    this.registerEvent(
      this.app.workspace.on("editor-paste", (event) => {
        probe.pastes.push("editor-paste");
        if (event.clipboardData.getData("text/plain") === "mine") event.preventDefault();
      }),
    );
    this.registerEvent(
      this.app.workspace.on("file-menu", (menu, file) => {
        menu.addItem((item) => item.setTitle("Name it").onClick(() => new obsidian.Notice(file.path)));
      }),
    );
    this.addCommand({ id: "sign", name: "Sign", editorCallback: (to) => to.replaceSelection("Z") });
    this.addCommand({ id: "never", name: "Never", checkCallback: () => false });
    this.addStatusBarItem().setText("Probing");
    this.addSettingTab(new Tab(this.app, this));
  }

  async onExternalSettingsChange() {
    new obsidian.Notice(JSON.stringify(await this.loadData()));
  }
};
