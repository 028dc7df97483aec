/** The kinds of text that a rule can be limited to. Each offset of a note is in exactly one. */
export const places = {
  text: { name: "Text", example: "Not math or code", where: "in text" },
  "inline-math": { name: "Inline math", example: "$x$", where: "in inline math" },
  "block-math": { name: "Block math", example: "$$x$$", where: "in block math" },
  "math-text": { name: "Text in math", example: "\\text{…}", where: "in text in math" },
  "inline-code": { name: "Inline code", example: "`code`", where: "in inline code" },
  "code-block": { name: "Code blocks", example: "```", where: "in code blocks" },
} as const;

export type Place = keyof typeof places;

export const placeKinds = Object.keys(places) as Place[];
