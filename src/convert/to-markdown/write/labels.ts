import type { Link } from "../model/document";

/** Numbers the reference links and footnotes of a paste, around the labels that the note has. */
export class Labels {
  readonly links = new Map<Link, string>();
  private readonly footnotes = new Map<number, string>();
  private readonly taken: Set<string>;
  private readonly counts = { "": 0, "^": 0 };

  constructor(
    taken: string[],
    private readonly numbersLinks: boolean,
  ) {
    this.taken = new Set(taken);
  }

  forLink(link: Link): string {
    const label = this.links.get(link) ?? this.next("");
    this.links.set(link, label);
    return label;
  }

  /** With its `^`. */
  forFootnote(index: number): string {
    const label = this.footnotes.get(index) ?? this.next("^");
    this.footnotes.set(index, label);
    return label;
  }

  /** Whether `[text]` would be a link once the paste is in the note. */
  readonly isDefined = (text: string): boolean => {
    return (
      (this.numbersLinks && /^\s*\d+\s*$/.test(text)) ||
      this.taken.has(text.trim().replace(/\s+/g, " ").toLowerCase())
    );
  };

  private next(prefix: "" | "^"): string {
    do this.counts[prefix]++;
    while (this.taken.has(prefix + this.counts[prefix]));
    return prefix + this.counts[prefix];
  }
}
