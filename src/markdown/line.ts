/** An open container: a quote, or else a list item whose content is indented by that many columns. */
export type Container = "quote" | number;

const listMarker = /^(?:[-+*]|\d{1,9}[.)])(?=[ \t]|$)/;

/** A line that is read from the left, past the marks of the quotes and list items that hold it. */
export class Line {
  /** Where the text after the marks and their indent starts. */
  at = 0;
  private column = 0;
  /** The column at which the innermost container's content starts. It can lie inside a tab. */
  private margin = 0;

  constructor(readonly text: string) {
    this.skipSpace();
  }

  get rest(): string {
    return this.text.slice(this.at);
  }

  get blank(): boolean {
    return this.at === this.text.length;
  }

  /** Four columns past the margin make code, or carry on a paragraph. */
  get indented(): boolean {
    return this.column - this.margin >= 4;
  }

  /** Steps into as many of `containers` as the line continues, and says how many. */
  enter(containers: readonly Container[]): number {
    let depth = 0;
    for (const container of containers) {
      if (container === "quote") {
        if (!this.openQuote()) break;
      } else {
        if (!this.blank && this.column - this.margin < container) break;
        this.margin += container;
      }
      depth++;
    }
    return depth;
  }

  /** Steps into the container that starts here, if one does. */
  open(): Container | null {
    if (this.openQuote()) return "quote";
    const marker = this.indented ? null : listMarker.exec(this.rest);
    if (!marker) return null;
    const outer = this.margin;
    const afterMarker = this.column + marker[0].length;
    this.advance(marker[0].length);
    this.margin = this.blank || this.column - afterMarker > 4 ? afterMarker + 1 : this.column;
    return this.margin - outer;
  }

  private openQuote(): boolean {
    if (this.indented || this.text[this.at] !== ">") return false;
    const afterMark = this.column + 1;
    this.advance(1);
    this.margin = Math.min(afterMark + 1, this.column);
    return true;
  }

  private advance(count: number): void {
    this.at += count;
    this.column += count;
    this.skipSpace();
  }

  private skipSpace(): void {
    for (; ; this.at++) {
      if (this.text[this.at] === " ") this.column++;
      else if (this.text[this.at] === "\t") this.column += 4 - (this.column % 4);
      else return;
    }
  }
}

/** The indent, quote marks and list markers that a line starts with. */
export function lineMarks(line: string): string {
  return /^(?:[ \t]*(?:>|(?:[-+*]|\d{1,9}[.)])(?=[ \t]))){0,99}[ \t]*/.exec(line)?.[0] ?? "";
}

/** What a new line needs in front to stay in the list item, quote or callout of `line`. */
export function continuation(line: string): string {
  return lineMarks(line).replace(/[^\t>]/g, " ");
}

/** `text` as it must be written to stay inside one table cell. */
export function forCell(text: string): string {
  return text.replace(/\\.|\|/g, (mark) => (mark === "|" ? "\\|" : mark)).replace(/\n/g, "<br>");
}
