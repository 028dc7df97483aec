import { languageChoice } from "../../../rules/packs/languages";
import type { Pack } from "../../../rules/packs/pack";
import type { PackOptions } from "../../../rules/rule";
import { PackDraft } from "../../../runtime/pack-draft";
import type { PluginContext } from "../../context";
import { addButton } from "../controls";
import { Dialog } from "../dialog";
import { aboutPacks, PackCards } from "./cards";
import { addChoice, addPackForm } from "./form";

/** Offers every pack. Given a `language` to suggest, it first asks for the language of them all. */
export class PacksDialog extends Dialog {
  constructor(
    context: PluginContext,
    private language?: PackOptions[string],
  ) {
    super(context, "Starter packs");
  }

  override onOpen(): void {
    const { contentEl } = this;
    const { store } = this.context;
    this.modalEl.addClass("live-replace-wide");
    contentEl.createDiv({ cls: "live-replace-lead", text: aboutPacks });
    const languageEl = contentEl.createDiv();
    const cards = new PackCards(contentEl, store);
    if (this.language) {
      const choose = ({ language = "en" }: PackOptions): void => {
        this.language = language;
        cards.chooseForAll(languageChoice.key, language);
      };
      const read = (): PackOptions => ({ language: this.language ?? "en" });
      addChoice(
        languageEl,
        { ...languageChoice, label: "The language that you write in" },
        read,
        choose,
      );
      choose(read());
    }
    this.whenClosed(store.subscribe(() => cards.refresh()));
    addButton(this.footerEl, "Done", () => this.close()).setCta();
  }
}

/** The form of one pack that the user has. */
export class PackOptionsDialog extends Dialog {
  constructor(
    context: PluginContext,
    private readonly pack: Pack,
  ) {
    super(context, pack.name);
  }

  override onOpen(): void {
    const { store } = this.context;
    const refresh = addPackForm(this.contentEl, new PackDraft(this.pack, store), () => refresh());
    this.whenClosed(store.subscribe(refresh));
    addButton(this.footerEl, "Done", () => this.close()).setCta();
  }
}
