import { type App, normalizePath } from "obsidian";
import { counted } from "../../../text/counted";
import { isFields, isList } from "../../../rules/fields";
import { planImport } from "../../../rules/formats/merge";
import type { Imported } from "../../../rules/formats/imported";
import type { PluginContext } from "../../context";
import type { Banner } from "../controls";
import { ImportDialog } from "./import";

const id = "auto-replacer";
/** In the vault's local storage, since `data.json` is saved only when the user edits. */
const declinedKey = "live-replace-declined-auto-replacer";

const bothOn =
  "Auto Replacer is on too, so both may rewrite the same text. Once you have imported its rules, switch it off under Community plugins.";

/** The app's own list is private, so where it is missing the one on disk is read. */
async function isOn(app: App): Promise<boolean> {
  const { plugins } = app as App & { plugins?: unknown };
  if (isFields(plugins) && plugins.enabledPlugins instanceof Set) {
    return plugins.enabledPlugins.has(id);
  }
  try {
    const path = normalizePath(`${app.vault.configDir}/community-plugins.json`);
    const enabled: unknown = JSON.parse(await app.vault.adapter.read(path));
    return isList(enabled) && enabled.includes(id);
  } catch {
    return false;
  }
}

async function readRules({ plugin, runtime }: PluginContext): Promise<Imported | undefined> {
  const { vault } = plugin.app;
  const path = normalizePath(`${vault.configDir}/plugins/${id}/data.json`);
  const bytes = await vault.adapter.readBinary(path).catch(() => undefined);
  const imported =
    bytes &&
    (await runtime.withBackgroundRunner((runner) =>
      runner.ask("import", { input: new Uint8Array(bytes), fileName: path }, bytes.byteLength),
    ));
  return imported && "rules" in imported ? imported : undefined;
}

/** Says so if both plugins would act on what is typed. */
export async function warnOfAutoReplacer({ plugin, runtime }: PluginContext): Promise<void> {
  if (runtime.awaits("typing") && (await isOn(plugin.app))) runtime.host.notify(bothOn);
}

/** Looks for Auto Replacer in the vault, and gives a function for what there is to say about it. */
export async function findAutoReplacer(
  context: PluginContext,
  onDecline: () => void,
): Promise<() => Banner[]> {
  const { app } = context.plugin;
  const [on, imported] = await Promise.all([isOn(app), readRules(context)]);
  const decline = (): void => {
    app.saveLocalStorage(declinedKey, true);
    onDecline();
  };
  const offer = (): Banner[] => {
    if (!imported || app.loadLocalStorage(declinedKey)) return [];
    const { added } = planImport(context.store.settings, imported);
    if (added.length === 0) return [];
    const review = (): void =>
      new ImportDialog(context, { name: "The settings file", imported }).open();
    const text = `Auto Replacer has ${counted(added.length, "rule")} in this vault that you can bring over.`;
    const actions = [
      { title: "Review and import", run: review },
      { title: "No thanks", run: decline },
    ];
    return [{ tone: "info", text, actions }];
  };
  return () => (on ? [...offer(), { tone: "warning", text: bothOn }] : offer());
}
