import { getLanguage } from "obsidian";
import { languageNames } from "../../../rules/packs/languages";
import type { PluginContext } from "../../context";
import { addButton } from "../controls";
import { label } from "../form";
import { PacksDialog } from "./dialogs";

/** Kept on the device, because `data.json` is not written until the user changes something. */
const offeredKey = "live-replace-packs-offered";

/** The app's language, if the packs have it. */
function suggestedLanguage(): string {
  const tag = typeof getLanguage === "function" ? getLanguage() : "en";
  const tags = [tag === "zh-TW" ? "zh-Hant" : tag, tag.replace(/-.*/, "")];
  return tags.find((known) => known in languageNames) ?? "en";
}

/**
 * Offers the packs to someone who has nothing stored, once. The offer is a card in a corner: a dialog
 * would take the keyboard from the note, and a notice goes at the first tap.
 */
export function offerPacksOnce(context: PluginContext): void {
  const { plugin, store } = context;
  if (!store.isFirstStart || plugin.app.loadLocalStorage(offeredKey)) return;
  plugin.app.saveLocalStorage(offeredKey, true);

  const card = activeDocument.body.createDiv({
    cls: "live-replace-first-start",
    attr: { role: "region" },
  });
  label(card, card.createDiv({ cls: "live-replace-field-name", text: "Set up Live Replace" }));
  card.createDiv({
    text: "Starter packs can mend typos, add capitals and set your language’s quotes as you type. None runs until you add it.",
  });
  const stopWatching = store.subscribe(() => store.isFirstStart || remove());
  const remove = (): void => {
    stopWatching();
    card.detach();
  };
  const buttons = card.createDiv("live-replace-buttons");
  addButton(buttons, "Choose packs", () => {
    remove();
    new PacksDialog(context, suggestedLanguage()).open();
  }).setCta();
  addButton(buttons, "Not now", remove);
  plugin.register(remove);
}
