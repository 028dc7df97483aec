/** Draws the first few of `items`, and a button for more, so that thousands cost no more than ten. */
export function drawRows<Item>(
  parent: HTMLElement,
  items: readonly Item[],
  first: number,
  draw: (row: HTMLElement, item: Item) => void,
): void {
  const list = parent.createEl("ul", "live-replace-activity-list");
  const add = (count: number): HTMLElement | undefined => {
    const start = list.childElementCount;
    const rows = items.slice(start, start + count).map((item) => {
      const row = list.createEl("li", { attr: { tabindex: -1 } });
      draw(row, item);
      return row;
    });
    const left = items.length - list.childElementCount;
    more.setText(`Show more (${left})`);
    if (left === 0) more.detach();
    return rows[0];
  };
  const more = parent.createEl("button", "live-replace-activity-more");
  more.addEventListener("click", () => add(200)?.focus());
  add(first);
}
