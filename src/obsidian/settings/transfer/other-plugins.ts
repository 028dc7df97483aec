import { type App, normalizePath } from "obsidian";
import { isFields, isList, isText } from "../../../rules/fields";
import type { Imported, ImportFailure } from "../../../rules/formats/imported";
import { planImport } from "../../../rules/formats/merge";
import {
  type OtherPlugin,
  pluginsAmong,
  type PluginVault,
  readPluginRules,
} from "../../../runtime/other-plugins";
import { counted } from "../../../text/counted";
import { messageOf } from "../../../text/error-message";
import type { PluginContext } from "../../context";
import { filesAt } from "../../vault-files";
import type { Banner } from "../controls";
import { ImportDialog } from "./import";

/** In the vault's local storage, since `data.json` is saved only when the user edits. */
const declinedKey = (id: string): string => `live-replace-declined-${id}`;
const acceptedKey = (id: string): string => `live-replace-runs-beside-${id}`;

/** The app's own list is private, so where it is missing the one on disk is read. */
async function enabledPlugins(app: App): Promise<string[]> {
  const { plugins } = app as App & { plugins?: unknown };
  if (isFields(plugins) && plugins.enabledPlugins instanceof Set) {
    return [...(plugins.enabledPlugins as Set<unknown>)].filter(isText);
  }
  try {
    const path = normalizePath(`${app.vault.configDir}/community-plugins.json`);
    const enabled: unknown = JSON.parse(await app.vault.adapter.read(path));
    return isList(enabled) ? enabled.filter(isText) : [];
  } catch {
    return [];
  }
}

/** Those of the plugins that are on, and change text as it is typed. */
function rivals(known: OtherPlugin[], enabled: string[]): OtherPlugin[] {
  return known.filter(({ plugin }) => !plugin.onCommandOnly && enabled.includes(plugin.id));
}

function bothOn({ label }: OtherPlugin): string {
  return `${label} is on too, so both may rewrite the same text. Once you have imported its rules, switch it off under Community plugins.`;
}

/** Gives a notice for each other plugin that would act on what is typed, unless the user wants both. */
export async function warnOfOtherPlugins({ plugin, runtime }: PluginContext): Promise<void> {
  const { app, manifest } = plugin;
  const enabled = (await enabledPlugins(app)).filter((id) => id !== manifest.id);
  if (enabled.length === 0 || !runtime.awaits("typing")) return;
  // The first key would start this worker anyway.
  const importers = await runtime.typing.ask("importers", null, 0).catch(() => []);
  for (const other of rivals(pluginsAmong(importers), enabled)) {
    if (!app.loadLocalStorage(acceptedKey(other.plugin.id))) runtime.host.notify(bothOn(other));
  }
}

/** Looks for other plugins' rules in the vault, and gives a function for what there is to say of them. */
export async function findOtherPlugins(
  context: PluginContext,
  onChange: () => void,
): Promise<() => Banner[]> {
  const { app } = context.plugin;
  const isDeclined = ({ plugin }: OtherPlugin): boolean =>
    Boolean(app.loadLocalStorage(declinedKey(plugin.id)));
  const remember = (key: string) => (): void => {
    app.saveLocalStorage(key, true);
    onChange();
  };
  const { known, found } = await readOtherPlugins(context, isDeclined);
  const active = rivals(known, await enabledPlugins(app));

  const offer = (other: OtherPlugin, imported: Imported | ImportFailure): Banner[] => {
    const decline = { title: "No thanks", run: remember(declinedKey(other.plugin.id)) };
    if ("error" in imported) {
      const text = `The rules of ${other.label} in this vault cannot be imported. ${imported.error}`;
      return [{ tone: "info", text, actions: [{ ...decline, title: "Dismiss" }] }];
    }
    // The rules in force include those of rule files, which may be this plugin's own.
    const { added } = planImport(context.runtime.settings, imported);
    if (added.length === 0) return [];
    const review = (): void => new ImportDialog(context, { name: "This vault", imported }).open();
    const text = `${other.label} has ${counted(added.length, "rule")} in this vault that you can bring over.`;
    return [
      { tone: "info", text, actions: [{ title: "Review and import", run: review }, decline] },
    ];
  };
  const warning = (other: OtherPlugin): Banner => {
    const key = acceptedKey(other.plugin.id);
    const silence = { title: "No notice at each start", run: remember(key) };
    return {
      tone: "warning",
      text: bothOn(other),
      actions: app.loadLocalStorage(key) ? [] : [silence],
    };
  };
  return () => [
    ...found.flatMap(([other, imported]) => (isDeclined(other) ? [] : offer(other, imported))),
    ...active.map(warning),
  ];
}

async function readOtherPlugins(
  { plugin, runtime }: PluginContext,
  isDeclined: (other: OtherPlugin) => boolean,
): Promise<{ known: OtherPlugin[]; found: [OtherPlugin, Imported | ImportFailure][] }> {
  const { app } = plugin;
  return runtime.withBackgroundRunner(async (runner) => {
    // Without a worker nothing can be imported, and the settings say so already.
    const known = pluginsAmong(await runner.ask("importers", null, 0).catch(() => []));
    const vault: PluginVault = {
      configDir: app.vault.configDir,
      filesAt: (path) => filesAt(app, path),
      import: (job) => runner.ask("import", job, job.input.length),
    };
    const found: [OtherPlugin, Imported | ImportFailure][] = [];
    for (const other of known.filter((candidate) => !isDeclined(candidate))) {
      const imported = await readPluginRules(vault, other.plugin).catch((error) => ({
        error: `They could not be read (${messageOf(error)}).`,
      }));
      if (imported) found.push([other, imported]);
    }
    return { known, found };
  });
}
