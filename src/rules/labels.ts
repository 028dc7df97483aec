import type { Phase, Rule, SkipKind } from "./rule";
import { triggers } from "./triggers";

/** Text for one line of a list, with its line breaks made visible. */
export function brief(text: string, length = 80): string {
  const letters = [...text.slice(0, length * 2 + 1)];
  const cut = letters.length > length ? `${letters.slice(0, length).join("")}…` : text;
  return cut.replace(/\r?\n/g, "↵");
}

/** What each skip is called on its switch, what it looks like, and where a match in it is said to be. */
export const skipWords: Record<SkipKind, { name: string; example: string; place: string }> = {
  frontmatter: { name: "Properties", example: "key: value", place: "in the properties" },
  heading: { name: "Headings", example: "# Title", place: "in a heading" },
  "backtick-fence": { name: "Code blocks", example: "```", place: "in a code block" },
  "tilde-fence": { name: "Tilde blocks", example: "~~~", place: "in a tilde code block" },
  code: { name: "Inline and indented code", example: "`code`", place: "in code" },
  math: { name: "Math", example: "$x$", place: "in math" },
  link: { name: "Links and URLs", example: "[[Note]]", place: "in a link or URL" },
  tag: { name: "Tags and block IDs", example: "#tag ^id", place: "in a tag or block ID" },
  comment: {
    name: "Comments and HTML",
    example: "%% <b> <% %>",
    place: "in a comment, HTML tag or Templater command",
  },
  divider: { name: "Dividers", example: "--- |--|", place: "in a divider" },
};

/** When a rule runs, in a few words. */
export function occasionOf({ runsOn, trigger }: Rule): string {
  const words: Record<Phase, string> = {
    typing: triggers[trigger].when,
    markdown: "on pasted text",
    html: "on pasted HTML",
  };
  return runsOn.map((phase) => words[phase]).join(" · ") || "never runs";
}
