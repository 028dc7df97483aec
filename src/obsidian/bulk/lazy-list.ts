/** About a screenful, so that no frame has more than that to lay out. */
const pageSize = 10;

/** A list that draws its items only as the user scrolls towards them. `items` may grow meanwhile. */
export class LazyList<Item> {
  private readonly rows: HTMLElement;
  private readonly end: HTMLElement;
  private observer: IntersectionObserver | undefined;
  private items: readonly Item[] = [];
  private drawn = 0;

  /** `el` is the element that scrolls. */
  constructor(
    readonly el: HTMLElement,
    private readonly draw: (parent: HTMLElement, item: Item) => void,
  ) {
    this.rows = el.createDiv();
    this.end = el.createDiv("live-replace-bulk-end");
  }

  show(items: readonly Item[]): void {
    // Scrolling lays the page out there and then, which an empty list can be spared.
    if (this.drawn > 0) this.el.scrollTop = 0;
    this.items = items;
    this.drawn = 0;
    this.rows.empty();
    this.drawPage();
  }

  /** Takes in items that were added to the array. */
  catchUp(): void {
    if (this.drawn < pageSize) this.drawPage();
    else this.watch();
  }

  stop(): void {
    this.observer?.disconnect();
  }

  private drawPage(): void {
    const page = this.items.slice(this.drawn, this.drawn + pageSize);
    for (const item of page) this.draw(this.rows, item);
    this.drawn += page.length;
    this.watch();
  }

  /** Observing afresh reports an end that is still in sight. */
  private watch(): void {
    this.stop();
    if (this.drawn >= this.items.length) return;
    // Of the window that the list is in by now: a dialog moves to a pop-out only as it opens.
    this.observer = new (this.el.win as typeof window).IntersectionObserver(
      (entries) => entries.at(-1)?.isIntersecting && this.drawPage(),
      { root: this.el, rootMargin: "400px" },
    );
    this.observer.observe(this.end);
  }
}
