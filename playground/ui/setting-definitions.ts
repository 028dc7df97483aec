import type {
  SettingDefinition,
  SettingDefinitionItem,
  SettingDefinitionPage,
  SettingGroup,
} from "obsidian";
import { iconButton } from "./icons";
import { SearchComponent } from "./inputs";
import { Setting } from "./setting";

/** A row or a page's link, and the pages that lead to it. */
interface SearchEntry {
  item: SettingDefinition | SettingDefinitionPage;
  trail: SettingDefinitionPage[];
}

const holds = (flag: boolean | (() => boolean) | undefined) =>
  typeof flag === "function" ? flag() : flag !== false;

const textOf = (desc: string | DocumentFragment = "") =>
  typeof desc === "string" ? desc : (desc.textContent ?? "");

function entriesOf(items: SettingDefinitionItem[], trail: SettingDefinitionPage[]): SearchEntry[] {
  return items
    .filter((item) => holds(item.visible))
    .flatMap((item): SearchEntry[] => {
      if (!("type" in item)) return holds(item.searchable) ? [{ item, trail }] : [];
      if (item.type !== "page") return entriesOf(item.items ?? [], trail);
      return [{ item, trail }, ...entriesOf(item.items ?? [], [...trail, item])];
    });
}

/**
 * Draws a tab from its definitions, with the search of Obsidian 1.13. It has groups, pages of items,
 * and rows that are rendered, act or are empty. It refuses the kinds that it does not have.
 */
export class DefinedSettings {
  #trail: SettingDefinitionPage[] = [];
  #cleanUps: (() => void)[] = [];
  #drawn = new Map<SettingDefinitionItem, HTMLElement>();
  #body: HTMLElement;
  #search: SearchComponent;

  constructor(
    el: HTMLElement,
    private readonly items: () => SettingDefinitionItem[],
  ) {
    this.#search = new SearchComponent(el.createDiv("setting-search"));
    this.#search.setPlaceholder("Search settings").onChange(() => this.draw());
    this.#body = el.createDiv();
    this.draw();
  }

  draw(): void {
    this.takeDown();
    const query = this.#search.getValue().trim().toLowerCase();
    if (query) return this.#drawResults(query);
    const page = this.#trail.at(-1);
    if (page) {
      const bar = this.#body.createDiv("setting-page-titlebar");
      iconButton(bar, "chevron-left", "Back", () => this.#go(this.#trail.slice(0, -1)));
      bar.createDiv({ text: page.name });
    }
    let loose: HTMLElement | undefined;
    for (const item of page ? (page.items ?? []) : this.items()) {
      if ("type" in item && item.type !== "page") {
        if (item.type === "list") throw new Error("This host has no lists of settings.");
        const group = this.#addGroup(item.heading);
        this.#drawn.set(item, group.parentElement!);
        for (const child of item.items ?? []) this.#drawRow(group, child);
        loose = undefined;
      } else {
        this.#drawRow((loose ??= this.#addGroup()), item);
      }
    }
    this.showVisible();
  }

  showVisible(): void {
    for (const [{ visible }, el] of this.#drawn)
      if (visible !== undefined) el.toggle(holds(visible));
  }

  takeDown(): void {
    for (const cleanUp of this.#cleanUps.splice(0)) cleanUp();
    this.#drawn.clear();
    this.#body.empty();
  }

  #go(trail: SettingDefinitionPage[], item?: SettingDefinitionItem): void {
    this.#trail = trail;
    this.#search.setValue("");
    this.draw();
    if (item) this.#drawn.get(item)?.scrollIntoView({ block: "center" });
  }

  #addGroup(heading?: string): HTMLElement {
    const group = this.#body.createDiv("setting-group");
    if (heading) new Setting(group).setName(heading).setHeading();
    return group.createDiv("setting-items");
  }

  #addLink(parent: HTMLElement, name: string, desc: string, go: () => void): Setting {
    const setting = new Setting(parent).setName(name).setDesc(desc);
    setting.settingEl.setAttrs({ role: "link", tabindex: 0 });
    setting.settingEl.addEventListener("click", go);
    setting.settingEl.addEventListener("keydown", ({ key }) => key === "Enter" && go());
    return setting;
  }

  #drawRow(parent: HTMLElement, item: SettingDefinition | SettingDefinitionPage): void {
    if ("type" in item) {
      if (item.page) throw new Error("This host has only pages of items.");
      const go = () => this.#go([...this.#trail, item]);
      this.#drawn.set(item, this.#addLink(parent, item.name, textOf(item.desc), go).settingEl);
      return;
    }
    if (item.control) throw new Error("This host has no declarative controls.");
    const index = parent.childElementCount;
    const setting = new Setting(parent).setName(item.name).setDesc(item.desc ?? "");
    const { settingEl } = setting;
    this.#drawn.set(item, settingEl);
    if (item.action) settingEl.addEventListener("click", () => item.action(settingEl, index));
    const cleanUp = item.render?.(setting as never, { listEl: parent } as SettingGroup);
    if (cleanUp) this.#cleanUps.push(cleanUp);
  }

  #drawResults(query: string): void {
    const results = this.#addGroup();
    for (const { item, trail } of entriesOf(this.items(), [])) {
      const isPage = "type" in item;
      const words = [item.name, textOf(item.desc), ...((!isPage && item.aliases) || [])];
      if (!words.some((text) => text.toLowerCase().includes(query))) continue;
      const place = trail.map(({ name }) => name).join(" › ");
      this.#addLink(results, item.name, place, () =>
        this.#go(isPage ? [...trail, item] : trail, item),
      );
    }
  }
}
