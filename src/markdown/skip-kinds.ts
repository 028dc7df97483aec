/** How the interface shows a part of a note that a rule can leave alone. */
interface Skip {
  /** The label of its switch. */
  name: string;
  example: string;
  /** Where a match inside it is said to be. */
  place: string;
  /** True if a rule leaves it alone only when asked to. */
  optIn?: true;
}

const table = {
  frontmatter: { name: "Properties", example: "key: value", place: "in the properties" },
  "backtick-fence": { name: "Code blocks", example: "```", place: "in a code block" },
  "tilde-fence": { name: "Tilde blocks", example: "~~~", place: "in a tilde code block" },
  code: { name: "Inline and indented code", example: "`code` --force", place: "in code" },
  heading: { name: "Headings", example: "# Title", place: "in a heading" },
  math: { name: "Math", example: "$x$", place: "in math" },
  link: { name: "Links and URLs", example: "[[Note]]", place: "in a link or URL" },
  tag: {
    name: "Tags and block IDs",
    example: "#tag ^id key::",
    place: "in a tag, block ID, field name or task date",
  },
  comment: {
    name: "Comments and HTML",
    example: "%% <b> {{ }}",
    place: "in a comment, HTML tag or template command",
  },
  divider: { name: "Dividers", example: "--- |--|", place: "in a divider" },
  field: {
    name: "Dataview values",
    example: "key:: value",
    place: "in a Dataview field’s value",
    optIn: true,
  },
} satisfies Record<string, Skip>;

export type SkipKind = keyof typeof table;

/** The parts of a note that a rule can leave alone, by the name that a stored rule uses. */
export const skipWords: Readonly<Record<SkipKind, Skip>> = table;

export const skipKinds = Object.keys(table) as readonly SkipKind[];

/** What a new rule leaves alone. */
export const defaultSkips = skipKinds.filter((kind) => !skipWords[kind].optIn);
