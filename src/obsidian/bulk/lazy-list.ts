const pageSize = 20;

/** A list that draws its items only as the user scrolls towards them. `items` may grow meanwhile. */
export class LazyList<Item> {
  private readonly rows: HTMLElement;
  private readonly end: HTMLElement;
  private readonly observer: IntersectionObserver;
  private items: readonly Item[] = [];
  private drawn = 0;

  /** `el` is the element that scrolls. */
  constructor(
    readonly el: HTMLElement,
    private readonly draw: (parent: HTMLElement, item: Item) => void,
  ) {
    this.rows = el.createDiv();
    this.end = el.createDiv("live-replace-bulk-end");
    this.observer = new IntersectionObserver(
      (entries) => entries.at(-1)?.isIntersecting && this.drawPage(),
      { root: el, rootMargin: "400px" },
    );
  }

  show(items: readonly Item[]): void {
    this.items = items;
    this.drawn = 0;
    this.rows.empty();
    this.el.scrollTop = 0;
    this.drawPage();
  }

  /** Takes in items that were added to the array. */
  catchUp(): void {
    if (this.drawn < pageSize) this.drawPage();
    else this.watch();
  }

  stop(): void {
    this.observer.disconnect();
  }

  private drawPage(): void {
    const page = this.items.slice(this.drawn, this.drawn + pageSize);
    for (const item of page) this.draw(this.rows, item);
    this.drawn += page.length;
    this.watch();
  }

  /** Observing afresh reports an end that is still in sight. */
  private watch(): void {
    this.observer.disconnect();
    if (this.drawn < this.items.length) this.observer.observe(this.end);
  }
}
