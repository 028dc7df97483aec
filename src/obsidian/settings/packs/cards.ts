import { packs } from "../../../rules/packs/catalog";
import type { PackOptions } from "../../../rules/rule";
import { PackDraft } from "../../../runtime/pack-draft";
import type { Store } from "../../../runtime/storage/store";
import { counted } from "../../../text/counted";
import { addButton, addFold } from "../controls";
import { label } from "../form";
import { addPackForm, describeChoices } from "./form";

export const aboutPacks =
  "A pack adds rules, which you can switch off, limit or delete. They improve as the plugin does.";

/** A card for each starter pack, with its form and a button that adds it. */
export class PackCards {
  private readonly drafts: PackDraft[];
  private readonly refreshers: (() => void)[] = [];

  constructor(parent: HTMLElement, store: Store) {
    const grid = parent.createDiv("live-replace-packs");
    this.drafts = packs.map((pack) => new PackDraft(pack, store));
    for (const draft of this.drafts) this.addCard(grid, draft);
    this.refresh();
  }

  refresh(): void {
    for (const show of this.refreshers) show();
  }

  /** Makes a choice in every pack that has it. */
  chooseForAll(key: string, value: PackOptions[string]): void {
    for (const draft of this.drafts) {
      if (key in draft.options && draft.options[key] !== value) draft.choose({ [key]: value });
    }
    this.refresh();
  }

  private addCard(grid: HTMLElement, draft: PackDraft): void {
    const { pack, rules } = draft;
    const card = grid.createDiv({ cls: "live-replace-pack", attr: { role: "group" } });
    label(card, card.createDiv({ cls: "live-replace-field-name", text: pack.name }));
    card.createDiv({ cls: "live-replace-hint", text: pack.description });
    const example = card.createDiv("live-replace-pack-example");
    for (const text of pack.example.split(/ (?=→ )/)) example.createDiv({ text });

    const button = addButton(card, "", () => {
      draft.add();
      // The list above has grown.
      card.scrollIntoView({ block: "nearest" });
    });
    if (pack.choices || pack.hasParts) this.addOptions(card, draft);
    this.refreshers.push(() => {
      const { missing } = draft;
      const kind = missing < rules.length ? "missing rule" : "rule";
      button.setButtonText(missing > 0 ? `Add ${counted(missing, kind)}` : "Added");
      // A disabled button would drop the focus that it has just been given.
      button.buttonEl.setAttr("aria-disabled", String(missing === 0));
    });
  }

  /** The form is drawn when it is first unfolded. */
  private addOptions(card: HTMLElement, draft: PackDraft): void {
    const { el, preview, body } = addFold(card, "Options");
    this.refreshers.push(() => preview.setText(describeChoices(draft)));
    const draw = (): void =>
      void this.refreshers.push(addPackForm(body, draft, () => this.refresh()));
    el.addEventListener("toggle", draw, { once: true });
    el.addEventListener("toggle", () => card.scrollIntoView({ block: "nearest" }));
  }
}
