import type { Rule } from "../rule";
import type { Pack } from "./pack";
import { skipsExcept } from "./prose";

/** A query ends where the Markdown around the link goes on, and leaves a sentence its punctuation. */
const link = String.raw`(https?://[^\s<>"?#[\]]+)\?((?:[.,;:!?'*_~\\]*(?:[^\s<>"#()[\]|\x60.,;:!?'*_~\\\u2000-\u206f\u3000-\u303f\uff01-\uff1f]|\([^\s()]*\)|\[\w*\]))+)(?=([^\s<>"#)\]]*))`;

function trackingRules(): Partial<Rule>[] {
  return [
    {
      id: "strip-tracking",
      name: "Strip tracking parameters",
      description: "Removes utm_source, fbclid and the like from pasted links. The rest is kept.",
      findAs: "regex",
      find: link,
      ignoreCase: true,
      runsOn: ["markdown"],
      skips: skipsExcept("link", "heading", "frontmatter", "field"),
      sampleText: "[Tides](https://example.com/tides?port=7&utm_source=mail&fbclid=x1#today)",
    },
  ];
}

export const tracking: Pack = {
  id: "tracking",
  name: "Clean links",
  description: "Strips tracking parameters from the links that you paste.",
  example: "https://example.com/?id=7&utm_source=mail → https://example.com/?id=7",
  stage: "expansion",
  rules: trackingRules,
};
