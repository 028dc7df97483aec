import type { Pack } from "./pack";

export const chatMath: Pack = {
  id: "chat-math",
  name: "Math from chats",
  description: "In pasted plain text, gives formulas the dollar signs that Obsidian needs.",
  example: String.raw`\( x^2 \) and \[ \frac{a}{b} \] → $x^2$ and $$\frac{a}{b}$$`,
  stage: "expansion",
  rules: () => [
    {
      id: "chat-math",
      name: "Dollar signs for pasted math",
      description: String.raw`\(…\) becomes $…$ and \[…\] becomes $$…$$, if they hold TeX.`,
      runsOn: ["markdown"],
      skips: ["frontmatter", "backtick-fence", "tilde-fence", "code", "math"],
      sampleText: String.raw`The area is \( \pi r^2 \), as shown in \[1\].`,
    },
  ],
};
