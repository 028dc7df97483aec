const rowsPerClick = 200;

/** The first few of some items, and a button for more, so that thousands cost no more than ten. */
export class Rows<Item> {
  private readonly list: HTMLElement;
  private readonly more: HTMLElement;
  private items: readonly Item[] = [];

  /** `most` is how many to show at first. */
  constructor(
    parent: HTMLElement,
    private most: number,
    private readonly draw: (row: HTMLElement, item: Item) => void,
  ) {
    this.list = parent.createEl("ul", "live-replace-activity-list");
    this.more = parent.createEl("button", "live-replace-activity-more");
    this.more.addEventListener("click", () => {
      const firstNew = this.most;
      this.most += rowsPerClick;
      this.show(this.items);
      this.list.findAll("li")[firstNew]?.focus();
    });
  }

  /** A row that would be drawn the same stays, and with it the focus, the selection and the scroll. */
  show(items: readonly Item[]): void {
    const { list, more, most } = this;
    this.items = items;
    const spare = new Map<string, HTMLElement[]>();
    for (const row of list.findAll("li").reverse()) {
      const alike = spare.get(row.outerHTML) ?? [];
      alike.push(row);
      spare.set(row.outerHTML, alike);
    }
    const rows = items.slice(0, most).map((item) => {
      const row = createEl("li", { attr: { tabindex: -1 } });
      this.draw(row, item);
      return spare.get(row.outerHTML)?.pop() ?? row;
    });
    for (const row of [...spare.values()].flat()) row.detach();
    let next = list.firstElementChild;
    for (const row of rows) {
      if (row === next) next = row.nextElementSibling;
      else list.insertBefore(row, next);
    }
    more.setText(`Show more (${items.length - rows.length})`);
    more.toggle(items.length > rows.length);
  }
}
