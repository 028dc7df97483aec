import { addButton } from "../controls";

const pageSize = 60;

/** Which rows of a long list are drawn. More follow as the end comes into view. */
export class Pager {
  readonly rowsEl: HTMLElement;
  private readonly earlierEl: HTMLElement;
  private readonly laterEl: HTMLElement;
  private readonly observer: IntersectionObserver;
  private from = 0;
  private to = pageSize;

  constructor(parent: HTMLElement, redraw: () => void) {
    const draw = (from: number, to: number): void => {
      [this.from, this.to] = [Math.max(0, from), to];
      redraw();
    };
    const extend = (): void => draw(this.from, this.to + pageSize);
    this.earlierEl = parent.createDiv("live-replace-buttons live-replace-earlier");
    addButton(this.earlierEl, "Show earlier rules", () => draw(this.from - pageSize, this.to));
    addButton(this.earlierEl, "Go to the first", () => draw(0, pageSize));
    this.rowsEl = parent.createDiv({ cls: "live-replace-rows", attr: { role: "list" } });
    this.laterEl = addButton(parent, "Show more", extend).buttonEl;
    // An observer sees only its own window, and the settings may be in another.
    this.observer = new (parent.win as typeof window).IntersectionObserver((entries) => {
      if (entries.some(({ isIntersecting }) => isIntersecting)) extend();
    });
    this.observer.observe(this.laterEl);
  }

  /** The part of `rows` to draw. */
  cut<Row>(rows: Row[]): Row[] {
    if (this.from >= rows.length) this.rewind();
    this.earlierEl.toggle(this.from > 0);
    this.laterEl.toggle(this.to < rows.length);
    return rows.slice(this.from, this.to);
  }

  /** Draws the rows that a key is about to move the focus to, out of `count`. */
  prepareFor(key: "ArrowUp" | "ArrowDown" | "Home" | "End", count: number): void {
    this.include({ ArrowUp: this.from - 1, ArrowDown: this.to, Home: 0, End: count - 1 }[key]);
  }

  rewind(): void {
    [this.from, this.to] = [0, pageSize];
  }

  /** Takes in a row and those around it. For one far off it starts afresh, to draw none between. */
  include(index: number): void {
    const [from, to] = [Math.max(0, index - pageSize / 2), index + pageSize / 2];
    const isNear = from < this.to + pageSize && to > this.from - pageSize;
    this.from = isNear ? Math.min(from, this.from) : from;
    this.to = isNear ? Math.max(to, this.to) : to;
  }

  destroy(): void {
    this.observer.disconnect();
  }
}
