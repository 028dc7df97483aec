import type { Rule } from "../rule";
import type { Pack } from "./pack";
import { skipsExcept } from "./prose";

/** A query ends where the Markdown around the link goes on, and leaves a sentence its punctuation. */
const link = String.raw`(https?://[^\s<>"?#[\]]+)\?((?:[.,;:!?'*_~\\]*(?:[^\s<>"#()[\]|\x60.,;:!?'*_~\\\u2000-\u206f\u3000-\u303f\uff01-\uff1f]|\([^\s()]*\)|\[\w*\]))+)(?=([^\s<>"#)\]]*))`;

const strip = String.raw`({ match: [, address, query, rest] }) => {
  const everywhere = /^(utm_\w+|fbclid|gclid|gclsrc|gad_source|dclid|gbraid|wbraid|msclkid|twclid|ttclid|yclid|igshid|srsltid|mc_cid|mc_eid|mkt_tok|_hsenc|_hsmi|_ga|_gl|vero_id|oly_anon_id|oly_enc_id)$/i;
  // Other sites use these names for things that matter.
  const bySite = {
    "youtube.com": ["si", "feature"],
    "youtu.be": ["si", "feature"],
    "spotify.com": ["si"],
    "instagram.com": ["igsh"],
    "twitter.com": ["s", "t", "ref_src"],
    "x.com": ["s", "t", "ref_src"],
    "linkedin.com": ["trk", "trackingId", "rcm"],
  };
  // A signed link breaks if any of it changes. So may one whose end is unclear.
  if (/(^|[&;-])(signature|sig|hmac)=/i.test(query) || /[&=]/.test(rest)) return;

  const host = "." + address.split("/")[2].toLowerCase();
  const site = Object.keys(bySite).find((name) => host.endsWith("." + name));
  const separator = query.match(/\\?&(amp;)?/)?.[0] ?? "&";
  const kept = query.split(separator).filter((parameter) => {
    const name = parameter.split("=")[0].replaceAll("\\", "");
    const tracks = everywhere.test(name) || bySite[site]?.includes(name);
    return !tracks || parameter.includes("&");
  });
  return kept.length > 0 ? address + "?" + kept.join(separator) : address;
}`;

function trackingRules(): Partial<Rule>[] {
  return [
    {
      id: "strip-tracking",
      name: "Strip tracking parameters",
      description: "Removes utm_source, fbclid and the like from pasted links. The rest is kept.",
      findAs: "regex",
      find: link,
      ignoreCase: true,
      replaceAs: "function",
      replace: strip,
      runsOn: ["markdown"],
      skips: skipsExcept("link", "heading", "frontmatter"),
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
