import { Plugin } from "obsidian";
import { editing } from "./editor/extension";
import { Teaching } from "./editor/teaching/teaching";
import { Runtime } from "./runtime/runtime";
import { addActivity } from "./obsidian/activity/dialog";
import { addBulkCommands } from "./obsidian/bulk/commands";
import { addClipCommand } from "./obsidian/clip/command";
import type { PluginContext } from "./obsidian/context";
import { addConverterCommands } from "./obsidian/converter/commands";
import { addEditorCommands } from "./obsidian/editor-commands";
import { ObsidianHost } from "./obsidian/host";
import { addPasteCommands } from "./obsidian/paste-commands";
import { addNoteSwitch } from "./obsidian/note-switch";
import { ruleFilesHost, watchRuleFiles } from "./obsidian/rule-files";
import { addSettings } from "./obsidian/settings/setup";
import { storageHost } from "./obsidian/storage-host";
import { RuleFiles } from "./runtime/rule-files/rule-files";
import { addTeachingCommands } from "./obsidian/teaching/commands";
import { showOffer } from "./obsidian/teaching/offer";
import { Store } from "./runtime/storage/store";
import { browserPlatform } from "./worker/platform";

export default class LiveReplace extends Plugin {
  private readonly store = new Store(storageHost(this));

  override async onload(): Promise<void> {
    const { store } = this;
    const runtime = new Runtime(new ObsidianHost(this), browserPlatform);
    const ruleFiles = new RuleFiles(ruleFilesHost(this), store, runtime);
    const editors = editing(runtime);
    const teaching = new Teaching(runtime, editors, {
      update: (change) => store.update(change),
      offer: showOffer,
    });
    const context: PluginContext = {
      plugin: this,
      store,
      runtime,
      ruleFiles,
      editing: editors,
      teaching,
    };
    this.register(() => runtime.stop());
    this.register(store.subscribe(() => ruleFiles.settingsChanged()));
    let unloaded = false;
    this.register(() => (unloaded = true));
    await store.load();
    // What is registered after unloading would stay until the app closes.
    if (unloaded) return;

    this.registerEditorExtension(context.editing.extension);
    watchRuleFiles(context);
    addSettings(context);
    addEditorCommands(context);
    addPasteCommands(context);
    addTeachingCommands(context);
    addActivity(context);
    addNoteSwitch(context);
    addBulkCommands(context);
    addClipCommand(context);
    addConverterCommands(context);
  }

  override onExternalSettingsChange(): Promise<void> {
    return this.store.load();
  }
}
