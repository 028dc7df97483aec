/** How the Markdown is written. The first value of each choice is its default. */
export interface ConvertOptions {
  headingStyle?: "atx" | "setext";
  bullet?: "-" | "*" | "+";
  emphasis?: "*" | "_";
  /** Code with a language is fenced either way, as is code that indenting would misplace. */
  codeBlocks?: "fenced" | "indented";
  links?: "inline" | "reference";
  images?: "keep" | "alt" | "remove";
  /** Link and footnote labels that the note already has: lower-cased, footnotes with their `^`. */
  takenLabels?: string[];
  /** The paste goes into a table cell: give one line, with `<br>` and escaped pipes. */
  inCell?: boolean;
}

export function withDefaults(options: ConvertOptions): Required<ConvertOptions> {
  return {
    headingStyle: options.headingStyle ?? "atx",
    bullet: options.bullet ?? "-",
    emphasis: options.emphasis ?? "*",
    codeBlocks: options.codeBlocks ?? "fenced",
    links: options.links ?? "inline",
    images: options.images ?? "keep",
    takenLabels: options.takenLabels ?? [],
    inCell: options.inCell ?? false,
  };
}
