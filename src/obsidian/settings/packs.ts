import { counted } from "../../text/counted";
import { starterPacks } from "../../rules/packs/catalog";
import type { PluginContext } from "../context";
import type { Store } from "../../runtime/storage/store";
import { addRules, missingFrom } from "../../rules/list-operations";
import { addButton } from "./controls";
import { Dialog } from "./dialog";
import { label } from "./form";

export const aboutPacks = "A pack adds ordinary rules, which you can change, switch off or delete.";

/** A card for each starter pack. Gives a function that brings them up to date. */
export function addPackCards(parent: HTMLElement, store: Store): () => void {
  const grid = parent.createDiv("live-replace-packs");
  const refreshers = starterPacks.map((pack) => {
    const rules = pack.rules();
    const card = grid.createDiv({ cls: "live-replace-pack", attr: { role: "group" } });
    label(card, card.createDiv({ cls: "live-replace-field-name", text: pack.name }));
    card.createDiv({ cls: "live-replace-hint", text: pack.description });
    const example = card.createDiv("live-replace-pack-example");
    for (const text of pack.example.split(/ (?=→ )/)) example.createDiv({ text });
    const button = addButton(card, "", () => {
      store.update((settings) => {
        const missing = missingFrom(settings.rules, rules);
        return missing.length > 0 ? addRules(missing)(settings) : settings;
      });
      // The list above has grown.
      card.scrollIntoView({ block: "nearest" });
    });
    return () => {
      const { length } = missingFrom(store.settings.rules, rules);
      const kind = length < rules.length ? "missing rule" : "rule";
      button.setButtonText(length > 0 ? `Add ${counted(length, kind)}` : "Added");
      // A disabled button would drop the focus that it has just been given.
      button.buttonEl.setAttr("aria-disabled", String(length === 0));
    };
  });
  const refresh = (): void => refreshers.forEach((show) => show());
  refresh();
  return refresh;
}

export class PacksDialog extends Dialog {
  constructor(context: PluginContext) {
    super(context, "Starter packs");
  }

  override onOpen(): void {
    const { store } = this.context;
    this.modalEl.addClass("live-replace-wide");
    this.contentEl.createDiv({ cls: "live-replace-lead", text: aboutPacks });
    this.whenClosed(store.subscribe(addPackCards(this.contentEl, store)));
    addButton(this.footerEl, "Done", () => this.close()).setCta();
  }
}
